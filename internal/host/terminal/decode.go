package terminal

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A decoder turns what a terminal sends into the Amiga's keys.
type decoder struct {
	partial []byte // the start of a character or sequence
}

// decode returns the whole keys in input. A terminal sends a sequence in one
// piece, so an ESC with nothing after it is the Esc key.
func (d *decoder) decode(input []byte) (keys []byte) {
	input = append(d.partial, input...)
	for len(input) > 0 {
		key, size := decodeKey(input)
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
func decodeKey(input []byte) (key string, size int) {
	switch {
	case input[0] == 0x7F:
		return "\b", 1
	case input[0] == esc && len(input) > 1 && (input[1] == '[' || input[1] == 'O' && len(input) > 2):
		for i := 2; i < len(input); i++ {
			if c := input[i]; c < ' ' || c > '~' || i > longestSequence {
				return "", i
			} else if c >= '@' {
				return decodeSequence(string(input[2:i]), c), i + 1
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

// The Amiga has no Home, End or paging keys; it shifts the cursor keys instead.
const (
	shiftUp    = "\x9bT"
	shiftDown  = "\x9bS"
	shiftRight = "\x9b @"
	shiftLeft  = "\x9b A"
)

// decodeSequence knows the keys of xterm and its relatives.
func decodeSequence(parameters string, final byte) string {
	first, modifiers, modified := strings.Cut(parameters, ";")
	switch final {
	case 'A', 'B', 'C', 'D':
		if modified {
			return [...]string{shiftUp, shiftDown, shiftRight, shiftLeft}[final-'A']
		}
		return "\x9b" + string(rune(final))
	case 'H':
		return shiftLeft
	case 'F':
		return shiftRight
	case 'Z':
		return "\x9bZ"
	case 'R':
		if modified && isNumbers(modifiers) && isNumbers(first) {
			return "\x9b" + parameters + "R" // the cursor's position, which Shift-F3 cannot be told from
		}
		fallthrough
	case 'P', 'Q', 'S':
		return functionKey(int(final-'P'), modified)
	case '~':
		number, _ := strconv.Atoi(first)
		return numberedKey(number, modified)
	}
	return ""
}

func numberedKey(number int, shifted bool) string {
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
	return ""
}

func functionKey(index int, shifted bool) string {
	if shifted {
		index += 10
	}
	return fmt.Sprintf("\x9b%d~", index)
}
