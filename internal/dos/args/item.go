// Package args parses AmigaDOS command lines: the items of ReadItem and the
// templates of ReadArgs. Strings are Latin-1 bytes.
package args

import (
	"io"
	"math"
	"strings"
)

// Kind says what ReadItem found. The values are the ITEM_ constants.
type Kind int32

// The kinds of item.
const (
	Equal    Kind = -2 // an equals sign with nothing before it
	Bad      Kind = -1 // an open quote, or an item that is too long
	Nothing  Kind = 0  // the end of the line, or a comment
	Unquoted Kind = 1
	Quoted   Kind = 2
)

// ReadItem reads the next item, of at most limit bytes. It takes the blank or
// equals sign that ends an item, but leaves a newline or semicolon.
func ReadItem(in io.ByteScanner, limit int) (string, Kind) {
	c, err := in.ReadByte()
	for err == nil && isBlank(c) {
		c, err = in.ReadByte()
	}
	switch {
	case err != nil:
		return "", Nothing
	case endsLine(c):
		_ = in.UnreadByte() // cannot fail after a read
		return "", Nothing
	case c == '=':
		return "", Equal
	case c == '"':
		return readQuoted(in, limit)
	}
	var item []byte
	for ; err == nil && !isBlank(c) && c != '='; c, err = in.ReadByte() {
		if endsLine(c) {
			_ = in.UnreadByte()
			break
		}
		if len(item) >= limit {
			return string(item), Bad
		}
		item = append(item, c)
	}
	return string(item), Unquoted
}

func readQuoted(in io.ByteScanner, limit int) (string, Kind) {
	var item []byte
	for escaped := false; ; {
		c, err := in.ReadByte()
		switch {
		case err != nil:
			return string(item), Bad
		case c == '\n':
			_ = in.UnreadByte()
			return string(item), Bad
		case escaped:
			c, escaped = unescape(c), false
		case c == '*':
			escaped = true
			continue
		case c == '"':
			return string(item), Quoted
		}
		if len(item) >= limit {
			return string(item), Bad
		}
		item = append(item, c)
	}
}

func unescape(c byte) byte {
	switch c {
	case 'n', 'N':
		return '\n'
	case 'e', 'E':
		return 0x1b
	}
	return c
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func endsLine(c byte) bool { return c == '\n' || c == ';' }

// Quote returns text as one item: itself if it can stand bare, otherwise in
// quotes with escapes.
func Quote(text string) string {
	if text != "" && !strings.ContainsAny(text, " \t\n\x1b\";=") {
		return text
	}
	return `"` + strings.NewReplacer("*", "**", `"`, `*"`, "\n", "*N", "\x1b", "*E").Replace(text) + `"`
}

// Number reads a decimal number as StrToLong does, and returns how many bytes
// it used, or -1 if there is no digit. It stops before a digit that would
// overflow 32 bits.
func Number(text string) (value int32, used int) {
	rest, negative := strings.CutPrefix(strings.TrimLeft(text, " \t"), "-")
	var magnitude uint64
	digits := 0
	for ; digits < len(rest) && rest[digits] >= '0' && rest[digits] <= '9'; digits++ {
		next := magnitude*10 + uint64(rest[digits]-'0')
		if next > math.MaxUint32 {
			break
		}
		magnitude = next
	}
	if digits == 0 {
		return 0, -1
	}
	if negative {
		magnitude = -magnitude
	}
	return int32(magnitude), len(text) - len(rest) + digits
}
