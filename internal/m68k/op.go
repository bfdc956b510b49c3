package m68k

// Op is what an instruction does.
type Op uint8

// The operations.
const (
	// Words that are no instruction of this model.

	Invalid Op = iota
	LineA
	LineF

	// Data movement.

	MOVE
	MOVEA
	MOVEM
	MOVEP
	MOVE16
	LEA
	PEA
	EXG
	SWAP
	LINK
	UNLK
	CLR
	EXT
	EXTB

	// Arithmetic.

	ADD
	ADDA
	ADDX
	SUB
	SUBA
	SUBX
	CMP
	CMPA
	CMPM
	NEG
	NEGX
	TST
	MULU
	MULS
	DIVU
	DIVS
	MULL // 32-bit operands; see [Inst.Wide]
	DIVL // likewise
	ABCD
	SBCD
	NBCD
	PACK
	UNPK

	// Logic, shifts and bits. A shift's count and a bit's number are in Src.

	AND
	OR
	EOR
	NOT
	ASR
	ASL
	LSR
	LSL
	ROXR
	ROXL
	ROR
	ROL
	BTST
	BCHG
	BCLR
	BSET
	TAS
	CAS
	CAS2
	Scc

	// Bit fields, with the operand in Dst; see [Inst.Field].

	BFTST
	BFEXTU
	BFCHG
	BFEXTS
	BFCLR
	BFFFO
	BFSET
	BFINS

	// Flow of control.

	BRA
	BSR
	Bcc
	DBcc
	JMP
	JSR
	RTS
	RTD
	RTR
	NOP

	// Traps.

	ILLEGAL
	BKPT
	TRAP
	TRAPV
	TRAPcc
	CHK
	CHK2
	CMP2

	// System control. The status operand is the CCR or the whole SR.

	MOVEfromStatus
	MOVEtoStatus
	ANDtoStatus
	ORtoStatus
	EORtoStatus
	MOVEUSP
	MOVEC
	MOVES
	RTE
	STOP
	RESET
	CINV
	CPUSH
	PFLUSH
	PTEST

	// Floating point. Ext is the command word or the predicate.

	FOp // to a register, from Src or, if there is none, from a register
	FMOVECR
	FStore // from a register to Dst
	FLoadControl
	FStoreControl
	FLoadMultiple
	FStoreMultiple
	FBcc
	FDBcc
	FScc
	FTRAPcc
	FSAVE
	FRESTORE

	// NumOps is the length of a table indexed by Op.
	NumOps
)

// stems are the mnemonics, before any condition, form or size.
var stems = [NumOps]string{
	Invalid: "dc.w", LineA: "dc.w", LineF: "dc.w",
	MOVE: "move", MOVEA: "movea", MOVEM: "movem", MOVEP: "movep", MOVE16: "move16", LEA: "lea",
	PEA: "pea", EXG: "exg", SWAP: "swap", LINK: "link", UNLK: "unlk", CLR: "clr", EXT: "ext",
	EXTB: "extb",
	ADD:  "add", ADDA: "adda", ADDX: "addx", SUB: "sub", SUBA: "suba", SUBX: "subx", CMP: "cmp",
	CMPA: "cmpa", CMPM: "cmpm", NEG: "neg", NEGX: "negx", TST: "tst", MULU: "mulu", MULS: "muls",
	DIVU: "divu", DIVS: "divs", MULL: "mul", DIVL: "div", ABCD: "abcd", SBCD: "sbcd", NBCD: "nbcd",
	PACK: "pack", UNPK: "unpk",
	AND: "and", OR: "or", EOR: "eor", NOT: "not", ASR: "asr", ASL: "asl", LSR: "lsr", LSL: "lsl",
	ROXR: "roxr", ROXL: "roxl", ROR: "ror", ROL: "rol", BTST: "btst", BCHG: "bchg", BCLR: "bclr",
	BSET: "bset", TAS: "tas", CAS: "cas", CAS2: "cas2", Scc: "s",
	BFTST: "bftst", BFEXTU: "bfextu", BFCHG: "bfchg", BFEXTS: "bfexts", BFCLR: "bfclr", BFFFO: "bfffo",
	BFSET: "bfset", BFINS: "bfins",
	BRA: "bra", BSR: "bsr", Bcc: "b", DBcc: "db", JMP: "jmp", JSR: "jsr", RTS: "rts", RTD: "rtd",
	RTR: "rtr", NOP: "nop",
	ILLEGAL: "illegal", BKPT: "bkpt", TRAP: "trap", TRAPV: "trapv", TRAPcc: "trap", CHK: "chk",
	CHK2: "chk2", CMP2: "cmp2",
	MOVEfromStatus: "move", MOVEtoStatus: "move", ANDtoStatus: "andi", ORtoStatus: "ori",
	EORtoStatus: "eori", MOVEUSP: "move", MOVEC: "movec", MOVES: "moves", RTE: "rte", STOP: "stop",
	RESET: "reset", CINV: "cinv", CPUSH: "cpush", PFLUSH: "pflush", PTEST: "ptest",
	FOp: "f", FMOVECR: "fmovecr", FStore: "fmove", FLoadControl: "fmovem", FStoreControl: "fmovem",
	FLoadMultiple: "fmovem", FStoreMultiple: "fmovem", FBcc: "fb", FDBcc: "fdb", FScc: "fs",
	FTRAPcc: "ftrap", FSAVE: "fsave", FRESTORE: "frestore",
}

// IsFloat reports whether the operation belongs to the floating-point unit.
func (op Op) IsFloat() bool { return op >= FOp }

// Wide describes the operands of MULL and DIVL.
type Wide struct {
	Low    Reg // the product's low half, or the quotient
	High   Reg // the product's high half, or the remainder
	Signed bool
	Quad   bool // the product or the dividend has 64 bits
}

// Wide returns the operands of a MULL or DIVL.
func (in *Inst) Wide() Wide {
	return Wide{Low: Reg(in.Ext >> 12 & 7), High: Reg(in.Ext & 7), Signed: in.Ext&0x800 != 0, Quad: in.Ext&0x400 != 0}
}

// Field returns the operands of a bit-field instruction: the offset and the
// width, each Direct or Immediate, and the data register of those that have one.
// A width counts modulo 32, with 0 for 32.
func (in *Inst) Field() (offset, width Operand, data Reg) {
	part := func(bits uint16) Operand {
		if bits&0x20 != 0 {
			return dataReg(bits)
		}
		return constant(uint32(bits & 31))
	}
	return part(in.Ext >> 6), part(in.Ext), Reg(in.Ext >> 12 & 7)
}
