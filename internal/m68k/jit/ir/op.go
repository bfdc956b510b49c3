// Package ir is what the JIT's front end hands to a back end: regions of simple
// operations on the guest's registers, with the condition codes that matter
// already worked out. It is the only thing that the two ends share.
package ir

import "github.com/amigo-runtime/amigo/internal/m68k"

// Reg is a guest register, numbered as in [m68k.Reg], or a temporary. All have
// 32 bits.
type Reg uint8

// A temporary lives within one guest instruction. T0 and T1 do nearly all the
// work. So that a host that is short of registers can borrow them, the
// operations marked "greedy" destroy both once they have read their operands.
const (
	SP Reg = 15 + iota
	T0
	T1
	T2
	T3
	None

	// GuestRegs and NumRegs are the lengths of tables indexed by Reg.
	GuestRegs = int(T0)
	NumRegs   = int(None)
)

// Value is a register or, if Reg is None, a constant.
type Value struct {
	Reg Reg
	Imm uint32
}

// R returns a register as a Value.
func R(reg Reg) Value { return Value{Reg: reg} }

// Imm returns a constant as a Value.
func Imm(value uint32) Value { return Value{Reg: None, Imm: value} }

// IsImm reports whether v is a constant.
func (v Value) IsImm() bool { return v.Reg == None }

// Addr is the guest address Base + Index<<Scale + Disp, modulo 2^32. Either
// register may be None. The front end has dealt with 24-bit machines.
type Addr struct {
	Base, Index Reg
	Scale       uint8
	Disp        uint32
}

// At returns the address base + disp.
func At(base Reg, disp uint32) Addr { return Addr{Base: base, Index: None, Disp: disp} }

// Op is one operation. Unless its Code says otherwise it works on the low Size
// bytes of its operands, and leaves the rest of Dst alone.
type Op struct {
	Code Code
	Size m68k.Size

	// Sets is the flags that the operation must produce, as its 68k namesake
	// does, and Keep those that must survive it. Any other flag is dead
	// afterwards, unless the operation itself reads it. Only TestBits both sets
	// some of N, Z, V and C and keeps others.
	Sets, Keep m68k.Flags

	Cond   m68k.Cond
	Signed bool
	Dst    Reg
	High   Reg // a second destination
	Src    Value
	Addr   Addr
	Float  Float

	// PC is the guest instruction that the operation is part of. To "step" is to
	// leave with [ExitStep] at this PC, with the flags in Keep; the front end puts
	// an operation that may step before any effect of its instruction.
	PC uint32
}

// Code is what an operation does.
type Code uint8

// The operations.
const (
	// These set no flags.

	Move       Code = iota // Dst = Src
	ZeroExtend             // all of Dst = the low Size bytes of the register Src
	SignExtend             // likewise
	Lea                    // all of Dst = Addr
	Load                   // Dst = the big-endian value at Addr
	LoadZero               // all of Dst = the same, zero-extended
	Store                  // the value at Addr = Src; destroys T0 if Src is another register, and Addr never uses T0
	Bit                    // all of Dst, which is T0 or T1, = 1 << (the register Src modulo the bits in Size)
	SetCond                // the low byte of Dst, which is T0, = $FF if Cond holds, or 0
	MoveIf                 // all of Dst = the register Src, if Cond holds
	GetFlags               // all of Dst, which is T0, = the CCR

	// Dst = Dst op Src. They may set N, Z, V and C, and X where the 68k does.

	Add
	Sub
	AddX // reads X, and Z if it sets Z; likewise SubX
	SubX
	And
	Or
	Eor
	Neg // has no Src; likewise Not
	Not
	Mul // the low half of a 32-bit product; only V depends on Signed; greedy if it sets V

	// These only set flags.

	Cmp      // Dst - Src
	Test     // N and Z from Src, V and C clear
	TestBits // Z from Dst & Src, of which one is T0 or a constant
	SetFlags // the CCR = Src, which is T0 or a constant

	// Shifts and rotations of Dst by a constant from 1 to 31 (to 8 unless Size is
	// Long), or by a register modulo 64. They are greedy if the count is a
	// register or they set N, Z, V or C, except that T0 may be Dst when the count
	// is the constant 1, and then T1 survives. A count of zero leaves X, so with a
	// count in a register an operation that sets X reads it too.

	Asr
	Asl
	Lsr
	Lsl
	Roxr // by a constant up to 8 only, and reads X; likewise Roxl
	Roxl
	Ror
	Rol

	// These are greedy, and have T0 as their source. The divisions step if it is
	// zero; Div and DivWide step on overflow too.

	MulWide // High:Dst = Dst * T0, in 64 bits; High is written last
	DivWord // DIVU.W or DIVS.W; on overflow Dst stays, N and V are set, and Z and C clear
	Div     // Dst = Dst / T0, and High = the remainder; Dst is written last
	DivWide // the same with High:Dst as the dividend

	// These do nothing, or step.

	Guard          // steps if a word that the Size bytes at Addr touch is set in Context.Marks; Size is 1, or even and at most 96
	StepIf         // steps if Cond holds
	StepIfAbove    // steps if Dst > Src, unsigned
	StepIfOdd      // steps if the register Src is odd
	StepIfShadowed // steps unless the Size bytes at Host.Shadow plus the register Src are all $FF; Src is T0 or T1

	// Floating point; see [FloatBackend].

	FloatCompute // To = To op From
	FloatStore   // FMOVE of From to outside
	FloatSave    // FMOVEM of From to Addr; of a series of these two, only the first may step
	FloatRestore // FMOVEM from Addr to To
	FloatSetCond // the low byte of T0 = $FF if Float.Cond holds, or 0
	FloatDecide  // readies the FloatBranch that ends the block, of which it is the last operation

	numCodes
)

// Reads returns the flags that the operation depends on.
func (op *Op) Reads() m68k.Flags {
	switch op.Code {
	case SetCond, MoveIf, StepIf:
		return op.Cond.Reads()
	case GetFlags:
		return m68k.AllFlags
	case AddX, SubX:
		return m68k.FlagX | op.Sets&m68k.FlagZ
	case Roxr, Roxl, DivWord, Div, DivWide: // a division by zero puts X in its frame
		return m68k.FlagX
	case Asr, Asl, Lsr, Lsl:
		if !op.Src.IsImm() {
			return op.Sets & m68k.FlagX
		}
	}
	return 0
}

// Writes reports whether the operation changes Dst.
func (op *Op) Writes() bool {
	return op.Dst != None && op.Code != Cmp && op.Code != TestBits && op.Code != StepIfAbove
}
