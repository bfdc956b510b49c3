package conhandler

import (
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// A spec is a path such as CON:0/0/640/100/Title/CLOSE, taken apart.
type spec struct {
	box, zoom  [4]int16 // left, top, width and height; a negative size is the screen's
	title      string
	flags      uint32
	raw        bool
	auto, wait bool
	screen     string
	window     uint32 // one that is open already
}

const minWidth, minHeight = 80, 50

// splitFields splits at the slashes that no backslash escapes.
func splitFields(text string) []string {
	var fields []string
	var field []byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && i+1 < len(text) && (text[i+1] == '/' || text[i+1] == '\\'):
			i++
			field = append(field, text[i])
		case c == '/':
			fields, field = append(fields, string(field)), nil
		default:
			field = append(field, c)
		}
	}
	return append(fields, string(field))
}

// parseBox reads up to four numbers. One that is missing or wrong is 0.
func parseBox(fields []string) (box [4]int16) {
	for i, field := range fields[:min(len(fields), len(box))] {
		n, _ := strconv.ParseInt(strings.TrimSpace(field), 10, 16) // one too large is the largest
		box[i] = int16(n)
	}
	return box
}

func parseSpec(path string) spec {
	device, text, _ := strings.Cut(path, ":")
	if text == "" {
		text = "0/0/640/100/AmigaDOS"
	}
	fields := append(splitFields(text), "", "", "", "")
	s := spec{
		box: parseBox(fields), zoom: [4]int16{0, 0, -1, -1}, title: fields[4], raw: latin1.EqualFold(device, "RAW"),
		flags: abi.WFLG_SIZEGADGET | abi.WFLG_DRAGBAR | abi.WFLG_DEPTHGADGET | abi.WFLG_SIMPLE_REFRESH | abi.WFLG_ACTIVATE,
	}
	for i := 5; i < len(fields); i++ {
		s.option(strings.TrimSpace(fields[i]), fields[i+1:])
	}
	return s
}

const furniture = abi.WFLG_SIZEGADGET | abi.WFLG_DRAGBAR | abi.WFLG_DEPTHGADGET

var flagOptions = [...]struct {
	name       string
	set, clear uint32
}{
	{"CLOSE", abi.WFLG_CLOSEGADGET, 0},
	{"NOCLOSE", 0, abi.WFLG_CLOSEGADGET},
	{"SMART", abi.WFLG_NOCAREREFRESH, abi.WFLG_SIMPLE_REFRESH},
	{"SIMPLE", abi.WFLG_SIMPLE_REFRESH, abi.WFLG_NOCAREREFRESH},
	{"INACTIVE", 0, abi.WFLG_ACTIVATE},
	{"BACKDROP", abi.WFLG_BACKDROP, furniture},
	{"NOBORDER", abi.WFLG_BORDERLESS, 0},
	{"NOSIZE", 0, abi.WFLG_SIZEGADGET},
	{"NODRAG", 0, abi.WFLG_DRAGBAR},
	{"NODEPTH", 0, abi.WFLG_DEPTHGADGET},
}

// option takes one option, and like the original ignores one that it does not know.
func (s *spec) option(option string, following []string) {
	argument := func(keyword string) (string, bool) {
		n := min(len(keyword), len(option))
		return strings.TrimSpace(option[n:]), latin1.EqualFold(option[:n], keyword)
	}
	for _, o := range flagOptions {
		if latin1.EqualFold(option, o.name) {
			s.flags = s.flags&^o.clear | o.set
		}
	}
	s.auto = s.auto || latin1.EqualFold(option, "AUTO")
	s.wait = s.wait || latin1.EqualFold(option, "WAIT")
	if name, ok := argument("SCREEN"); ok {
		s.screen = name
	}
	if digits, ok := argument("WINDOW"); ok {
		address, _ := strconv.ParseUint(strings.TrimPrefix(strings.ToLower(digits), "0x"), 16, 32) // 0 is none
		s.window = uint32(address)
	}
	if numbers, ok := argument("ALT"); ok { // with commas, or with slashes as in OS 3.1
		s.zoom = parseBox(append(strings.Split(numbers, ","), following...))
	}
}
