package interp

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// A call for each instruction costs as much as most instructions do. So when
// nothing is watching, the forms that make up nearly all running code are done in
// the loop itself. Each means what its handler means, and a test holds it to that.

// quickForm is a case of the loop in run. Unless its name says otherwise, the
// destination is a register.
type quickForm uint8

const (
	notQuick quickForm = iota
	quickMoveLong
	quickMove
	quickMoveToMemory
	quickMoveAddress
	quickLea
	quickAdd
	quickAddLong
	quickSub
	quickAddAddress
	quickSubAddress
	quickCompare
	quickCompareLong
	quickCompareAddress
	quickCompareMemory
	quickTest
	quickTestMemory
	quickAnd
	quickOr
	quickEor
	quickNot
	quickNeg
	quickShiftLeft
	quickShiftRight
	quickSaveRegisters
	quickRestoreRegisters
	quickBranch
	quickGoto
	quickCountDown
	quickJump
	quickCall
	quickReturn
)

// quickForms gives an operation's form with a register, and with memory, as its
// destination.
var quickForms = [m68k.NumOps][2]quickForm{
	m68k.MOVE: {quickMove, quickMoveToMemory}, m68k.CLR: {quickMove, quickMoveToMemory},
	m68k.MOVEA: {quickMoveAddress}, m68k.LEA: {quickLea},
	m68k.ADD: {quickAdd}, m68k.SUB: {quickSub}, m68k.ADDA: {quickAddAddress}, m68k.SUBA: {quickSubAddress},
	m68k.CMP: {quickCompare, quickCompareMemory}, m68k.CMPM: {1: quickCompareMemory}, m68k.CMPA: {quickCompareAddress},
	m68k.TST: {quickTest, quickTestMemory}, m68k.AND: {quickAnd}, m68k.OR: {quickOr}, m68k.EOR: {quickEor},
	m68k.NOT: {quickNot}, m68k.NEG: {quickNeg}, m68k.LSL: {quickShiftLeft}, m68k.LSR: {quickShiftRight},
	m68k.MOVEM: {quickRestoreRegisters, quickSaveRegisters},
	m68k.Bcc:   {1: quickBranch}, m68k.BRA: {1: quickGoto}, m68k.DBcc: {1: quickCountDown},
	m68k.JMP: {1: quickJump}, m68k.JSR: {1: quickCall}, m68k.BSR: {1: quickCall}, m68k.RTS: {quickReturn},
}

func quickFormOf(s *step) quickForm {
	switch forms := quickForms[s.Op]; {
	case s.src.indirect != nil || s.dst.indirect != nil:
		return notQuick
	case s.Op == m68k.MOVEM && !s.savesOrRestores():
		return notQuick
	case s.dst.memory:
		return forms[1]
	case s.Size != m68k.Long:
		return forms[0]
	case forms[0] == quickMove:
		return quickMoveLong
	case forms[0] == quickAdd:
		return quickAddLong
	case forms[0] == quickCompare || forms[0] == quickCompareAddress:
		return quickCompareLong
	default:
		return forms[0]
	}
}

// savesOrRestores reports whether a MOVEM is the kind that begins or ends a function.
func (s *step) savesOrRestores() bool {
	list, stack, mode := &s.Src, &s.Dst, m68k.PreDecrement
	if s.src.memory {
		list, stack, mode = stack, list, m68k.PostIncrement
	}
	return s.Size == m68k.Long && stack.Mode == mode && list.Value>>stack.Reg&1 == 0
}

