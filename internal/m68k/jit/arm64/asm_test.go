//go:build arm64

package arm64

import (
	"fmt"
	"math/bits"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// listing assembles, and disassembles with an independent decoder.
func listing(t *testing.T, far bool, emit func(*assembler)) string {
	t.Helper()
	var a assembler
	a.start(0x1000, far)
	emit(&a)
	if !a.finish() {
		return "out of reach"
	}
	var lines []string
	for code := a.code; len(code) > 0; code = code[4:] {
		inst, err := arm64asm.Decode(code)
		if err != nil {
			t.Fatalf("% x: %v", code[:4], err)
		}
		lines = append(lines, strings.TrimSpace(arm64asm.GNUSyntax(inst)))
	}
	return strings.Join(lines, "; ")
}

func TestEncodings(t *testing.T) {
	type asm = *assembler
	back := func(w when) func(asm) {
		return func(a asm) {
			l := a.newLabel()
			a.bind(l)
			a.ret()
			a.jump(w, l)
		}
	}
	each := func(w width, ops ...aluOp) func(asm) {
		return func(a asm) {
			for _, op := range ops {
				a.alu(op, w, 1, 2, 3)
			}
		}
	}
	for _, c := range []struct {
		emit func(asm)
		want string
	}{
		{each(w32, and, orr, orn), "and w1, w2, w3; orr w1, w2, w3; orn w1, w2, w3"},
		{each(w32, eor, ands, mul), "eor w1, w2, w3; ands w1, w2, w3; mul w1, w2, w3"},
		{each(w64, add, adds, sub, subs), "add x1, x2, x3; adds x1, x2, x3; sub x1, x2, x3; subs x1, x2, x3"},
		{each(w32, adcs, sbcs, udiv), "adcs w1, w2, w3; sbcs w1, w2, w3; udiv w1, w2, w3"},
		{each(w64, sdiv, smull, umull), "sdiv x1, x2, x3; smull x1, w2, w3; umull x1, w2, w3"},
		{func(a asm) { a.aluShifted(orr, w64, 1, 2, 3, lsl, 33) }, "orr x1, x2, x3, lsl #33"},
		{func(a asm) { a.aluImm(adds, 1, 2, 0xfffffffe, 3) }, "subs w1, w2, #0x2"},
		{func(a asm) { a.aluImm(subs, zr, 2, 0x5000, 3) }, "cmp w2, #0x5, lsl #12"},
		{func(a asm) { a.aluImm(add, 1, 2, 0x1001, 3) }, "mov w3, #0x1001; add w1, w2, w3"},
		{func(a asm) { a.aluImm(eor, 1, 2, 5, 3) }, "mov w3, #0x5; eor w1, w2, w3"},
		{func(a asm) { a.addImm(w64, 1, 2, -0x12345, 3) }, "sub x1, x2, #0x12, lsl #12; sub x1, x1, #0x345"},
		{func(a asm) { a.addImm(w32, 1, 2, -1<<31, 3) }, "mov w3, #0x80000000; sub w1, w2, w3"},
		{func(a asm) { a.setImm(1, 0xfffffffe); a.setImm(1, 0x1234ffff) }, "mov w1, #0xfffffffe; mov w1, #0x1234ffff"},
		{func(a asm) { a.setImm64(1, 0x7_0002_0001) }, "mov w1, #0x1; movk w1, #0x2, lsl #16; movk x1, #0x7, lsl #32"},
		{func(a asm) { a.extract(w64, 1, 2, 32, 1); a.extractSigned(w32, 1, 2, 0, 16) }, "ubfx x1, x2, #32, #1; sxth w1, w2"},
		{func(a asm) { a.merge(1, 2, 24, 8); a.insert(1, 2, 30, 1) }, "bfxil w1, w2, #24, #8; bfi w1, w2, #30, #1"},
		{func(a asm) { a.shift(lsl, w64, 1, 2, 48); a.shift(lsr, w32, 1, 2, 4) }, "lsl x1, x2, #48; lsr w1, w2, #4"},
		{func(a asm) { a.shift(asr, w32, 1, 2, 3); a.shift(ror, w32, 1, 2, 16) }, "asr w1, w2, #3; ror w1, w2, #16"},
		{func(a asm) { a.shiftBy(asr, w64, 1, 2, 3); a.multiplySubtract(1, 2, 3, 4) }, "asr x1, x2, x3; msub w1, w2, w3, w4"},
		{func(a asm) { a.swapBytes(2, 1, 2); a.swapBytes(4, 1, 2) }, "rev16 w1, w2; rev w1, w2"},
		{func(a asm) { a.choose(ne, 1, 2, 3); a.setIf(mi, 1); a.fillIf(gt, 1) }, "csel w1, w2, w3, ne; cset w1, mi; csetm w1, gt"},
		{func(a asm) { a.readFlags(1); a.writeFlags(2) }, "mrs x1, s3_3_c4_c2_0; msr s3_3_c4_c2_0, x2"},
		{func(a asm) { a.access(load, 8, 1, 2, 4096); a.access(store, 4, 1, 2, 64) }, "ldr x1, [x2,#4096]; str w1, [x2,#64]"},
		{func(a asm) { a.accessIndexed(load, 2, 1, 2, 3); a.accessIndexed(store, 1, zr, 2, 3) }, "ldrh w1, [x2,x3]; strb wzr, [x2,x3]"},
		{func(a asm) { a.accessPair(load, 14, lr, 56) }, "ldp w14, w15, [x30,#56]"},
		{func(a asm) { a.push(1, 2); a.pop(lr, 2) }, "str x1, [x2,#-8]!; ldr x30, [x2],#8"},
		{func(a asm) { a.jumpThrough(1); a.callThrough(2); a.align(16) }, "br x1; blr x2; nop; nop"},
		{func(a asm) { a.codeAddress(1, 0x100c); a.jumpTo(0x2004) }, "adr x1, .+0xc; b .+0x1000"},
		{back(always), "ret; b .+0xfffffffffffffffc"},
		{back(ifFlags(ge).not()), "ret; b.lt .+0xfffffffffffffffc"},
		{back(ifNotZero(w64, 1)), "ret; cbnz x1, .+0xfffffffffffffffc"},
		{back(ifBitSet(1, 63)), "ret; tbnz x1, #63, .+0xfffffffffffffffc"},
	} {
		if got := listing(t, false, c.emit); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestEveryBitPattern(t *testing.T) {
	for size := 2; size <= 32; size *= 2 {
		for ones := 1; ones < size; ones++ {
			element := uint32(1)<<ones - 1
			for filled := size; filled < 32; filled *= 2 {
				element |= element << filled
			}
			for rotation := range size {
				value := bits.RotateLeft32(element, rotation)
				got := listing(t, false, func(a *assembler) { a.aluImm(and, 1, 2, value, 3) })
				if want := fmt.Sprintf("and w1, w2, #%#x", value); got != want {
					t.Fatalf("got %s, want %s", got, want)
				}
			}
		}
	}
}

func TestFarBitTest(t *testing.T) {
	emit := func(a *assembler) {
		l := a.newLabel()
		a.jump(ifBitSet(1, 31), l)
		a.align(32 << 10)
		a.bind(l)
	}
	if got := listing(t, false, emit); got != "out of reach" {
		t.Errorf("a near branch gives %.60s", got)
	}
	if got, want := listing(t, true, emit), "tbz w1, #31, .+0x8; b .+0x7ffc; nop"; !strings.HasPrefix(got, want) {
		t.Errorf("got %.60s, want %s", got, want)
	}
}

func TestFlagImages(t *testing.T) {
	if got := imageOf(m68k.FlagN | m68k.FlagV); got != 0xb0000000 {
		t.Errorf("the image of N and V is %#x", got)
	}
	for flags := range m68k.FlagsNZVC + 1 {
		if got := flagsOf(imageOf(flags)); got != flags {
			t.Errorf("flags %#x come back as %#x", flags, got)
		}
	}
}
