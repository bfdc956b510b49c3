package conhandler

import (
	"bytes"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

const (
	longestLine  = 4096
	historyLines = 500
)

// The keys that edit, as the console.device sends them.
const (
	csi = "\x9b"

	keyUp         = csi + "A"
	keyDown       = csi + "B"
	keyRight      = csi + "C"
	keyLeft       = csi + "D"
	keyShiftUp    = csi + "T"
	keyShiftDown  = csi + "S"
	keyShiftRight = csi + " @"
	keyShiftLeft  = csi + " A"
	keyShiftTab   = csi + "Z"

	keyStart      = "\x01" // Ctrl-A
	keyRewind     = "\x02" // Ctrl-B
	keyBackspace  = "\b"
	keyTab        = "\t"
	keyKill       = "\x0b" // Ctrl-K
	keySearch     = "\x12" // Ctrl-R
	keyEraseStart = "\x15" // Ctrl-U
	keyEraseWord  = "\x17" // Ctrl-W
	keyEraseLine  = "\x18" // Ctrl-X
	keyYank       = "\x19" // Ctrl-Y
	keyEnd        = "\x1a" // Ctrl-Z
	keyEndOfFile  = "\x1c" // Ctrl-\
	keyDelete     = "\x7f"
)

func ctrl(letter byte) byte { return letter - '@' }

// cutKey splits off the first key, which is a byte or a control sequence.
func cutKey(keys []byte) (key string, rest []byte) {
	n := 1
	if keys[0] == csi[0] {
		for n < len(keys) && ' ' <= keys[n] && keys[n] < '@' {
			n++
		}
		n = min(n+1, len(keys))
	}
	return string(keys[:n]), keys[n:]
}

// An editor holds the line that is being typed.
type editor struct {
	display
	text    []byte
	cursor  int
	yanked  []byte
	history []string
	recall  int // how far back in the history the line is from; 0 for a new one
}

func (e *editor) empty() bool { return len(e.text) == 0 }

// press acts on a key. If that completes the line it returns it.
func (e *editor) press(key string) (line []byte, complete bool) {
	switch key {
	case "\r", "\n":
		e.remember()
		return append(e.finish("\n"), '\n'), true
	case keyEndOfFile:
		return e.finish(""), true
	case keyLeft:
		e.cursor = max(e.cursor-1, 0)
	case keyRight:
		e.cursor = min(e.cursor+1, len(e.text))
	case keyShiftLeft, keyStart:
		e.cursor = 0
	case keyShiftRight, keyEnd:
		e.cursor = len(e.text)
	case keyBackspace:
		e.erase(max(e.cursor-1, 0), e.cursor)
	case keyDelete:
		e.erase(e.cursor, min(e.cursor+1, len(e.text)))
	case keyEraseStart:
		e.erase(0, e.cursor)
	case keyEraseWord:
		e.erase(bytes.LastIndexByte(bytes.TrimRight(e.text[:e.cursor], " "), ' ')+1, e.cursor)
	case keyEraseLine:
		e.erase(0, len(e.text))
	case keyKill:
		e.yanked = bytes.Clone(e.text[e.cursor:])
		e.erase(e.cursor, len(e.text))
	case keyYank:
		e.insert(e.yanked)
	case keyUp:
		if e.recall < len(e.history) {
			e.recallLine(e.recall + 1)
		}
	case keyDown:
		e.recallLine(max(e.recall-1, 0))
	case keyShiftDown, keyRewind:
		e.recallLine(0)
	case keyShiftUp, keySearch:
		e.search()
	default:
		if key[0] != csi[0] {
			e.insert([]byte(key))
		}
	}
	e.draw(e.text, e.cursor)
	return nil, false
}

func (e *editor) insert(text []byte) {
	if len(e.text)+len(text) <= longestLine {
		e.text = slices.Insert(e.text, e.cursor, text...)
		e.cursor += len(text)
	}
}

func (e *editor) erase(from, to int) { e.text, e.cursor = slices.Delete(e.text, from, to), from }

func (e *editor) remember() {
	if !e.empty() && (len(e.history) == 0 || e.history[len(e.history)-1] != string(e.text)) {
		e.history = append(e.history[max(len(e.history)+1-historyLines, 0):], string(e.text))
	}
}

func (e *editor) recallLine(back int) {
	e.recall, e.text = back, nil
	if back > 0 {
		e.text = []byte(e.history[len(e.history)-back])
	}
	e.cursor = len(e.text)
}

// search recalls the next older line that begins as this one does up to the
// cursor, which stays, so that the search can be repeated.
func (e *editor) search() {
	start, cursor := latin1.Fold(string(e.text[:e.cursor])), e.cursor
	for back := e.recall + 1; back <= len(e.history); back++ {
		if strings.HasPrefix(latin1.Fold(e.history[len(e.history)-back]), start) {
			e.recallLine(back)
			e.cursor = cursor
			return
		}
	}
}

// finish leaves the line on the display with ending after it, and returns it.
func (e *editor) finish(ending string) []byte {
	text := e.text
	e.draw(text, len(text))
	e.leave(ending)
	e.text, e.cursor, e.recall = nil, 0, 0
	return text
}

// cancel drops the line, and returns an empty one.
func (e *editor) cancel() []byte {
	e.finish("^C\n")
	return []byte("\n")
}

// abandon takes the line off the display, and returns it.
func (e *editor) abandon() []byte {
	text := e.text
	e.text = nil
	e.finish("")
	return text
}

// print shows a program's output, and the line again after it. Output that starts
// a new line, as a list of completions does, leaves the old one standing.
func (e *editor) print(output []byte) error {
	if bytes.HasPrefix(output, []byte("\n")) {
		e.draw(e.text, len(e.text))
		e.leave("")
	} else {
		e.draw(nil, 0)
	}
	err := e.write(output)
	e.draw(e.text, e.cursor)
	return err
}
