package system

import (
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/diskfont"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/layers"
)

// graphicsState lets the display follow what programs show. Set the hooks while
// the machine is being built.
type graphicsState struct{ graphicsHooks graphics.Hooks }

func (s *System) graphicsModules() []exec.Builtin {
	return []exec.Builtin{graphics.Builtin(s.Exec, &s.graphicsHooks), layers.Builtin(s.Exec), diskfont.Builtin(s.Exec)}
}
