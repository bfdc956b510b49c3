package front

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// move is MOVE, and CLR, whose absent source reads as zero.
func (l *lowerer) move() {
	in, size := l.in, l.in.Size
	if in.Dst.InMemory() {
		src := l.resolve(l.source())
		l.write(src)
		l.flagsFrom(size, src)
		return
	}
	// Compilers widen a byte or a word by clearing the register first.
	dst := l.dstReg()
	widens := size == m68k.Long || l.resolve(ir.R(dst)) == ir.Imm(0)
	if in.Src.InMemory() {
		code := ir.Load
		if widens {
			code = ir.LoadZero
		}
		addr := l.reach(l.address(&in.Src, size, ir.T0), size, size, ir.T0)
		l.do(code, size, dst, noValue).Addr = addr
		l.commit()
		l.flagsFrom(size, ir.R(dst))
		return
	}
	switch src := l.resolve(l.source()); {
	case src.IsImm():
		l.write(src)
		l.flagsFrom(size, src)
		return
	case widens && size != m68k.Long:
		l.do(ir.ZeroExtend, size, dst, src)
	default:
		l.write(src)
	}
	l.flagsFrom(size, ir.R(dst))
}

func (l *lowerer) moveAddress() {
	in, dst := l.in, l.dstReg()
	if in.Size == m68k.Long && in.Src.InMemory() {
		l.load(dst, l.address(&in.Src, in.Size, ir.T0), in.Size, ir.T0)
	} else {
		l.set(dst, l.extended())
	}
	l.pending[dst&7] = 0
}

func (l *lowerer) lea() { l.setAddress(l.dstReg(), l.address(&l.in.Src, m68k.Long, ir.T0)) }

func (l *lowerer) pea() {
	addr := l.address(&l.in.Dst, m68k.Long, ir.T0)
	if addr.Index == ir.None && (addr.Base == ir.None || addr.Disp == 0) {
		l.push(ir.Value{Reg: addr.Base, Imm: addr.Disp})
		return
	}
	l.setAddress(ir.T0, addr)
	l.push(ir.R(ir.T0))
}

func (l *lowerer) exchange() {
	src, dst := ir.Reg(l.in.Src.Reg), l.dstReg()
	l.set(ir.T0, ir.R(src))
	l.set(src, ir.R(dst))
	l.set(dst, ir.R(ir.T0))
}

func (l *lowerer) swap() {
	l.do(ir.Rol, m68k.Long, l.dstReg(), ir.Imm(16))
	l.flagsFrom(m68k.Long, ir.R(l.dstReg()))
}

func (l *lowerer) extend() {
	switch dst := l.dstReg(); {
	case l.in.Op == m68k.EXTB:
		l.do(ir.SignExtend, m68k.Byte, dst, ir.R(dst))
	case l.in.Size == m68k.Long:
		l.do(ir.SignExtend, m68k.Word, dst, ir.R(dst))
	default:
		l.do(ir.SignExtend, m68k.Byte, ir.T0, ir.R(dst))
		l.write(ir.R(ir.T0))
	}
	l.flagsFrom(l.in.Size, ir.R(l.dstReg()))
}

func (l *lowerer) link() {
	frame := l.dstReg()
	l.push(ir.R(frame))
	l.pending[7] = 0
	l.setAddress(frame, ir.At(ir.SP, ^uint32(3)))
	l.setAddress(ir.SP, ir.At(frame, l.in.Size.Extend(l.in.Src.Value)))
}

func (l *lowerer) unlink() {
	frame := l.dstReg()
	l.load(ir.T0, ir.At(frame, 0), m68k.Long, ir.T0)
	l.setAddress(ir.SP, ir.At(frame, 4))
	l.set(frame, ir.R(ir.T0))
}

func (l *lowerer) moveMultiple() {
	if l.in.Dst.InMemory() {
		l.storeRegisters(uint16(l.in.Src.Value))
	} else {
		l.loadRegisters(uint16(l.in.Dst.Value))
	}
}

// span returns the address of a MOVEM's first register, and the bytes in all.
func (l *lowerer) span(o *m68k.Operand, list uint16) (ir.Addr, m68k.Size) {
	total := l.in.Size * m68k.Size(bits.OnesCount16(list))
	return l.address(o, total, ir.T1), total
}

func (l *lowerer) storeRegisters(list uint16) {
	if list == 0 {
		return
	}
	in := l.in
	addr, total := l.span(&in.Dst, list)
	for addr = l.reachToWrite(addr, total, in.Size); list != 0; list &= list - 1 {
		r := ir.Reg(bits.TrailingZeros16(list))
		if in.Dst.Mode == m68k.PreDecrement && r == l.dstReg() && l.CPU.Model >= m68k.M68020 {
			l.setAddress(ir.T0, ir.At(r, -uint32(in.Size)))
			r = ir.T0
		}
		l.store(addr, in.Size, ir.R(r))
		addr.Disp += uint32(in.Size)
	}
}

func (l *lowerer) loadRegisters(list uint16) {
	if list == 0 {
		return
	}
	in := l.in
	addr, total := l.span(&in.Src, list)
	addr = l.simplify(l.reach(addr, total, in.Size, ir.T1), ir.T1)
	if addr.Base < ir.T0 && list>>addr.Base&1 != 0 {
		l.set(ir.T1, ir.R(addr.Base))
		addr.Base = ir.T1
	}
	for ; list != 0; list &= list - 1 {
		if r := ir.Reg(bits.TrailingZeros16(list)); in.Src.Mode != m68k.PostIncrement || r != ir.Reg(in.Src.Reg) {
			l.do(ir.LoadZero, in.Size, r, noValue).Addr = addr
			if in.Size == m68k.Word {
				l.do(ir.SignExtend, m68k.Word, r, ir.R(r))
			}
		}
		addr.Disp += uint32(in.Size)
	}
}
