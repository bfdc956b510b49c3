package interp

import (
	"encoding/binary"
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// operand is an [m68k.Operand] bound to the registers of one CPU.
type operand struct {
	// cell is the value itself, for a register or a constant. For memory the
	// address is *cell + offset, and then *cell moves by advance; that one rule
	// serves every mode but the indexed ones.
	cell    *uint32
	indexed *m68k.Operand
	offset  uint32
	advance int8
	size    m68k.Size
	memory  bool
}

func (m *Interpreter) bind(o *operand, from *m68k.Operand, size m68k.Size) {
	*o = operand{cell: &m.regs[from.Reg&15], offset: from.Value, size: size, memory: from.InMemory()}
	switch from.Mode {
	case m68k.Immediate:
		o.cell = &o.offset
	case m68k.PostIncrement:
		o.advance = int8(from.Step(size))
	case m68k.PreDecrement:
		o.advance, o.offset = -int8(from.Step(size)), -from.Step(size)
	case m68k.Absolute:
		o.cell = &m.zero
	case m68k.Indexed, m68k.PreIndexed, m68k.PostIndexed:
		o.indexed = from
		if from.Reg == m68k.NoReg {
			o.cell = &m.zero
		}
	}
}

// address returns the address of a memory operand, and moves its register.
func (m *Interpreter) address(o *operand) uint32 {
	if o.indexed != nil {
		return m.indexedAddress(o)
	}
	return o.simpleAddress()
}

func (o *operand) simpleAddress() uint32 {
	base := *o.cell
	*o.cell = base + uint32(o.advance)
	return base + o.offset
}

func (m *Interpreter) indexedAddress(o *operand) uint32 {
	addr, ea, index := *o.cell+o.offset, o.indexed, uint32(0)
	if ea.Index != m68k.NoReg {
		index = m.regs[ea.Index&15]
		if ea.WordIndex {
			index = uint32(int16(index))
		}
		index <<= ea.Scale & 3
	}
	switch ea.Mode {
	case m68k.PreIndexed:
		return m.load(addr+index, m68k.Long) + ea.Outer
	case m68k.PostIndexed:
		return m.load(addr, m68k.Long) + index + ea.Outer
	}
	return addr + index
}

// read returns an operand's value. A register comes whole, so the bits above the
// operation's size mean nothing.
func (m *Interpreter) read(o *operand) uint32 {
	if o.memory {
		return m.readMemory(o)
	}
	return *o.cell
}

// readMemory repeats address and load in one body, since it is the interpreter's
// busiest function and neither is small enough to be inlined.
func (m *Interpreter) readMemory(o *operand) uint32 {
	if o.indexed != nil || m.careful {
		m.lastAddr = m.address(o)
		return m.load(m.lastAddr, o.size)
	}
	m.lastAddr = o.simpleAddress()
	return peek(m.at(m.lastAddr), o.size)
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

func (m *Interpreter) at(addr uint32) unsafe.Pointer { return unsafe.Add(m.base, addr&m.addrMask) }

func peek(p unsafe.Pointer, size m68k.Size) uint32 {
	switch size {
	case m68k.Long:
		return binary.BigEndian.Uint32((*[4]byte)(p)[:])
	case m68k.Word:
		return uint32(binary.BigEndian.Uint16((*[2]byte)(p)[:]))
	}
	return uint32(*(*byte)(p))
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
	addr &= m.addrMask
	switch p := unsafe.Add(m.base, addr); size {
	case m68k.Long:
		binary.BigEndian.PutUint32((*[4]byte)(p)[:], value)
	case m68k.Word:
		binary.BigEndian.PutUint16((*[2]byte)(p)[:], uint16(value))
	default:
		*(*byte)(p) = byte(value)
	}
	if marks := m.tier.Marks; marks != nil && marks[addr>>4]|marks[addr>>4+1] != 0 {
		m.tier.Written(addr, size)
	}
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
