//go:build amd64

package amd64

import (
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// The x87 has the 68881's 80-bit numbers and rounds them the same way. From the
// first floating-point operation of a run until its end, FP0 to FP6 are the x87's
// stack, in that order. That leaves one register to work in; FP7 is in memory.
//
// A result is made in the spare register, and kept only if it is a number. So the
// two chips' different rules for NaNs never show: the interpreter does those.

const inMemory = 7 // the FP register that is not on the stack

// floatState is the part of the context for floating point.
type floatState struct {
	fp7     fpu.Extended
	operand fpu.Extended // scratch
	other   uint32       // likewise

	// The FPU's condition codes are worked out only when the run ends.
	source        codeSource
	less, greater uint8        // after a comparison
	tested        fpu.Extended // the value that codes are from, if no register has it
	fpiar         uint32

	// key is zero unless the x87 is in use, and then 1 + FPCR's precision, or
	// something larger if FPCR enables exceptions.
	key uint8

	control        [3]uint16 // the x87's control word for each ir.Precision
	truncating     uint16
	outside, flags uint16 // Go's control word, and the status word at the end
}

// codeSource says what the condition codes are from: a kind, plus an FP register.
type codeSource uint8

const (
	fromFPSR       codeSource = 0x00
	fromRegister   codeSource = 0x10
	fromComparison codeSource = 0x20 // of the register with something
	// setAside is added when the register is about to change, and its value has been
	// copied to tested.
	setAside codeSource = 0x08
)

// floatKnowledge is what is known, at a point in the code, of the floatState.
type floatKnowledge struct {
	open bool
	// numbers has a bit for each register that is known not to be a NaN.
	numbers uint8
	// source and fpiar are zero if unknown. If unsaved, the context lacks them.
	source  codeSource
	fpiar   uint32
	unsaved bool
	// inHost says that the host's flags are those of an unsigned comparison that
	// comes out as the condition codes do, or the other way round if reversed.
	inHost, reversed bool
}

// HasFloat makes this an [ir.FloatBackend].
func (b *Backend) HasFloat() {}

func (c *compiler) saveFloatCodes() {
	known, s := &c.float, &c.state.float
	if !known.unsaved {
		return
	}
	known.unsaved = false
	c.setImm(w32, field(c.Backend, &s.fpiar), known.fpiar|1) // odd, so as not to be zero
	if known.source != 0 {
		c.setImm(w8, field(c.Backend, &s.source), uint32(known.source))
	}
}

// guestFloat returns an FP register of the CPU whose address is in rdx.
func (c *compiler) guestFloat(n int) operand {
	return at(rdx, int32(uintptr(unsafe.Pointer(&c.CPU.FPU.FP[n]))-uintptr(unsafe.Pointer(c.CPU))))
}

// openFloatStub takes the x87 into use, unless it is already.
func (c *compiler) openFloatStub() {
	const allMasked, rounding = 0x007f, 0b10_01_11_00 // the x87's number for each of FPCR's modes
	s, done := &c.state.float, c.newLabel()
	c.openFloat = c.here()
	c.compareWithZero(w8, field(c.Backend, &s.key))
	c.jump(ifNotZero, done)
	c.push(rcx)
	c.push(rdx)
	c.load(w64, rdx, field(c.Backend, &c.state.cpu))
	fpcr := at(rdx, int32(unsafe.Offsetof(c.CPU.FPU)+unsafe.Offsetof(c.CPU.FPU.FPCR)))

	c.load(w32, rcx, fpcr)
	c.shift(shr, w32, direct(rcx), 3)
	c.aluImm(and, w32, direct(rcx), 6)
	c.setImm(w32, direct(rax), rounding<<10)
	c.shiftByCL(shr, w32, direct(rax))
	c.aluImm(and, w32, direct(rax), 3<<10)
	for precision, bits := range [...]int32{ir.Extended: 3 << 8, ir.Single: 0, ir.Double: 2 << 8} {
		c.lea(w32, rcx, at(rax, bits|allMasked))
		c.store(w16, field(c.Backend, &s.control[precision]), rcx)
	}
	c.setImm(w16, field(c.Backend, &s.truncating), 3<<10|3<<8|allMasked)

	c.load(w32, rcx, fpcr)
	c.shift(shr, w32, direct(rcx), 6)
	c.aluImm(cmp, w32, direct(rcx), uint32(ir.Double))
	c.setImm(w8, field(c.Backend, &s.key), 0xff)
	c.x87(storeControl, field(c.Backend, &s.outside))
	unusual := c.skipIf(ifAbove)
	c.x87(loadControl, indexed(baseReg, rcx, 1, field(c.Backend, &s.control).disp))
	c.aluImm(add, w32, direct(rcx), 1)
	c.store(w8, field(c.Backend, &s.key), rcx)
	c.land(unusual)

	c.top(fnclex)
	c.copyExtended(field(c.Backend, &s.fp7), c.guestFloat(inMemory))
	for n := inMemory - 1; n >= 0; n-- {
		c.x87(loadExtended, c.guestFloat(n))
	}
	c.pop(rdx)
	c.pop(rcx)
	c.bind(done)
	c.ret()
}

func (c *compiler) copyExtended(dst, src operand) {
	c.load(w64, rcx, src)
	c.store(w64, dst, rcx)
	c.zeroExtend(w16, rcx, src.plus(8))
	c.store(w16, dst.plus(8), rcx)
}

// closeFloat gives the registers back to the CPU whose address is in rdx.
func (c *compiler) closeFloat() {
	s := &c.state.float
	for n := range inMemory {
		c.x87(popExtended, c.guestFloat(n))
	}
	c.copyExtended(c.guestFloat(inMemory), field(c.Backend, &s.fp7))
	c.x87(storeStatus, field(c.Backend, &s.flags))
	c.x87(loadControl, field(c.Backend, &s.outside))
}

// finish brings FPSR and FPIAR up to date after a run that used the x87.
func (s *floatState) finish(u *fpu.Unit) {
	const codes = fpu.CodeNaN | fpu.CodeInfinity | fpu.CodeZero | fpu.CodeNegative
	s.key, u.Active = 0, true
	if s.fpiar != 0 {
		u.FPIAR, s.fpiar = s.fpiar&^1, 0
		u.FPSR &^= fpu.ExceptionMask
	}
	if s.source != fromFPSR {
		u.FPSR, s.source = u.FPSR&^codes|s.codes(u), fromFPSR
	}
	for _, e := range [...]struct{ x87, fpsr uint32 }{
		{0x04, fpu.DivideByZero | fpu.AccruedDivideByZero},
		{0x08, fpu.Overflow | fpu.AccruedOverflow},
		{0x20, fpu.Inexact | fpu.AccruedInexact},
	} {
		if uint32(s.flags)&e.x87 != 0 {
			u.FPSR |= e.fpsr
		}
	}
}

func (s *floatState) codes(u *fpu.Unit) (codes uint32) {
	value := u.FP[s.source&7]
	if s.source&setAside != 0 {
		value = s.tested
	}
	if value.SignExp&0x8000 != 0 {
		codes = fpu.CodeNegative
	}
	switch compared := s.source&fromComparison != 0; {
	case compared && s.less != 0:
		return fpu.CodeNegative
	case compared && s.greater != 0:
		return 0
	case compared || value.Mant == 0:
		return codes | fpu.CodeZero
	case value.SignExp&0x7fff == 0x7fff:
		return codes | fpu.CodeInfinity
	}
	return codes
}
