package printer

import (
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
)

const (
	esc, csi        = 0x1b, 0x9b
	longestSequence = 64
	mostTabs        = 64
)

// A parser holds an escape sequence, which may be split over several writes.
type parser struct {
	escaped  bool
	sequence []byte // after its ESC
	raw      int    // bytes that aRAW has yet to let through
}

// write prints text with escape sequences.
func (p *Paper) write(text []byte) {
	for i, c := range text {
		switch {
		case p.raw > 0:
			p.raw--
			p.writeRaw(text[i : i+1])
		case c == esc:
			p.escaped, p.sequence = true, p.sequence[:0]
		case c == csi:
			p.escaped, p.sequence = true, append(p.sequence[:0], '[')
		case p.escaped && c >= ' ':
			p.sequence = append(p.sequence, c)
			final := c >= '0'
			if p.sequence[0] == '[' {
				final = len(p.sequence) > 1 && c >= '@'
			}
			p.escaped = !final && len(p.sequence) < longestSequence
			if final {
				p.obey(string(p.sequence))
			}
		default:
			p.put(c)
		}
	}
}

// writeRaw prints what is in the printer's own language, which has no sequences.
func (p *Paper) writeRaw(data []byte) {
	if p.plain != nil {
		_, _ = p.plain.Write(data) // Close reports the error
		return
	}
	for _, c := range data {
		p.put(c)
	}
}

// obey carries out a sequence. As with any driver, those that the printer has no
// means for do nothing.
func (p *Paper) obey(sequence string) {
	p.flush()
	switch sequence {
	case "c", "#1":
		p.reset()
	case "D":
		if p.plain != nil {
			p.put('\n')
		}
		p.feed(p.spacing)
	case "E":
		p.put('\n')
	case "M":
		p.feed(-p.spacing)
	case "L":
		p.script = min(p.script+1, 1)
	case "K":
		p.script = max(p.script-1, -1)
	case "#9":
		p.setColumns(p.x, p.right)
	case "#0":
		p.setColumns(p.left, p.x+p.advance())
	case "#8":
		p.setRows(p.y, p.bottom)
	case "#2":
		p.setRows(p.top, p.y+p.spacing)
	case "#3":
		p.clearMargins()
	case "H":
		p.tabs = withStop(p.tabs, p.x)
	case "J":
		p.verticalTabs = withStop(p.verticalTabs, p.y)
	case "#4":
		p.tabs, p.verticalTabs = nil, nil
	case "#5":
		p.defaultTabs()
	}
	if body, ok := strings.CutPrefix(sequence, "["); ok {
		name := strings.TrimLeft(body, "0123456789;")
		var numbers []int
		for field := range strings.SplitSeq(strings.TrimSuffix(body, name), ";") {
			n, _ := strconv.ParseUint(field, 10, 16) // none is 0
			numbers = append(numbers, int(n))
		}
		p.control(name, numbers)
	}
}

func (p *Paper) control(name string, numbers []int) {
	n, last := numbers[0], float64(numbers[len(numbers)-1])
	switch name {
	case "m":
		for _, n := range numbers {
			p.rendition(n)
		}
	case "w":
		p.pitch(n)
	case "\"z":
		if n >= 3 { // shadow and double strike
			p.heavy = n%2 == 0
		}
	case "v":
		p.script = [...]int{0, 0, 1, 0, -1, 0}[min(n, 5)]
	case "z":
		p.spacing = [...]float64{inch / 8, inch / 6}[min(n, 1)]
	case "t":
		if n > 0 {
			p.formLength = min(float64(n)*p.spacing, printHeight)
			p.top, p.bottom = 0, p.formLength
		}
	case "q":
		p.setRows(p.top, p.formLength-float64(n)*p.spacing)
	case "r":
		p.setRows(float64(max(n-1, 0))*p.spacing, last*p.spacing)
	case "s":
		p.setColumns(float64(max(n-1, 0))*p.advance(), last*p.advance())
	case "g":
		p.clearTabs(n)
	case "\"r":
		p.raw = n
	}
}

func (p *Paper) setColumns(left, right float64) {
	right = min(right, printWidth)
	if left < right {
		p.left, p.right, p.x = left, right, max(p.x, left)
	}
}

func (p *Paper) setRows(top, bottom float64) {
	bottom = min(bottom, printHeight)
	if top < bottom {
		p.top, p.bottom, p.y = top, bottom, max(p.y, top)
	}
}

func withStop(stops []float64, stop float64) []float64 {
	if i, found := slices.BinarySearch(stops, stop); !found && len(stops) < mostTabs {
		return slices.Insert(stops, i, stop)
	}
	return stops
}

func (p *Paper) clearTabs(which int) {
	without := func(stops []float64, at float64) []float64 {
		return slices.DeleteFunc(stops, func(stop float64) bool { return at-slack < stop && stop < at+slack })
	}
	switch which {
	case 0:
		p.tabs = without(p.tabs, p.x)
	case 1:
		p.verticalTabs = without(p.verticalTabs, p.y)
	case 3:
		p.tabs = nil
	case 4:
		p.verticalTabs = nil
	}
}

func (p *Paper) rendition(n int) {
	switch {
	case n == 0:
		p.bold, p.italic, p.underline, p.ink, p.background = false, false, false, 0, 0
	case n == 1 || n == 22:
		p.bold = n == 1
	case n == 3 || n == 23:
		p.italic = n == 3
	case n == 4 || n == 24:
		p.underline = n == 4
	case n == 38 || n == 39:
		p.ink = 0
	case n == 48 || n == 49:
		p.background = 0
	case n/10 == 3:
		p.ink = n % 10
	case n/10 == 4:
		p.background = n % 10
	}
}

func (p *Paper) pitch(n int) {
	switch n {
	case 0:
		p.elite, p.condensed, p.enlarged = false, false, false
	case 1, 2:
		p.elite = n == 2
	case 3, 4:
		p.condensed = n == 4
	case 5, 6:
		p.enlarged = n == 6
	}
}

// commandSequences has the sequence of each PRD_PRTCOMMAND, with % for a parameter.
var commandSequences = [abi.ARAW + 1]string{
	"c", "#1", "D", "E", "M",
	abi.ASGR0: "[0m", "[3m", "[23m", "[4m", "[24m", "[1m", "[22m", "[%m", "[%m",
	abi.ASHORP0: "[0w", "[2w", "[1w", "[4w", "[3w", "[6w", "[5w",
	abi.ADEN6: "[6\"z", "[5\"z", "[4\"z", "[3\"z", "[2\"z", "[1\"z",
	abi.ASUS2: "[2v", "[1v", "[4v", "[3v", "[0v", "L", "K",
	abi.AVERP0: "[0z", "[1z", "[%t", "[%q", "[0q",
	abi.ALMS: "#9", "#0", "#8", "#2", "[%;%r", "[%;%s", "#3",
	abi.AHTS: "H", "J", "[0g", "[3g", "[1g", "[4g", "#4", "#5",
	abi.ARAW: "[%\"r",
}

// command reports whether there is a command of that number.
func (p *Paper) command(number uint16, first, second uint8) bool {
	if int(number) >= len(commandSequences) {
		return false
	}
	sequence := strings.Replace(commandSequences[number], "%", strconv.Itoa(int(first)), 1)
	p.obey(strings.Replace(sequence, "%", strconv.Itoa(int(second)), 1))
	return true
}
