package terminal

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A decoder turns what a terminal sends into the Amiga's keys.
type decoder struct {
	term    string // $TERM
	partial []byte // the start of a character or sequence
}

// decode returns the whole keys in input. A terminal sends a sequence in one
// piece, so an ESC with nothing after it is the Esc key.
func (d *decoder) decode(input []byte) (keys []byte) {
	input = append(d.partial, input...)
	for len(input) > 0 {
		key, size := d.decodeKey(input)
		if size == 0 {
			break
		}
		keys, input = append(keys, key...), input[size:]
	}
	d.partial = input
	return keys
}

// decodeKey returns the first key of input and its size, which is 0 if there is
// more of it to come.
func (d *decoder) decodeKey(input []byte) (key string, size int) {
	switch {
	case input[0] == 0x7F:
		return "\b", 1
	case bytes.HasPrefix(input, []byte("\x1b\t")): // the Linux console's Shift-Tab
		return shiftTab, 2
	case bytes.HasPrefix(input, []byte("\x1b[[")): // and its F1 to F5
		if len(input) == 3 {
			return "", 0
		}
		if input[3] < 'A' || input[3] > 'E' {
			return "", 3
		}
		return functionKey(int(input[3]-'A'), false), 4
	case input[0] == esc && len(input) > 1 && (input[1] == '[' || input[1] == 'O' && len(input) > 2):
		for i := 2; i < len(input); i++ {
			switch c := input[i]; {
			case c < ' ' || c > '~' || i > longestSequence:
				return "", i
			case c >= '@', c == '$' && isNumbers(string(input[2:i])): // rxvt ends a shifted key so
				return d.decodeSequence(input[1], string(input[2:i]), c), i + 1
			}
		}
		return "", 0
	case !utf8.FullRune(input):
		return "", 0
	}
	c, size := utf8.DecodeRune(input)
	if c > 0xFF || 0x80 <= c && c < 0xA0 {
		c = '?'
	}
	return string([]byte{byte(c)}), size
}

const shiftTab = "\x9bZ"

// The Amiga has no Home, End or paging keys; it shifts the cursor keys instead.
const (
	shiftUp    = "\x9bT"
	shiftDown  = "\x9bS"
	shiftRight = "\x9b @"
	shiftLeft  = "\x9b A"
)

// decodeSequence knows the keys of xterm, rxvt, the Linux console and their
// relatives. Any modifier counts as Shift.
func (d *decoder) decodeSequence(introducer byte, parameters string, final byte) string {
	first, modifiers, modified := strings.Cut(parameters, ";")
	shiftedCursor := [...]string{shiftUp, shiftDown, shiftRight, shiftLeft}
	switch final {
	case 'a', 'b', 'c', 'd':
		if parameters == "" { // with them, it is a report
			return shiftedCursor[final-'a']
		}
	case 'M':
		if introducer == 'O' { // the keypad's Enter
			return "\r"
		}
	case 'A', 'B', 'C', 'D':
		if modified {
			return shiftedCursor[final-'A']
		}
		return "\x9b" + string(rune(final))
	case 'H':
		return shiftLeft
	case 'F':
		return shiftRight
	case 'Z':
		return shiftTab
	case 'R':
		if modified && isNumbers(modifiers) && isNumbers(first) {
			return "\x9b" + parameters + "R" // the cursor's position, which Shift-F3 cannot be told from
		}
		fallthrough
	case 'P', 'Q', 'S':
		return functionKey(int(final-'P'), modified || introducer == 'O' && parameters != "")
	case '~', '$', '^', '@':
		number, _ := strconv.Atoi(first)
		return d.numberedKey(number, modified || final != '~')
	}
	return ""
}

func (d *decoder) numberedKey(number int, shifted bool) string {
	switch number {
	case 1, 7:
		return shiftLeft
	case 4, 8:
		return shiftRight
	case 5:
		return shiftUp
	case 6:
		return shiftDown
	case 3:
		return "\x7f"
	case 2, 23: // Insert and F11 stand in for Help
		return "\x9b?~"
	}
	if index := slices.Index([]int{11, 12, 13, 14, 15, 17, 18, 19, 20, 21}, number); index >= 0 {
		return functionKey(index, shifted)
	}
	// F13 to F20 are shifted keys: from F1 on the Linux console, and from F3 on rxvt.
	if index := slices.Index([]int{25, 26, 28, 29, 31, 32, 33, 34}, number); index >= 0 {
		if !strings.HasPrefix(d.term, "linux") {
			index += 2
		}
		return functionKey(index, true)
	}
	return ""
}

func functionKey(index int, shifted bool) string {
	if shifted {
		index += 10
	}
	return fmt.Sprintf("\x9b%d~", index)
}
