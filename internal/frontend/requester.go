package frontend

import (
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
)

// Ask is how dos asks the user to put a disk right, and reports whether to try again.
// With nobody to answer, it does not even open Intuition.
func (h *Hub) Ask(text string) bool {
	if !h.Attended() {
		intuition.Cancel(h.exec, text)
		return false
	}
	d := dos.Of(h.exec)
	window := intuition.WindowRef(d.Process().In(d.Mem).WindowPtr.Get())
	return intuition.Open(h.exec).Ask(window, "System Request", text, "Retry", "Cancel") != 0
}
