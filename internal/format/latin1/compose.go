package latin1

import "strings"

// accents lists the Latin-1 letters that Unicode can also write in two parts.
var accents = [...]struct {
	mark            rune
	plain, composed string
}{
	{0x300, "AEIOUaeiou", "\xc0\xc8\xcc\xd2\xd9\xe0\xe8\xec\xf2\xf9"},
	{0x301, "AEIOUYaeiouy", "\xc1\xc9\xcd\xd3\xda\xdd\xe1\xe9\xed\xf3\xfa\xfd"},
	{0x302, "AEIOUaeiou", "\xc2\xca\xce\xd4\xdb\xe2\xea\xee\xf4\xfb"},
	{0x303, "ANOano", "\xc3\xd1\xd5\xe3\xf1\xf5"},
	{0x308, "AEIOUaeiouy", "\xc4\xcb\xcf\xd6\xdc\xe4\xeb\xef\xf6\xfc\xff"},
	{0x30A, "Aa", "\xc5\xe5"},
	{0x327, "Cc", "\xc7\xe7"},
}

// Compose puts a combining mark on the last letter of text, and reports whether
// Latin-1 has the result. macOS writes accents in that way.
func Compose(text []byte, mark rune) bool {
	for _, accent := range accents {
		if accent.mark == mark && len(text) > 0 {
			last := &text[len(text)-1]
			if i := strings.IndexByte(accent.plain, *last); i >= 0 {
				*last = accent.composed[i]
				return true
			}
		}
	}
	return false
}
