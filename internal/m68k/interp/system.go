package interp

import "github.com/amigo-runtime/amigo/internal/m68k"

// privileged guards the handler of a privileged instruction.
func privileged(m *Interpreter, s *step) *step {
	if !m.cpu.Supervisor() {
		return m.refuse(s, m68k.VectorPrivilege)
	}
	return handlerOf(s.Op)(m, s)
}

func moveFromStatus(m *Interpreter, s *step) *step {
	if s.Src.Mode == m68k.StatusCCR {
		return m.write(s, uint32(m.cpu.CCR()))
	}
	return m.write(s, uint32(m.cpu.SR()))
}

func changeStatus(m *Interpreter, s *step) *step {
	value := uint16(m.read(&s.src))
	switch s.Op {
	case m68k.ANDtoStatus:
		value &= m.cpu.SR()
	case m68k.ORtoStatus:
		value |= m.cpu.SR()
	case m68k.EORtoStatus:
		value ^= m.cpu.SR()
	}
	if s.Dst.Mode == m68k.StatusCCR {
		m.cpu.SetCCR(m68k.Flags(value))
		return s.next
	}
	m.cpu.SetSR(value)
	return m.leave(carryOn, s.end()) // tracing may have begun
}

func stop(m *Interpreter, s *step) *step {
	m.cpu.SetSR(uint16(s.Src.Value))
	return m.leave(m68k.Stopped, s.end())
}

func rte(m *Interpreter, s *step) *step {
	const throwaway = 1
	c := m.cpu
	sp, size, format := c.A[7], uint32(6), uint16(0)
	sr, pc := m.load(sp, m68k.Word), m.load(sp+2, m68k.Long)
	if c.Model > m68k.M68000 {
		format = uint16(m.load(sp+6, m68k.Word) >> 12)
		size = c.FrameSize(format)
		if size == 0 {
			return m.refuse(s, m68k.VectorFormatError)
		}
	}
	c.A[7] += size
	c.SetSR(uint16(sr))
	if format == throwaway {
		pc = s.pc // the real frame is on the stack that has just been selected
	}
	return m.leave(carryOn, pc)
}

func moveUSP(m *Interpreter, s *step) *step {
	if s.Dst.Mode == m68k.UserStack {
		m.cpu.USP = *s.src.cell
	} else {
		*s.dst.cell = m.cpu.USP
	}
	return s.next
}

// moves is MOVE without flags, as there is only one address space.
func moves(m *Interpreter, s *step) *step {
	if !s.dst.memory && s.Dst.Reg.IsAddress() {
		return movea(m, s)
	}
	return m.write(s, m.read(&s.src))
}

func movec(m *Interpreter, s *step) *step {
	register, writable := m.controlRegister(s.Ext & 0xfff)
	switch {
	case register == nil:
		return m.refuse(s, m68k.VectorIllegal)
	case s.Dst.Mode == m68k.Control:
		*register = *s.src.cell & writable
	default:
		*s.dst.cell = *register
	}
	return s.next
}

// controlRegister returns a MOVEC register and the bits of it that can be set, or
// nil if the model lacks it. Programs tell the models apart by both.
func (m *Interpreter) controlRegister(number uint16) (register *uint32, writable uint32) {
	const all = 0xffffffff
	c := m.cpu
	stack := func(saved *uint32, master bool) *uint32 {
		if master == (c.SR()&m68k.SRMaster != 0) {
			return &c.A[7]
		}
		return saved
	}
	switch {
	case number == 0x000:
		return &c.SFC, 7
	case number == 0x001:
		return &c.DFC, 7
	case number == 0x800:
		return &c.USP, all
	case number == 0x801:
		return &c.VBR, all
	case c.Model < m68k.M68020:
		return nil, 0
	case number == 0x002:
		return &c.CACR, cacheControlBits(c.Model)
	case number == 0x802 && c.Model < m68k.M68040:
		return &c.CAAR, all
	case number == 0x803:
		return stack(&c.MSP, true), all
	case number == 0x804:
		return stack(&c.ISP, false), all
	case c.Model < m68k.M68040:
		return nil, 0
	case number >= 0x003 && number <= 0x007: // TC, ITT0, ITT1, DTT0, DTT1
		return &c.MMU[number-0x003], all
	case number >= 0x805 && number <= 0x807: // MMUSR, URP, SRP
		return &c.MMU[number-0x800], all
	}
	return nil, 0
}

func cacheControlBits(model m68k.Model) uint32 {
	switch model {
	case m68k.M68020:
		return 0x00000003
	case m68k.M68030:
		return 0x00003313
	}
	return 0x80008000
}
