package command

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/dos/datetime"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// fieldLetters are the letters that may follow a percent sign in LFORMAT.
const fieldLetters = "ABCDEFKLMNPT"

// format fills in LFORMAT. The first of several %S is the path and the next
// the name, and so on in turn; an odd number of them ends in a name.
func (l *lister) format(format string, o object) string {
	var pieces []directive
	count := 0
	for format != "" {
		var d directive
		d, format = nextDirective(format)
		pieces = append(pieces, d)
		if d.letter == 'S' {
			count++
		}
	}
	var line strings.Builder
	seen := 0
	for _, d := range pieces {
		if d.letter == 'S' {
			d.letter = "PN"[seen%2]
			seen++
			if seen == count {
				d.letter = 'N'
			}
		}
		line.WriteString(d.text)
		if d.letter != 0 {
			value := l.field(d.letter, o)
			line.WriteString(pad(value[:min(len(value), d.limit)], d.width))
		}
	}
	return line.String()
}

// A directive is a piece of LFORMAT: plain text, and then a field, if any.
type directive struct {
	text         string
	letter       byte
	width, limit int // as in printf
}

func nextDirective(format string) (d directive, rest string) {
	text, rest, found := strings.Cut(format, "%")
	if !found {
		return directive{text: text}, ""
	}
	after := strings.TrimLeft(rest, "-.0123456789")
	if after == "" || !strings.Contains(fieldLetters+"S", strings.ToUpper(after[:1])) {
		return directive{text: text + "%"}, strings.TrimPrefix(rest, "%")
	}
	width, limit, limited := strings.Cut(rest[:len(rest)-len(after)], ".")
	number := func(digits string) int {
		n, _ := strconv.ParseInt(digits, 10, 10) // out of range gives the limit
		return int(n)
	}
	d = directive{text: text, letter: latin1.Upper(after[0]), width: number(width), limit: math.MaxInt}
	if limited {
		d.limit = max(number(limit), 0)
	}
	return d, after[1:]
}

func (l *lister) field(letter byte, o object) string {
	stem, extension := o.Name, ""
	if dot := strings.LastIndexByte(o.Name, '.'); dot >= 0 {
		stem, extension = o.Name[:dot], o.Name[dot+1:]
	}
	switch letter {
	case 'A':
		return formatProtection(o.Protection)
	case 'B':
		return sizeText(o, int64(o.Blocks))
	case 'C':
		return o.Comment
	case 'D':
		if l.args.Bool("DATES") {
			return o.Date.Date(datetime.DOS)
		}
		return o.Date.RelativeDate(datetime.DOS, l.today.Days)
	case 'E':
		return extension
	case 'F':
		return asPrefix(l.fullName(path.Dir(o.path)))
	case 'K':
		return fmt.Sprint(o.Key)
	case 'L':
		return sizeText(o, int64(o.Size))
	case 'M':
		return stem
	case 'P':
		return asPrefix(path.Dir(o.path))
	case 'T':
		return o.Date.Clock()
	}
	return o.Name
}

func sizeText(o object, size int64) string {
	switch {
	case o.isDir():
		return "Dir"
	case size == 0:
		return "empty"
	}
	return strconv.FormatInt(size, 10)
}
