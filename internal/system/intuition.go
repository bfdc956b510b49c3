package system

import (
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
)

func (s *System) intuitionModules() []exec.Builtin { return []exec.Builtin{intuition.Builtin(s.Exec)} }
