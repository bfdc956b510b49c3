//go:build arm64

package arm64

import "math/bits"

// reg is a general register. Number 31 is always used as the zero register, so it
// must not be given to an instruction that would take it for the stack pointer.
type reg uint32

const (
	lr reg = 30
	zr reg = 31
)

// width is the size of an instruction's registers, as it is encoded.
type width uint32

const (
	w32 width = 0
	w64 width = 1 << 31
)

func (w width) bits() uint32 { return 32 << (w >> 31) }

// wide is the second bit that says 64, in bit-field instructions.
func (w width) wide() uint32 { return uint32(w) >> 9 }

// aluOp is an instruction with two sources, of which the second may be shifted.
type aluOp uint32

const (
	and  aluOp = 0x0a000000
	orr  aluOp = 0x2a000000
	orn  aluOp = 0x2a200000
	eor  aluOp = 0x4a000000
	ands aluOp = 0x6a000000
	add  aluOp = 0x0b000000
	adds aluOp = 0x2b000000
	sub  aluOp = 0x4b000000
	subs aluOp = 0x6b000000

	// These take neither a shift nor a constant.
	adcs aluOp = 0x3a000000
	sbcs aluOp = 0x7a000000
	udiv aluOp = 0x1ac00800
	sdiv aluOp = 0x1ac00c00
	mul  aluOp = 0x1b007c00
	// These make 64 bits from two sources of 32, and are used with w64.
	smull aluOp = 0x1b207c00
	umull aluOp = 0x1ba07c00

	arithmeticBit aluOp = 1 << 24
)

type shiftOp uint32

const (
	lsl shiftOp = iota
	lsr
	asr
	ror
)

type cond uint32

const (
	eq cond = iota
	ne
	hs // carry set
	lo // carry clear
	mi
	pl
	vs
	vc
	hi
	ls
	ge
	lt
	gt
	le
)

func (c cond) not() cond { return c ^ 1 }

func (a *assembler) emitRegs(opcode uint32, d, n, m reg) {
	a.emit(opcode | uint32(m<<16|n<<5|d))
}

// alu is d = n op m.
func (a *assembler) alu(op aluOp, w width, d, n, m reg) { a.emitRegs(uint32(op)|uint32(w), d, n, m) }

// aluShifted is d = n op (m shifted).
func (a *assembler) aluShifted(op aluOp, w width, d, n, m reg, how shiftOp, count uint32) {
	a.emitRegs(uint32(op)|uint32(w)|uint32(how)<<22|count<<10, d, n, m)
}

// arithmeticImm emits an addition or subtraction of a constant, if that has twelve
// bits at one of the two places that can be encoded.
func (a *assembler) arithmeticImm(op aluOp, w width, d, n reg, value uint32) bool {
	opcode := uint32(op)&0x60000000 | 0x11000000 | uint32(w)
	switch {
	case value < 1<<12:
		a.emitRegs(opcode|value<<10, d, n, 0)
	case value&^(0xfff<<12) == 0:
		a.emitRegs(opcode|1<<22|value>>12<<10, d, n, 0)
	default:
		return false
	}
	return true
}

// aluImm is d = n op value, in 32 bits. It may put the value in spare.
func (a *assembler) aluImm(op aluOp, d, n reg, value uint32, spare reg) {
	if op&arithmeticBit != 0 {
		// The opposite operation on the negated value leaves the same flags, since
		// neither 0 nor $80000000 gets that far.
		if a.arithmeticImm(op, w32, d, n, value) || a.arithmeticImm(op^add^sub, w32, d, n, -value) {
			return
		}
	} else if pattern, ok := bitPattern(value); ok {
		a.emitRegs(uint32(op)&0x60000000|0x12000000|pattern, d, n, 0)
		return
	}
	a.alu(op, w32, d, n, a.constant(value, spare))
}

// addImm is d = n + value. It needs no other register for less than 24 bits.
func (a *assembler) addImm(w width, d, n reg, value int32, spare reg) {
	op, size := add, uint32(value)
	if value < 0 {
		op, size = sub, -size
	}
	switch {
	case size == 0:
		a.move(w, d, n)
	case a.arithmeticImm(op, w, d, n, size):
	case size < 1<<24:
		a.arithmeticImm(op, w, d, n, size&^0xfff)
		a.arithmeticImm(op, w, d, d, size&0xfff)
	default:
		a.alu(op, w, d, n, a.constant(size, spare))
	}
}

// bitPattern encodes the constant of a logical instruction, which must be a run of
// ones, rotated within an element that repeats.
func bitPattern(value uint32) (fields uint32, ok bool) {
	if value == 0 || value == ^uint32(0) {
		return 0, false
	}
	size := 32
	for bits.RotateLeft32(value, size/2) == value {
		size /= 2
	}
	start := bits.TrailingZeros32(value &^ bits.RotateLeft32(value, 1))
	element := bits.RotateLeft32(value, -start) << (32 - size) >> (32 - size)
	if element&(element+1) != 0 {
		return 0, false
	}
	rotation, length := -start&(size-1), -2*size&63|(bits.Len32(element)-1)
	return uint32(rotation<<16 | length<<10), true
}

const (
	movn = 0x12800000
	movz = 0x52800000
	movk = 0x72800000
)

func (a *assembler) moveHalf(opcode uint32, d reg, half uint16, place uint32) {
	a.emit(opcode | place<<21 | uint32(half)<<5 | uint32(d))
}

