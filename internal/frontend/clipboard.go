package frontend

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/clipboard"
	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/lib/keymap"
)

// Copy tells the front ends of the Latin-1 text that a program has put on the
// primary clipboard.
func (h *Hub) Copy(text string) {
	if text == h.pasted {
		return
	}
	for _, seat := range h.seats {
		if host, ok := seat.frontEnd.(Clipboard); ok {
			host.Copy(latin1.Decode(text))
		}
	}
}

// Paste puts UTF-8 text on the clipboard, and presses the keys with which programs paste.
func (s *Seat) Paste(text string) {
	// Above input.device, so that the clip is there before the key that pastes it.
	const priority = 25
	in := s.Input()
	text = latin1.Lossy(strings.ReplaceAll(text, "\r\n", "\n"))
	s.Exec.Spawn("host clipboard", priority, func() {
		s.hub.pasted, _ = iff.NewText(text).Text()
		clipboard.WriteText(s.Exec, text)
		s.hub.pasted = ""
	})
	for _, stroke := range keymap.Open(s.Exec).Strokes('v') {
		in.Type(keymap.Stroke{Code: stroke.Code, Qualifier: abi.IEQUALIFIER_RCOMMAND})
	}
}
