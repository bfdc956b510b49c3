package interp_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
)

// An observer makes the interpreter use only its handlers.
func TestQuickFormsAgreeWithHandlers(t *testing.T) {
	got, want := cputest.NewCPU(t, m68k.M68020), cputest.NewCPU(t, m68k.M68020)
	g := cputest.Generator{Rand: rand.New(rand.NewPCG(1, 1)), Scratch: cputest.NewCPU(t, m68k.M68020)}
	quick, plain := interp.New(got), interp.New(want)
	plain.Observe(interp.Observer{Instruction: func() {}})
	for range 1000 {
		program := g.Program(20)
		program.Load(got)
		program.Load(want)
		got.Budget, want.Budget = 500, 500
		quick.Run()
		plain.Run()
		sameData := bytes.Equal(got.Space.Bytes(cputest.Data, cputest.DataSize), want.Space.Bytes(cputest.Data, cputest.DataSize))
		if diff := cputest.Compare(got, want); diff != "" || !sameData || got.Budget != want.Budget {
			t.Fatalf("%s; same data: %t; budget %d, want %d\n%s", diff, sameData, got.Budget, want.Budget, program.Listing(want))
		}
	}
}
