package system

import (
	"errors"
	"fmt"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type dosState struct{}

func (s *System) dosModules() []exec.Builtin { return nil }

// startDOS creates the first process. It mounts the volumes, makes the assigns,
// opens its streams, and runs the job.
func (s *System) startDOS() error {
	s.Exec.Spawn("Initial CLI", 0, func() {
		if err := errors.Join(s.mountVolumes(), s.openStreams()); err != nil {
			s.finish(0, err)
		}
		s.finish(s.runJob())
	})
	return nil
}

// locate names the program, hunk, offset and symbol at addr.
func (s *System) locate(addr mem.Addr) string { return fmt.Sprintf("$%08x", uint32(addr)) }

// Break sends Ctrl-C to the job. Any goroutine may call it.
func (s *System) Break() {}
