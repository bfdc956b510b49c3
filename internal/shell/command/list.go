package command

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/datetime"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/dos/pattern"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// A lister is one run of List.
type lister struct {
	*call
	today       datetime.Stamp
	since, upto int32 // days
	pattern     *pattern.Pattern
	headings    bool
	printed     bool // a directory has been listed
	total       tally
}

// A tally counts what was listed.
type tally struct{ files, dirs, blocks int }

func (t *tally) add(o object) {
	if o.isDir() {
		t.dirs++
	} else {
		t.files++
	}
	t.blocks += int(o.Blocks) + 1 // and its header
}

func (t tally) String() string {
	var parts []string
	count := func(n int, one, many string) {
		if n == 1 {
			parts = append(parts, "1 "+one)
		} else if n > 1 {
			parts = append(parts, strconv.Itoa(n)+" "+many)
		}
	}
	count(t.files, "file", "files")
	count(t.dirs, "directory", "directories")
	count(t.blocks, "block used", "blocks used")
	return strings.Join(parts, " - ")
}

func (c *call) list() result {
	l := lister{call: c, today: c.dos.Now(), headings: !c.args.Bool("NOHEAD") && !c.args.Has("LFORMAT")}
	var sinceOK, uptoOK bool
	l.since, sinceOK = l.day("SINCE", math.MinInt32)
	l.upto, uptoOK = l.day("UPTO", math.MaxInt32)
	if !sinceOK || !uptoOK {
		return c.complain(abi.RETURN_FAIL, "*** Invalid 'UPTO' or 'SINCE' parameter")
	}
	if c.args.Has("PAT") {
		var err error
		if l.pattern, err = c.compile(c.args.String("PAT")); err != nil {
			return c.fail(err)
		}
	}
	return c.withOutput("TO", l.run)
}

func (l *lister) day(keyword string, fallback int32) (days int32, ok bool) {
	if !l.args.Has(keyword) {
		return fallback, true
	}
	return datetime.ParseDate(l.args.String(keyword), datetime.DOS, l.today.Days, false)
}

func (l *lister) run() result {
	names := l.args.Strings("DIR")
	if len(names) == 0 {
		names = []string{""}
	}
	for _, name := range names {
		if err := l.argument(name); dos.Code(err) == dos.ErrBreak {
			return l.fail(err)
		} else if err != nil {
			l.errorf("No information for \"%s\": %v\n", name, err)
			return result{abi.RETURN_FAIL, err}
		}
	}
	if l.headings && l.args.Bool("ALL") && l.total != (tally{}) {
		l.printf("\nTOTAL: %v\n", l.total)
	}
	return result{}
}

// argument lists one directory, file or pattern.
func (l *lister) argument(name string) error {
	objects, err := l.match(name)
	switch {
	case err != nil:
		return err
	case l.isWild(name) && l.args.Bool("ALL") && !l.isWild(path.Dir(name)):
		// The pattern applies at every level.
		names, err := l.compile(path.Base(name))
		if err != nil {
			return err
		}
		return l.directory(object{path: path.Dir(name)}, names)
	case l.isWild(name):
		for len(objects) > 0 {
			dir := path.Dir(objects[0].path)
			n := slices.IndexFunc(objects, func(o object) bool { return path.Dir(o.path) != dir })
			if n < 0 {
				n = len(objects)
			}
			l.block(dir, objects[:n], true)
			objects = objects[n:]
		}
	case len(objects) == 1 && objects[0].isDir():
		return l.directory(object{path: name}, nil)
	default:
		l.block(path.Dir(name), objects, false)
	}
	return nil
}

// directory lists those entries of dir that match names, which may be nil.
func (l *lister) directory(dir object, names *pattern.Pattern) error {
	objects, err := l.children(dir)
	if err != nil {
		return err
	}
	if len(objects) == 0 && l.headings && dir.depth == 0 {
		l.printf("Directory \"%s\" is empty\n", l.title(dir.path))
	}
	l.block(dir.path, slices.DeleteFunc(slices.Clone(objects), func(o object) bool {
		return names != nil && !names.Match(o.Name)
	}), true)
	for _, o := range objects {
		if o.enterable() && l.args.Bool("ALL") {
			if err := l.directory(o, names); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *lister) title(dir string) string {
	if dir == "" {
		return l.fullName(dir)
	}
	return dir
}

// block lists objects of one directory, between a heading and a summary.
func (l *lister) block(dir string, objects []object, heading bool) {
	var sum tally
	for _, o := range objects {
		if l.exec.Checkpoint(); !l.selects(o) {
			continue
		}
		if sum == (tally{}) && heading && l.headings {
			if l.printed {
				l.print("\n")
			}
			l.printed = true
			l.printf("Directory \"%s\" on %v %s\n", l.title(dir), l.today.Weekday(), l.today.Date(datetime.DOS))
		}
		sum.add(o)
		l.total.add(o)
		l.print(l.line(o) + "\n")
	}
	if l.headings && sum != (tally{}) {
		l.printf("%v\n", sum)
	}
}

func (l *lister) selects(o object) bool {
	files, dirs := l.args.Bool("FILES"), l.args.Bool("DIRS")
	return (files == dirs || dirs == o.isDir()) &&
		l.since <= o.Date.Days && o.Date.Days <= l.upto &&
		(l.pattern == nil || l.pattern.Match(o.Name)) &&
		strings.Contains(latin1.Fold(o.Name), latin1.Fold(l.args.String("SUB")))
}

func (l *lister) line(o object) string {
	if l.args.Has("LFORMAT") {
		return l.format(l.args.String("LFORMAT"), o)
	}
	if l.args.Bool("QUICK") {
		return o.Name
	}
	line := pad(o.Name, -24)
	if l.args.Bool("KEYS") {
		line += fmt.Sprintf(" [%5d]", o.Key)
	}
	size := 'L'
	if l.args.Bool("BLOCK") {
		size = 'B'
	}
	line += fmt.Sprintf(" %7s %s", l.field(byte(size), o), formatProtection(o.Protection))
	if !l.args.Bool("NODATES") {
		line += fmt.Sprintf(" %-9s %s", l.field('D', o), o.Date.Clock())
	}
	if o.Comment != "" {
		line += "\n: " + o.Comment
	}
	return line
}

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
			if seen++; seen == count {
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

// asPrefix returns dir in the form that a name can be appended to.
func asPrefix(dir string) string { return strings.TrimSuffix(path.Join(dir, "x"), "x") }

// pad is printf's %*s for Latin-1, in which a byte is a column.
func pad(text string, width int) string {
	if width < 0 {
		return text + indent(max(-width-len(text), 0))
	}
	return indent(max(width-len(text), 0)) + text
}
