package front

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// lowerer turns instructions into operations.
type lowerer struct {
	*Builder
	ops   []ir.Op // of the whole region
	first int     // the present block's first operation
	in    *inst

	// pending is how far each address register has yet to move for (An)+ and
	// -(An). Moving it last lets an instruction step with nothing to undo.
	pending [8]uint32
	// known has a bit for each guest register whose value is in constants.
	known     uint16
	constants [ir.GuestRegs]uint32

	guardStack bool
}

func (l *lowerer) reset(b *Builder) {
	*l = lowerer{Builder: b, ops: l.ops[:0]}
	l.guardStack = !b.TrustStack || slices.ContainsFunc(b.order, (*inst).movesStack)
}

// movesStack reports whether the instruction may point A7 anywhere at all.
func (in *inst) movesStack() bool {
	isSP := func(o *m68k.Operand) bool { return o.Mode == m68k.Direct && o.Reg == m68k.SP }
	switch in.Op {
	case m68k.LEA:
		return isSP(&in.Dst) && (in.Src.Mode != m68k.Displaced || in.Src.Reg != m68k.SP)
	case m68k.MOVEA, m68k.EXG:
		return isSP(&in.Dst) || in.Op == m68k.EXG && isSP(&in.Src)
	}
	return false
}

// translatable reports whether the front end lowers the instruction. The rest
// are rare, and the interpreter executes them.
func (b *Builder) translatable(in *m68k.Inst) bool {
	if in.Privileged || lowerings[in.Op] == nil {
		return false
	}
	if in.Op.IsFloat() {
		return b.translatableFloat(in)
	}
	switch in.Op {
	case m68k.NEGX:
		return !in.Dst.InMemory()
	case m68k.ROXL, m68k.ROXR:
		return in.Src.Mode == m68k.Immediate
	case m68k.MOVEfromStatus:
		return in.Src.Mode == m68k.StatusCCR
	case m68k.BFTST, m68k.BFEXTU, m68k.BFEXTS, m68k.BFCHG, m68k.BFCLR, m68k.BFSET, m68k.BFINS:
		return translatableField(in)
	}
	return true
}

var lowerings = [m68k.NumOps]func(*lowerer){
	m68k.MOVE: (*lowerer).move, m68k.MOVEA: (*lowerer).moveAddress, m68k.MOVEM: (*lowerer).moveMultiple,
	m68k.CLR: (*lowerer).move, m68k.LEA: (*lowerer).lea, m68k.PEA: (*lowerer).pea, m68k.EXG: (*lowerer).exchange,
	m68k.LINK: (*lowerer).link, m68k.UNLK: (*lowerer).unlink,
	m68k.SWAP: (*lowerer).swap, m68k.EXT: (*lowerer).extend, m68k.EXTB: (*lowerer).extend,

	m68k.ADD: (*lowerer).binary, m68k.SUB: (*lowerer).binary, m68k.ADDX: (*lowerer).binary, m68k.SUBX: (*lowerer).binary,
	m68k.AND: (*lowerer).binary, m68k.OR: (*lowerer).binary, m68k.EOR: (*lowerer).binary,
	m68k.NEG: (*lowerer).binary, m68k.NOT: (*lowerer).binary, m68k.NEGX: (*lowerer).negateExtended,
	m68k.ADDA: (*lowerer).addressArithmetic, m68k.SUBA: (*lowerer).addressArithmetic, m68k.CMPA: (*lowerer).addressArithmetic,
	m68k.CMP: (*lowerer).compare, m68k.CMPM: (*lowerer).compare, m68k.TST: (*lowerer).test,
	m68k.MULU: (*lowerer).multiplyWords, m68k.MULS: (*lowerer).multiplyWords, m68k.MULL: (*lowerer).multiplyLong,
	m68k.DIVU: (*lowerer).divide, m68k.DIVS: (*lowerer).divide, m68k.DIVL: (*lowerer).divide,

	m68k.ASR: (*lowerer).shift, m68k.ASL: (*lowerer).shift, m68k.LSR: (*lowerer).shift, m68k.LSL: (*lowerer).shift,
	m68k.ROXR: (*lowerer).shift, m68k.ROXL: (*lowerer).shift, m68k.ROR: (*lowerer).shift, m68k.ROL: (*lowerer).shift,
	m68k.BTST: (*lowerer).bit, m68k.BCHG: (*lowerer).bit, m68k.BCLR: (*lowerer).bit, m68k.BSET: (*lowerer).bit,
	m68k.TAS: (*lowerer).testAndSet, m68k.Scc: (*lowerer).setCondition,

	m68k.BFTST: (*lowerer).bitField, m68k.BFEXTU: (*lowerer).bitField, m68k.BFEXTS: (*lowerer).bitField,
	m68k.BFCHG: (*lowerer).bitField, m68k.BFCLR: (*lowerer).bitField, m68k.BFSET: (*lowerer).bitField,
	m68k.BFINS: (*lowerer).bitField,

	m68k.BRA: (*lowerer).nothing, m68k.Bcc: (*lowerer).nothing, m68k.DBcc: (*lowerer).nothing, m68k.NOP: (*lowerer).nothing,
	m68k.JMP: (*lowerer).jump, m68k.BSR: (*lowerer).call, m68k.JSR: (*lowerer).call,
	m68k.RTS: (*lowerer).ret, m68k.RTD: (*lowerer).ret,
	m68k.TRAPV: (*lowerer).trap, m68k.TRAPcc: (*lowerer).trap, m68k.CHK: (*lowerer).check,

	m68k.MOVEfromStatus: (*lowerer).readFlags, m68k.MOVEtoStatus: (*lowerer).changeFlags,
	m68k.ANDtoStatus: (*lowerer).changeFlags, m68k.ORtoStatus: (*lowerer).changeFlags, m68k.EORtoStatus: (*lowerer).changeFlags,

	m68k.FOp: (*lowerer).floatCompute, m68k.FMOVECR: (*lowerer).floatConstant, m68k.FStore: (*lowerer).floatStore,
	m68k.FLoadMultiple: (*lowerer).floatMultiple, m68k.FStoreMultiple: (*lowerer).floatMultiple,
	m68k.FBcc: (*lowerer).floatCondition, m68k.FScc: (*lowerer).floatCondition,
}

