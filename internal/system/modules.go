package system

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/device/timer"
	"github.com/amigo-runtime/amigo/internal/exec"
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
	)
}
