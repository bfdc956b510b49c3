package system

import "github.com/amigo-runtime/amigo/internal/exec"

func (s *System) mediaModules() []exec.Builtin { return nil }
