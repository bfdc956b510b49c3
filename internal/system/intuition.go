package system

import "github.com/amigo-runtime/amigo/internal/exec"

func (s *System) intuitionModules() []exec.Builtin { return nil }
