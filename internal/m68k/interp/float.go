package interp

import (
	"encoding/binary"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
)

// floatingPoint executes the instructions of the FPU. Package fpu has the
// arithmetic; here the operands get to it and back.
func floatingPoint(m *Interpreter, s *step) *step {
	switch s.Op {
	case m68k.FOp:
		return fop(m, s)
	case m68k.FMOVECR:
		m.cpu.FPU.Constant(uint8(s.Ext&0x7f), s.floatRegister())
		return m.floatDone(s)
	case m68k.FStore:
		return fstore(m, s)
	case m68k.FLoadControl, m68k.FStoreControl:
		return fmoveControl(m, s)
	case m68k.FLoadMultiple:
		return fmovem(m, s, &s.src)
	case m68k.FStoreMultiple:
		return fmovem(m, s, &s.dst)
	case m68k.FSAVE:
		return fsave(m, s)
	case m68k.FRESTORE:
		return frestore(m, s)
	}
	return fconditional(m, s)
}

// The fields of a command word.
func (s *step) floatFormat() fpu.Format { return fpu.Format(s.Ext >> 10 & 7) }
func (s *step) floatSource() int        { return int(s.Ext >> 10 & 7) }
func (s *step) floatRegister() int      { return int(s.Ext >> 7 & 7) }
func (s *step) floatDataRegister() int  { return int(s.Ext >> 4 & 7) }

// floatBuffer holds an operand of any format as it is in memory.
type floatBuffer [fpu.MaxSize]byte

func (m *Interpreter) loadLongs(addr uint32, data []byte) {
	for i := 0; i < len(data); i += 4 {
		binary.BigEndian.PutUint32(data[i:], m.load(addr+uint32(i), m68k.Long))
	}
}

func (m *Interpreter) storeLongs(addr uint32, data []byte) {
	for i := 0; i < len(data); i += 4 {
		m.store(addr+uint32(i), m68k.Long, binary.BigEndian.Uint32(data[i:]))
	}
}

func (m *Interpreter) readFloat(s *step, data *floatBuffer) {
	switch {
	case s.Size <= m68k.Long:
		binary.BigEndian.PutUint32(data[:], m.read(&s.src)<<s.shift)
	case s.Src.Mode == m68k.Immediate:
		*data = *(*floatBuffer)(m.at(s.pc + uint32(s.Src.At)))
	default:
		m.loadLongs(m.address(&s.src), data[:s.Size])
	}
}

func (m *Interpreter) writeFloat(s *step, data *floatBuffer) {
	if s.Size <= m68k.Long {
		m.write(s, binary.BigEndian.Uint32(data[:])>>s.shift)
	} else {
		m.storeLongs(m.address(&s.dst), data[:s.Size])
	}
}

// floatDone ends an instruction that can raise an exception. The chip works in
// the background and reports one at the next FPU instruction; here it comes at
// once, as it does there when FNOP follows.
func (m *Interpreter) floatDone(s *step) *step {
	m.cpu.FPU.FPIAR = s.pc
	if m.cpu.FPU.FPCR&fpu.ExceptionMask == 0 {
		return s.next
	}
	if vector := m.cpu.FPU.Pending(); vector != 0 {
		return m.trap(s, m68k.Vector(vector))
	}
	return s.next
}

func fop(m *Interpreter, s *step) *step {
	u, op := &m.cpu.FPU, fpu.Op(s.Ext&0x7f)
	switch {
	case !op.Valid(), op.Needs040() && m.cpu.Model < m68k.M68040:
		return lineF(m, s)
	case s.Src.Mode == m68k.None:
		u.Execute(op, u.FP[s.floatSource()], s.floatRegister())
	default:
		var data floatBuffer
		m.readFloat(s, &data)
		u.ExecuteFrom(op, s.floatFormat(), data[:], s.floatRegister())
	}
	return m.floatDone(s)
}

func fstore(m *Interpreter, s *step) *step {
	k := uint32(s.Ext)
	if s.floatFormat() == fpu.FormatPackedDynamic {
		k = m.cpu.D[s.floatDataRegister()]
	}
	var data floatBuffer
	m.cpu.FPU.Store(s.floatFormat(), s.floatRegister(), int8(k<<1)>>1, data[:])
	m.writeFloat(s, &data)
	return m.floatDone(s)
}