// codes gives the operation that does an instruction's work, where there is one.
var codes = [m68k.NumOps]ir.Code{
	m68k.ADD: ir.Add, m68k.ADDA: ir.Add, m68k.ADDX: ir.AddX, m68k.SUB: ir.Sub, m68k.SUBA: ir.Sub, m68k.SUBX: ir.SubX,
	m68k.CMPA: ir.Cmp, m68k.AND: ir.And, m68k.OR: ir.Or, m68k.EOR: ir.Eor, m68k.NEG: ir.Neg, m68k.NOT: ir.Not,
	m68k.ASR: ir.Asr, m68k.ASL: ir.Asl, m68k.LSR: ir.Lsr, m68k.LSL: ir.Lsl,
	m68k.ROXR: ir.Roxr, m68k.ROXL: ir.Roxl, m68k.ROR: ir.Ror, m68k.ROL: ir.Rol,
	m68k.BCHG: ir.Eor, m68k.BCLR: ir.And, m68k.BSET: ir.Or, m68k.BFCHG: ir.Eor, m68k.BFCLR: ir.And, m68k.BFSET: ir.Or,
	m68k.ANDtoStatus: ir.And, m68k.ORtoStatus: ir.Or, m68k.EORtoStatus: ir.Eor,
}

func (l *lowerer) block(b *block) {
	l.first, l.known = len(l.ops), 0
	for _, in := range b.insts {
		l.in = in
		if !in.stepped {
			l.verify()
			lowerings[in.Op](l)
			l.commit()
		}
	}
	b.Ops = slices.Clip(l.ops[l.first:])
}

// verify steps if a word that the program patches is not what was translated.
func (l *lowerer) verify() {
	for words, addr := l.in.patchedWords, l.in.pc; words != 0; words, addr = words>>1, addr+2 {
		if words&1 != 0 {
			l.fetch(ir.T0, addr, m68k.Word)
			l.do(ir.Eor, m68k.Long, ir.T0, ir.Imm(uint32(l.CPU.Space.Word(mem.Addr(addr)))))
			l.do(ir.StepIfAbove, m68k.Long, ir.T0, ir.Imm(0)).Keep = m68k.AllFlags
		}
	}
}

var (
	noValue = ir.Imm(0)
	noAddr  = ir.At(ir.None, 0)
)

// do adds an operation that sets no flags. The pointer is good until the next.
func (l *lowerer) do(code ir.Code, size m68k.Size, dst ir.Reg, src ir.Value) *ir.Op {
	l.ops = append(l.ops, ir.Op{Code: code, Size: size, Dst: dst, High: ir.None, Src: src, Addr: noAddr, PC: l.in.pc})
	op := &l.ops[len(l.ops)-1]
	if op.Writes() {
		l.forget(dst)
	}
	if code == ir.Move && size == m68k.Long && src.IsImm() && dst < ir.T0 {
		l.known |= 1 << dst
		l.constants[dst] = src.Imm
	}
	return op
}

// doFlags adds the operation that gives the instruction its flags.
func (l *lowerer) doFlags(code ir.Code, size m68k.Size, dst ir.Reg, src ir.Value) *ir.Op {
	op := l.do(code, size, dst, src)
	op.Sets = l.in.needed
	return op
}

// onlyFlags is doFlags for an operation that has no other effect.
func (l *lowerer) onlyFlags(code ir.Code, size m68k.Size, dst ir.Reg, src ir.Value) {
	if l.in.needed != 0 {
		l.doFlags(code, size, dst, src)
	}
}

// flagsFrom sets the flags as MOVE does.
func (l *lowerer) flagsFrom(size m68k.Size, value ir.Value) {
	l.onlyFlags(ir.Test, size, ir.None, value)
}

func (l *lowerer) set(dst ir.Reg, src ir.Value) {
	if src.Reg != dst {
		l.do(ir.Move, m68k.Long, dst, src)
	}
}

func (l *lowerer) setAddress(dst ir.Reg, addr ir.Addr) {
	switch {
	case addr.Index != ir.None || addr.Base != ir.None && addr.Disp != 0:
		l.do(ir.Lea, m68k.Long, dst, noValue).Addr = addr
	case addr.Base == ir.None:
		l.set(dst, ir.Imm(addr.Disp))
	default:
		l.set(dst, ir.R(addr.Base))
	}
}

func (l *lowerer) forget(r ir.Reg) { l.known &^= uint16(uint32(1) << r) }

// resolve returns the constant that a register is known to hold, or the register.
func (l *lowerer) resolve(v ir.Value) ir.Value {
	if v.Reg < ir.T0 && l.known>>v.Reg&1 != 0 {
		return ir.Imm(l.constants[v.Reg])
	}
	return v
}

// previous returns the last operation of the block so far, or nil.
func (l *lowerer) previous() *ir.Op {
	if len(l.ops) == l.first {
		return nil
	}
	return &l.ops[len(l.ops)-1]
}

func (l *lowerer) nothing() {}
