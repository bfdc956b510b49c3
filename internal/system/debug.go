package system

import (
	"github.com/amigo-runtime/amigo/internal/debug/trace"
	"github.com/amigo-runtime/amigo/internal/m68k"
)

// Debug chooses the debugging tools.
type Debug struct {
	Trace       bool
	TraceFilter []string
}

type debugState struct{}

// debugEngine returns the engine that a tool needs, or nil.
func (s *System) debugEngine(*m68k.CPU) m68k.Engine { return nil }

func (s *System) attachDebuggers() error {
	if s.config.Debug.Trace {
		trace.Attach(s.Exec, s.notices(), s.config.Debug.TraceFilter)
	}
	return nil
}

// debugOutcome lets the tools report on the halted machine, and change its outcome.
func (s *System) debugOutcome(err error) error { return err }
