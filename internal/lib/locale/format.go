package locale

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// directive is a piece of a FormatString template: plain text, and then
// %[position$][-][0][width][.limit][l]verb.
type directive struct {
	text         string
	verb         byte // 0 if there is only text
	position     int
	width, limit int
	left, zeros  bool
	long         bool
}

// size returns the number of bytes that the argument takes in the data stream.
func (d directive) size() mem.Addr {
	if d.long || d.verb == 's' || d.verb == 'b' {
		return 4
	}
	return 2
}

func parseTemplate(template string) (directives []directive) {
	for position := 1; template != ""; {
		d := directive{position: position, limit: mem.MaxString}
		d.text, template, _ = strings.Cut(template, "%")
		if n, rest := leadingNumber(template); strings.HasPrefix(rest, "$") {
			d.position, template = n, rest[1:]
		}
		template, d.left = strings.CutPrefix(template, "-")
		template, d.zeros = strings.CutPrefix(template, "0")
		d.width, template = leadingNumber(template)
		if rest, found := strings.CutPrefix(template, "."); found {
			d.limit, template = leadingNumber(rest)
		}
		template, d.long = strings.CutPrefix(template, "l")

		verb := template[:min(1, len(template))]
		template = template[len(verb):]
		if verb != "" && strings.Contains("bcdDsuUxX", verb) {
			d.verb = verb[0]
			position++
		} else {
			d.text += verb
		}
		directives = append(directives, d)
	}
	return directives
}

// layOut returns the address of each argument by its position, and the end of
// the last. A position that no directive names takes no room.
func layOut(directives []directive, data mem.Addr) (arguments map[int]mem.Addr, end mem.Addr) {
	arguments = map[int]mem.Addr{}
	byPosition := func(a, b directive) int { return cmp.Compare(a.position, b.position) }
	for _, d := range slices.SortedStableFunc(slices.Values(directives), byPosition) {
		if _, seen := arguments[d.position]; !seen && d.verb != 0 {
			arguments[d.position] = data
			data += d.size()
		}
	}
	return arguments, data
}

// FormatString is RawDoFmt with numbered arguments, grouped digits (%D and %U)
// and a hook. It returns the address after the arguments.
func (l *Library) FormatString(locale Ref, template string, data mem.Addr, putChar mem.Ref[abi.Hook]) mem.Addr {
	directives := parseTemplate(template)
	arguments, end := layOut(directives, data)
	for _, d := range directives {
		l.send(locale, putChar, d.text)
		if d.verb != 0 {
			l.send(locale, putChar, d.fit(l.convert(locale, d, arguments[d.position])))
		}
	}
	l.send(locale, putChar, "\x00")
	return end
}

func (l *Library) convert(locale Ref, d directive, argument mem.Addr) string {
	unsigned, signed := int64(l.space.Long(argument)), int64(int32(l.space.Long(argument)))
	if d.size() == 2 {
		unsigned, signed = unsigned>>16, signed>>16
	}
	switch d.verb {
	case 's':
		return l.space.CString(mem.Addr(unsigned))
	case 'b':
		return l.space.BString(mem.Addr(unsigned << 2))
	case 'c':
		return string([]byte{byte(unsigned)})
	case 'x': // the cases are the other way round from C's
		return strings.ToUpper(strconv.FormatInt(unsigned, 16))
	case 'X':
		return strconv.FormatInt(unsigned, 16)
	case 'd':
		return strconv.FormatInt(signed, 10)
	case 'u':
		return strconv.FormatInt(unsigned, 10)
	case 'D':
		return l.grouped(locale, signed)
	}
	return l.grouped(locale, unsigned)
}

// grouped writes n with the locale's separators. The sizes of the groups are
// listed from the right; the last repeats, and 255 ends the grouping.
func (l *Library) grouped(locale Ref, n int64) string {
	if n < 0 {
		return "-" + l.grouped(locale, -n)
	}
	text := strconv.FormatInt(n, 10)
	if locale == 0 {
		return text
	}
	sizes := l.space.CString(locale.In(l.space).Grouping.Get().Addr())
	separator := l.space.CString(locale.In(l.space).GroupSeparator.Get().Addr())
	for at := len(text); sizes != "" && at > int(sizes[0]); {
		at -= int(sizes[0])
		text = text[:at] + separator + text[at:]
		if len(sizes) > 1 {
			sizes = sizes[1:]
		}
	}
	return text
}

// fit cuts and pads a converted argument.
func (d directive) fit(text string) string {
	text = text[:min(len(text), d.limit)]
	missing := max(d.width-len(text), 0)
	switch {
	case d.left:
		return text + strings.Repeat(" ", missing)
	case !d.zeros:
		return strings.Repeat(" ", missing) + text
	case strings.HasPrefix(text, "-") && (d.verb == 'd' || d.verb == 'D'):
		return "-" + strings.Repeat("0", missing) + text[1:]
	}
	return strings.Repeat("0", missing) + text
}

// send gives text to a hook, a character at a time.
func (l *Library) send(locale Ref, putChar mem.Ref[abi.Hook], text string) {
	for i := range len(text) {
		l.exec.CallHook(putChar, locale.Addr(), mem.Addr(text[i]))
	}
}
