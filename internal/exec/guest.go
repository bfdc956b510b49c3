package exec

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// guest is what every job works on.
type guest struct {
	cpu   *m68k.CPU
	space *mem.Space
	base  *abi.ExecBase
}

// Space returns the machine's memory.
func (g *guest) Space() *mem.Space { return g.space }

// CPU returns the processor, whose registers are the running task's.
func (g *guest) CPU() *m68k.CPU { return g.cpu }

// Base returns the address of ExecBase.
func (g *guest) Base() mem.Ref[abi.ExecBase] { return mem.RefOf(g.space, g.base) }

// CurrentTask returns the running task; in an interrupt, the last one that ran.
func (g *guest) CurrentTask() TaskRef { return g.base.ThisTask.Get() }
