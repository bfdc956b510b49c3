// Package writef has the formats of BCPL's writef, which VFWritef keeps.
package writef

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// These bound what a wild format or width can make.
const (
	maxText  = 1 << 20
	maxWidth = 255
)

// Format takes its values from next. Its strings are C strings or BSTRs, as stringAt
// decides.
func Format(format string, next func() uint32, stringAt func(uint32) string) []byte {
	var out []byte
	take := func() (c byte) {
		if format != "" {
			c, format = format[0], format[1:]
		}
		return c
	}
	width := func() int { // one digit in base 36
		n, _ := strconv.ParseUint(string(rune(take())), 36, 8)
		return int(n)
	}
	for format != "" && len(out) < maxText {
		c := take()
		if c != '%' || format == "" {
			out = append(out, c)
			continue
		}
		c = take()
		switch latin1.Upper(c) {
		case 'S':
			out = append(out, stringAt(next())...)
		case 'T':
			text := stringAt(next())
			out = append(append(out, text...), strings.Repeat(" ", max(width()-len(text), 0))...)
		case 'C':
			out = append(out, byte(next()))
		case 'O':
			out = append(out, Digits(next(), 8, width())...)
		case 'X':
			out = append(out, Digits(next(), 16, width())...)
		case 'I':
			out = fmt.Appendf(out, "%*d", width(), int32(next()))
		case 'U':
			out = fmt.Appendf(out, "%*d", width(), next())
		case 'N':
			out = strconv.AppendInt(out, int64(int32(next())), 10)
		case '$':
			next()
		default:
			out = append(out, c)
		}
	}
	return out
}

// Digits returns exactly width digits of value, or one if width is less.
func Digits(value uint32, base, width int) string {
	width = min(max(width, 1), maxWidth)
	digits := strings.Repeat("0", width) + strings.ToUpper(strconv.FormatUint(uint64(value), base))
	return digits[len(digits)-width:]
}
