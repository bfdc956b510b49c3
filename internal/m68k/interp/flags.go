package interp

import (
	"math/bits"
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// Arithmetic is done on operands moved to the top of 32 bits, where sign, zero,
// carry and overflow come out the same way for every size.

// top moves an operand to the top of 32 bits.
func (s *step) top(value uint32) uint32 { return value << (s.shift & 31) }

// bottom moves it back.
func (s *step) bottom(value uint32) uint32 { return value >> (s.shift & 31) }

// signed returns an operand sign-extended.
func (s *step) signed(value uint32) uint32 { return uint32(int32(s.top(value)) >> (s.shift & 31)) }

// flagIf has no branch, which the host would often mispredict. A bool is a byte
// that is 0 or 1.
func flagIf(holds bool, flag m68k.Flags) m68k.Flags {
	return *(*m68k.Flags)(unsafe.Pointer(&holds)) * flag
}

// signAndZero returns N and Z.
func signAndZero(result uint32) m68k.Flags {
	return m68k.Flags(result>>28)&m68k.FlagN | flagIf(result == 0, m68k.FlagZ)
}

// overflowIf returns V if the top bit is set.
func overflowIf(top uint32) m68k.Flags { return m68k.Flags(top>>30) & m68k.FlagV }

// carries returns X and C if bit, which is 0 or 1, is set.
func carries(bit uint32) m68k.Flags { return m68k.Flags(-bit) & (m68k.FlagX | m68k.FlagC) }

// sumFlags returns all the flags for dst + src.
func sumFlags(dst, src uint32) m68k.Flags {
	sum := dst + src
	return signAndZero(sum) | overflowIf((src^sum)&(dst^sum)) | flagIf(sum < src, m68k.FlagX|m68k.FlagC)
}

// differenceFlags returns all the flags for dst - src.
func differenceFlags(dst, src uint32) m68k.Flags {
	diff := dst - src
	return signAndZero(diff) | overflowIf((dst^src)&(dst^diff)) | flagIf(dst < src, m68k.FlagX|m68k.FlagC)
}

// setNZVC sets the flags but X.
func (m *Interpreter) setNZVC(flags m68k.Flags) {
	m.cpu.SetCCR(m.cpu.CCR()&m68k.FlagX | flags)
}

// setLogical sets the flags as MOVE and AND do.
func (m *Interpreter) setLogical(result uint32) { m.setNZVC(signAndZero(result)) }

func (m *Interpreter) setZero(zero bool) {
	m.cpu.SetCCR(m.cpu.CCR()&^m68k.FlagZ | flagIf(zero, m68k.FlagZ))
}

// setComparison sets the flags for dst - src, and leaves X.
func (m *Interpreter) setComparison(dst, src uint32) {
	m.setNZVC(differenceFlags(dst, src) &^ m68k.FlagX)
}

// setExtended sets the flags as ADDX does: Z is only ever cleared, so that it
// tells of all the parts of a long number.
func (m *Interpreter) setExtended(flags m68k.Flags) {
	m.cpu.SetCCR(flags & (m.cpu.CCR() | ^m68k.FlagZ))
}

// extend returns X as 0 or 1.
func (m *Interpreter) extend() uint32 {
	return uint32(m.cpu.CCR() >> bits.TrailingZeros8(uint8(m68k.FlagX)))
}
