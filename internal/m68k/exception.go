package m68k

import "github.com/amigo-runtime/amigo/internal/mem"

// Vector is the number of an exception.
type Vector uint8

// The exceptions that instructions raise.
const (
	VectorBusError     Vector = 2
	VectorAddressError Vector = 3
	VectorIllegal      Vector = 4
	VectorZeroDivide   Vector = 5
	VectorCHK          Vector = 6
	VectorTRAPV        Vector = 7
	VectorPrivilege    Vector = 8
	VectorTrace        Vector = 9
	VectorLineA        Vector = 10
	VectorLineF        Vector = 11
	VectorFormatError  Vector = 14
	VectorTrap0        Vector = 32
)

// Raise takes an exception: it enters supervisor mode, builds the model's stack
// frame and loads the PC from the vector table. The frame holds resume as its PC,
// and, where its format has room, at as the address of the instruction.
func (c *CPU) Raise(vector Vector, resume, at uint32) {
	sr := c.enterSupervisor()
	format := uint16(0)
	if c.Model >= M68020 && (vector >= VectorZeroDivide && vector <= VectorTRAPV || vector == VectorTrace) {
		format = 2
		c.Push(at)
	}
	c.finishFrame(vector, format, sr, resume)
}

// Access describes the bus cycle that an address error stopped.
type Access struct {
	Addr         uint32
	Write, Fetch bool
}

// RaiseAddressError takes the exception for an access to an odd address by the
// instruction at pc. The parts of the frame that hold the chip's inner state are
// zero.
func (c *CPU) RaiseAddressError(access Access, pc uint32) {
	status := uint16(1) // the function code: user data
	if access.Fetch {
		status = 2
	}
	if c.Supervisor() {
		status |= 4
	}
	sr := c.enterSupervisor()
	if c.Model == M68000 {
		if !access.Write {
			status |= 0x10
		}
		c.finishFrame(VectorAddressError, 0, sr, pc)
		c.pushWord(c.Space.Word(mem.Addr(pc)))
		c.Push(access.Addr)
		c.pushWord(status)
		return
	}
	// The format, and where in its frame the status and the address are.
	format, statusAt, addrAt := uint16(0xa), uint32(10), uint32(16)
	switch c.Model {
	case M68010:
		format, statusAt, addrAt = 8, 8, 10
	case M68040:
		format, statusAt, addrAt = 2, 8, 8 // the address takes the place of the status
	}
	for range (c.FrameSize(format) - 8) / 2 {
		c.pushWord(0)
	}
	c.finishFrame(VectorAddressError, format, sr, pc)
	c.Space.SetWord(mem.Addr(c.A[7]+statusAt), status)
	c.Space.SetLong(mem.Addr(c.A[7]+addrAt), access.Addr)
}

// FrameSize returns the number of bytes in an exception frame of the given
// format, or 0 if the model has no such format. The 68000's frames have none.
func (c *CPU) FrameSize(format uint16) uint32 {
	switch c.Model {
	case M68000:
		return 0
	case M68010:
		return [16]uint32{0: 8, 8: 58}[format&15]
	case M68040:
		return [16]uint32{0: 8, 1: 8, 2: 12, 3: 12, 4: 16, 7: 60}[format&15]
	}
	return [16]uint32{0: 8, 1: 8, 2: 12, 9: 20, 0xa: 32, 0xb: 92}[format&15]
}

// enterSupervisor returns the status register as it was.
func (c *CPU) enterSupervisor() uint16 {
	sr := c.SR()
	c.SetSR(sr&^(SRTrace|SRTraceFlow) | SRSupervisor)
	return sr
}

func (c *CPU) finishFrame(vector Vector, format, sr uint16, resume uint32) {
	if c.Model >= M68010 {
		c.pushWord(format<<12 | uint16(vector)*4)
	}
	c.Push(resume)
	c.pushWord(sr)
	c.PC = c.Space.Long(mem.Addr(c.VBR + uint32(vector)*4))
}

func (c *CPU) pushWord(value uint16) {
	c.A[7] -= 2
	c.Space.SetWord(mem.Addr(c.A[7]), value)
}
