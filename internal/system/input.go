package system

import (
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/device/keyboard"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/keymap"
)

func (s *System) inputModules() []exec.Builtin {
	e := s.Exec
	return []exec.Builtin{input.Builtin(e), keyboard.Builtin(e), gameport.Builtin(e), keymap.Builtin(e), keymap.Resource(e)}
}
