package system

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/device/timer"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// builtins lists every library, device and resource but exec. Making the list
// must cost next to nothing, and not use s.Exec, which may be nil.
func (s *System) builtins() []exec.Builtin {
	return slices.Concat(
		s.dosModules(),
		[]exec.Builtin{timer.Builtin(s.Exec)},
		s.supportModules(),
		s.diskModules(),
		s.graphicsModules(),
		s.inputModules(),
		s.intuitionModules(),
		s.toolkitModules(),
		s.desktopModules(),
		s.portModules(),
		s.soundModules(),
		s.mediaModules(),
		unwrittenModules(),
	)
}

// unwrittenModules open, so that a program which hardly uses them runs. A
// module of the same name earlier in the list takes the place of one.
func unwrittenModules() []exec.Builtin {
	names := [...]string{
		"graphics", "layers", "intuition", "diskfont",
		"keymap",
	}
	all := make([]exec.Builtin, len(names))
	for i, name := range names {
		all[i] = exec.Builtin{Table: &glue.Table{Name: name + ".library"}, Version: 40, BaseSize: mem.SizeOf[abi.GfxBase]()}
	}
	return all
}