func (a *assembler) setImm(d reg, value uint32) {
	low, high := uint16(value), uint16(value>>16)
	switch {
	case high == 0:
		a.moveHalf(movz, d, low, 0)
	case low == 0:
		a.moveHalf(movz, d, high, 1)
	case high == 0xffff:
		a.moveHalf(movn, d, ^low, 0)
	case low == 0xffff:
		a.moveHalf(movn, d, ^high, 1)
	default:
		a.moveHalf(movz, d, low, 0)
		a.moveHalf(movk, d, high, 1)
	}
}

func (a *assembler) setImm64(d reg, value uint64) {
	a.setImm(d, uint32(value))
	for place := uint32(2); place < 4; place++ {
		if half := uint16(value >> (16 * place)); half != 0 {
			a.moveHalf(movk|uint32(w64), d, half, place)
		}
	}
}

// constant returns a register that holds value: spare, or the zero register.
func (a *assembler) constant(value uint32, spare reg) reg {
	if value == 0 {
		return zr
	}
	a.setImm(spare, value)
	return spare
}

func (a *assembler) move(w width, d, n reg) {
	if d != n {
		a.alu(orr, w, d, zr, n)
	}
}

const (
	sbfm = 0x13000000
	bfm  = 0x33000000
	ubfm = 0x53000000
	extr = 0x13800000
)

func (a *assembler) bitField(opcode uint32, w width, d, n reg, rotation, top uint32) {
	a.emitRegs(opcode|uint32(w)|w.wide()|top<<10, d, n, reg(rotation&(w.bits()-1)))
}

// extract is d = the size bits of n from bit low up, zero-extended.
func (a *assembler) extract(w width, d, n reg, low, size uint32) {
	a.bitField(ubfm, w, d, n, low, low+size-1)
}

// extractSigned is the same, sign-extended.
func (a *assembler) extractSigned(w width, d, n reg, low, size uint32) {
	a.bitField(sbfm, w, d, n, low, low+size-1)
}

// merge replaces the low size bits of d by those of n from bit low up.
func (a *assembler) merge(d, n reg, low, size uint32) { a.bitField(bfm, w32, d, n, low, low+size-1) }

// insert replaces the size bits of d from bit low up by the low bits of n.
func (a *assembler) insert(d, n reg, low, size uint32) { a.bitField(bfm, w32, d, n, -low, size-1) }

func (a *assembler) shift(how shiftOp, w width, d, n reg, count uint32) {
	switch how {
	case lsl:
		a.bitField(ubfm, w, d, n, -count, w.bits()-1-count)
	case lsr:
		a.extract(w, d, n, count, w.bits()-count)
	case asr:
		a.extractSigned(w, d, n, count, w.bits()-count)
	case ror:
		a.bitField(extr, w, d, n, uint32(n), count)
	}
}

// shiftBy takes the count modulo the width.
func (a *assembler) shiftBy(how shiftOp, w width, d, n, count reg) {
	a.emitRegs(0x1ac02000|uint32(w)|uint32(how)<<10, d, n, count)
}

// multiplySubtract is d = from - n*m.
func (a *assembler) multiplySubtract(d, n, m, from reg) {
	a.emitRegs(0x1b008000|uint32(from)<<10, d, n, m)
}

// swapBytes reverses a long, or for a size of 2 each of its words.
func (a *assembler) swapBytes(size uint32, d, n reg) { a.emitRegs(0x5ac00000|size/2<<10, d, n, 0) }

// choose is d = n if the condition holds, or m.
func (a *assembler) choose(c cond, d, n, m reg) { a.emitRegs(0x1a800000|uint32(c)<<12, d, n, m) }

// setIf is d = 1 if the condition holds, or 0.
func (a *assembler) setIf(c cond, d reg) { a.emitRegs(0x1a800400|uint32(c.not())<<12, d, zr, zr) }

// fillIf is d = -1 if the condition holds, or 0.
func (a *assembler) fillIf(c cond, d reg) { a.emitRegs(0x5a800000|uint32(c.not())<<12, d, zr, zr) }

func (a *assembler) readFlags(d reg)  { a.emit(0xd53b4200 | uint32(d)) }
func (a *assembler) writeFlags(n reg) { a.emit(0xd51b4200 | uint32(n)) }

// transfer is the direction of a memory access. A load zero-extends.
type transfer uint32

const (
	store transfer = 0
	load  transfer = 1 << 22
)

func (t transfer) sized(size uint32) uint32 {
	return uint32(t) | uint32(bits.TrailingZeros32(size))<<30
}

// access moves size bytes at base + offset, which is a small multiple of size.
func (a *assembler) access(t transfer, size uint32, r, base reg, offset uintptr) {
	a.emitRegs(0x39000000|t.sized(size)|uint32(offset)/size<<10, r, base, 0)
}

// accessIndexed moves size bytes at base + index.
func (a *assembler) accessIndexed(t transfer, size uint32, r, base, index reg) {
	a.emitRegs(0x38206800|t.sized(size), r, base, index)
}

// accessPair moves two longs, of r and the next register.
func (a *assembler) accessPair(t transfer, r, base reg, offset uint32) {
	a.emitRegs(0x29000000|uint32(t)|offset/4<<15|uint32(r+1)<<10, r, base, 0)
}

func (a *assembler) push(r, stack reg) { a.emitRegs(0xf81f8c00, r, stack, 0) }
func (a *assembler) pop(r, stack reg)  { a.emitRegs(0xf8408400, r, stack, 0) }
