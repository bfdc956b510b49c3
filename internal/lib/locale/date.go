package locale

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/datetime"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// FormatDate sends date to a hook as template says, and then a NUL.
//
// AmigaOS 3.1 gets %j, %U and %W wrong, and sends stray NULs inside the
// shorthands. No program can want that, so this does what was meant.
func (l *Library) FormatDate(locale Ref, template string, date mem.Ref[abi.DateStamp], putChar mem.Ref[abi.Hook]) {
	d := date.In(l.space)
	stamp := datetime.Stamp{Days: d.Days.Get(), Minute: d.Minute.Get(), Tick: d.Tick.Get()}
	l.send(locale, putChar, formatDate(template, stamp.Time(time.UTC))+"\x00")
}

// shorthand returns the template that a code stands for, or "".
func shorthand(code byte) string {
	switch code {
	case 'c':
		return "%a %b %d %H:%M:%S %Y"
	case 'C':
		return "%a %b %e %H:%M:%S %Y"
	case 'D', 'x':
		return "%m/%d/%y"
	case 'r':
		return "%I:%M:%S %p"
	case 'R':
		return "%H:%M"
	case 'T', 'X':
		return "%H:%M:%S"
	}
	return ""
}

func formatDate(template string, t time.Time) string {
	var out strings.Builder
	for {
		text, rest, _ := strings.Cut(template, "%")
		out.WriteString(text)
		if rest == "" {
			return out.String()
		}
		out.WriteString(dateField(rest[0], t))
		template = rest[1:]
	}
}

// dateLayouts has the codes that package time knows.
var dateLayouts = [256]string{
	'a': "Mon", 'A': "Monday", 'b': "Jan", 'h': "Jan", 'B': "January", 'd': "02", 'e': "_2", 'j': "002",
	'm': "01", 'y': "06", 'Y': "2006", 'H': "15", 'I': "03", 'Q': "3", 'M': "04", 'S': "05", 'p': "PM",
	'n': "\n", 't': "\t",
}

func dateField(code byte, t time.Time) string {
	week := func(first time.Weekday) string {
		return fmt.Sprintf("%02d", (t.YearDay()+6-int(t.Weekday()-first+7)%7)/7)
	}
	switch {
	case dateLayouts[code] != "":
		return t.Format(dateLayouts[code])
	case shorthand(code) != "":
		return formatDate(shorthand(code), t)
	case code == 'q':
		return fmt.Sprint(t.Hour())
	case code == 'w':
		return fmt.Sprint(int(t.Weekday()))
	case code == 'U':
		return week(time.Sunday)
	case code == 'W':
		return week(time.Monday)
	}
	return "%"
}

// maxDateText bounds what ParseDate reads from a hook that never ends.
const maxDateText = 1024

// ParseDate reads a date from a hook as template says. Fields that it does not
// name are those of the start of 1978. With a NULL date it only checks.
func (l *Library) ParseDate(locale Ref, date mem.Ref[abi.DateStamp], template string, getChar mem.Ref[abi.Hook]) bool {
	var text []byte
	for len(text) < maxDateText {
		c := byte(l.exec.CallHook(getChar, locale.Addr(), 0))
		if c == 0 {
			break
		}
		text = append(text, c)
	}
	stamp, ok := parseDate(template, string(text))
	if ok && date != 0 {
		d := date.In(l.space)
		d.Days.Set(stamp.Days)
		d.Minute.Set(stamp.Minute)
		d.Tick.Set(stamp.Tick)
	}
	return ok
}

const (
	firstYear = 1978
	blanks    = " \t"
)

// dateParser holds the rest of the input, and the fields found so far.
type dateParser struct {
	input                string
	year, month, day     int
	hour, minute, second int
}

func parseDate(template, input string) (datetime.Stamp, bool) {
	p := dateParser{input: strings.TrimLeft(input, blanks), year: firstYear, month: 1, day: 1}
	if p.input == "" || !p.match(template) {
		return datetime.Stamp{}, false
	}
	t := time.Date(p.year, time.Month(p.month), p.day, p.hour, p.minute, p.second, 0, time.UTC)
	last := datetime.FromSeconds(math.MaxUint32, 0).Time(time.UTC)
	return datetime.FromTime(t), t.Day() == p.day && !t.After(last)
}

func (p *dateParser) match(template string) bool {
	for ; template != ""; template = template[1:] {
		switch {
		case strings.Contains(blanks, template[:1]):
			p.input = strings.TrimLeft(p.input, blanks)
		case template[0] != '%':
			if !p.take(template[:1]) {
				return false
			}
		case len(template) > 1:
			if template = template[1:]; !p.field(template[0]) {
				return false
			}
		}
	}
	return true
}

func (p *dateParser) field(code byte) bool {
	p.input = strings.TrimLeft(p.input, blanks)
	var unused int
	switch code {
	case 'a', 'A':
		return p.name(&unused, abi.DAY_1, 7) || p.name(&unused, abi.ABDAY_1, 7)
	case 'b', 'h', 'B':
		return p.name(&p.month, abi.MON_1, 12) || p.name(&p.month, abi.ABMON_1, 12) || p.number(&p.month, 1, 12)
	case 'd', 'e':
		return p.number(&p.day, 1, 31)
	case 'm':
		return p.number(&p.month, 1, 12)
	case 'y':
		ok := p.number(&p.year, 0, 99)
		p.year = firstYear + (p.year+100-firstYear%100)%100
		return ok
	case 'Y':
		return p.number(&p.year, firstYear, 9999)
	case 'H', 'I', 'q', 'Q':
		return p.number(&p.hour, 0, 23)
	case 'M':
		return p.number(&p.minute, 0, 59)
	case 'S':
		return p.number(&p.second, 0, 59)
	case 'p':
		var half int
		ok := p.name(&half, abi.AM_STR, 2)
		p.hour = p.hour%12 + 12*(half-1)
		return ok
	case '%':
		return p.take("%")
	}
	return p.match(shorthand(code))
}

// take passes over text, in either case, if it comes next.
func (p *dateParser) take(text string) bool {
	if len(p.input) < len(text) || !latin1.EqualFold(p.input[:len(text)], text) {
		return false
	}
	p.input = p.input[len(text):]
	return true
}

// name reads one of count locale strings, and stores which, from 1.
func (p *dateParser) name(which *int, first, count int) bool {
	for i, name := range english[first : first+count] {
		if p.take(name) {
			*which = i + 1
			return true
		}
	}
	return false
}

func (p *dateParser) number(field *int, low, high int) bool {
	value, rest := leadingNumber(p.input)
	if rest == p.input || value < low || value > high {
		return false
	}
	*field, p.input = value, rest
	return true
}

// leadingNumber splits the digits off text. Their value is at most 65535.
func leadingNumber(text string) (value int, rest string) {
	for ; text != "" && inClass(text[0], digits); text = text[1:] {
		value = min(value*10+int(text[0]-'0'), math.MaxUint16)
	}
	return value, text
}
