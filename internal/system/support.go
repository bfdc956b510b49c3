package system

import "github.com/amigo-runtime/amigo/internal/exec"

func (s *System) supportModules() []exec.Builtin { return nil }
