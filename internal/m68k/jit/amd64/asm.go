//go:build amd64

package amd64

import (
	"encoding/binary"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// reg is a host register, as it is encoded.
type reg uint8

const (
	rax reg = iota
	rcx
	rdx
	rbx
	rsp
	rbp
	rsi
	rdi
	r8
	r9
	r10
	r11
	r12
	r13
	r14
	r15
	noReg
)

// width is the number of bytes in an operand.
type width = m68k.Size

const (
	w8  width = 1
	w16 width = 2
	w32 width = 4
	w64 width = 8
)

// operand is a register, or the memory at base + index<<scale + disp.
type operand struct {
	memory      bool
	base, index reg
	scale       uint8
	disp        int32
}

func direct(r reg) operand { return operand{base: r, index: noReg} }

func at(base reg, disp int32) operand {
	return operand{memory: true, base: base, index: noReg, disp: disp}
}

func indexed(base, index reg, scale uint8, disp int32) operand {
	return operand{memory: true, base: base, index: index, scale: scale, disp: disp}
}

func (o operand) plus(disp int32) operand {
	o.disp += disp
	return o
}

// cond is a condition, as it is encoded.
type cond uint8

const (
	ifOverflow cond = iota
	ifNoOverflow
	ifCarry
	ifNoCarry
	ifZero
	ifNotZero
	ifBelowOrEqual
	ifAbove
	ifSign
	ifNoSign
	ifParity
	ifNoParity
	ifLess
	ifGreaterOrEqual
	ifLessOrEqual
	ifGreater
	always
)

func (c cond) not() cond { return c ^ 1 }

// The members of the opcode groups, by their number in the group.
type (
	aluOp   uint8
	shiftOp uint8
	unaryOp uint8
)

const (
	add aluOp = iota
	or
	adc
	sbb
	and
	sub
	xor
	cmp
)

const (
	rol shiftOp = iota
	ror
	rcl
	rcr
	shl
	shr
	_
	sar
)

const (
	not unaryOp = iota + 2
	neg
	mul
	_
	div
	idiv
)

// label is a place in the code being assembled.
type label int32

// assembler encodes the few dozen instructions that the back end uses.
type assembler struct {
	code   []byte
	origin uintptr
	places []int32 // by label; -1 until it is bound
	uses   []labelUse
}

type labelUse struct {
	end    int32 // of the 32-bit displacement
	target label
}

func (a *assembler) start(origin uintptr) {
	a.code, a.origin, a.places, a.uses = a.code[:0], origin, a.places[:0], a.uses[:0]
}

func (a *assembler) finish() []byte {
	for _, use := range a.uses {
		binary.LittleEndian.PutUint32(a.code[use.end-4:], uint32(a.places[use.target]-use.end))
	}
	return a.code
}

func (a *assembler) here() uintptr { return a.origin + uintptr(len(a.code)) }

func (a *assembler) newLabel() label {
	a.places = append(a.places, -1)
	return label(len(a.places) - 1)
}

func (a *assembler) bind(l label) { a.places[l] = int32(len(a.code)) }

func (a *assembler) bytes(b ...byte) { a.code = append(a.code, b...) }

func (a *assembler) immediate(w width, value uint32) {
	switch w {
	case w8:
		a.code = append(a.code, byte(value))
	case w16:
		a.code = binary.LittleEndian.AppendUint16(a.code, uint16(value))
	default:
		a.code = binary.LittleEndian.AppendUint32(a.code, value)
	}
}

// byteRegs says which operands of an instruction are byte registers. Without a
// REX prefix the numbers 4 to 7 would mean AH to BH.
type byteRegs uint8

const (
	byteField byteRegs = 1 << iota
	byteOperand
)

// encode emits prefixes, an opcode of up to three bytes, and a ModRM operand.
// Field is a register or a member of an opcode group.
func (a *assembler) encode(w width, opcode uint32, field reg, o operand, small byteRegs) {
	code := a.code
	if w == w16 {
		code = append(code, 0x66)
	}
	rex := byte(field&8>>1 | o.index&8>>2 | o.base&8>>3)
	if w == w64 {
		rex |= 8
	}
	if rex != 0 || small&byteField != 0 && field >= rsp || small&byteOperand != 0 && !o.memory && o.base >= rsp {
		code = append(code, 0x40|rex)
	}
	if opcode > 0xffff {
		code = append(code, byte(opcode>>16))
	}
	if opcode > 0xff {
		code = append(code, byte(opcode>>8))
	}
	a.code = append(code, byte(opcode))
	a.modRM(byte(field&7)<<3, o)
}

func (a *assembler) modRM(field byte, o operand) {
	const useSIB, noIndex, noBase = 4, 4, 5
	base, index, mode := byte(o.base&7), byte(o.index&7), byte(0x80)
	switch {
	case !o.memory:
		a.code = append(a.code, 0xc0|field|base)
		return
	case o.base == noReg:
		a.code = append(a.code, field|useSIB, o.scale<<6|index<<3|noBase)
		a.immediate(w32, uint32(o.disp))
		return
	case o.disp == 0 && base != noBase:
		mode = 0
	case o.disp == int32(int8(o.disp)):
		mode = 0x40
	}
	switch {
	case o.index != noReg:
		a.code = append(a.code, mode|field|useSIB, o.scale<<6|index<<3|base)
	case base == useSIB:
		a.code = append(a.code, mode|field|useSIB, noIndex<<3|base)
	default:
		a.code = append(a.code, mode|field|base)
	}
	switch mode {
	case 0x40:
		a.immediate(w8, uint32(o.disp))
	case 0x80:
		a.immediate(w32, uint32(o.disp))
	}
}

// sized emits one of the instructions whose opcode is one more if it is wider
// than a byte.
func (a *assembler) sized(w width, opcode uint32, field reg, o operand, small byteRegs) {
	if w != w8 {
		opcode, small = opcode+1, 0
	}
	a.encode(w, opcode, field, o, small)
}

const bothBytes = byteField | byteOperand

func (a *assembler) load(w width, dst reg, src operand) { a.sized(w, 0x8a, dst, src, bothBytes) }

func (a *assembler) store(w width, dst operand, src reg) { a.sized(w, 0x88, src, dst, bothBytes) }

func (a *assembler) setImm(w width, dst operand, value uint32) {
	if w == w32 && !dst.memory {
		a.shortForm(0xb8, dst.base)
	} else {
		a.sized(w, 0xc6, 0, dst, byteOperand)
	}
	a.immediate(w, value)
}

func (a *assembler) setImm64(dst reg, value uint64) {
	a.code = binary.LittleEndian.AppendUint64(append(a.code, 0x48|byte(dst>>3), 0xb8|byte(dst&7)), value)
}

// shortForm emits an instruction that has its register in the opcode.
func (a *assembler) shortForm(opcode byte, r reg) {
	if r >= r8 {
		a.code = append(a.code, 0x41)
	}
	a.code = append(a.code, opcode|byte(r&7))
}

func (a *assembler) push(r reg) { a.shortForm(0x50, r) }

func (a *assembler) pop(r reg) { a.shortForm(0x58, r) }

func (a *assembler) lea(w width, dst reg, src operand) { a.encode(w, 0x8d, dst, src, 0) }

// zeroExtend fills all of dst.
func (a *assembler) zeroExtend(from width, dst reg, src operand) {
	switch from {
	case w8:
		a.encode(w32, 0x0fb6, dst, src, byteOperand)
	case w16:
		a.encode(w32, 0x0fb7, dst, src, 0)
	default:
		a.load(w32, dst, src)
	}
}

func (a *assembler) signExtend(from, to width, dst reg, src operand) {
	switch from {
	case to:
		a.load(to, dst, src)
	case w8:
		a.encode(to, 0x0fbe, dst, src, byteOperand)
	case w16:
		a.encode(to, 0x0fbf, dst, src, 0)
	default:
		a.encode(to, 0x63, dst, src, 0)
	}
}

func (a *assembler) loadSwapped(w width, dst reg, src operand) { a.encode(w, 0x0f38f0, dst, src, 0) }

func (a *assembler) storeSwapped(w width, dst operand, src reg) { a.encode(w, 0x0f38f1, src, dst, 0) }

// swapBytes changes the host's flags if w is 16 bits.
func (a *assembler) swapBytes(w width, r reg) {
	switch {
	case w == w16:
		a.shift(rol, w16, direct(r), 8)
		return
	case w == w64:
		a.bytes(0x48 | byte(r>>3))
	case r >= r8:
		a.bytes(0x41)
	}
	a.bytes(0x0f, 0xc8|byte(r&7))
}

// alu needs one of its operands to be a register.
func (a *assembler) alu(op aluOp, w width, dst, src operand) {
	if src.memory {
		a.sized(w, uint32(op)<<3|2, dst.base, src, bothBytes)
	} else {
		a.sized(w, uint32(op)<<3, src.base, dst, bothBytes)
	}
}

func (a *assembler) aluImm(op aluOp, w width, dst operand, value uint32) {
	value = min(w, w32).Extend(value)
	if w != w8 && value == w8.Extend(value) {
		a.encode(w, 0x83, reg(op), dst, 0)
		a.immediate(w8, value)
		return
	}
	a.sized(w, 0x80, reg(op), dst, byteOperand)
	a.immediate(w, value)
}

func (a *assembler) test(w width, o operand, r reg) { a.sized(w, 0x84, r, o, bothBytes) }

func (a *assembler) testImm(w width, o operand, value uint32) {
	a.sized(w, 0xf6, 0, o, byteOperand)
	a.immediate(w, value)
}

// compareWithZero clears carry and overflow.
func (a *assembler) compareWithZero(w width, o operand) {
	if o.memory {
		a.aluImm(cmp, w, o, 0)
	} else {
		a.test(w, o, o.base)
	}
}

func (a *assembler) unary(op unaryOp, w width, o operand) { a.sized(w, 0xf6, reg(op), o, byteOperand) }

func (a *assembler) shift(op shiftOp, w width, o operand, count uint32) {
	if count == 1 {
		a.sized(w, 0xd0, reg(op), o, byteOperand)
		return
	}
	a.sized(w, 0xc0, reg(op), o, byteOperand)
	a.immediate(w8, count)
}

func (a *assembler) shiftByCL(op shiftOp, w width, o operand) {
	a.sized(w, 0xd2, reg(op), o, byteOperand)
}

func (a *assembler) multiply(w width, dst reg, src operand) { a.encode(w, 0x0faf, dst, src, 0) }

func (a *assembler) multiplyImm(dst reg, src operand, value uint32) {
	a.encode(w32, 0x69, dst, src, 0)
	a.immediate(w32, value)
}

// bitToCarry is BT with a constant.
func (a *assembler) bitToCarry(o operand, bit uint32) {
	a.encode(w32, 0x0fba, 4, o, 0)
	a.immediate(w8, bit)
}

// setBit is BTS.
func (a *assembler) setBit(dst, bit reg) { a.encode(w32, 0x0fab, bit, direct(dst), 0) }

func (a *assembler) setIf(c cond, o operand) { a.encode(w32, 0x0f90|uint32(c), 0, o, byteOperand) }

func (a *assembler) moveIf(c cond, dst reg, src operand) {
	a.encode(w32, 0x0f40|uint32(c), dst, src, 0)
}

// aluAH and aluImmAH work on AH, which no REX prefix may accompany.
func (a *assembler) aluAH(op aluOp, src operand) { a.encode(w32, uint32(op)<<3|2, 4, src, 0) }

func (a *assembler) aluImmAH(op aluOp, value byte) { a.bytes(0x80, 0xc4|byte(op)<<3, value) }

func (a *assembler) lahf() { a.bytes(0x9f) }

func (a *assembler) sahf() { a.bytes(0x9e) }

func (a *assembler) clearCarry() { a.bytes(0xf8) }

// spreadSign is CDQ or CQO.
func (a *assembler) spreadSign(w width) {
	if w == w64 {
		a.bytes(0x48)
	}
	a.bytes(0x99)
}

func (a *assembler) ret() { a.bytes(0xc3) }

func (a *assembler) jumpOpcode(c cond) {
	if c == always {
		a.bytes(0xe9)
	} else {
		a.bytes(0x0f, 0x80|byte(c))
	}
}

func shortJumpOpcode(c cond) byte {
	if c == always {
		return 0xeb
	}
	return 0x70 | byte(c)
}

func (a *assembler) jump(c cond, target label) {
	if place := a.places[target]; place >= 0 && int(place)-len(a.code)-2 >= -128 {
		a.bytes(shortJumpOpcode(c), byte(int(place)-len(a.code)-2))
		return
	}
	a.jumpOpcode(c)
	a.refer(target)
}

func (a *assembler) refer(target label) {
	a.immediate(w32, 0)
	a.uses = append(a.uses, labelUse{end: int32(len(a.code)), target: target})
}

// skipIf begins a short jump forward, which land ends.
func (a *assembler) skipIf(c cond) (from int) {
	a.bytes(shortJumpOpcode(c), 0)
	return len(a.code)
}

func (a *assembler) land(from int) { a.code[from-1] = byte(len(a.code) - from) }

func (a *assembler) distanceTo(addr uintptr) { a.immediate(w32, uint32(addr-a.here()-4)) }

func (a *assembler) jumpTo(c cond, addr uintptr) {
	a.jumpOpcode(c)
	a.distanceTo(addr)
}

func (a *assembler) callTo(addr uintptr) {
	a.bytes(0xe8)
	a.distanceTo(addr)
}

func (a *assembler) jumpThrough(o operand) { a.encode(w32, 0xff, 4, o, 0) }

func (a *assembler) callThrough(o operand) { a.encode(w32, 0xff, 2, o, 0) }

// align pads with the long no-ops that Intel and AMD recommend.
func (a *assembler) align(boundary int) {
	nops := [...]string{
		1: "\x90", 2: "\x66\x90", 3: "\x0f\x1f\x00", 4: "\x0f\x1f\x40\x00", 5: "\x0f\x1f\x44\x00\x00",
		6: "\x66\x0f\x1f\x44\x00\x00", 7: "\x0f\x1f\x80\x00\x00\x00\x00", 8: "\x0f\x1f\x84\x00\x00\x00\x00\x00",
	}
	for gap := -len(a.code) & (boundary - 1); gap > 0; gap -= 8 {
		a.code = append(a.code, nops[min(gap, 8)]...)
	}
}
