package system

import (
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/exec"
)

func (s *System) inputModules() []exec.Builtin { return []exec.Builtin{input.Builtin(s.Exec)} }
