package terminal

import (
	"strings"
	"testing"
)

func TestKeysOfCommonTerminals(t *testing.T) {
	const (
		f1to10     = "^0~^1~^2~^3~^4~^5~^6~^7~^8~^9~"
		f6to10Keys = "^[17~^[18~^[19~^[20~^[21~"
		f13to20    = "^[25~^[26~^[28~^[29~^[31~^[32~^[33~^[34~"
	)
	// ^ is ESC in what is typed, and CSI in what the Amiga gets. The keys are terminfo's.
	for _, c := range []struct{ term, typed, want string }{
		{"linux", "^[[A^[[B^[[C^[[D^[[E" + f6to10Keys, f1to10},
		{"linux", f13to20, "^10~^11~^12~^13~^14~^15~^16~^17~"},
		{"linux", "^\t^[1~^[4~^[G", "^Z^ A^ @"},
		{"xterm", "^OP^OQ^OR^OS^[15~" + f6to10Keys, f1to10},
		{"xterm", "^[1;2P^[21;2~^OM^[3;2~", "^10~^19~\r\x7f"},
		{"konsole", "^O2P^O2Q^O2R^O2S", "^10~^11~^12~^13~"},
		{"rxvt", "^[11~^[12~^[13~^[14~^[15~" + f6to10Keys, f1to10},
		{"rxvt", f13to20, "^12~^13~^14~^15~^16~^17~^18~^19~"},
		{"rxvt", "^[a^[b^[c^[d", "^T^S^ @^ A"},
		{"rxvt", "^[7$x^[8$y^[3$z", "^ Ax^ @y\x7fz"},
	} {
		typed := strings.ReplaceAll(c.typed, "^", "\x1b")
		want := strings.ReplaceAll(c.want, "^", "\x9b")
		// A read may end anywhere but straight after an ESC or an ESC O.
		for cut := range len(typed) {
			if strings.HasSuffix(typed[:cut], "\x1b") || strings.HasSuffix(typed[:cut], "\x1bO") {
				continue
			}
			d := decoder{term: c.term}
			got := append(d.decode([]byte(typed[:cut])), d.decode([]byte(typed[cut:]))...)
			if string(got) != want {
				t.Errorf("%s: %q, cut at %d, became %q, want %q", c.term, typed, cut, got, want)
			}
		}
	}
}
