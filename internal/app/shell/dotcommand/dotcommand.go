// Package dotcommand does the work of the Execute command that needs no guest: it
// obeys the dot commands of a script and puts the arguments in their places.
package dotcommand

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos/args"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// MaxSize is the most bytes that a script may have, before or after
// substitution.
const MaxSize = 16 << 20

// maxParameter is how far the closing bracket of a parameter is looked for.
const maxParameter = 512

// ErrTooLarge reports a script of more than MaxSize bytes.
var ErrTooLarge = errors.New("script too large")

// KeyError reports arguments that do not fit the script's template.
type KeyError struct {
	Template string
	Err      error
}

func (e *KeyError) Error() string { return `Parameters unsuitable for key "` + e.Template + `"` }
func (e *KeyError) Unwrap() error { return e.Err }

// Call describes one use of a script.
type Call struct {
	Arguments string // the argument line
	Process   int32  // the Shell's number, for <$$>
	// Prompt shows the template and returns another argument line. It is
	// called if Arguments ends in a question mark, and may be nil.
	Prompt func(template string) string
}

// Substitute returns the text that the Shell is to run. A script whose first
// line is not a dot command is returned as it is.
func Substitute(text string, call Call) (string, error) {
	if !strings.HasPrefix(text, ".") {
		return text, nil
	}
	s := substitution{Call: call, dot: '.', bra: '<', ket: '>', dollar: '$', defaults: map[string]string{}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line[0] != s.dot {
			s.line(line)
		} else if err := s.directive(strings.TrimRight(line[1:], " \t\n")); err != nil {
			if _, isKey := errors.AsType[*KeyError](err); isKey {
				return "", err
			}
			return "", fmt.Errorf("line %d: %w", number, err)
		}
		if s.out.Len() > MaxSize {
			return "", ErrTooLarge
		}
	}
	return s.out.String(), nil
}

type substitution struct {
	Call
	dot, bra, ket, dollar byte
	values                *args.Values
	defaults              map[string]string // by folded keyword
	out                   strings.Builder
}

func (s *substitution) directive(line string) error {
	if line == "" || line[0] == ' ' || line[0] == '\t' {
		return nil // a comment
	}
	name, rest := syntax.FirstWord(line)
	setCharacter := func(to *byte) error {
		if rest == "" {
			return fmt.Errorf("%c%s needs a character", s.dot, name)
		}
		*to = rest[0]
		return nil
	}
	switch strings.ToUpper(name) {
	case "KEY", "K":
		return s.key(rest)
	case "DEFAULT", "DEF":
		s.setDefault(rest)
		return nil
	case "BRA":
		return setCharacter(&s.bra)
	case "KET":
		return setCharacter(&s.ket)
	case "DOLLAR", "DOL":
		return setCharacter(&s.dollar)
	case "DOT":
		return setCharacter(&s.dot)
	}
	return fmt.Errorf("invalid directive %c%s", s.dot, name)
}

func (s *substitution) key(rest string) error {
	if s.values != nil {
		return errors.New("more than one .KEY directive")
	}
	rest, _, _ = strings.Cut(rest, ";")
	template := strings.Join(strings.Fields(syntax.Unquote(rest)), "")
	var prompt func() string
	if s.Prompt != nil {
		prompt = func() string { return s.Prompt(template) }
	}
	values, _, err := args.ParseTemplate(template).Parse(s.Arguments+"\n", prompt)
	if err != nil {
		return &KeyError{template, err}
	}
	s.values = values
	return nil
}

func (s *substitution) setDefault(rest string) {
	keyword, value := rest, ""
	if i := strings.IndexAny(rest, " \t="); i >= 0 {
		keyword, value = rest[:i], strings.TrimLeft(rest[i:], " \t=")
	}
	if !strings.HasPrefix(value, `"`) {
		value, _, _ = strings.Cut(value, ";")
	}
	s.defaults[latin1.Fold(keyword)] = syntax.Unquote(strings.TrimRight(value, " \t"))
}

// line copies a line, replacing its parameters.
func (s *substitution) line(line string) {
	quoted := false
	for i := 0; i < len(line) && s.out.Len() <= MaxSize; i++ {
		c := line[i]
		if c == s.bra {
			if inner, _, closed := strings.Cut(line[i+1:min(i+1+maxParameter, len(line))], string([]byte{s.ket})); closed {
				after := line[i+len(inner)+2:]
				alone := (i == 0 || strings.IndexByte(" \t=<>", line[i-1]) >= 0) &&
					(after == "" || strings.IndexByte(" \t\n;", after[0]) >= 0)
				if text, ok := s.parameter(inner, quoted, alone); ok {
					s.out.WriteString(text)
					i += len(inner) + 1
					continue
				}
			}
		}
		s.out.WriteByte(c)
		switch {
		case c == '"':
			quoted = !quoted && syntax.OpensQuote(line, i)
		case c == '*' && quoted && i+1 < len(line) && (line[i+1] == '"' || line[i+1] == '*'):
			i++
			s.out.WriteByte(line[i])
		}
	}
}

// parameter returns the text for what stands between a pair of brackets. It
// declines what cannot be a keyword, so that "<in >out" still redirects. A
// value gets quotes of its own only if it stands alone, as a whole word.
func (s *substitution) parameter(inner string, quoted, alone bool) (text string, ok bool) {
	if inner == string([]byte{s.dollar, s.dollar}) {
		return strconv.Itoa(int(s.Process)), true
	}
	keyword, fallback, hasFallback := strings.Cut(inner, string([]byte{s.dollar}))
	if keyword == "" || strings.ContainsAny(keyword, " \t:\"<") {
		return "", false
	}
	option, value := s.lookup(keyword)
	switch {
	case !value.Given && hasFallback:
		return fallback, true
	case !value.Given:
		return s.defaultOf(keyword, option), true
	case option.Is(args.Switch | args.Toggle):
		if value.On {
			text = option.Names[0]
		}
		return text, true
	case quoted:
		return syntax.Escape(strings.Join(value.Strings, " ")), true
	case alone && !option.Is(args.Rest):
		return syntax.Join(value.Strings), true
	}
	return strings.Join(value.Strings, " "), true
}

func (s *substitution) lookup(keyword string) (args.Option, args.Value) {
	if s.values != nil {
		if i := s.values.Template.Find(keyword); i >= 0 {
			return s.values.Template[i], s.values.List[i]
		}
	}
	return args.Option{}, args.Value{}
}

// defaultOf returns the default given under any name of an option.
func (s *substitution) defaultOf(keyword string, option args.Option) string {
	for _, name := range append([]string{keyword}, option.Names...) {
		if value, ok := s.defaults[latin1.Fold(name)]; ok {
			return value
		}
	}
	return ""
}
