package terminal

import (
	"io"
	"strings"
	"unicode"
)

// Plain keeps the control characters of a text, but for those allowed, from acting
// on a terminal.
func Plain(text, allowed string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && !strings.ContainsRune(allowed, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// A PlainWriter is for messages, which may have a program's names in them. Each
// write is whole UTF-8 characters, and is passed on as [Plain] lines.
type PlainWriter struct{ io.Writer }

func (w PlainWriter) Write(text []byte) (int, error) {
	if _, err := io.WriteString(w.Writer, Plain(string(text), "\n\t")); err != nil {
		return 0, err
	}
	return len(text), nil
}
