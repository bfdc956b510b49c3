// Package latin1 converts between the host's UTF-8 and the Amiga's Latin-1,
// and folds case as the Amiga does. A Latin-1 string has one byte a character.
package latin1

import (
	"strings"
	"unicode/utf8"
)

// Lossy is Encode where a near miss will do. A name that has no Latin-1 form is then not found.
func Lossy(text string) string {
	encoded, _ := Encode(text)
	return encoded
}

// Decode returns the UTF-8 form of Latin-1 text.
func Decode(text string) string {
	if isASCII(text) {
		return text
	}
	var out strings.Builder
	for i := range len(text) {
		out.WriteRune(rune(text[i]))
	}
	return out.String()
}

// Encode returns the Latin-1 form of UTF-8 text, and whether it has one.
// Characters outside Latin-1 become '?'; bytes that are not UTF-8 are kept.
func Encode(text string) (encoded string, exact bool) {
	if isASCII(text) {
		return text, true
	}
	out, exact := make([]byte, 0, len(text)), true
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r <= 0xff:
			out = append(out, byte(r))
		case Compose(out, r):
		case size == 1:
			out, exact = append(out, text[0]), false
		default:
			out, exact = append(out, '?'), false
		}
		text = text[size:]
	}
	return string(out), exact
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Upper returns the capital of c, or c if Latin-1 has none.
func Upper(c byte) byte {
	if 'a' <= c && c <= 'z' || 0xe0 <= c && c <= 0xfe && c != 0xf7 {
		return c - 0x20
	}
	return c
}

// Lower returns the small letter of c, or c if there is none.
func Lower(c byte) byte {
	if 'A' <= c && c <= 'Z' || 0xc0 <= c && c <= 0xde && c != 0xd7 {
		return c + 0x20
	}
	return c
}

// Fold returns text in capitals, as a key that ignores case.
func Fold(text string) string {
	out := []byte(text)
	for i, c := range out {
		out[i] = Upper(c)
	}
	return string(out)
}

// EqualFold reports whether a and b differ at most in case.
func EqualFold(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		if Upper(a[i]) != Upper(b[i]) {
			return false
		}
	}
	return true
}
