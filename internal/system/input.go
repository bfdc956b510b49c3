package system

import "github.com/amigo-runtime/amigo/internal/exec"

func (s *System) inputModules() []exec.Builtin { return nil }
