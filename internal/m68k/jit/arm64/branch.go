//go:build arm64

package arm64

import "encoding/binary"

// assembler encodes instructions into a buffer. This file has its labels and
// branches, and asm.go the rest.
type assembler struct {
	code   []byte
	origin uintptr
	labels []int // offsets in code
	fixups []fixup
	// far makes bit tests, which reach only 32 KiB, hop over a longer branch.
	far bool
}

type label int

type fixup struct {
	at int
	to label
}

// when is a branch instruction without its distance.
type when uint32

const (
	always    when = 0x14000000
	onFlags   when = 0x54000000
	onZero    when = 0x34000000
	onBit     when = 0x36000000
	whenKinds when = 0x7e000000
	whenNot   when = 1 << 24
)

func ifFlags(c cond) when               { return onFlags | when(c) }
func ifZero(w width, r reg) when        { return onZero | when(w) | when(r) }
func ifNotZero(w width, r reg) when     { return ifZero(w, r).not() }
func ifBitClear(r reg, bit uint32) when { return onBit | when(bit>>5<<31|bit&31<<19) | when(r) }
func ifBitSet(r reg, bit uint32) when   { return ifBitClear(r, bit).not() }

func (w when) not() when {
	if w&whenKinds == onFlags {
		return w ^ 1
	}
	return w ^ whenNot
}

// over completes the instruction with a distance in bytes, and reports whether
// that is within its reach.
func (w when) over(distance int) (instruction uint32, ok bool) {
	size, place := 19, 5
	switch w & whenKinds {
	case always:
		size, place = 26, 0
	case onBit:
		size = 14
	}
	words := distance / 4
	return uint32(w) | uint32(words&(1<<size-1)<<place), -1<<(size-1) <= words && words < 1<<(size-1)
}

func (a *assembler) start(origin uintptr, far bool) {
	*a = assembler{code: a.code[:0], origin: origin, labels: a.labels[:0], fixups: a.fixups[:0], far: far}
}

// finish fills in the branches, and reports whether they all reach.
func (a *assembler) finish() bool {
	for _, f := range a.fixups {
		instruction, ok := when(binary.LittleEndian.Uint32(a.code[f.at:])).over(a.labels[f.to] - f.at)
		if !ok {
			return false
		}
		binary.LittleEndian.PutUint32(a.code[f.at:], instruction)
	}
	return true
}

func (a *assembler) emit(instruction uint32) {
	a.code = binary.LittleEndian.AppendUint32(a.code, instruction)
}

func (a *assembler) here() uintptr { return a.origin + uintptr(len(a.code)) }

func (a *assembler) align(unit int) {
	const nop = 0xd503201f
	for len(a.code)%unit != 0 {
		a.emit(nop)
	}
}

func (a *assembler) newLabel() label {
	a.labels = append(a.labels, 0)
	return label(len(a.labels) - 1)
}

func (a *assembler) bind(l label) { a.labels[l] = len(a.code) }

func (a *assembler) jump(w when, to label) {
	if a.far && w&whenKinds == onBit {
		hop, _ := w.not().over(8)
		a.emit(hop)
		w = always
	}
	a.fixups = append(a.fixups, fixup{len(a.code), to})
	a.emit(uint32(w))
}

// jumpTo reaches 128 MiB, which is more than the code cache.
func (a *assembler) jumpTo(target uintptr) {
	instruction, _ := always.over(int(target - a.here()))
	a.emit(instruction)
}

// codeAddress is d = the address of an instruction nearby.
func (a *assembler) codeAddress(d reg, target uintptr) {
	a.emit(0x10000000 | uint32(target-a.here())>>2&0x7ffff<<5 | uint32(d))
}

func (a *assembler) jumpThrough(r reg) { a.emitRegs(0xd61f0000, 0, r, 0) }
func (a *assembler) callThrough(r reg) { a.emitRegs(0xd63f0000, 0, r, 0) }
func (a *assembler) ret()              { a.emitRegs(0xd65f0000, 0, lr, 0) }
