package intuition

import (
	"cmp"
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/gadget"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// helpState is what the pointer has last rested on.
type helpState struct {
	mouse  image.Point // at the last tick
	target mem.Addr
	code   uint16
	told   bool
}

// HelpControl turns IDCMP_GADGETHELP on or off for a window and its group.
func (l *Library) HelpControl(ref WindowRef, flags uint32) {
	if w := l.windows[ref]; w != nil {
		for _, other := range l.windows {
			if other.helpGroup == w.helpGroup {
				other.gadgetHelp = flags&abi.HC_GADGETHELP != 0
			}
		}
		l.help.told = false
		l.pace()
	}
}

// offerHelp tells the active window's group what the pointer has come to rest on:
// a gadget, one of the windows, or with NULL none of them.
func (l *Library) offerHelp() {
	w, resting := l.active(), l.help.mouse == l.mouse
	l.help.mouse = l.mouse
	if w == nil || !w.gadgetHelp || !resting {
		return
	}
	now := helpState{mouse: l.mouse, told: true}
	if at, _ := l.siteAtMouse(); at.window != nil && at.window.helpGroup == w.helpGroup {
		w = at.window
		ref := l.gadgetAtMouse(at, func(g gadget.Placed, mouse image.Point) (ok bool) {
			now.code, ok = g.Help(mouse)
			return ok
		})
		now.target = cmp.Or(ref.Addr(), w.ref.Addr())
	}
	if now != l.help {
		l.help = now
		l.send(w, abi.IDCMP_GADGETHELP, now.code, now.target)
	}
}
