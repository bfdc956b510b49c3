// Package system boots a machine: it is the one place that wires the processor,
// exec, dos, the handlers, libraries and devices together. Each area has a file.
package system

import (
	"errors"
	"sync/atomic"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/handler/stream"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// System is one machine, good for one run.
type System struct {
	Exec *exec.Library

	config  Config
	closers []func() error
	code    int   // the job's return code
	outcome error // of Run
	stopped atomic.Pointer[error]
	unwatch func() bool

	dosState
	volumeState
	consoleState
	shellState
	diskState
	debugState
	displayState
	portState
	soundState
	outputState
}

// New builds a machine, ready to run its job.
func New(config Config) (_ *System, err error) {
	s := &System{config: config}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.Close())
		}
	}()

	s.streams = stream.NewOutputs(config.Stdout, config.Stderr, s.stop) // as SIGPIPE would, but with the disks in order
	s.outputs.Broken = s.stop
	s.onClose(s.closeStreams)

	width := config.Model.Width()
	memory := exec.NewMemoryMap(width, config.FastMemory)
	space, err := mem.New(width, memory.Ranges()...)
	if err != nil {
		return nil, err
	}
	s.onClose(space.Close)
	cpu := m68k.New(config.Model, space)
	engine := s.newEngine(cpu)
	s.onClose(engine.Close)

	s.Exec = exec.New(exec.Config{
		CPU: cpu, Engine: engine, Map: memory,
		Virtual: config.Virtual, Start: config.Start, Breakable: config.Breakable,
		Serial: s.serialOutput(), Notices: s.notices(), Locate: s.locate,
	})
	s.Exec.Provide(s.builtins()...)
	for _, attach := range [...]func() error{s.attachDebuggers, s.attachDisplay, s.attachPorts, s.attachSound, s.startDOS, s.attachRequesters} {
		if err := attach(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// onClose has f called by [System.Close], before those that were added earlier.
// The guest no longer runs by then, but its memory is still there.
func (s *System) onClose(f func() error) { s.closers = append(s.closers, f) }

// finish is how the first process ends the run, with the job's outcome.
func (s *System) finish(code int, err error) {
	s.code, s.started = code, s.started || code == 0 && err == nil
	if err != nil {
		s.Exec.Halt(err)
	}
	s.Exec.Finish()
}
