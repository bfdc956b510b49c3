package terminal

import (
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	esc = 0x1B
	csi = 0x9B

	longestSequence = 64
)

// An encoder turns what a program writes to the console.device into ANSI.
//
// It passes on only the sequences that it knows. So a program, or a file that it
// types, cannot set the terminal's title or clipboard or leave it in a strange mode.
type encoder struct {
	state      byte   // 0, esc or csi
	parameters []byte // of the sequence so far
	out        []byte

	keepColumn   bool // a line feed does not return the carriage
	wantsResize  bool
	sizeRequests int

	// What has to be put right at the end:
	styled, cursorHidden, noWrap bool
}

// encode returns the ANSI for output, which is valid until the next call. A
// sequence may be split over several calls.
func (e *encoder) encode(output []byte) []byte {
	e.out = e.out[:0]
	for _, c := range output {
		switch {
		case c == esc || c == csi:
			e.state, e.parameters = c, e.parameters[:0]
		case c&0x7F < ' ':
			e.state = 0
			e.control(c)
		case e.state == 0:
			if c != 0x7F {
				e.out = utf8.AppendRune(e.out, rune(c))
			}
		case e.state == esc:
			e.escape(c)
		case c >= '@':
			e.state = 0
			e.sequence(string(e.parameters), c)
		case len(e.parameters) < longestSequence:
			e.parameters = append(e.parameters, c)
		}
	}
	return e.out
}

func (e *encoder) emit(text string) { e.out = append(e.out, text...) }

func (e *encoder) control(c byte) {
	switch c {
	case '\n':
		if e.keepColumn {
			e.emit("\x1bD")
		} else {
			e.emit("\n")
		}
	case '\a', '\b', '\t', '\r':
		e.out = append(e.out, c)
	case '\v':
		e.emit("\x1b[A")
	case '\f':
		e.emit("\x1b[H\x1b[2J")
	case 0x84, 0x85, 0x88, 0x8D: // index, next line, set tab, reverse index
		e.out = append(e.out, esc, c-0x40)
	}
}

// escape acts on the character after an ESC.
func (e *encoder) escape(c byte) {
	e.state = 0
	switch {
	case c == '[':
		e.state = csi
	case c == 'c':
		e.emit(e.reset())
		e.keepColumn = false
		e.control('\f')
	case c < '0':
		e.state = esc // there is more to it
	case '@' <= c && c <= '_':
		e.control(c + 0x40)
	}
}

func (e *encoder) sequence(parameters string, final byte) {
	switch command := parameters + string(rune(final)); {
	case strings.HasSuffix(command, " p"):
		e.setMode(&e.cursorHidden, strings.TrimSpace(parameters) == "0", "\x1b[?25")
	case strings.HasSuffix(command, " q"):
		e.sizeRequests++
	case command == "?7h" || command == "?7l":
		e.setMode(&e.noWrap, final == 'l', "\x1b[?7")
	case command == "20h" || command == "20l":
		e.keepColumn = final == 'l'
	case final == '{' || final == '}':
		if slices.Contains(strings.Split(parameters, ";"), "12") {
			e.wantsResize = final == '{'
		}
	case final == 'm':
		e.style(parameters)
	case command == "W" || command == "0W":
		e.emit("\x1bH")
	case command == "2W":
		e.emit("\x1b[g")
	case command == "6n" || isNumbers(parameters) && strings.IndexByte("@ABCDEFHIJKLMPSTZf", final) >= 0:
		e.emit("\x1b[" + command)
	}
}

// setMode turns off, or on again, one of the terminal's private modes.
func (e *encoder) setMode(isOff *bool, off bool, mode string) {
	*isOff = off
	if off {
		e.emit(mode + "l")
	} else {
		e.emit(mode + "h")
	}
}

// style passes on a rendition, without the Amiga's ">n", the window's background.
func (e *encoder) style(parameters string) {
	kept := slices.DeleteFunc(strings.Split(parameters, ";"), func(p string) bool { return !isNumbers(p) })
	if len(kept) > 0 {
		parameters = strings.Join(kept, ";")
		e.styled = strings.Trim(parameters, "0;") != ""
		e.emit("\x1b[" + parameters + "m")
	}
}

func isNumbers(parameters string) bool { return strings.Trim(parameters, "0123456789;") == "" }

// reset returns the sequences that undo what programs have left set.
func (e *encoder) reset() (undo string) {
	if e.styled {
		undo += "\x1b[0m"
	}
	if e.cursorHidden {
		undo += "\x1b[?25h"
	}
	if e.noWrap {
		undo += "\x1b[?7h"
	}
	e.styled, e.cursorHidden, e.noWrap = false, false, false
	return undo
}