// fmoveControl moves any of FPCR, FPSR and FPIAR, which lie in that order.
func fmoveControl(m *Interpreter, s *step) *step {
	u := &m.cpu.FPU
	u.Active = true
	var data floatBuffer
	if s.Op == m68k.FLoadControl {
		m.readFloat(s, &data)
	}
	rest := data[:]
	for i, register := range [...]*uint32{&u.FPCR, &u.FPSR, &u.FPIAR} {
		if s.Ext&(0x1000>>i) == 0 {
			continue
		}
		if s.Op == m68k.FLoadControl {
			*register = binary.BigEndian.Uint32(rest)
		} else {
			binary.BigEndian.PutUint32(rest, *register)
		}
		rest = rest[4:]
	}
	u.FPCR &= fpu.ControlMask
	u.FPSR &= fpu.StatusMask
	if s.Op == m68k.FStoreControl {
		m.writeFloat(s, &data)
	}
	return s.next
}

// fmovem moves data registers, bit for bit. The list is taken from bit 7 down.
// The command word says which register that bit is, and the addressing mode
// which way the address goes.
func fmovem(m *Interpreter, s *step, ea *operand) *step {
	const dynamic, firstIsFP0 = 0x0800, 0x1000
	u := &m.cpu.FPU
	u.Active = true
	list := uint8(s.Ext)
	if s.Ext&dynamic != 0 {
		list = uint8(m.cpu.D[s.floatDataRegister()])
	}
	var addr uint32
	if ea.advance == 0 {
		addr = m.address(ea) - fpu.MaxSize
	}
	for i := range u.FP {
		if list&(0x80>>i) == 0 {
			continue
		}
		register := &u.FP[7-i]
		if s.Ext&firstIsFP0 != 0 {
			register = &u.FP[i]
		}
		addr += fpu.MaxSize
		if ea.advance != 0 {
			addr = m.address(ea)
		}
		var data floatBuffer
		if s.Op == m68k.FLoadMultiple {
			m.loadLongs(addr, data[:])
			*register = fpu.FromBytes(data[:])
		} else {
			register.PutBytes(data[:])
			m.storeLongs(addr, data[:])
		}
	}
	return s.next
}

// fconditional is FBcc, FDBcc, FScc and FTRAPcc.
func fconditional(m *Interpreter, s *step) *step {
	holds, unordered := m.cpu.FPU.Test(fpu.Condition(s.Ext))
	switch {
	case unordered:
		m.cpu.FPU.FPIAR = s.pc
		return m.refuse(s, fpu.VectorUnordered)
	case s.Op == m68k.FBcc && holds:
		return m.branch(s.target)
	case s.Op == m68k.FDBcc && !holds:
		return m.countDown(s)
	case s.Op == m68k.FTRAPcc && holds:
		return m.trap(s, m68k.VectorTRAPV)
	case s.Op == m68k.FScc && holds:
		return m.write(s, 0xff)
	case s.Op == m68k.FScc:
		return m.write(s, 0)
	}
	return s.next
}

// idleFrame returns the first long word of the state frame of an FPU that has
// been used: a version, and the number of bytes that follow. No instruction is
// ever half done, so there are no busy frames.
func (m *Interpreter) idleFrame() uint32 {
	if m.cpu.Model >= m68k.M68040 {
		return 0x41000000
	}
	return 0x1f380000
}

func frameBody(header uint32) uint32 { return header >> 16 & 0xff }

func fsave(m *Interpreter, s *step) *step {
	// The last long word of a 68882's frame says that no exception is pending.
	const quietFlags = 0x7c0effff
	var header uint32
	if m.cpu.FPU.Active {
		header = m.idleFrame()
	}
	body := frameBody(header)
	if s.Dst.Mode == m68k.PreDecrement {
		*s.dst.cell -= body
	}
	addr := m.address(&s.dst)
	m.store(addr, m68k.Long, header)
	for offset := uint32(4); offset < body; offset += 4 {
		m.store(addr+offset, m68k.Long, 0)
	}
	if body != 0 {
		m.store(addr+body, m68k.Long, quietFlags)
	}
	return s.next
}

func frestore(m *Interpreter, s *step) *step {
	header := m.read(&s.src)
	switch header >> 24 {
	case 0:
		m.cpu.FPU.Reset()
	case m.idleFrame() >> 24:
		m.cpu.FPU.Active = true
		if s.Src.Mode == m68k.PostIncrement {
			*s.src.cell += frameBody(header)
		}
	default:
		*s.src.cell -= uint32(s.src.advance)
		return m.refuse(s, m68k.VectorFormatError)
	}
	return s.next
}
