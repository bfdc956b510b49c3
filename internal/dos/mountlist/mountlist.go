// Package mountlist reads Mountlists and DOSDrivers files: entries of
// "Keyword = value" settings that describe devices. Text is Latin-1 bytes.
package mountlist

import (
	"fmt"
	"strconv"
	"strings"
)

// An Entry describes one device.
type Entry struct {
	Name     string // without its colon; empty in a DOSDrivers file
	Settings []Setting
}

// A Setting is a keyword with its value.
type Setting struct {
	Keyword string // in capitals
	Value   string // without quotes
	Quoted  bool
	Line    int
}

// Number returns the value as a decimal or 0x hexadecimal number, if it is one.
func (s Setting) Number() (value uint32, ok bool) {
	digits, negative := strings.CutPrefix(strings.ToLower(s.Value), "-")
	base := 10
	if hex, found := strings.CutPrefix(digits, "0x"); found {
		digits, base = hex, 16
	}
	n, err := strconv.ParseUint(digits, base, 32)
	if negative {
		n = -n
	}
	return uint32(n), err == nil && !s.Quoted
}

// An Error is a fault on one line.
type Error struct {
	Line   int
	Reason string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// IoErr returns ERROR_BAD_TEMPLATE.
func (e *Error) IoErr() int32 { return 114 }

// Parse returns the entries of a text. It does not know which keywords exist.
func Parse(text string) ([]Entry, error) {
	s := scanner{rest: text, line: 1}
	var entries []Entry
	for open := false; ; {
		s.skip(" \t\r\n;")
		switch {
		case s.err != nil || s.rest == "":
			return entries, s.err
		case s.accept("#"):
			open = false
			continue
		}
		word, line := s.word("=:"), s.line
		if word != "" && s.accept(":") {
			entries, open = append(entries, Entry{Name: word}), true
			continue
		}
		s.skip(" \t")
		if word == "" || !s.accept("=") {
			return nil, &Error{line, fmt.Sprintf("expected a keyword and = at %q", word)}
		}
		if !open {
			entries, open = append(entries, Entry{}), true
		}
		entry := &entries[len(entries)-1]
		entry.Settings = append(entry.Settings, s.value(strings.ToUpper(word)))
	}
}

type scanner struct {
	rest string
	line int
	err  error
}

func (s *scanner) fail(reason string) {
	if s.err == nil {
		s.err = &Error{s.line, reason}
	}
}

func (s *scanner) take(n int) string {
	taken := s.rest[:n]
	s.rest, s.line = s.rest[n:], s.line+strings.Count(taken, "\n")
	return taken
}

func (s *scanner) accept(prefix string) bool {
	found := strings.HasPrefix(s.rest, prefix)
	if found {
		s.take(len(prefix))
	}
	return found
}

// skip passes the given characters, and comments.
func (s *scanner) skip(blanks string) {
	for {
		s.take(len(s.rest) - len(strings.TrimLeft(s.rest, blanks)))
		if !s.accept("/*") {
			return
		}
		end := strings.Index(s.rest, "*/")
		if end < 0 {
			s.fail("the comment has no end")
			return
		}
		s.take(end + len("*/"))
	}
}

func (s *scanner) word(stops string) string {
	stops += " \t\r\n;"
	end := 0
	for end < len(s.rest) && strings.IndexByte(stops, s.rest[end]) < 0 && !strings.HasPrefix(s.rest[end:], "/*") {
		end++
	}
	return s.take(end)
}

func (s *scanner) value(keyword string) Setting {
	s.skip(" \t")
	setting := Setting{Keyword: keyword, Line: s.line, Quoted: s.accept(`"`)}
	if !setting.Quoted {
		setting.Value = s.word("")
		if setting.Value == "" {
			s.fail(keyword + " has no value")
		}
		return setting
	}
	end := strings.IndexAny(s.rest, "\"\n")
	if end < 0 || s.rest[end] != '"' {
		s.fail("the quote has no end")
		return setting
	}
	setting.Value = s.take(end)
	s.take(1)
	return setting
}
