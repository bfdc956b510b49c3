package dos

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// VFPrintf writes with the formats of RawDoFmt, and returns the count or -1.
func (d *Library) VFPrintf(file File, format string, data mem.Addr) (int32, error) {
	text := make([]byte, 0, 128)
	d.Exec.Format(format, data, func(c byte) {
		if len(text) < maxLine {
			text = append(text, c)
		}
	})
	return d.putCounted(file, text)
}

// VPrintf is VFPrintf to Output().
func (d *Library) VPrintf(format string, data mem.Addr) (int32, error) {
	return d.VFPrintf(d.Output(), format, data)
}

// VFWritef writes with the formats of BCPL, and returns the count or -1.
func (d *Library) VFWritef(file File, format string, data mem.Addr) (int32, error) {
	next := func() uint32 {
		data += 4
		return d.Mem.Long(data - 4)
	}
	return d.putCounted(file, writef(format, next, func(at uint32) string { return d.Mem.CString(mem.Addr(at)) }))
}

func (d *Library) putCounted(file File, text []byte) (int32, error) {
	if _, err := d.put(d.handle(file), text); err != nil {
		return -1, err
	}
	return int32(len(text)), nil
}

// writef formats as BCPL does. Its strings are C strings or BSTRs, as stringAt
// decides.
func writef(format string, next func() uint32, stringAt func(uint32) string) []byte {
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
	for format != "" && len(out) < maxLine {
		c := take()
		if c != '%' || format == "" {
			out = append(out, c)
			continue
		}
		switch c = take(); latin1.Upper(c) {
		case 'S':
			out = append(out, stringAt(next())...)
		case 'T':
			text := stringAt(next())
			out = append(append(out, text...), strings.Repeat(" ", max(width()-len(text), 0))...)
		case 'C':
			out = append(out, byte(next()))
		case 'O':
			out = append(out, lastDigits(next(), 8, width())...)
		case 'X':
			out = append(out, lastDigits(next(), 16, width())...)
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

// lastDigits returns exactly width digits of value, or one if width is less.
func lastDigits(value uint32, base, width int) string {
	width = min(max(width, 1), maxPath)
	digits := strings.Repeat("0", width) + strings.ToUpper(strconv.FormatUint(uint64(value), base))
	return digits[len(digits)-width:]
}
