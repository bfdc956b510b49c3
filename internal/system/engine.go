package system

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
)

func (s *System) newEngine(cpu *m68k.CPU) m68k.Engine {
	if engine := s.debugEngine(cpu); engine != nil {
		return engine
	}
	return interp.New(cpu)
}
