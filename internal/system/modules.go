package system

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/device/audio"
	"github.com/amigo-runtime/amigo/internal/device/clipboard"
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/device/keyboard"
	"github.com/amigo-runtime/amigo/internal/device/narrator"
	"github.com/amigo-runtime/amigo/internal/device/port"
	"github.com/amigo-runtime/amigo/internal/device/timer"
	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/gfxdevice/console"
	"github.com/amigo-runtime/amigo/internal/gfxdevice/printer"
	"github.com/amigo-runtime/amigo/internal/lib/arp"
	"github.com/amigo-runtime/amigo/internal/lib/asl"
	"github.com/amigo-runtime/amigo/internal/lib/commodities"
	"github.com/amigo-runtime/amigo/internal/lib/diskfont"
	"github.com/amigo-runtime/amigo/internal/lib/expansion"
	"github.com/amigo-runtime/amigo/internal/lib/gadtools"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/icon"
	"github.com/amigo-runtime/amigo/internal/lib/iffparse"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/lib/keymap"
	"github.com/amigo-runtime/amigo/internal/lib/layers"
	"github.com/amigo-runtime/amigo/internal/lib/locale"
	"github.com/amigo-runtime/amigo/internal/lib/mathlib"
	"github.com/amigo-runtime/amigo/internal/lib/rexxsys"
	"github.com/amigo-runtime/amigo/internal/lib/translator"
	"github.com/amigo-runtime/amigo/internal/lib/utility"
	"github.com/amigo-runtime/amigo/internal/lib/workbench"
	"github.com/amigo-runtime/amigo/internal/resource"
)

// builtins lists every library, device and resource but exec. Making the list
// must cost next to nothing, and not use s.Exec, which may be nil.
func (s *System) builtins() []exec.Builtin {
	e := s.Exec
	host := &hostClipboard{system: s}
	s.onPaste = host.paste
	return slices.Concat([]exec.Builtin{
		dos.Builtin(e),
		arp.Builtin(e),
		asl.Builtin(e, s.attended),
		commodities.Builtin(e),
		diskfont.Builtin(e),
		expansion.Builtin(e),
		gadtools.Builtin(e),
		graphics.Builtin(e, &s.graphicsHooks),
		icon.Builtin(e),
		iffparse.Builtin(e),
		intuition.Builtin(e, s.attended),
		keymap.Builtin(e),
		layers.Builtin(e),
		locale.Builtin(e),
		rexxsys.Builtin(e),
		translator.Builtin(e),
		utility.Builtin(e),
		workbench.Builtin(e),

		audio.Builtin(e, s.connectSound),
		clipboard.Builtin(e, host.copy),
		console.Builtin(e),
		gameport.Builtin(e),
		input.Builtin(e),
		keyboard.Builtin(e),
		narrator.Builtin(e),
		port.Parallel(e, &s.parallel),
		port.Serial(e, &s.serial),
		printer.Builtin(e, &s.paper),
		timer.Builtin(e),
		trackdisk.Floppies(e, s.floppyDrives),
		trackdisk.HardDisks(e, func() []*trackdisk.Drive { return s.hardDisks }),

		keymap.Resource(e),
	}, resource.Builtins(e), mathlib.Builtins(e))
}
