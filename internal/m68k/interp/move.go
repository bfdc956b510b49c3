package interp

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

func move(m *Interpreter, s *step) *step {
	value := m.read(&s.src)
	m.setLogical(s.top(value))
	return m.write(s, value)
}

func movea(m *Interpreter, s *step) *step {
	*s.dst.cell = s.signed(m.read(&s.src))
	return s.next
}

func clr(m *Interpreter, s *step) *step {
	m.setLogical(0)
	return m.write(s, 0)
}

func lea(m *Interpreter, s *step) *step {
	*s.dst.cell = m.address(&s.src)
	return s.next
}

func pea(m *Interpreter, s *step) *step {
	m.push(m.address(&s.dst))
	return s.next
}

func exg(_ *Interpreter, s *step) *step {
	*s.src.cell, *s.dst.cell = *s.dst.cell, *s.src.cell
	return s.next
}

func swap(m *Interpreter, s *step) *step { return m.setLong(s, bits.RotateLeft32(*s.dst.cell, 16)) }

func ext(m *Interpreter, s *step) *step {
	if s.Size == m68k.Long {
		return m.setLong(s, uint32(int16(*s.dst.cell)))
	}
	s.setRegister(uint32(int8(*s.dst.cell)))
	m.setLogical(s.top(*s.dst.cell))
	return s.next
}

func extb(m *Interpreter, s *step) *step { return m.setLong(s, uint32(int8(*s.dst.cell))) }

func link(m *Interpreter, s *step) *step {
	m.push(*s.dst.cell)
	*s.dst.cell = m.regs[m68k.SP]
	m.regs[m68k.SP] += s.signed(s.Src.Value)
	return s.next
}

func unlk(m *Interpreter, s *step) *step {
	m.regs[m68k.SP] = *s.dst.cell
	*s.dst.cell = m.pop(m68k.Long)
	return s.next
}

func movem(m *Interpreter, s *step) *step {
	if s.dst.memory {
		m.storeRegisters(s, uint16(s.Src.Value))
	} else {
		m.loadRegisters(s, uint16(s.Dst.Value))
	}
	return s.next
}

func (m *Interpreter) loadRegisters(s *step, list uint16) {
	addr := m.address(&s.src)
	for ; list != 0; list &= list - 1 {
		m.regs[bits.TrailingZeros16(list)&15] = s.signed(m.load(addr, s.Size))
		addr += uint32(s.Size)
	}
	if s.Src.Mode == m68k.PostIncrement {
		*s.src.cell = addr
	}
}

func (m *Interpreter) storeRegisters(s *step, list uint16) {
	size := uint32(s.Size)
	if s.Dst.Mode != m68k.PreDecrement {
		for addr := m.address(&s.dst); list != 0; list &= list - 1 {
			m.store(addr, s.Size, m.regs[bits.TrailingZeros16(list)&15])
			addr += size
		}
		return
	}
	start := *s.dst.cell - size*uint32(bits.OnesCount16(list))
	if m.cpu.Model >= m68k.M68020 {
		*s.dst.cell -= size // this is what they store, should the list hold the address register
	}
	for addr := start; list != 0; list &= list - 1 {
		m.store(addr, s.Size, m.regs[bits.TrailingZeros16(list)&15])
		addr += size
	}
	*s.dst.cell = start
}

// movep moves a register to or from every other byte.
func movep(m *Interpreter, s *step) *step {
	size := uint32(s.Size)
	if s.dst.memory {
		addr := m.address(&s.dst)
		for i := range size {
			m.store(addr+2*i, m68k.Byte, *s.src.cell>>(8*(size-1-i)))
		}
		return s.next
	}
	addr, value := m.address(&s.src), uint32(0)
	for i := range size {
		value = value<<8 | m.load(addr+2*i, m68k.Byte)
	}
	return m.write(s, value)
}

func move16(m *Interpreter, s *step) *step {
	from := m.address(&s.src)
	to := from // a register that is both operands moves only once
	if s.dst.cell != s.src.cell {
		to = m.address(&s.dst)
	}
	for i := uint32(0); i < 16; i += 4 {
		m.store(to&^15+i, m68k.Long, m.load(from&^15+i, m68k.Long))
	}
	return s.next
}
