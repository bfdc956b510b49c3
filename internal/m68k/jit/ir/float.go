package ir

import "github.com/amigo-runtime/amigo/internal/m68k/fpu"

// FloatBackend is a [Backend] that has the floating-point operations. Any other
// never sees them: the interpreter executes the FPU's instructions.
//
// They keep the guest's integer flags, and the FPU's condition codes and FPIAR up
// to date. Each may step, before it has had any effect, on a value or in a mode
// that it would get wrong. All may destroy T0.
type FloatBackend interface {
	Backend
	// HasFloat only marks the type.
	HasFloat()
}

// Float is the rest of a floating-point operation. An operand outside the FPU is
// in T0 if it has at most four bytes, and otherwise at Addr.
type Float struct {
	// Op is one of Move, Abs, Neg, Sqrt, Int, IntRZ, Add, Sub, Mul, Div, SglMul,
	// SglDiv, Cmp and Tst.
	Op       fpu.Op
	Format   fpu.Format // never a packed one
	From, To uint8      // FP registers, or Outside
	Cond     fpu.Condition

	// Precision is that of the result. Assumed is FPCR's at the time of
	// translation; the operation steps if that has changed.
	Precision, Assumed Precision
}

// Outside stands for an operand that is not an FP register.
const Outside = 8

// Precision is a rounding precision, as FPCR encodes it.
type Precision uint8

// The precisions.
const (
	Extended Precision = iota
	Single
	Double
)
