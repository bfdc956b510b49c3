package unwind_test

import (
	"os"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/debug/unwind"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// At every instruction of a run, the unwinder must agree with a record of the calls.
func TestEveryInstruction(t *testing.T) {
	const gate, start, stack = 0x1000, 0x2000, 0x10000
	data, err := os.ReadFile("testdata/nested")
	if err != nil {
		t.Fatal(err)
	}
	file, err := hunk.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	space, err := mem.New(mem.Width32)
	if err != nil {
		t.Fatal(err)
	}
	defer space.Close()
	code := &file.Nodes[0].Hunks[0]
	code.Load(space.Writable(start, code.Size), start, func(int) uint32 { return start })
	var table symbols.Table
	table.Add("nested", 0, start, code)

	cpu := m68k.New(m68k.M68020, space)
	cpu.Gates, cpu.PC, cpu.A[7] = mem.Range{Start: gate, End: gate + 4}, start, stack
	cpu.Push(gate)
	engine, unwinder := interp.New(cpu), unwind.New(cpu, &table)
	var callers []mem.Addr
	deepest := 0
	for steps := 0; cpu.PC != gate; steps++ {
		want := append([]mem.Addr{mem.Addr(cpu.PC)}, callers...)
		if got := unwinder.Addresses(nil); !slices.Equal(got, want) || steps > 10000 {
			t.Fatalf("got %v\nwant %v", unwinder.Places(got, false), unwinder.Places(want, false))
		}
		switch in := m68k.Decode(space, cpu.PC, cpu.Model); {
		case in.Op == m68k.JSR || in.Op == m68k.BSR:
			callers = slices.Insert(callers, 0, mem.Addr(cpu.PC+uint32(in.Len)))
		case in.Op == m68k.RTS && len(callers) > 0:
			callers = callers[1:]
		}
		deepest = max(deepest, len(callers))
		engine.Step()
	}
	if deepest != 5 {
		t.Errorf("the calls nested %d deep", deepest)
	}
}
