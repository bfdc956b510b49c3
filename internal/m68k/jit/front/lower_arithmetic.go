package front

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// binary is the instructions that are one operation on their destination.
func (l *lowerer) binary() {
	// MOVEQ and NOT.B is how compilers make a mask.
	if dst := l.resolve(ir.R(l.dstReg())); l.in.Op == m68k.NOT && !l.in.Dst.InMemory() && dst.IsImm() {
		dst.Imm ^= l.in.Size.Mask()
		l.set(l.dstReg(), dst)
		l.flagsFrom(l.in.Size, dst)
		return
	}
	src := l.resolve(l.source())
	if src.Reg == ir.T0 && l.in.Dst.InMemory() {
		l.set(ir.T2, src)
		src = ir.R(ir.T2)
	}
	l.modify(func(dst ir.Reg) { l.doFlags(codes[l.in.Op], l.in.Size, dst, src) })
}

func (l *lowerer) negateExtended() {
	l.set(ir.T0, ir.Imm(0))
	l.doFlags(ir.SubX, l.in.Size, ir.T0, ir.R(l.dstReg()))
	l.write(ir.R(ir.T0))
}

func (l *lowerer) addressArithmetic() {
	src := l.extended()
	l.commit()
	if l.in.Op != m68k.CMPA || l.in.needed != 0 {
		l.doFlags(codes[l.in.Op], m68k.Long, l.dstReg(), src)
	}
}

func (l *lowerer) compare() {
	src := l.resolve(l.source())
	dst := l.value(&l.in.Dst, ir.T1)
	l.commit()
	l.onlyFlags(ir.Cmp, l.in.Size, dst.Reg, src)
}

func (l *lowerer) test() {
	value := l.value(&l.in.Dst, ir.T0)
	l.commit()
	l.flagsFrom(l.in.Size, value)
}

func (l *lowerer) multiplyWords() {
	widen, dst := ir.ZeroExtend, l.dstReg()
	if l.in.Op == m68k.MULS {
		widen = ir.SignExtend
	}
	src := l.source()
	switch {
	case !src.IsImm():
		l.do(widen, m68k.Word, ir.T0, src)
		src = ir.R(ir.T0)
	case widen == ir.SignExtend:
		src.Imm = m68k.Word.Extend(src.Imm)
	}
	l.do(widen, m68k.Word, dst, ir.R(dst))
	l.do(ir.Mul, m68k.Long, dst, src)
	l.flagsFrom(m68k.Long, ir.R(dst))
}

func (l *lowerer) multiplyLong() {
	src, w := l.source(), l.in.Wide()
	if !w.Quad {
		l.doFlags(ir.Mul, m68k.Long, l.dstReg(), src).Signed = w.Signed
		return
	}
	l.set(ir.T0, src)
	l.wide(ir.MulWide, w)
}

func (l *lowerer) wide(code ir.Code, w m68k.Wide) {
	op := l.doFlags(code, m68k.Long, ir.Reg(w.Low), ir.R(ir.T0))
	op.High, op.Signed = ir.Reg(w.High), w.Signed
	l.forget(op.High)
}

func (l *lowerer) divide() {
	l.set(ir.T0, l.source())
	switch w := l.in.Wide(); {
	case l.in.Op != m68k.DIVL:
		l.doFlags(ir.DivWord, m68k.Long, l.dstReg(), ir.R(ir.T0)).Signed = l.in.Op == m68k.DIVS
	case w.Quad:
		l.wide(ir.DivWide, w)
	default:
		l.wide(ir.Div, w)
	}
}

func (l *lowerer) shift() {
	in := l.in
	code, count, longest := codes[in.Op], l.source(), uint32(8)
	if in.Size == m68k.Long {
		longest = 31
	}
	// A shift by more than 8 has its count put in a register first.
	if known := l.resolve(count); known.IsImm() && known.Imm&63-1 < longest {
		count = ir.Imm(known.Imm & 63)
	}
	if code == ir.Asl && in.needed&m68k.FlagV == 0 {
		code = ir.Lsl
	}
	// Or it is made of several.
	if last := l.previous(); last != nil && last.Code == code && last.Size == in.Size && last.Sets == 0 &&
		!in.Dst.InMemory() && last.Dst == l.dstReg() && last.Src.IsImm() && count.IsImm() &&
		last.Src.Imm+count.Imm <= longest && code != ir.Asl && code != ir.Roxl && code != ir.Roxr {
		last.Src.Imm, last.Sets = last.Src.Imm+count.Imm, in.needed
		return
	}
	l.modify(func(dst ir.Reg) { l.doFlags(code, in.Size, dst, count) })
}

func (l *lowerer) bit() {
	in := l.in
	mask := l.resolve(l.source())
	if mask.IsImm() {
		mask.Imm = 1 << (mask.Imm % in.Size.Bits())
	} else {
		l.do(ir.Bit, in.Size, ir.T0, mask)
		mask = ir.R(ir.T0)
		if in.Dst.Mode != m68k.Direct {
			l.set(ir.T2, mask)
			mask = ir.R(ir.T2)
		}
	}
	if in.Op == m68k.BTST {
		value := l.inRegister(l.value(&in.Dst, ir.T0), ir.T0)
		l.commit()
		l.onlyFlags(ir.TestBits, m68k.Long, value, mask)
		return
	}
	l.modify(func(dst ir.Reg) {
		l.onlyFlags(ir.TestBits, m68k.Long, dst, mask)
		if in.Op == m68k.BCLR {
			mask.Imm = ^mask.Imm
			if !mask.IsImm() {
				l.do(ir.Not, m68k.Long, mask.Reg, noValue)
			}
		}
		l.do(codes[in.Op], m68k.Long, dst, mask)
	})
}

func (l *lowerer) testAndSet() {
	l.modify(func(dst ir.Reg) {
		l.flagsFrom(m68k.Byte, ir.R(dst))
		l.do(ir.Or, m68k.Byte, dst, ir.Imm(0x80))
	})
}

func (l *lowerer) setCondition() {
	switch l.in.Cond {
	case m68k.True:
		l.write(ir.Imm(0xff))
	case m68k.False:
		l.write(ir.Imm(0))
	default:
		l.do(ir.SetCond, m68k.Byte, ir.T0, noValue).Cond = l.in.Cond
		l.writeKeeping(l.in.Cond.Reads())
	}
}

// writeKeeping writes T0, which was made from flags that a step would need again.
func (l *lowerer) writeKeeping(flags m68k.Flags) {
	l.write(ir.R(ir.T0))
	l.previous().Keep = flags
}

func (l *lowerer) readFlags() {
	l.do(ir.GetFlags, m68k.Long, ir.T0, noValue)
	l.writeKeeping(m68k.AllFlags)
}

func (l *lowerer) changeFlags() {
	value := l.source()
	if l.in.Op != m68k.MOVEtoStatus {
		l.do(ir.GetFlags, m68k.Long, ir.T0, noValue)
		l.do(codes[l.in.Op], m68k.Long, ir.T0, value)
		value = ir.R(ir.T0)
	} else if !value.IsImm() {
		l.set(ir.T0, value)
		value = ir.R(ir.T0)
	}
	l.onlyFlags(ir.SetFlags, m68k.Byte, ir.None, value)
}