// run is the fast inner loop.
func (m *Interpreter) run(s *step) {
	const x = m68k.FlagX
	c := m.cpu
	flags := c.CCR()
	for budget := c.Budget - 1; ; budget-- {
		if budget < 0 {
			c.SetCCR(flags)
			c.Budget = 0
			m.leave(m68k.Spent, s.pc)
			return
		}
		if s.suspect() {
			m.refresh(s)
		}
		src := *s.src.cell
		if s.loads {
			src = peek(m.at(s.src.directAddress()), s.src.size)
		}
		dst := s.dst.cell

		switch s.quick {
		case quickMoveLong:
			*dst, flags = src, flags&x|signAndZero(src)
		case quickMove:
			*dst, flags = s.merge(*dst, src), flags&x|signAndZero(s.top(src))
		case quickMoveToMemory:
			addr := s.dst.directAddress()
			flags = flags&x | signAndZero(s.top(src))
			poke(m.at(addr), s.dst.size, src)
			if m.nearTranslation(addr) {
				m.tier.Written(addr&m.addrMask, s.dst.size)
			}
		case quickMoveAddress:
			*dst = s.signed(src)
		case quickLea:
			*dst = s.src.directAddress()
		case quickAdd:
			*dst, flags = s.merge(*dst, *dst+src), sumFlags(s.top(*dst), s.top(src))
		case quickAddLong:
			*dst, flags = *dst+src, sumFlags(*dst, src)
		case quickSub:
			*dst, flags = s.merge(*dst, *dst-src), differenceFlags(s.top(*dst), s.top(src))
		case quickAddAddress:
			*dst += s.signed(src)
		case quickSubAddress:
			*dst -= s.signed(src)
		case quickCompare:
			flags = flags&x | differenceFlags(s.top(*dst), s.top(src))&^x
		case quickCompareLong:
			flags = flags&x | differenceFlags(*dst, src)&^x
		case quickCompareAddress:
			flags = flags&x | differenceFlags(*dst, s.signed(src))&^x
		case quickCompareMemory:
			flags = flags&x | differenceFlags(s.top(peek(m.at(s.dst.directAddress()), s.dst.size)), s.top(src))&^x
		case quickTest:
			flags = flags&x | signAndZero(s.top(*dst))
		case quickTestMemory:
			flags = flags&x | signAndZero(s.top(peek(m.at(s.dst.directAddress()), s.dst.size)))
		case quickAnd:
			*dst &= src | ^s.mask
			flags = flags&x | signAndZero(s.top(*dst))
		case quickOr:
			*dst |= src & s.mask
			flags = flags&x | signAndZero(s.top(*dst))
		case quickEor:
			*dst ^= src & s.mask
			flags = flags&x | signAndZero(s.top(*dst))
		case quickNot:
			*dst ^= s.mask
			flags = flags&x | signAndZero(s.top(*dst))
		case quickNeg:
			*dst, flags = s.merge(*dst, -*dst), differenceFlags(0, s.top(*dst))
		case quickShiftLeft:
			wide := uint64(s.top(*dst)) << (src & 63)
			*dst = s.merge(*dst, s.bottom(uint32(wide)))
			flags = shiftCarries(flags, src&63, uint32(wide>>32)) | signAndZero(uint32(wide))
		case quickShiftRight:
			wide := uint64(*dst&s.mask) << 1 >> (src & 63)
			*dst = s.merge(*dst, uint32(wide>>1))
			flags = shiftCarries(flags, src&63, uint32(wide)) | signAndZero(s.top(*dst))
		case quickSaveRegisters:
			list := uint16(s.Src.Value)
			*dst -= 4 * uint32(bits.OnesCount16(list))
			for addr := *dst; list != 0; list, addr = list&(list-1), addr+4 {
				poke(m.at(addr), m68k.Long, m.regs[bits.TrailingZeros16(list)&15])
				if m.nearTranslation(addr) {
					m.tier.Written(addr&m.addrMask, m68k.Long)
				}
			}
		case quickRestoreRegisters:
			for list := uint16(s.Dst.Value); list != 0; list, src = list&(list-1), src+4 {
				m.regs[bits.TrailingZeros16(list)&15] = peek(m.at(src), m68k.Long)
			}
			*s.src.cell = src
		case quickCountDown:
			if s.Cond.Holds(flags) {
				break
			}
			*s.src.cell = s.merge(src, src-1)
			if src&0xffff != 0 {
				goto taken
			}
		case quickBranch:
			if s.Cond.Holds(flags) {
				goto taken
			}
		case quickGoto:
			goto taken
		case quickJump:
			src = s.dst.directAddress()
			goto computed
		case quickCall:
			src = s.dst.directAddress()
			m.regs[m68k.SP] -= 4
			addr := m.regs[m68k.SP]
			poke(m.at(addr), m68k.Long, s.end())
			if m.nearTranslation(addr) {
				m.tier.Written(addr&m.addrMask, m68k.Long)
			}
			goto computed
		case quickReturn:
			src = peek(m.at(m.regs[m68k.SP]), m68k.Long)
			m.regs[m68k.SP] += 4
			goto computed
		default:
			c.SetCCR(flags)
			s = s.run(m, s)
			if s == nil {
				c.Budget = budget
				return
			}
			flags = c.CCR()
			continue
		}
		s = s.next
		continue

	computed: // to src, which is often where it went last time
		if s.target == nil || s.target.pc != src {
			s.target = m.steps.at(src)
		}
	taken:
		s = s.target
		if m.heats(s) {
			c.SetCCR(flags)
			c.Budget = budget
			m.leave(Hot, s.pc)
			return
		}
	}
}
