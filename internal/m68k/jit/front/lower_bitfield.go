package front

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

func onlyReads(op m68k.Op) bool { return op == m68k.BFTST || op == m68k.BFEXTU || op == m68k.BFEXTS }

// fixedField returns the place of a field whose offset and width are constants,
// and which lies within four bytes.
func fixedField(in *m68k.Inst) (offset, width uint32, ok bool) {
	from, count, _ := in.Field()
	offset, width = from.Value, (count.Value-1)&31+1
	ok = from.Mode == m68k.Immediate && count.Mode == m68k.Immediate && (!in.Dst.InMemory() || offset&7+width <= 32)
	return offset, width, ok
}

func translatableField(in *m68k.Inst) bool {
	_, _, fixed := fixedField(in)
	return fixed || onlyReads(in.Op)
}

func (l *lowerer) bitField() {
	in := l.in
	offset, width, fixed := fixedField(&in.Inst)
	switch {
	case !fixed:
		l.variableField()
		return
	case !in.Dst.InMemory():
		l.fieldIn(l.dstReg(), offset, width, ir.T0)
		return
	}
	addr := l.address(&in.Dst, m68k.Long, ir.T1)
	addr.Disp += offset / 8
	size := [...]m68k.Size{m68k.Byte, m68k.Word, m68k.Long, m68k.Long}[(offset&7+width-1)/8]
	if onlyReads(in.Op) {
		addr = l.reach(addr, size, m68k.Byte, ir.T1)
	} else {
		addr = l.reachToWrite(addr, size, m68k.Byte)
	}
	l.do(ir.LoadZero, size, ir.T0, noValue).Addr = addr
	offset = 32 - size.Bits() + offset&7
	if onlyReads(in.Op) {
		l.fieldIn(ir.T0, offset, width, ir.T1)
		return
	}
	l.fieldIn(ir.T0, offset, width, ir.T2)
	l.store(addr, size, ir.R(ir.T0))
}

// shiftBy is a long shift by a constant that may be zero.
func (l *lowerer) shiftBy(code ir.Code, dst ir.Reg, count uint32) {
	if count != 0 {
		l.do(code, m68k.Long, dst, ir.Imm(count))
	}
}

// fieldIn does the instruction on a field of the register holder.
func (l *lowerer) fieldIn(holder ir.Reg, offset, width uint32, temp ir.Reg) {
	op, spare := l.in.Op, 32-width
	_, _, data := l.in.Field()
	mask := bits.RotateLeft32(^uint32(0)<<spare, -int(offset))
	if op == m68k.BFINS {
		l.set(temp, ir.R(ir.Reg(data)))
		l.shiftBy(ir.Lsl, temp, spare)
		l.flagsFrom(m68k.Long, ir.R(temp))
		l.shiftBy(ir.Ror, temp, offset)
		l.do(ir.And, m68k.Long, holder, ir.Imm(^mask))
		l.do(ir.Or, m68k.Long, holder, ir.R(temp))
		return
	}
	if l.in.needed != 0 {
		l.set(temp, ir.R(holder))
		l.shiftBy(ir.Rol, temp, offset)
		l.shiftBy(ir.Asr, temp, spare)
		l.flagsFrom(m68k.Long, ir.R(temp))
	}
	switch op {
	case m68k.BFEXTU, m68k.BFEXTS:
		l.set(ir.Reg(data), ir.R(holder))
		l.shiftBy(ir.Rol, ir.Reg(data), offset)
		l.shiftBy(widening(op), ir.Reg(data), spare)
	case m68k.BFCLR:
		l.do(ir.And, m68k.Long, holder, ir.Imm(^mask))
	case m68k.BFCHG, m68k.BFSET:
		l.do(codes[op], m68k.Long, holder, ir.Imm(mask))
	}
}

// widening returns the shift that brings a field down from the top of a register.
func widening(op m68k.Op) ir.Code {
	if op == m68k.BFEXTU {
		return ir.Lsr
	}
	return ir.Asr
}

// variableField reads a field of any offset and width.
func (l *lowerer) variableField() {
	in := l.in
	from, count, data := in.Field()
	offset := l.value(&from, ir.None)

	// Bring the field to the top of T2.
	if in.Dst.InMemory() {
		l.setAddress(ir.T1, l.address(&in.Dst, m68k.Long, ir.T1))
		l.set(ir.T3, offset)
		l.set(ir.T0, offset)
		l.shiftBy(ir.Asr, ir.T0, 3)
		addr := l.reach(ir.Addr{Base: ir.T1, Index: ir.T0}, 5, m68k.Byte, ir.T1)
		addr = l.simplify(addr, ir.T1)
		l.do(ir.LoadZero, m68k.Long, ir.T2, noValue).Addr = addr
		l.do(ir.LoadZero, m68k.Byte, ir.T0, noValue).Addr = ir.At(ir.T1, 4)
		l.do(ir.Bit, m68k.Byte, ir.T1, ir.R(ir.T3))
		l.do(ir.Mul, m68k.Long, ir.T2, ir.R(ir.T1))
		l.do(ir.Mul, m68k.Long, ir.T0, ir.R(ir.T1))
		l.shiftBy(ir.Lsr, ir.T0, 8)
		l.do(ir.Or, m68k.Long, ir.T2, ir.R(ir.T0))
	} else {
		l.set(ir.T2, ir.R(l.dstReg()))
		l.do(ir.Rol, m68k.Long, ir.T2, ir.R(l.inRegister(offset, ir.T3)))
	}

	l.set(ir.T3, l.value(&count, ir.None))
	l.do(ir.Neg, m68k.Long, ir.T3, noValue)
	l.do(ir.And, m68k.Long, ir.T3, ir.Imm(31))
	if in.Op != m68k.BFTST {
		l.set(ir.Reg(data), ir.R(ir.T2))
		l.do(widening(in.Op), m68k.Long, ir.Reg(data), ir.R(ir.T3))
	}
	if in.needed != 0 {
		l.do(ir.Asr, m68k.Long, ir.T2, ir.R(ir.T3))
		l.flagsFrom(m68k.Long, ir.R(ir.T2))
	}
}
