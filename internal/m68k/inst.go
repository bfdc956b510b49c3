package m68k

// Inst is a decoded instruction.
//
// An instruction with one operand has it in Dst, except that an operand that is
// only a source of data (MOVE to SR, FRESTORE) is in Src. The target of a branch
// is an Absolute Dst.
type Inst struct {
	Src, Dst Operand

	Word uint16 // the operation word
	Ext  uint16 // the extension word, where it holds more than an operand
	Ext2 uint16 // the second extension word of CAS2

	Op   Op
	Form Form
	Size Size // zero if the instruction has none
	Cond Cond
	Len  uint8 // in bytes

	// Privileged instructions trap in user mode.
	Privileged bool
}

// MaxLen is the length in bytes of the longest instruction.
const MaxLen = 22

// Size is the number of bytes in an operand.
type Size uint8

// The integer sizes. Floating-point operands may be longer.
const (
	Byte Size = 1
	Word Size = 2
	Long Size = 4
)

// Bits returns the width of an integer operand.
func (s Size) Bits() uint32 { return uint32(s) * 8 }

// Mask returns the bits of a register that an integer operand covers.
func (s Size) Mask() uint32 { return uint32(uint64(1)<<s.Bits() - 1) }

// Extend sign-extends an integer operand to 32 bits.
func (s Size) Extend(value uint32) uint32 {
	shift := (32 - s.Bits()) & 31
	return uint32(int32(value<<shift) >> shift)
}

// Form tells apart encodings that mean the same, such as ADD, ADDI and ADDQ.
type Form uint8

// The forms.
const (
	PlainForm Form = iota
	ImmediateForm
	QuickForm
)

// Reg is a register: D0 to D7, then A0 to A7.
type Reg uint8

// The registers that code refers to by name.
const (
	D0    Reg = 0
	A0    Reg = 8
	SP    Reg = 15
	NoReg Reg = 16 // a base or index that is absent
)

// IsAddress reports whether r is one of A0 to A7.
func (r Reg) IsAddress() bool { return r&^7 == A0 }

func (r Reg) String() string {
	if r >= NoReg {
		return "none"
	}
	return "d0d1d2d3d4d5d6d7a0a1a2a3a4a5a6sp"[2*r : 2*r+2]
}

// Mode is the kind of an operand.
type Mode uint8

// The modes. Those from Indirect on are in memory. The decoder folds the PC into
// Value, so the PC-relative modes appear as Absolute, or with no base register.
const (
	None      Mode = iota
	Direct         // Reg
	Immediate      // Value
	RegList        // Value has bit n set for Reg n, whatever the order in the encoding
	StatusCCR
	StatusSR
	UserStack
	Control // Value is the MOVEC number of a control register

	Indirect      // (Reg)
	PostIncrement // (Reg)+
	PreDecrement  // -(Reg)
	Displaced     // (Value,Reg)
	Absolute      // (Value)
	Indexed       // (Value,Reg,Index)
	PreIndexed    // ([Value,Reg,Index],Outer)
	PostIndexed   // ([Value,Reg],Index,Outer)
)

// Operand is a register, a constant or an effective address.
type Operand struct {
	Value uint32
	Outer uint32

	Mode       Mode
	Reg        Reg
	Index      Reg
	Scale      uint8 // the index is shifted left this far
	WordIndex  bool  // only the low word of the index counts, sign-extended
	PCRelative bool

	// At and Len place the operand's own extension words in the instruction, in
	// bytes. That is how to find a floating-point constant too long for Value.
	At, Len uint8
}

// InMemory reports whether the operand is an effective address.
func (o *Operand) InMemory() bool { return o.Mode >= Indirect }

// Step returns how far (An)+ or -(An) moves the register for an operand of the
// given size. The stack pointer stays even.
func (o *Operand) Step(size Size) uint32 {
	if size == Byte && o.Reg == SP {
		return 2
	}
	return uint32(size)
}

// Cond is the condition of Bcc, DBcc, Scc and TRAPcc.
type Cond uint8

// The conditions, as they are encoded.
const (
	True Cond = iota
	False
	HI
	LS
	CC
	CS
	NE
	EQ
	VC
	VS
	PL
	MI
	GE
	LT
	GT
	LE
)

// Truth tables over the sixteen values of N, Z, V and C.
const (
	whenC uint16 = 0xaaaa
	whenV uint16 = 0xcccc
	whenZ uint16 = 0xf0f0
	whenN uint16 = 0xff00
)

var truth = [16]uint16{
	True: 0xffff, False: 0,
	HI: ^(whenC | whenZ), LS: whenC | whenZ,
	CC: ^whenC, CS: whenC,
	NE: ^whenZ, EQ: whenZ,
	VC: ^whenV, VS: whenV,
	PL: ^whenN, MI: whenN,
	GE: ^(whenN ^ whenV), LT: whenN ^ whenV,
	GT: ^(whenN ^ whenV | whenZ), LE: whenN ^ whenV | whenZ,
}

// Holds reports whether flags satisfy the condition.
func (c Cond) Holds(flags Flags) bool { return uint32(truth[c&15])>>(flags&15)&1 != 0 }

// Not returns the opposite condition.
func (c Cond) Not() Cond { return c ^ 1 }

// Reads returns the flags that the condition depends on.
func (c Cond) Reads() Flags {
	return [8]Flags{0, FlagC | FlagZ, FlagC, FlagZ, FlagV, FlagN, FlagN | FlagV, FlagN | FlagV | FlagZ}[c>>1&7]
}

func (c Cond) String() string {
	return [16]string{"t", "f", "hi", "ls", "cc", "cs", "ne", "eq", "vc", "vs", "pl", "mi", "ge", "lt", "gt", "le"}[c&15]
}
