package interp_test

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
)

func TestVectors(t *testing.T) {
	cputest.Vectors(t, func(_ *testing.T, cpu *m68k.CPU) []func() {
		cpu.AllowOdd = true // or Run would not use the quick forms
		engine := interp.New(cpu)
		return []func(){
			func() { engine.Step() },
			func() { cpu.Budget = 1; engine.Run() },
		}
	})
}
