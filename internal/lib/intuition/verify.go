package intuition

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// verification is a wait for programs to reply to messages that ask their leave.
// Input is held back meanwhile.
type verification struct {
	class    uint32
	asked    []*window
	patience int // in timer events
	then     func()
}

// verify asks windows for their leave, and calls then once all have replied. If one
// takes too long, nothing happens. The first window is the one that is concerned.
func (l *Library) verify(class uint32, windows []*window, then func()) {
	const patience = 30
	v := &verification{class: class, patience: patience, then: then}
	for i, w := range windows {
		code := uint16(abi.MENUHOT)
		w.refused = false
		if i > 0 {
			code = abi.MENUWAITING
		}
		l.send(w, class, code, w.ref.Addr())
		v.asked = append(v.asked, w)
	}
	l.awaited = v
}

// isReady ends a verification that is over, and reports whether input can go on.
func (l *Library) isReady() bool {
	for v := l.awaited; v != nil; v = l.awaited {
		waiting := slices.ContainsFunc(v.asked, func(w *window) bool { return l.stillOpen(w) && l.unanswered(w, v.class, false) > 0 })
		if waiting && v.patience > 0 {
			return false
		}
		l.awaited = nil
		if !waiting && l.stillOpen(v.asked[0]) && !v.asked[0].refused {
			v.then()
		} else if v.class == abi.IDCMP_MENUVERIFY {
			l.dismissMenus(v.asked, abi.MENUNULL, abi.IDCMP_MENUPICK)
		}
	}
	return true
}
