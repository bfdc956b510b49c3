package ir

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
)

func TestEveryCodeHasItsOwnName(t *testing.T) {
	seen := map[string]bool{"": true}
	for code := range numCodes {
		if seen[code.String()] {
			t.Errorf("code %d is called %q", code, code)
		}
		seen[code.String()] = true
	}
}

func TestOperationsAsText(t *testing.T) {
	indexed := Addr{Base: SP, Index: T1, Scale: 2, Disp: 8}
	for want, op := range map[string]Op{
		"Add.2 d1, $ff sets=XZ keeps=C":    {Code: Add, Size: 2, Dst: 1, High: None, Src: Imm(255), Sets: m68k.FlagX | m68k.FlagZ, Keep: m68k.FlagC},
		"Load.4 t0, [a0-$4]":               {Code: Load, Size: 4, Dst: T0, High: None, Addr: At(8, ^uint32(3))},
		"Store.1 [sp+t1*4+$8], d2":         {Code: Store, Size: 1, Addr: indexed, Src: R(2)},
		"Guard.4 [$fffffffc]":              {Code: Guard, Size: 4, Addr: At(None, ^uint32(3))},
		"DivWide.4 d3:d4, t0 signed":       {Code: DivWide, Size: 4, Dst: 4, High: 3, Signed: true},
		"FloatCompute.8 fmul, fp1, [a1].d": {Code: FloatCompute, Size: 8, Addr: At(9, 0), Float: Float{Op: fpu.Mul, Format: fpu.FormatDouble, From: Outside, To: 1}},
		"FloatStore.4 t0.l, fp7":           {Code: FloatStore, Size: 4, Float: Float{Format: fpu.FormatLong, From: 7, To: Outside}},
	} {
		if got := op.String(); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
