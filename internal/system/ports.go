package system

import "github.com/amigo-runtime/amigo/internal/exec"

func (s *System) portModules() []exec.Builtin { return nil }

// Ports says what the serial and parallel ports and the printer are connected to.
type Ports struct{}

type portState struct{}

func (s *System) attachPorts() error { return nil }
