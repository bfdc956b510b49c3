package interp

import (
	"math"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

func add(m *Interpreter, s *step) *step {
	src := s.top(m.read(&s.src))
	dst := s.top(m.read(&s.dst))
	m.cpu.SetCCR(sumFlags(dst, src))
	return m.update(s, s.bottom(dst+src))
}

func sub(m *Interpreter, s *step) *step {
	src := s.top(m.read(&s.src))
	dst := s.top(m.read(&s.dst))
	m.cpu.SetCCR(differenceFlags(dst, src))
	return m.update(s, s.bottom(dst-src))
}

func neg(m *Interpreter, s *step) *step {
	dst := s.top(m.read(&s.dst))
	m.cpu.SetCCR(differenceFlags(0, dst))
	return m.update(s, s.bottom(-dst))
}

func addx(m *Interpreter, s *step) *step {
	src := s.top(m.read(&s.src))
	dst := s.top(m.read(&s.dst))
	wide := uint64(dst) + uint64(src) + uint64(s.top(m.extend()))
	sum := uint32(wide)
	m.setExtended(signAndZero(sum) | overflowIf((src^sum)&(dst^sum)) | carries(uint32(wide>>32)))
	return m.update(s, s.bottom(sum))
}

func subx(m *Interpreter, s *step) *step {
	src := m.read(&s.src)
	return m.subtractExtended(s, s.top(m.read(&s.dst)), s.top(src))
}

func negx(m *Interpreter, s *step) *step { return m.subtractExtended(s, 0, s.top(m.read(&s.dst))) }

func (m *Interpreter) subtractExtended(s *step, dst, src uint32) *step {
	wide := uint64(dst) - uint64(src) - uint64(s.top(m.extend()))
	diff := uint32(wide)
	m.setExtended(signAndZero(diff) | overflowIf((dst^src)&(dst^diff)) | carries(uint32(wide>>63)))
	return m.update(s, s.bottom(diff))
}

func adda(m *Interpreter, s *step) *step {
	src := s.signed(m.read(&s.src))
	*s.dst.cell += src
	return s.next
}

func suba(m *Interpreter, s *step) *step {
	src := s.signed(m.read(&s.src))
	*s.dst.cell -= src
	return s.next
}

func cmp(m *Interpreter, s *step) *step {
	src := s.top(m.read(&s.src))
	m.setComparison(s.top(m.read(&s.dst)), src)
	return s.next
}

func cmpa(m *Interpreter, s *step) *step {
	src := s.signed(m.read(&s.src))
	m.setComparison(*s.dst.cell, src)
	return s.next
}

func tst(m *Interpreter, s *step) *step {
	m.setLogical(s.top(m.read(&s.dst)))
	return s.next
}

// setLong sets the whole destination register, and the flags from it.
func (m *Interpreter) setLong(s *step, value uint32) *step {
	*s.dst.cell = value
	m.setLogical(value)
	return s.next
}

func mulu(m *Interpreter, s *step) *step {
	src := m.read(&s.src) & 0xffff
	return m.setLong(s, src*(*s.dst.cell&0xffff))
}

func muls(m *Interpreter, s *step) *step {
	src := s.signed(m.read(&s.src))
	return m.setLong(s, src*s.signed(*s.dst.cell))
}

func mull(m *Interpreter, s *step) *step {
	src, w := m.read(&s.src), s.Wide()
	product := uint64(src) * uint64(*s.dst.cell)
	fits := product <= math.MaxUint32
	if w.Signed {
		product = uint64(int64(int32(src)) * int64(int32(*s.dst.cell)))
		fits = product == uint64(int32(product))
	}
	*s.dst.cell = uint32(product)
	if w.Quad {
		m.regs[w.High] = uint32(product >> 32)
		m.setNZVC(flagIf(int64(product) < 0, m68k.FlagN) | flagIf(product == 0, m68k.FlagZ))
	} else {
		m.setNZVC(signAndZero(uint32(product)) | flagIf(!fits, m68k.FlagV))
	}
	return s.next
}

// divisionOverflow leaves the operands alone. Motorola defines only V and C; N
// and Z are as on a 68000.
func (m *Interpreter) divisionOverflow(s *step) *step {
	m.setNZVC(m68k.FlagN | m68k.FlagV)
	return s.next
}

func (m *Interpreter) divisionByZero(s *step, flags m68k.Flags) *step {
	m.setNZVC(flags)
	return m.trap(s, m68k.VectorZeroDivide)
}

func (m *Interpreter) setWordQuotient(s *step, quotient, remainder uint32) *step {
	*s.dst.cell = remainder<<16 | quotient&0xffff
	m.setLogical(quotient << 16)
	return s.next
}

func divu(m *Interpreter, s *step) *step {
	divisor := m.read(&s.src) & 0xffff
	switch dividend := *s.dst.cell; {
	case divisor == 0:
		return m.divisionByZero(s, signAndZero(dividend&0xffff0000))
	case dividend>>16 >= divisor:
		return m.divisionOverflow(s)
	default:
		return m.setWordQuotient(s, dividend/divisor, dividend%divisor)
	}
}

func divs(m *Interpreter, s *step) *step {
	divisor := int32(int16(m.read(&s.src)))
	if divisor == 0 {
		return m.divisionByZero(s, m68k.FlagZ)
	}
	dividend := int32(*s.dst.cell)
	quotient, remainder := dividend/divisor, dividend%divisor
	if quotient != int32(int16(quotient)) {
		return m.divisionOverflow(s)
	}
	return m.setWordQuotient(s, uint32(quotient), uint32(remainder))
}

func divl(m *Interpreter, s *step) *step {
	divisor, w := m.read(&s.src), s.Wide()
	if divisor == 0 {
		return m.divisionByZero(s, m68k.FlagZ)
	}
	dividend := uint64(*s.dst.cell)
	if w.Quad {
		dividend |= uint64(m.regs[w.High]) << 32
	} else if w.Signed {
		dividend = uint64(int32(dividend))
	}
	var quotient, remainder uint64
	var fits bool
	if w.Signed {
		n, d := int64(dividend), int64(int32(divisor))
		quotient, remainder = uint64(n/d), uint64(n%d)
		fits = quotient == uint64(int32(quotient))
	} else {
		quotient, remainder = dividend/uint64(divisor), dividend%uint64(divisor)
		fits = quotient <= math.MaxUint32
	}
	if !fits {
		return m.divisionOverflow(s)
	}
	m.regs[w.High] = uint32(remainder) // first: if it is the quotient's register, the quotient stays
	return m.setLong(s, uint32(quotient))
}
