package system

import (
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/asl"
	"github.com/amigo-runtime/amigo/internal/lib/gadtools"
)

func (s *System) toolkitModules() []exec.Builtin {
	return []exec.Builtin{gadtools.Builtin(s.Exec), asl.Builtin(s.Exec, s.attended)}
}
