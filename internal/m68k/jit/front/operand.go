package front

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// By convention T0 holds data, and the address that it is read from. T1 holds the
// address of the destination.

func reg(r m68k.Reg) ir.Reg {
	if r == m68k.NoReg {
		return ir.None
	}
	return ir.Reg(r)
}

func (l *lowerer) dstReg() ir.Reg { return ir.Reg(l.in.Dst.Reg) }

func (l *lowerer) patched(o *m68k.Operand) bool {
	return o == &l.in.Src && l.in.patchedSrc || o == &l.in.Dst && l.in.patchedDst
}

// fetch reads a part of the instruction itself.
func (l *lowerer) fetch(dst ir.Reg, addr uint32, size m68k.Size) {
	l.do(ir.LoadZero, size, dst, noValue).Addr = ir.At(ir.None, addr&uint32(l.CPU.Space.Mask()))
}

// behind returns how far the register is behind its true value.
func (l *lowerer) behind(r m68k.Reg) uint32 {
	if r.IsAddress() {
		return l.pending[r&7]
	}
	return 0
}

// commit moves the address registers that are behind.
func (l *lowerer) commit() {
	if l.pending == [8]uint32{} {
		return
	}
	for i, distance := range l.pending {
		r := ir.Reg(m68k.A0) + ir.Reg(i)
		l.setAddress(r, ir.At(r, distance))
	}
	l.pending = [8]uint32{}
}

// address returns the effective address of an operand of the given size. It may
// use temp, and T3.
func (l *lowerer) address(o *m68k.Operand, size m68k.Size, temp ir.Reg) ir.Addr {
	addr := ir.At(ir.None, o.Value)
	if o.Mode != m68k.Absolute {
		addr = ir.At(reg(o.Reg), o.Value+l.behind(o.Reg))
	}
	if l.patched(o) {
		l.fetch(temp, l.in.pc+uint32(o.At), m68k.Size(o.Len))
		if o.Len == 2 {
			l.do(ir.SignExtend, m68k.Word, temp, ir.R(temp))
		}
		addr.Index, addr.Disp = temp, addr.Disp-o.Value
		return addr
	}
	switch o.Mode {
	case m68k.PostIncrement:
		l.pending[o.Reg&7] += o.Step(size)
	case m68k.PreDecrement:
		l.pending[o.Reg&7] -= o.Step(size)
		addr.Disp -= o.Step(size)
	case m68k.Indexed:
		return l.indexed(addr, o, temp)
	case m68k.PreIndexed:
		l.load(temp, l.indexed(addr, o, temp), m68k.Long, temp)
		return ir.At(temp, o.Outer)
	case m68k.PostIndexed:
		l.load(temp, addr, m68k.Long, temp)
		l.setAddress(temp, l.indexed(ir.At(temp, o.Outer), o, ir.T3))
		return ir.At(temp, 0)
	}
	return addr
}

// indexed adds the operand's index to addr.
func (l *lowerer) indexed(addr ir.Addr, o *m68k.Operand, temp ir.Reg) ir.Addr {
	addr.Index, addr.Scale = reg(o.Index), o.Scale
	behind := l.behind(o.Index)
	if !o.WordIndex {
		addr.Disp += behind << o.Scale
		return addr
	}
	if behind != 0 {
		l.setAddress(temp, ir.At(addr.Index, behind))
		addr.Index = temp
	}
	l.do(ir.SignExtend, m68k.Word, temp, ir.R(addr.Index))
	addr.Index = temp
	return addr
}

// reach prepares for reading size bytes at addr, in pieces of the given unit:
// whatever may step comes here. It returns the address to use, which may be in temp.
func (l *lowerer) reach(addr ir.Addr, size, unit m68k.Size, temp ir.Reg) ir.Addr {
	mask := uint32(l.CPU.Space.Mask())
	narrow := mask != ^uint32(0)
	aligned := unit > m68k.Byte && (l.CPU.NeedsAlignment() || l.Shadowed && !l.OddAllowed(l.in.pc))
	switch {
	case !narrow && !aligned && !l.Shadowed:
		return addr
	case addr.Base == ir.None && addr.Index == ir.None && addr.Disp&1 == 0 && size == unit && !l.Shadowed:
		return ir.At(ir.None, addr.Disp&mask)
	}
	l.setAddress(temp, addr)
	if narrow {
		l.do(ir.And, m68k.Long, temp, ir.Imm(mask))
		if size > unit { // the pieces would wrap round
			l.do(ir.StepIfAbove, m68k.Long, temp, ir.Imm(mask-uint32(size)))
		}
	}
	if aligned {
		l.do(ir.StepIfOdd, m68k.Long, ir.None, ir.R(temp))
	}
	if l.Shadowed {
		l.do(ir.StepIfShadowed, unit, ir.None, ir.R(temp))
		if last := uint32(size - unit); last != 0 {
			l.setAddress(temp, ir.At(temp, last))
			l.do(ir.StepIfShadowed, unit, ir.None, ir.R(temp))
			l.setAddress(temp, ir.At(temp, -last))
		}
	}
	return ir.At(temp, 0)
}

