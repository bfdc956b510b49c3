package interp

import "github.com/amigo-runtime/amigo/internal/m68k"

// The chip adds or subtracts in binary and then corrects each digit by 6. Doing
// the same gives its results for digits above 9, and its N and V.

func abcd(m *Interpreter, s *step) *step {
	src := m.read(&s.src) & 0xff
	dst := m.read(&s.dst) & 0xff
	binary := dst + src + m.extend()
	sum := binary
	if dst&15+src&15+m.extend() > 9 {
		sum += 0x06
	}
	if binary > 0x99 {
		sum += 0x60
	}
	m.setExtended(signAndZero(s.top(sum)) | overflowIf(s.top(sum&^binary)) | flagIf(sum > 0xff, m68k.FlagX|m68k.FlagC))
	return m.update(s, sum)
}

func sbcd(m *Interpreter, s *step) *step {
	src := m.read(&s.src) & 0xff
	return m.subtractDecimal(s, m.read(&s.dst)&0xff, src)
}

func nbcd(m *Interpreter, s *step) *step { return m.subtractDecimal(s, 0, m.read(&s.dst)&0xff) }

func (m *Interpreter) subtractDecimal(s *step, dst, src uint32) *step {
	binary := dst - src - m.extend()
	diff := binary
	if dst&15 < src&15+m.extend() {
		diff -= 0x06
	}
	if int32(binary) < 0 {
		diff -= 0x60
	}
	m.setExtended(signAndZero(s.top(diff)) | overflowIf(s.top(binary&^diff)) | carries(diff>>31))
	return m.update(s, diff)
}

func pack(m *Interpreter, s *step) *step {
	digits := m.read(&s.src)
	if s.src.memory {
		digits |= m.read(&s.src) << 8
	}
	digits += uint32(s.Ext)
	return m.write(s, digits>>4&0xf0|digits&0x0f)
}

func unpk(m *Interpreter, s *step) *step {
	packed := m.read(&s.src)
	digits := (packed&0xf0<<4 | packed&0x0f) + uint32(s.Ext)
	if !s.dst.memory {
		*s.dst.cell = *s.dst.cell&^0xffff | digits&0xffff
		return s.next
	}
	m.write(s, digits)
	return m.write(s, digits>>8)
}
