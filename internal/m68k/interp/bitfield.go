package interp

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// bitField executes all eight bit-field instructions. Bits are numbered from the
// most significant. In a register a field wraps round; in memory the offset is
// signed, and a field spans up to five bytes.
func bitField(m *Interpreter, s *step) *step {
	offsetFrom, widthFrom, data := s.Field()
	offset, width := m.fieldPart(offsetFrom), (m.fieldPart(widthFrom)-1)&31+1

	// The field lies skip bits below the top of window.
	var window uint64
	var addr, skip, span uint32
	if s.dst.memory {
		addr, skip = m.address(&s.dst)+uint32(int32(offset)>>3), offset&7
		span = (skip + width + 7) / 8
		for i := range span {
			window |= uint64(m.load(addr+i, m68k.Byte)) << (56 - 8*i)
		}
	} else {
		offset &= 31
		window = uint64(bits.RotateLeft32(*s.dst.cell, int(offset))) << 32
	}
	mask := ^uint32(0) << (32 - width)
	field := uint32(window<<skip>>32) & mask
	m.setLogical(field)

	var replacement uint32
	switch s.Op {
	case m68k.BFTST:
		return s.next
	case m68k.BFEXTU:
		m.regs[data] = field >> (32 - width)
		return s.next
	case m68k.BFEXTS:
		m.regs[data] = uint32(int32(field) >> (32 - width))
		return s.next
	case m68k.BFFFO:
		m.regs[data] = m.fieldPart(offsetFrom) + min(uint32(bits.LeadingZeros32(field)), width)
		return s.next
	case m68k.BFCHG:
		replacement = field ^ mask
	case m68k.BFSET:
		replacement = mask
	case m68k.BFINS:
		replacement = m.regs[data] << (32 - width)
		m.setLogical(replacement)
	}

	window ^= uint64(field^replacement) << 32 >> skip
	if !s.dst.memory {
		*s.dst.cell = bits.RotateLeft32(uint32(window>>32), -int(offset))
	}
	for i := range span {
		m.store(addr+i, m68k.Byte, uint32(window>>(56-8*i)))
	}
	return s.next
}

func (m *Interpreter) fieldPart(o m68k.Operand) uint32 {
	if o.Mode == m68k.Direct {
		return m.regs[o.Reg]
	}
	return o.Value
}
