package system

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
)

func (s *System) newEngine(cpu *m68k.CPU) m68k.Engine {
	if engine := s.debugEngine(cpu); engine != nil {
		return engine
	}
	if s.config.Interpret {
		return interp.New(cpu)
	}
	engine, err := jit.New(cpu)
	if err != nil { // the host has no back end, which is no news to tell at each run
		return interp.New(cpu)
	}
	engine.OnFallback(func(reason error) { s.Exec.Noticef("%v; using the interpreter", reason) })
	return engine
}
