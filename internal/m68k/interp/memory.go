package interp

import (
	"encoding/binary"
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// window is the guest's memory as the host sees it.
type window struct {
	base     unsafe.Pointer
	addrMask uint32
}

func (w *window) at(addr uint32) unsafe.Pointer { return unsafe.Add(w.base, addr&w.addrMask) }

// operand is an [m68k.Operand] bound to the registers of one CPU.
type operand struct {
	// cell is the value itself, for a register or a constant. For memory the
	// address is *cell + offset + the index, and then *cell moves by advance; that
	// one rule serves every mode that does not go through a pointer in memory.
	cell    *uint32
	index   *uint32 // or nil
	offset  uint32
	advance int8
	// The index is shifted up and then down, to sign-extend it and scale it.
	up, down uint8
	size     m68k.Size
	memory   bool
	indirect *m68k.Operand // the whole operand, if it does go through a pointer
}

func (m *Interpreter) bind(o *operand, from *m68k.Operand, size m68k.Size) {
	*o = operand{cell: &m.regs[from.Reg&15], offset: from.Value, size: size, memory: from.InMemory()}
	switch from.Mode {
	case m68k.None, m68k.Immediate:
		o.cell = &o.offset
	case m68k.PostIncrement:
		o.advance = int8(from.Step(size))
	case m68k.PreDecrement:
		o.advance, o.offset = -int8(from.Step(size)), -from.Step(size)
	case m68k.Absolute:
		o.cell = &m.zero
	case m68k.Indexed, m68k.PreIndexed, m68k.PostIndexed:
		if from.Reg == m68k.NoReg {
			o.cell = &m.zero
		}
		if from.Index != m68k.NoReg {
			o.index, o.up = &m.regs[from.Index], 32
			if from.WordIndex {
				o.up = 48
			}
			o.down = o.up - from.Scale
		}
		if from.Mode != m68k.Indexed {
			o.indirect = from
		}
	}
}

// address returns the address of a memory operand, and moves its register.
func (m *Interpreter) address(o *operand) uint32 {
	switch {
	case o.indirect == nil:
		return o.directAddress()
	case o.indirect.Mode == m68k.PreIndexed:
		return m.load(o.directAddress(), m68k.Long) + o.indirect.Outer
	}
	pointerAt := *o.cell + o.offset
	return m.load(pointerAt, m68k.Long) + o.indirect.Outer + (o.directAddress() - pointerAt)
}

func (o *operand) directAddress() uint32 {
	addr := *o.cell
	if o.index != nil {
		return addr + o.offset + uint32(int64(*o.index)<<(o.up&63)>>(o.down&63))
	}
	*o.cell = addr + uint32(o.advance)
	return addr + o.offset
}

// read returns an operand's value. A register comes whole, so the bits above the
// operation's size mean nothing.
func (m *Interpreter) read(o *operand) uint32 {
	if o.memory {
		return m.readMemory(o)
	}
	return *o.cell
}

func (m *Interpreter) readMemory(o *operand) uint32 {
	m.lastAddr = m.address(o)
	return m.load(m.lastAddr, o.size)
}

// write sets the destination, which has not been read, and goes on.
func (m *Interpreter) write(s *step, value uint32) *step {
	if s.dst.memory {
		m.store(m.address(&s.dst), s.dst.size, value)
	} else {
		s.setRegister(value)
	}
	return s.next
}

// update sets the destination, which was the last operand read, and goes on.
func (m *Interpreter) update(s *step, value uint32) *step {
	if s.dst.memory {
		m.store(m.lastAddr, s.dst.size, value)
	} else {
		s.setRegister(value)
	}
	return s.next
}

func (s *step) setRegister(value uint32) { *s.dst.cell = s.merge(*s.dst.cell, value) }

// merge returns old with the bits that the operation covers taken from value.
func (s *step) merge(old, value uint32) uint32 { return old&^s.mask | value&s.mask }

func peek(p unsafe.Pointer, size m68k.Size) uint32 {
	switch size {
	case m68k.Long:
		return binary.BigEndian.Uint32((*[4]byte)(p)[:])
	case m68k.Word:
		return uint32(binary.BigEndian.Uint16((*[2]byte)(p)[:]))
	}
	return uint32(*(*byte)(p))
}

func poke(p unsafe.Pointer, size m68k.Size, value uint32) {
	switch size {
	case m68k.Long:
		binary.BigEndian.PutUint32((*[4]byte)(p)[:], value)
	case m68k.Word:
		binary.BigEndian.PutUint16((*[2]byte)(p)[:], uint16(value))
	default:
		*(*byte)(p) = byte(value)
	}
}

func (m *Interpreter) load(addr uint32, size m68k.Size) uint32 {
	if m.careful {
		m.inspect(addr, size, false, peek(m.at(addr), size))
	}
	return peek(m.at(addr), size)
}

func (m *Interpreter) store(addr uint32, size m68k.Size, value uint32) {
	if m.careful {
		m.inspect(addr, size, true, value&size.Mask())
	}
	poke(m.at(addr), size, value)
	if m.nearTranslation(addr) {
		m.tier.Written(addr&m.addrMask, size)
	}
}

func (m *Interpreter) nearTranslation(addr uint32) bool {
	return m.tier.Marks != nil && *(*[2]byte)(m.tier.Marks[addr&m.addrMask>>4:]) != [2]byte{}
}

func (m *Interpreter) push(value uint32) {
	m.regs[m68k.SP] -= 4
	m.store(m.regs[m68k.SP], m68k.Long, value)
}

func (m *Interpreter) pop(size m68k.Size) uint32 {
	addr := m.regs[m68k.SP]
	m.regs[m68k.SP] = addr + uint32(size)
	return m.load(addr, size)
}

// inspect shows an access to the observer, and abandons the instruction, by a
// panic that catchAddressError recovers, if the access is an address error.
func (m *Interpreter) inspect(addr uint32, size m68k.Size, write bool, value uint32) {
	if addr&1 != 0 && size != m68k.Byte && m.cpu.NeedsAlignment() {
		panic(m68k.Access{Addr: addr, Write: write})
	}
	if m.observer.Access != nil {
		m.cpu.PC = m.current.pc
		m.observer.Access(mem.Addr(addr&m.addrMask), size, write, value)
	}
}

func (m *Interpreter) catchAddressError() {
	switch cause := recover().(type) {
	case nil:
	case m68k.Access:
		m.addressError(cause, m.current.pc)
	default:
		panic(cause)
	}
}

func (m *Interpreter) addressError(access m68k.Access, pc uint32) *step {
	c := m.cpu
	m.refused = true
	c.RaiseAddressError(access, pc)
	if c.PC&1 != 0 || c.A[7]&1 != 0 && c.NeedsAlignment() {
		return m.leave(m68k.Halted, c.PC)
	}
	return m.leave(carryOn, c.PC)
}
