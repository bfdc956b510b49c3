package command

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// A searcher is one run of Search.
type searcher struct {
	*call
	matches func(text string) bool
	found   bool
}

func (c *call) search() result {
	wanted := c.args.String("SEARCH")
	folded := latin1.Fold(wanted)
	s := searcher{call: c, matches: func(line string) bool { return strings.Contains(latin1.Fold(line), folded) }}
	if c.args.Bool("FILE") || c.args.Bool("PATTERN") {
		if !c.args.Bool("FILE") {
			wanted = "#?(" + wanted + ")#?"
		}
		p, err := c.compile(wanted)
		if err != nil {
			return c.fail(err)
		}
		s.matches = p.Match
	}
	names := c.args.Strings("FROM")
	if len(names) == 0 {
		names = []string{""}
	}
	for _, name := range names {
		if err := s.argument(name, len(names) > 1); err != nil {
			return c.fail(err)
		}
	}
	if !s.found {
		return result{code: abi.RETURN_WARN}
	}
	return result{}
}

// argument searches a file, a stream, a directory or what a pattern matches.
func (s *searcher) argument(name string, several bool) error {
	if s.isStream(name) {
		return s.file(object{path: name}, "")
	}
	objects, err := s.match(name)
	all := s.args.Bool("ALL")
	if err == nil && len(objects) == 1 && !s.isWild(name) {
		if !objects[0].isDir() && !several {
			return s.file(objects[0], "")
		}
		if objects[0].isDir() && !all {
			objects, err = s.children(object{path: name, depth: -1})
		}
	}
	if err != nil {
		return err
	}
	for o, err := range s.tree(objects, all) {
		switch {
		case err != nil:
		case !o.isDir():
			err = s.file(o, indent(3+5*o.depth)+o.Name+"..\n")
		case !s.args.Bool("QUIET") && !s.args.Bool("FILE") && !s.args.Bool("QUICK"):
			s.print(indent(5+5*o.depth) + o.Name + " (dir)\n")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// file searches one file. QUICK shows its heading only if it has a match.
func (s *searcher) file(o object, heading string) error {
	if s.args.Bool("FILE") {
		if s.matches(o.Name) {
			s.found = true
			s.print(s.fullName(o.path) + "\n")
		}
		return nil
	}
	quiet := s.args.Bool("QUIET")
	if quiet {
		heading = s.fullName(o.path) + "\n"
	} else if !s.args.Bool("QUICK") {
		s.print(heading)
		heading = ""
	}
	in, err := s.open(o.path, abi.MODE_OLDFILE)
	if err != nil {
		return err
	}
	defer in.discard()
	return eachLine(in, func(number int, line string) {
		if !s.matches(line) {
			return
		}
		s.found = true
		s.print(heading)
		heading = ""
		switch {
		case quiet:
		case s.args.Bool("NONUM"):
			s.print(printable(line) + "\n")
		default:
			s.printf("%6d %s\n", number, printable(line))
		}
	})
}

// printable replaces the control characters, which a console would obey.
func printable(line string) string {
	text := []byte(strings.TrimSuffix(line, "\r"))
	for i, b := range text {
		if b&0x7f < ' ' && b != '\t' {
			text[i] = '.'
		}
	}
	return string(text)
}