// reachToWrite is reach for writing, with T1.
func (l *lowerer) reachToWrite(addr ir.Addr, size, unit m68k.Size) ir.Addr {
	trusted := addr.Base == ir.SP && addr.Index == ir.None && !l.guardStack
	addr = l.simplify(l.reach(addr, size, unit, ir.T1), ir.T1)
	if !trusted {
		l.do(ir.Guard, size, ir.None, noValue).Addr = addr
	}
	return addr
}

// simplify works out, once, an address that has an index or a long displacement.
func (l *lowerer) simplify(addr ir.Addr, temp ir.Reg) ir.Addr {
	if addr.Index == ir.None && (addr.Base == ir.None || addr.Disp == m68k.Word.Extend(addr.Disp)) {
		return addr
	}
	l.setAddress(temp, addr)
	return ir.At(temp, 0)
}

// load reads from addr into all of dst.
func (l *lowerer) load(dst ir.Reg, addr ir.Addr, size m68k.Size, temp ir.Reg) {
	addr = l.reach(addr, size, size, temp)
	l.do(ir.LoadZero, size, dst, noValue).Addr = addr
}

func (l *lowerer) store(addr ir.Addr, size m68k.Size, value ir.Value) {
	l.do(ir.Store, size, ir.None, value).Addr = addr
}

// value returns an operand, read into temp if it is in memory.
func (l *lowerer) value(o *m68k.Operand, temp ir.Reg) ir.Value {
	switch size := l.in.Size; {
	case o.Mode == m68k.Direct:
		return ir.R(ir.Reg(o.Reg))
	case o.InMemory():
		l.load(temp, l.address(o, size, temp), size, temp)
	case l.patched(o):
		l.fetch(temp, l.in.pc+uint32(o.At+o.Len)-uint32(size), size)
	default:
		return ir.Imm(o.Value)
	}
	return ir.R(temp)
}

func (l *lowerer) source() ir.Value { return l.value(&l.in.Src, ir.T0) }

// extended returns the source sign-extended to 32 bits.
func (l *lowerer) extended() ir.Value {
	src, size := l.source(), l.in.Size
	switch {
	case src.IsImm():
		return ir.Imm(size.Extend(src.Imm))
	case size == m68k.Long:
		return src
	}
	l.do(ir.SignExtend, size, ir.T0, src)
	return ir.R(ir.T0)
}

// inRegister puts a constant into temp.
func (l *lowerer) inRegister(v ir.Value, temp ir.Reg) ir.Reg {
	if v.IsImm() {
		l.set(temp, v)
		return temp
	}
	return v.Reg
}

// destination returns the address of a destination in memory, ready to be written.
func (l *lowerer) destination() ir.Addr {
	size := l.in.Size
	return l.reachToWrite(l.address(&l.in.Dst, size, ir.T1), size, size)
}

// write sets the destination.
func (l *lowerer) write(value ir.Value) {
	if l.in.Dst.InMemory() {
		l.store(l.destination(), l.in.Size, value)
	} else {
		l.do(ir.Move, l.in.Size, l.dstReg(), value)
	}
}

// modify has change work on the destination, which is in T0 if it is in memory.
func (l *lowerer) modify(change func(dst ir.Reg)) {
	if !l.in.Dst.InMemory() {
		l.commit()
		change(l.dstReg())
		return
	}
	addr := l.destination()
	l.do(ir.LoadZero, l.in.Size, ir.T0, noValue).Addr = addr
	change(ir.T0)
	l.store(addr, l.in.Size, ir.R(ir.T0))
}

func (l *lowerer) push(value ir.Value) {
	l.store(l.reachToWrite(ir.At(ir.SP, ^uint32(3)), m68k.Long, m68k.Long), m68k.Long, value)
	l.pending[7] -= 4
}
