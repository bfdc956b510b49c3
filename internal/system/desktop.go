package system

import "github.com/amigo-runtime/amigo/internal/exec"

func (s *System) desktopModules() []exec.Builtin { return nil }
