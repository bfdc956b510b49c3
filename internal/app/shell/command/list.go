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
		l.exec.Checkpoint()
		if !l.selects(o) {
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
