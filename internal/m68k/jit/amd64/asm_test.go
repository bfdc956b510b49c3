//go:build amd64

package amd64

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"golang.org/x/arch/x86/x86asm"
)

const origin = 0x1000

type asm = *assembler

func assemble(emit func(asm)) []byte {
	var a assembler
	a.start(origin)
	emit(&a)
	return a.finish()
}

// listing assembles, and disassembles with an independent decoder.
func listing(emit func(asm)) string {
	var lines []string
	code := assemble(emit)
	for at := 0; at < len(code); {
		text, length := new(Backend).Disassemble(code[at:], origin+uintptr(at))
		lines = append(lines, text)
		at += length
	}
	return strings.Join(lines, "; ")
}

func expect(t *testing.T, emit func(asm), format string, args ...any) {
	t.Helper()
	if got, want := listing(emit), fmt.Sprintf(format, args...); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestEncodings(t *testing.T) {
	m := at(rbx, -8)
	for _, c := range []struct {
		emit func(asm)
		want string
	}{
		{func(a asm) { a.setImm(w32, direct(r9), 0x12345678) }, "mov r9d, 0x12345678"},
		{func(a asm) { a.setImm(w8, direct(rsi), 0x12) }, "mov sil, 0x12"},
		{func(a asm) { a.setImm(w16, m, 0x1234) }, "mov word ptr [rbx-0x8], 0x1234"},
		{func(a asm) { a.setImm(w64, m, 0xffffffff) }, "mov qword ptr [rbx-0x8], -0x1"},
		{func(a asm) { a.setImm64(r10, 0x123456789a) }, "mov r10, 0x123456789a"},
		{func(a asm) { a.lea(w32, rax, indexed(rsi, r8, 1, 4)) }, "lea eax, ptr [rsi+2*r8+0x4]"},
		{func(a asm) { a.zeroExtend(w16, r8, m) }, "movzx r8d, word ptr [rbx-0x8]"},
		{func(a asm) { a.zeroExtend(w32, r8, m) }, "mov r8d, dword ptr [rbx-0x8]"},
		{func(a asm) { a.signExtend(w8, w16, rax, direct(rdi)) }, "movsx ax, dil"},
		{func(a asm) { a.signExtend(w16, w32, rax, m) }, "movsx eax, word ptr [rbx-0x8]"},
		{func(a asm) { a.signExtend(w32, w64, rax, direct(r8)) }, "movsxd rax, r8d"},
		{func(a asm) { a.signExtend(w32, w32, rax, direct(r8)) }, "mov eax, r8d"},
		{func(a asm) { a.loadSwapped(w16, r9, m) }, "movbe r9w, word ptr [rbx-0x8]"},
		{func(a asm) { a.storeSwapped(w32, m, r9) }, "movbe dword ptr [rbx-0x8], r9d"},
		{func(a asm) { a.swapBytes(w16, r9) }, "rol r9w, 0x8"},
		{func(a asm) { a.testImm(w8, direct(rbp), 1) }, "test bpl, 0x1"},
		{func(a asm) { a.testImm(w16, m, 0x100) }, "test word ptr [rbx-0x8], 0x100"},
		{func(a asm) { a.compareWithZero(w16, m) }, "cmp word ptr [rbx-0x8], 0x0"},
		{func(a asm) { a.compareWithZero(w8, direct(rsi)) }, "test sil, sil"},
		{func(a asm) { a.multiply(w64, r8, m) }, "imul r8, qword ptr [rbx-0x8]"},
		{func(a asm) { a.multiplyImm(rsi, direct(r8), 1000) }, "imul esi, r8d, 0x3e8"},
		{func(a asm) { a.bitToCarry(m, 31) }, "bt dword ptr [rbx-0x8], 0x1f"},
		{func(a asm) { a.setBit(rcx, r9) }, "bts ecx, r9d"},
		{func(a asm) { a.aluAH(xor, m) }, "xor ah, byte ptr [rbx-0x8]"},
		{func(a asm) { a.aluImmAH(and, 0x41) }, "and ah, 0x41"},
		{asm.lahf, "lahf"},
		{asm.sahf, "sahf"},
		{asm.clearCarry, "clc"},
		{asm.ret, "ret"},
		{func(a asm) { a.spreadSign(w32) }, "cdq"},
		{func(a asm) { a.spreadSign(w64) }, "cqo"},
		{func(a asm) { a.jumpTo(always, 0x800) }, "jmp 0x800"},
		{func(a asm) { a.callTo(0x20000) }, "call 0x20000"},
		{func(a asm) { a.jumpThrough(m) }, "jmp qword ptr [rbx-0x8]"},
		{func(a asm) { a.callThrough(direct(r11)) }, "call r11"},
	} {
		expect(t, c.emit, "%s", c.want)
	}
}

var widths = [...]width{w8, w16, w32, w64}

// name is Intel's for the low bytes of a register.
func name(r reg, w width) string {
	if r >= r8 {
		return fmt.Sprint("r", int(r), [...]string{w8: "b", w16: "w", w32: "d", w64: ""}[w])
	}
	word := strings.Fields("ax cx dx bx sp bp si di")[r]
	return [...]string{w8: strings.TrimSuffix(word, "x") + "l", w16: word, w32: "e" + word, w64: "r" + word}[w]
}

// A wrong prefix would turn SIL into DH, or R8 into RAX.
func TestEveryRegister(t *testing.T) {
	for r := range noReg {
		expect(t, func(a asm) { a.push(r) }, "push %s", name(r, w64))
		expect(t, func(a asm) { a.pop(r) }, "pop %s", name(r, w64))
		expect(t, func(a asm) { a.swapBytes(w32, r) }, "bswap %s", name(r, w32))
		expect(t, func(a asm) { a.swapBytes(w64, r) }, "bswap %s", name(r, w64))
		expect(t, func(a asm) { a.setIf(ifSign, direct(r)) }, "sets %s", name(r, w8))
		expect(t, func(a asm) { a.zeroExtend(w8, rax, direct(r)) }, "movzx eax, %s", name(r, w8))
		for _, w := range widths {
			expect(t, func(a asm) { a.setImm(w, direct(r), 5) }, "mov %s, 0x5", name(r, w))
			for other := range noReg {
				x, y := name(r, w), name(other, w)
				expect(t, func(a asm) { a.load(w, r, direct(other)) }, "mov %s, %s", x, y)
				expect(t, func(a asm) { a.store(w, direct(r), other) }, "mov %s, %s", x, y)
				expect(t, func(a asm) { a.alu(sub, w, direct(r), direct(other)) }, "sub %s, %s", x, y)
				expect(t, func(a asm) { a.test(w, direct(r), other) }, "test %s, %s", x, y)
			}
		}
	}
}

// RSP, RBP, R12 and R13 each have an exception of their own in an address.
func TestEveryAddress(t *testing.T) {
	decoded := func(r reg) x86asm.Reg {
		if r == noReg {
			return 0
		}
		return x86asm.RAX + x86asm.Reg(r)
	}
	check := func(o operand) {
		code := assemble(func(a asm) { a.load(w64, r9, o) })
		inst, err := x86asm.Decode(code, 64)
		got, _ := inst.Args[1].(x86asm.Mem)
		if err != nil || inst.Len != len(code) || inst.Args[0] != x86asm.R9 || got.Base != decoded(o.base) ||
			got.Index != decoded(o.index) || int32(got.Disp) != o.disp || o.index != noReg && got.Scale != 1<<o.scale {
			t.Fatalf("%+v is % x, which is %v (%v)", o, code, inst, err)
		}
	}
	for _, disp := range []int32{0, 1, 127, 128, -128, -129, math.MaxInt32, math.MinInt32} {
		for base := range noReg + 1 {
			if base != noReg {
				check(at(base, disp))
			}
			for index := range noReg {
				for scale := range uint8(4) {
					if index != rsp { // which cannot be one
						check(indexed(base, index, scale, disp))
					}
				}
			}
		}
	}
}

func TestEveryMemberOfTheGroups(t *testing.T) {
	for _, w := range widths {
		r, m := name(rsi, w), [...]string{w8: "byte", w16: "word", w32: "dword", w64: "qword"}[w]+" ptr [r8]"
		for op, text := range map[aluOp]string{add: "add", or: "or", adc: "adc", sbb: "sbb", and: "and", sub: "sub", xor: "xor", cmp: "cmp"} {
			expect(t, func(a asm) { a.alu(op, w, direct(rsi), at(r8, 0)) }, "%s %s, %s", text, r, m)
			expect(t, func(a asm) { a.alu(op, w, at(r8, 0), direct(rsi)) }, "%s %s, %s", text, m, r)
			expect(t, func(a asm) { a.aluImm(op, w, direct(rsi), 3) }, "%s %s, 0x3", text, r)
		}
		for op, text := range map[shiftOp]string{rol: "rol", ror: "ror", rcl: "rcl", rcr: "rcr", shl: "shl", shr: "shr", sar: "sar"} {
			expect(t, func(a asm) { a.shift(op, w, direct(rsi), 1) }, "%s %s, 0x1", text, r)
			expect(t, func(a asm) { a.shift(op, w, at(r8, 0), 7) }, "%s %s, 0x7", text, m)
			expect(t, func(a asm) { a.shiftByCL(op, w, direct(rsi)) }, "%s %s, cl", text, r)
		}
		for op, text := range map[unaryOp]string{not: "not", neg: "neg", mul: "mul", div: "div", idiv: "idiv"} {
			expect(t, func(a asm) { a.unary(op, w, direct(rsi)) }, "%s %s", text, r)
		}
	}
}

// A constant that fits a signed byte has a shorter form, which must mean the same.
func TestConstantsAtTheEdgeOfAByte(t *testing.T) {
	for _, w := range widths {
		for _, value := range []uint32{0, 0x7f, 0x80, 0xff, 0x7fff, 0xff7f, 0xff80, 0x10000, 0x80000000, 0xffffff7f, 0xffffff80} {
			code := assemble(func(a asm) { a.aluImm(add, w, direct(rdx), value) })
			inst, err := x86asm.Decode(code, 64)
			got, _ := inst.Args[1].(x86asm.Imm)
			if unused := 64 - 8*w; err != nil || inst.Len != len(code) || int64(got)<<unused != int64(int32(value))<<unused {
				t.Errorf("adding %#x in %d bytes is %v (%v)", value, w, inst, err)
			}
		}
	}
}

func TestEveryCondition(t *testing.T) {
	for c, text := range map[cond]string{
		ifOverflow: "o", ifNoOverflow: "no", ifCarry: "b", ifNoCarry: "nb", ifZero: "z", ifNotZero: "nz",
		ifBelowOrEqual: "be", ifAbove: "nbe", ifSign: "s", ifNoSign: "ns", ifParity: "p", ifNoParity: "np",
		ifLess: "l", ifGreaterOrEqual: "nl", ifLessOrEqual: "le", ifGreater: "nle",
	} {
		opposite, negated := strings.CutPrefix(text, "n")
		if !negated {
			opposite = "n" + text
		}
		expect(t, func(a asm) { a.jumpTo(c, 0x2000) }, "j%s 0x2000", text)
		expect(t, func(a asm) { a.land(a.skipIf(c.not())) }, "j%s 0x1002", opposite)
		expect(t, func(a asm) { a.setIf(c, direct(rax)) }, "set%s al", text)
		expect(t, func(a asm) { a.moveIf(c, r8, direct(rdx)) }, "cmov%s r8d, edx", text)
	}
}

// Jumps back are short up to 128 bytes.
func TestJumpsReachTheirLabels(t *testing.T) {
	for c, text := range map[cond]string{always: "jmp", ifZero: "jz"} {
		for gap := 120; gap < 135; gap++ {
			filler, listed := []byte(strings.Repeat("\x90", gap)), strings.Repeat("nop; ", gap)
			expect(t, func(a asm) {
				l := a.newLabel()
				a.bind(l)
				a.bytes(filler...)
				a.jump(c, l)
			}, "%s%s %#x", listed, text, origin)

			forward := func(a asm) {
				l := a.newLabel()
				a.jump(c, l)
				a.bytes(filler...)
				a.bind(l)
				a.ret()
			}
			expect(t, forward, "%s %#x; %sret", text, origin+len(assemble(forward))-1, listed)
		}
	}
}

func TestAlignmentPadsWithNoOps(t *testing.T) {
	for used := 1; used <= 32; used++ {
		code := assemble(func(a asm) {
			a.bytes(make([]byte, used)...)
			a.align(32)
		})
		if len(code) != 32 {
			t.Fatalf("%d bytes were padded to %d", used, len(code))
		}
		for pad := code[used:]; len(pad) > 0; {
			inst, err := x86asm.Decode(pad, 64)
			if err != nil || inst.Op != x86asm.NOP {
				t.Fatalf("% x is %v (%v)", pad, inst, err)
			}
			pad = pad[inst.Len:]
		}
	}
}

func TestX87(t *testing.T) {
	m := at(r8, 0)
	for form, text := range map[x87Form]string{
		loadSingle: "fld st0, dword ptr [r8]", loadDouble: "fld st0, qword ptr [r8]", loadExtended: "fld st0, ptr [r8]",
		loadLong: "fild st0, dword ptr [r8]", copySingle: "fst dword ptr [r8], st0", copyDouble: "fst qword ptr [r8], st0",
		popExtended: "fstp ptr [r8], st0", popLong: "fistp dword ptr [r8], st0",
		loadControl: "fldcw word ptr [r8]", storeControl: "fnstcw word ptr [r8]", storeStatus: "fnstsw word ptr [r8]",
	} {
		expect(t, func(a asm) { a.x87(form, m) }, "%s", text)
	}
	for op, text := range map[x87Op]string{
		fadd: "add", fmul: "mul", fcomp: "comp", fsub: "sub", fsubr: "subr", fdiv: "div", fdivr: "divr",
	} {
		expect(t, func(a asm) { a.x87(loadSingle.with(op), m) }, "f%s st0, dword ptr [r8]", text)
		expect(t, func(a asm) { a.x87(loadDouble.with(op), m) }, "f%s st0, qword ptr [r8]", text)
		expect(t, func(a asm) { a.x87(loadLong.with(op), m) }, "fi%s st0, dword ptr [r8]", text)
		expect(t, func(a asm) { a.stack(op.withRegister(), 3) }, "f%s st0, st3", text)
	}
	for op, text := range map[x87Op]string{fadd: "fadd", fmul: "fmul", fsub: "fsubr", fsubr: "fsub", fdiv: "fdivr", fdivr: "fdiv"} {
		expect(t, func(a asm) { a.stack(op.reversed().withRegister(), 1) }, "%s st0, st1", text)
	}
	for op, text := range map[x87Plain]string{fld: "fld st0, st7", fstp: "fstp st7, st0", fucomi: "fucomi st0, st7", fucomip: "fucomip st0, st7"} {
		expect(t, func(a asm) { a.stack(op, 7) }, "%s", text)
	}
	for op, text := range map[x87Plain]string{
		fchs: "fchs st0", fabs: "fabs st0", ftst: "ftst st0", fldz: "fldz", fsqrt: "fsqrt st0", frndint: "frndint st0",
		fnclex: "fnclex", statusAX: "fnstsw ax",
	} {
		expect(t, func(a asm) { a.top(op) }, "%s", text)
	}
}
