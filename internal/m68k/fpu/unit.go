// Package fpu is the arithmetic of the 68881, the 68882 and the 68040's
// floating-point unit, in software and with the same bits on every host.
//
// It knows values, operations and the three control registers. Instruction
// words and addressing modes belong to the decoder and the interpreter.
//
// Every operation unpacks its operands to a [number], computes with a 128-bit
// mantissa, and rounds once. The basic operations are therefore correctly
// rounded, and the transcendental ones nearly always.
package fpu

// Unit is the state that programs see. The zero Unit must be Reset before use.
type Unit struct {
	FP    [8]Extended
	FPCR  uint32 // enabled exceptions, rounding precision and mode
	FPSR  uint32 // condition codes, quotient, exception status, accrued exceptions
	FPIAR uint32 // address of the last instruction that could raise an exception

	// Active is false from a reset until the next instruction: the state in
	// which FSAVE writes a null frame.
	Active bool
}

// The condition codes in FPSR.
const (
	CodeNaN      = 1 << 24
	CodeInfinity = 1 << 25
	CodeZero     = 1 << 26
	CodeNegative = 1 << 27

	codeMask     = 0xF << 24
	quotientMask = 0xFF << 16
)

// The exceptions, lowest priority first. The same bits enable them in FPCR and
// report them in FPSR.
const (
	InexactDecimal = 1 << (8 + iota)
	Inexact
	DivideByZero
	Underflow
	Overflow
	OperandError
	SignalingNaN
	BranchOnUnordered

	ExceptionMask = 0xFF << 8
)

// The accrued exceptions in FPSR, which only a program clears.
const (
	AccruedInexact = 1 << (3 + iota)
	AccruedDivideByZero
	AccruedUnderflow
	AccruedOverflow
	AccruedInvalid
)

// The bits of FPCR and FPSR that exist; the others read as zero.
const (
	ControlMask = 0x0000FFF0
	StatusMask  = 0x0FFFFFF8
)

// The rounding modes in FPCR.
const (
	ToNearest = iota << 4
	ToZero
	ToMinusInfinity
	ToPlusInfinity

	modeMask = 3 << 4
)

// The rounding precisions in FPCR.
const (
	PrecisionExtended = iota << 6
	PrecisionSingle
	PrecisionDouble

	precisionMask = 3 << 6
)

// Reset puts the unit in its power-on state, as FRESTORE of a null frame does.
func (u *Unit) Reset() {
	*u = Unit{}
	for i := range u.FP {
		u.FP[i] = defaultNaN()
	}
}

// Pending returns the vector of the exception that the last operation raised
// and FPCR enables, or 0 if there is none.
func (u *Unit) Pending() int {
	switch trapped := u.FPSR & u.FPCR & ExceptionMask; {
	case trapped&BranchOnUnordered != 0:
		return VectorUnordered
	case trapped&SignalingNaN != 0:
		return 54
	case trapped&OperandError != 0:
		return 52
	case trapped&Overflow != 0:
		return 53
	case trapped&Underflow != 0:
		return 51
	case trapped&DivideByZero != 0:
		return 50
	case trapped != 0, u.FPSR&Overflow != 0 && u.FPCR&Inexact != 0:
		return 49
	}
	return 0
}

// VectorUnordered is the exception vector of a comparison with a NaN.
const VectorUnordered = 48

// begin starts an operation.
func (u *Unit) begin() {
	u.Active = true
	u.FPSR &^= ExceptionMask
}

// raise reports exceptions, and accrues them.
func (u *Unit) raise(exceptions uint32) {
	u.FPSR |= exceptions
	if exceptions&(InexactDecimal|Inexact|Overflow) != 0 {
		u.FPSR |= AccruedInexact
	}
	if exceptions&^Inexact == 0 {
		return
	}
	if exceptions&(BranchOnUnordered|SignalingNaN|OperandError) != 0 {
		u.FPSR |= AccruedInvalid
	}
	if exceptions&Overflow != 0 {
		u.FPSR |= AccruedOverflow
	}
	if exceptions&(Underflow|Inexact) == Underflow|Inexact {
		u.FPSR |= AccruedUnderflow
	}
	if exceptions&DivideByZero != 0 {
		u.FPSR |= AccruedDivideByZero
	}
}

func (u *Unit) setCodes(codes uint32) { u.FPSR = u.FPSR&^codeMask | codes }

// deliver ends an operation whose destination is a register. The handler of an
// exception that has no true result finds the destination unchanged.
func (u *Unit) deliver(x Extended, dst int) {
	if u.FPSR&u.FPCR&(SignalingNaN|OperandError|DivideByZero) != 0 {
		return
	}
	u.FP[dst] = x
	u.setCodes(x.codes())
}

// invalid is the result of an operation that has no meaning for its operands.
func (u *Unit) invalid() Extended {
	u.raise(OperandError)
	return defaultNaN()
}

// pole is the result of an operation that is exactly infinite.
func (u *Unit) pole(neg bool) Extended {
	u.raise(DivideByZero)
	return infinity(neg)
}

// quiet returns what an operand that is a NaN passes on.
func (u *Unit) quiet(nan Extended) Extended {
	if nan.Mant&quietBit == 0 {
		u.raise(SignalingNaN)
		nan.Mant |= quietBit
	}
	return nan
}
