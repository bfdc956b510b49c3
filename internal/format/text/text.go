// Package text reads scripts, Mountlists and settings however an editor saved
// them: with a byte-order mark, in UTF-8, UTF-16 or Latin-1, with any line
// ending, and with or without a final newline.
package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

const (
	byteOrderMark = "\ufeff"
	endOfFileMark = "\x1a" // Ctrl-Z, which MS-DOS tools append
)

// ErrBinary reports data that is not text in any encoding that is understood.
var ErrBinary = errors.New("not a text file")

// CharacterError reports a character that the Amiga does not have.
type CharacterError struct {
	Line int // 0 if unknown
	Char rune
}

func (e *CharacterError) Error() string {
	text := fmt.Sprintf("character U+%04X is not in the Amiga's character set, Latin-1", e.Char)
	if e.Line == 0 {
		return text
	}
	return fmt.Sprintf("line %d: %s", e.Line, text)
}

// UTF8 returns data as UTF-8 text in which every line ends in one line feed.
// Unless the data is UTF-16, a line that is not valid UTF-8 is taken as Latin-1.
func UTF8(data []byte) (string, error) {
	s, err := decode(data)
	if err != nil {
		return "", err
	}
	if strings.Contains(s, "\x00") {
		return "", ErrBinary
	}
	s = strings.TrimRight(strings.TrimLeft(s, byteOrderMark), endOfFileMark)
	s = strings.ReplaceAll(s, "\n"+byteOrderMark, "\n") // left by joining files
	if strings.Contains(s, "\n") {
		// Any other carriage return is data: scripts print them on purpose.
		for strings.Contains(s, "\r\n") {
			s = strings.ReplaceAll(s, "\r\n", "\n")
		}
		s = strings.TrimRight(s, "\r")
	} else {
		s = strings.ReplaceAll(s, "\r", "\n")
	}
	if s != "" && !strings.HasSuffix(s, "\n") {
		s += "\n"
	}
	return s, nil
}

// Latin1 is like [UTF8] but returns Latin-1 bytes, as the guest wants them.
// A character outside Latin-1 is a [CharacterError], except in a comment
// (after a semicolon, or between /* and */), where it becomes a question mark.
func Latin1(data []byte) (string, error) {
	s, err := UTF8(data)
	if err != nil {
		return "", err
	}
	out := make([]byte, 0, len(s))
	var comments commentScanner
	// Text copied from a web page has hard spaces between its words. In a file
	// from an Amiga they are part of names.
	pasted := bytes.Contains(data, []byte("\u00a0"))
	line := 1
	for _, r := range s {
		comments.advance(r)
		switch {
		case r == '\n':
			line++
		case r == '\u00a0' && pasted && !comments.quoted:
			r = ' '
		case latin1.Compose(out, r):
			continue
		case r > 0xff && !comments.inside():
			return "", &CharacterError{Line: line, Char: r}
		case r > 0xff:
			r = '?'
		}
		out = append(out, byte(r))
	}
	return string(out), nil
}

// decode turns data into valid UTF-8.
func decode(data []byte) (string, error) {
	if order := utf16Order(data); order != nil {
		if len(data)%2 != 0 {
			return "", errors.New("UTF-16 text is cut short")
		}
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		return string(utf16.Decode(units)), nil
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	var out strings.Builder
	for line := range strings.Lines(string(data)) {
		if !utf8.ValidString(line) {
			line = latin1.Decode(line)
		}
		out.WriteString(line)
	}
	return out.String(), nil
}

// utf16Order returns the byte order of data if it is UTF-16, or else nil.
// Without a mark the first character decides: these files start with ASCII.
func utf16Order(data []byte) binary.ByteOrder {
	if len(data) < 2 {
		return nil
	}
	switch a, b := data[0], data[1]; {
	case a == 0xff && b == 0xfe, a != 0 && b == 0:
		return binary.LittleEndian
	case a == 0xfe && b == 0xff, a == 0 && b != 0:
		return binary.BigEndian
	}
	return nil
}

// commentScanner follows text far enough to know where its comments are.
type commentScanner struct {
	previous            rune
	quoted, line, block bool
}

func (c *commentScanner) inside() bool { return c.line || c.block }

func (c *commentScanner) advance(r rune) {
	previous := c.previous
	c.previous = r
	switch {
	case r == '\n':
		c.quoted, c.line = false, false
	case c.block:
		c.block = previous != '*' || r != '/'
	case c.line:
	case r == '"':
		c.quoted = !c.quoted || previous == '*'
	case c.quoted:
	case r == ';':
		c.line = true
	case r == '*' && previous == '/':
		c.block = true
	}
}
