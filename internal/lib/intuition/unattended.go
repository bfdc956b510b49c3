package intuition

import (
	"strings"
	"unicode"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// Cancel tells the user of a requester that nobody is there to answer. Its text
// is Latin-1, and is printed as one line without control characters.
func Cancel(e *exec.Library, text string) {
	words := strings.FieldsFunc(latin1.Decode(text), func(r rune) bool { return r == ' ' || unicode.IsControl(r) })
	e.Noticef("requester cancelled: %s", strings.Join(words, " "))
}
