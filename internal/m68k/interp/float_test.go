package interp_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	floatCode  = 0x10000
	floatData  = 0x800000
	floatStack = 0x8000
	// Exception n leads to the gate at floatHandlers + 2n.
	floatHandlers = 0x1000
)

// runFloat runs code with a0 at floatData and n in each FPn. It returns the
// exception that ended the run, or 0 if the code ran to its end.
func runFloat(t *testing.T, model m68k.Model, code []byte) (*m68k.CPU, int) {
	t.Helper()
	c := cputest.NewCPU(t, model)
	c.Space.Write(floatCode, append(code, 0x4e, 0xf8, floatHandlers>>8, 0)) // jmp
	for vector := range uint32(64) {
		c.Space.SetLong(mem.Addr(4*vector), floatHandlers+2*vector)
	}
	for n := range c.FPU.FP {
		c.FPU.FP[n] = fpu.FromInt(int64(n))
	}
	c.Gates = mem.Range{Start: floatHandlers, End: floatHandlers + 128}
	c.PC, c.A[0], c.A[7], c.Budget = floatCode, floatData, floatStack, 1<<24
	if stop := interp.New(c).Run(); stop != m68k.AtGate {
		t.Fatalf("stopped for reason %d at %08x", stop, c.PC)
	}
	return c, int(c.PC-floatHandlers) / 2
}

func TestFloatInstructions(t *testing.T) {
	const x1, x2, x5 = "3fff00008000000000000000", "400000008000000000000000", "40010000a000000000000000"
	for _, test := range []struct {
		name   string
		model  m68k.Model // or 0 for both kinds of FPU
		code   string
		vector int
		d0     uint32
		moved  int32  // how far a0 has gone
		memory string // from the lower of a0's two values
	}{
		{name: "fmovem.x fp1/fp2/fp5,-(a0)", code: "f220 e026", moved: -36, memory: x1 + x2 + x5},
		{name: "fmovem.x fp1/fp2/fp5,(a0)", code: "f210 f064", memory: x1 + x2 + x5},
		{name: "fmovem.x d1,-(a0)", code: "7226 f220 e810", moved: -36, memory: x1 + x2 + x5},
		{name: "fmovem.x d1,(0,a0,d0)", code: "7264 f230 f810 0000", memory: x1 + x2 + x5},
		{name: "fmovem.x (a0)+,fp3/fp6", code: "f210 f064 f218 d012 f200 6300", moved: 24, d0: 2},
		{name: "fmovem.x (12,a0),d1", code: "f210 f064 7212 f228 d810 000c f200 6300", d0: 5},
		{name: "fmovem.x with no registers", code: "f220 e000"},
		{name: "fmovem.l #,#,# then to -(a0)", code: "f23c 9c00 ffff003f f8000007 12345678 f220 bc00", moved: -12, memory: "000000300800000012345678"},
		{name: "fmovem.l (a0)+,fpcr/fpiar", code: "217c 00000063 0004 f218 9400 f200 a400", moved: 8, d0: 0x63},
		{name: "fpiar is the last operation", code: "4e71 f200 0422 f200 a400", d0: floatCode + 2},
		{name: "fmove.b keeps the rest of d0", code: "70ff f200 7a80", d0: 0xffffff05},
		{name: "fadd.w d0", code: "303c fff0 f200 52a2 f200 6280", d0: 0xfffffff5},
		{name: "fmove.p with a static k", code: "f200 5c00 f218 6c7e", moved: 12, memory: "000000031400000000000000"},
		{name: "fmove.p with k in d1", code: "f200 5c00 7205 f210 7c10", memory: "000000031416000000000000"},
		{name: "fmul.p #", code: "f23c 4ea3 00020001 25000000 00000000 f200 6280", d0: 625},
		{name: "fsincos", code: "f200 01b4 f200 6200", d0: 1},
		{name: "fdblt counts", code: "7203 f200 0838 5280 f249 0012 fffa", d0: 4},
		{name: "fslt", code: "f200 0838 f240 0014", d0: 0xff},
		{name: "fbgt.l not taken", code: "f200 0838 f2d2 00000006 7007", d0: 7},
		{name: "ftrapeq", code: "f200 003a f27a 0001 1234", vector: 7},
		{name: "unordered is quiet", code: "f200 0020 f240 0012"},
		{name: "unordered traps", code: "f23c 9000 00008000 f200 0020 f240 0012", vector: 48},
		{name: "division by zero traps", code: "f23c 9000 00000400 f200 00a0", vector: 50},
		{name: "a store that overflows traps", code: "f23c 9000 00002000 f200 5c35 f200 7800", vector: 52, d0: 0x7f},
		{name: "no such operation", code: "f200 0005", vector: 11},
		{name: "fdadd on a 68882", model: m68k.M68020, code: "f200 0466", vector: 11},
		{name: "fdadd on a 68040", model: m68k.M68040, code: "f200 0466 f200 6000", d0: 1},
		{name: "no FPU", model: m68k.M68000, code: "f280 0000", vector: 11},
		{name: "fsave after a reset", code: "f320", moved: -4, memory: "00000000"},
		{name: "fsave on a 68882", model: m68k.M68020, code: "f280 0000 f320", moved: -60, memory: "1f380000"},
		{name: "fsave on a 68040", model: m68k.M68040, code: "f280 0000 f320", moved: -4, memory: "41000000"},
		{name: "frestore undoes fsave", code: "f280 0000 f320 f358 f200 6280", d0: 5},
		{name: "frestore of a null frame resets", code: "f358 f200 6680", moved: 4, d0: 0x7fffffff},
		{name: "frestore of a strange frame", code: "20bc 77180000 f358", vector: 14},
		{name: "fsave in user mode", code: "46fc 0000 f320", vector: 8},
	} {
		code, err := hex.DecodeString(strings.ReplaceAll(test.code, " ", ""))
		if err != nil {
			t.Fatal(err)
		}
		models := []m68k.Model{test.model}
		if test.model == 0 {
			models = []m68k.Model{m68k.M68020, m68k.M68040}
		}
		for _, model := range models {
			c, vector := runFloat(t, model, code)
			memory := hex.EncodeToString(c.Space.Bytes(mem.Addr(min(c.A[0], floatData)), uint32(len(test.memory)/2)))
			if moved := int32(c.A[0] - floatData); vector != test.vector || c.D[0] != test.d0 || moved != test.moved || memory != test.memory {
				t.Errorf("%d: %s: vector %d, d0 %08x, a0 moved by %d, memory %s", model, test.name, vector, c.D[0], moved, memory)
			}
		}
	}
}
