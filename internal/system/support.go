package system

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/expansion"
	"github.com/amigo-runtime/amigo/internal/lib/locale"
	"github.com/amigo-runtime/amigo/internal/lib/mathlib"
	"github.com/amigo-runtime/amigo/internal/lib/rexxsys"
	"github.com/amigo-runtime/amigo/internal/lib/utility"
	"github.com/amigo-runtime/amigo/internal/resource"
)

func (s *System) supportModules() []exec.Builtin {
	return slices.Concat(
		[]exec.Builtin{utility.Builtin(s.Exec), locale.Builtin(s.Exec), expansion.Builtin(s.Exec), rexxsys.Builtin(s.Exec)},
		mathlib.Builtins(s.Exec),
		resource.Builtins(s.Exec),
	)
}
