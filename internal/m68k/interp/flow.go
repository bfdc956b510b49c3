package interp

import "github.com/amigo-runtime/amigo/internal/m68k"

func nop(_ *Interpreter, s *step) *step { return s.next }

func gate(m *Interpreter, s *step) *step { return m.leave(m68k.AtGate, s.pc) }

func oddFetch(m *Interpreter, s *step) *step {
	return m.addressError(m68k.Access{Addr: s.pc, Fetch: true}, s.pc)
}

func bcc(m *Interpreter, s *step) *step {
	if s.Cond.Holds(m.cpu.CCR()) {
		return m.branch(s.target)
	}
	return s.next
}

func dbcc(m *Interpreter, s *step) *step {
	if s.Cond.Holds(m.cpu.CCR()) {
		return s.next
	}
	return m.countDown(s)
}

// countDown is the part of DBcc that follows a false condition.
func (m *Interpreter) countDown(s *step) *step {
	count := *s.src.cell
	*s.src.cell = count&^0xffff | (count-1)&0xffff
	if count&0xffff == 0 {
		return s.next
	}
	return m.branch(s.target)
}

// destination returns where a jump or a call goes.
func (m *Interpreter) destination(s *step) *step {
	if s.Dst.Mode == m68k.Absolute {
		return s.target
	}
	return m.steps.at(m.address(&s.dst))
}

func jmp(m *Interpreter, s *step) *step { return m.branch(m.destination(s)) }

func jsr(m *Interpreter, s *step) *step {
	to := m.destination(s)
	m.push(s.end())
	return m.branch(to)
}

func rts(m *Interpreter, _ *step) *step { return m.jump(m.pop(m68k.Long)) }

func rtd(m *Interpreter, s *step) *step {
	pc := m.pop(m68k.Long)
	m.regs[m68k.SP] += uint32(int16(s.Src.Value))
	return m.jump(pc)
}

func rtr(m *Interpreter, _ *step) *step {
	m.cpu.SetCCR(m68k.Flags(m.pop(m68k.Word)))
	return m.jump(m.pop(m68k.Long))
}

func illegal(m *Interpreter, s *step) *step { return m.refuse(s, m68k.VectorIllegal) }

func lineA(m *Interpreter, s *step) *step { return m.refuse(s, m68k.VectorLineA) }

func lineF(m *Interpreter, s *step) *step { return m.refuse(s, m68k.VectorLineF) }

func trap(m *Interpreter, s *step) *step {
	return m.trap(s, m68k.VectorTrap0+m68k.Vector(s.Src.Value))
}

func trapv(m *Interpreter, s *step) *step { return m.trapIf(s, m68k.VS) }

func trapcc(m *Interpreter, s *step) *step { return m.trapIf(s, s.Cond) }

func (m *Interpreter) trapIf(s *step, cond m68k.Cond) *step {
	if cond.Holds(m.cpu.CCR()) {
		return m.trap(s, m68k.VectorTRAPV)
	}
	return s.next
}

// chk sets the flags as a 68000 does. Motorola defines only N, after a trap.
func chk(m *Interpreter, s *step) *step {
	bound := int32(s.top(m.read(&s.src)))
	value := int32(s.top(*s.dst.cell))
	m.setLogical(uint32(value))
	if value < 0 || value > bound {
		return m.trap(s, m68k.VectorCHK)
	}
	return s.next
}

// cmp2 is CMP2 and CHK2. The bounds are the ends of an arc on the circle of
// values, which makes one test right for signed and unsigned bounds.
func cmp2(m *Interpreter, s *step) *step {
	addr := m.address(&s.src)
	lower, upper := m.load(addr, s.Size), m.load(addr+uint32(s.Size), s.Size)
	lower, upper, value := s.signed(lower), s.signed(upper), *s.dst.cell
	if !s.Dst.Reg.IsAddress() {
		value = s.signed(value)
	}
	outside := value-lower > upper-lower
	m.cpu.SetCCR(m.cpu.CCR()&^m68k.FlagC | flagIf(outside, m68k.FlagC))
	m.setZero(value == lower || value == upper)
	if outside && s.Op == m68k.CHK2 {
		return m.trap(s, m68k.VectorCHK)
	}
	return s.next
}
