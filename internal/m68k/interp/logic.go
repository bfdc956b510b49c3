package interp

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

func and(m *Interpreter, s *step) *step {
	result := m.read(&s.src) & m.read(&s.dst)
	m.setLogical(s.top(result))
	return m.update(s, result)
}

func or(m *Interpreter, s *step) *step {
	result := m.read(&s.src) | m.read(&s.dst)
	m.setLogical(s.top(result))
	return m.update(s, result)
}

func eor(m *Interpreter, s *step) *step {
	result := m.read(&s.src) ^ m.read(&s.dst)
	m.setLogical(s.top(result))
	return m.update(s, result)
}

func not(m *Interpreter, s *step) *step {
	result := ^m.read(&s.dst)
	m.setLogical(s.top(result))
	return m.update(s, result)
}

func scc(m *Interpreter, s *step) *step {
	if s.Cond.Holds(m.cpu.CCR()) {
		return m.write(s, 0xff)
	}
	return m.write(s, 0)
}

// testBit sets Z from the chosen bit, and returns the operand and that bit.
func (m *Interpreter) testBit(s *step) (value, bit uint32) {
	bit = 1 << (*s.src.cell & (s.Size.Bits() - 1) & 31)
	value = m.read(&s.dst)
	m.setZero(value&bit == 0)
	return value, bit
}

func btst(m *Interpreter, s *step) *step {
	m.testBit(s)
	return s.next
}

func bchg(m *Interpreter, s *step) *step {
	value, bit := m.testBit(s)
	return m.update(s, value^bit)
}

func bclr(m *Interpreter, s *step) *step {
	value, bit := m.testBit(s)
	return m.update(s, value&^bit)
}

func bset(m *Interpreter, s *step) *step {
	value, bit := m.testBit(s)
	return m.update(s, value|bit)
}

func tas(m *Interpreter, s *step) *step {
	value := m.read(&s.dst)
	m.setLogical(s.top(value))
	return m.update(s, value|0x80)
}

func cas(m *Interpreter, s *step) *step {
	expected, value := &m.regs[s.Ext&7], m.read(&s.dst)
	m.setComparison(s.top(value), s.top(*expected))
	if m68k.EQ.Holds(m.cpu.CCR()) {
		return m.update(s, m.regs[s.Ext>>6&7])
	}
	*expected = s.merge(*expected, value)
	return s.next
}

func cas2(m *Interpreter, s *step) *step {
	addr1, addr2 := m.regs[s.Ext>>12], m.regs[s.Ext2>>12]
	value1, value2 := m.load(addr1, s.Size), m.load(addr2, s.Size)
	expected1, expected2 := &m.regs[s.Ext&7], &m.regs[s.Ext2&7]
	m.setComparison(s.top(value1), s.top(*expected1))
	if m68k.EQ.Holds(m.cpu.CCR()) {
		m.setComparison(s.top(value2), s.top(*expected2))
	}
	if m68k.EQ.Holds(m.cpu.CCR()) {
		m.store(addr1, s.Size, m.regs[s.Ext>>6&7])
		m.store(addr2, s.Size, m.regs[s.Ext2>>6&7])
	} else {
		*expected2 = s.merge(*expected2, value2) // first: if the registers are the same, value1 stays
		*expected1 = s.merge(*expected1, value1)
	}
	return s.next
}

// A shift is done in 64 bits, with the operand placed so that the last bit
// shifted out lands beside it. A count of zero leaves X and clears C.

func (s *step) count() uint32 { return *s.src.cell & 63 }

// shiftCarries returns X and C, given the last bit out in bit 0 of out.
func shiftCarries(before m68k.Flags, count, out uint32) m68k.Flags {
	if count == 0 {
		return before & m68k.FlagX
	}
	return carries(out & 1)
}

func (m *Interpreter) finishShift(s *step, count, result, out uint32, overflow m68k.Flags) *step {
	m.cpu.SetCCR(shiftCarries(m.cpu.CCR(), count, out) | overflow | signAndZero(s.top(result)))
	return m.update(s, result)
}

func lsl(m *Interpreter, s *step) *step {
	count := s.count()
	wide := uint64(s.top(m.read(&s.dst))) << count
	return m.finishShift(s, count, s.bottom(uint32(wide)), uint32(wide>>32), 0)
}

// asl is lsl, but sets V if the sign changed at any point.
func asl(m *Interpreter, s *step) *step {
	count, value := s.count(), s.top(m.read(&s.dst))
	wide := uint64(value) << count
	overflow := flagIf(int32(wide)>>count != int32(value), m68k.FlagV)
	return m.finishShift(s, count, s.bottom(uint32(wide)), uint32(wide>>32), overflow)
}

func lsr(m *Interpreter, s *step) *step {
	count := s.count()
	wide := uint64(m.read(&s.dst)&s.mask) << 1 >> count
	return m.finishShift(s, count, uint32(wide>>1), uint32(wide), 0)
}

func asr(m *Interpreter, s *step) *step {
	count := s.count()
	wide := int64(int32(s.signed(m.read(&s.dst)))) << 1 >> count
	return m.finishShift(s, count, uint32(wide>>1), uint32(wide), 0)
}

// repeated fills 32 bits with copies of an operand, so that one rotation serves
// every size.
func (s *step) repeated(value uint32) uint32 {
	return value & s.mask * [8]uint32{m68k.Byte: 0x01010101, m68k.Word: 0x00010001, m68k.Long: 1}[s.Size&7]
}

func rol(m *Interpreter, s *step) *step {
	count := s.count()
	result := bits.RotateLeft32(s.repeated(m.read(&s.dst)), int(count))
	m.setNZVC(signAndZero(result) | flagIf(count != 0, m68k.Flags(result&1)))
	return m.update(s, result)
}

func ror(m *Interpreter, s *step) *step {
	count := s.count()
	result := bits.RotateLeft32(s.repeated(m.read(&s.dst)), -int(count))
	m.setNZVC(signAndZero(result) | flagIf(count != 0, m68k.Flags(result>>31)))
	return m.update(s, result)
}

func roxl(m *Interpreter, s *step) *step { return m.rotateExtended(s, s.count()%(s.Size.Bits()+1)) }

func roxr(m *Interpreter, s *step) *step {
	width := s.Size.Bits() + 1
	return m.rotateExtended(s, width-s.count()%width)
}

// rotateExtended rotates left the operand with X above it.
func (m *Interpreter) rotateExtended(s *step, count uint32) *step {
	size := s.Size.Bits()
	wide := uint64(m.extend())<<size | uint64(m.read(&s.dst)&s.mask)
	wide = wide<<count | wide>>(size+1-count)
	m.cpu.SetCCR(signAndZero(s.top(uint32(wide))) | carries(uint32(wide>>size)&1))
	return m.update(s, uint32(wide))
}
