package system

import "github.com/amigo-runtime/amigo/internal/exec"

func (s *System) graphicsModules() []exec.Builtin { return nil }
