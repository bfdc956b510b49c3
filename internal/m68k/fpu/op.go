package fpu

// Op is an operation: the low seven bits of an instruction's command word.
type Op uint8

// The operations of the 68881, named for their mnemonics.
const (
	Move   Op = 0x00
	Int    Op = 0x01
	Sinh   Op = 0x02
	IntRZ  Op = 0x03
	Sqrt   Op = 0x04
	LogNP1 Op = 0x06
	EtoXM1 Op = 0x08
	Tanh   Op = 0x09
	Atan   Op = 0x0A
	Asin   Op = 0x0C
	Atanh  Op = 0x0D
	Sin    Op = 0x0E
	Tan    Op = 0x0F
	EtoX   Op = 0x10
	TwoToX Op = 0x11
	TenToX Op = 0x12
	LogN   Op = 0x14
	Log10  Op = 0x15
	Log2   Op = 0x16
	Abs    Op = 0x18
	Cosh   Op = 0x19
	Neg    Op = 0x1A
	Acos   Op = 0x1C
	Cos    Op = 0x1D
	GetExp Op = 0x1E
	GetMan Op = 0x1F
	Div    Op = 0x20
	Mod    Op = 0x21
	Add    Op = 0x22
	Mul    Op = 0x23
	SglDiv Op = 0x24
	Rem    Op = 0x25
	Scale  Op = 0x26
	SglMul Op = 0x27
	Sub    Op = 0x28
	SinCos Op = 0x30 // to 0x37: the low bits name the register for the cosine
	Cmp    Op = 0x38
	Tst    Op = 0x3A
)

// The 68040's operations that round to single or double whatever FPCR says.
const (
	SMove Op = 0x40
	SSqrt Op = 0x41
	DMove Op = 0x44
	DSqrt Op = 0x45
	SAbs  Op = 0x58
	SNeg  Op = 0x5A
	DAbs  Op = 0x5C
	DNeg  Op = 0x5E
	SDiv  Op = 0x60
	SAdd  Op = 0x62
	SMul  Op = 0x63
	DDiv  Op = 0x64
	DAdd  Op = 0x66
	DMul  Op = 0x67
	SSub  Op = 0x68
	DSub  Op = 0x6C
)

var mnemonics = [...]string{
	Move: "fmove", Int: "fint", Sinh: "fsinh", IntRZ: "fintrz", Sqrt: "fsqrt", LogNP1: "flognp1",
	EtoXM1: "fetoxm1", Tanh: "ftanh", Atan: "fatan", Asin: "fasin", Atanh: "fatanh", Sin: "fsin",
	Tan: "ftan", EtoX: "fetox", TwoToX: "ftwotox", TenToX: "ftentox", LogN: "flogn", Log10: "flog10",
	Log2: "flog2", Abs: "fabs", Cosh: "fcosh", Neg: "fneg", Acos: "facos", Cos: "fcos",
	GetExp: "fgetexp", GetMan: "fgetman", Div: "fdiv", Mod: "fmod", Add: "fadd", Mul: "fmul",
	SglDiv: "fsgldiv", Rem: "frem", Scale: "fscale", SglMul: "fsglmul", Sub: "fsub",
	SinCos: "fsincos", Cmp: "fcmp", Tst: "ftst",
	SMove: "fsmove", SSqrt: "fssqrt", DMove: "fdmove", DSqrt: "fdsqrt", SAbs: "fsabs", SNeg: "fsneg",
	DAbs: "fdabs", DNeg: "fdneg", SDiv: "fsdiv", SAdd: "fsadd", SMul: "fsmul", DDiv: "fddiv",
	DAdd: "fdadd", DMul: "fdmul", SSub: "fssub", DSub: "fdsub",
}

// String returns the mnemonic, or "" if there is no such operation.
func (op Op) String() string {
	if op&^7 == SinCos {
		op = SinCos
	}
	if int(op) >= len(mnemonics) {
		return ""
	}
	return mnemonics[op]
}

// Valid reports whether any FPU has the operation.
func (op Op) Valid() bool { return op.String() != "" }

// Needs040 reports whether only a 68040 has the operation.
func (op Op) Needs040() bool { return op >= SMove }

// Base returns the operation without a 68040's choice of precision, and
// without FSINCOS's second register.
func (op Op) Base() Op {
	switch {
	case op&^7 == SinCos:
		return SinCos
	case op == SSqrt, op == DSqrt:
		return Sqrt
	case op.Needs040():
		return op &^ 0x44
	}
	return op
}

// Execute performs op, which must be valid, on src and register dst.
func (u *Unit) Execute(op Op, src Extended, dst int) {
	u.begin()
	u.execute(op, src, dst)
}

// ExecuteFrom is Execute with the source as it is in memory.
func (u *Unit) ExecuteFrom(op Op, format Format, src []byte, dst int) {
	u.begin()
	u.execute(op, u.load(format, src), dst)
}

func (u *Unit) execute(op Op, src Extended, dst int) {
	p := u.precision()
	if op.Needs040() {
		p = singlePrecision
		if op&4 != 0 {
			p = doublePrecision
		}
	}
	switch base := op.Base(); {
	case base == Cmp:
		u.setCodes(u.compare(u.FP[dst], src))
	case base == Tst:
		if src.isNaN() {
			u.quiet(src)
		}
		u.setCodes(src.codes())
	case base == SinCos:
		u.deliver(u.monadic(Cos, src, p), int(op&7))
		u.deliver(u.monadic(Sin, src, p), dst)
	case base >= Div:
		u.deliver(u.dyadic(base, u.FP[dst], src, p), dst)
	default:
		u.deliver(u.monadic(base, src, p), dst)
	}
}
