package console

import (
	"fmt"
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// A parameter is a number in a control sequence, or -1 where it is left out.
type parameter struct {
	value   int
	private byte // the > or ? before it
}

type sequence struct {
	parameters []parameter // at least one
	spaced     bool        // a space comes before the final character
	final      byte
}

func parseSequence(middle []byte, final byte) sequence {
	s := sequence{parameters: []parameter{{value: -1}}, final: final}
	for _, c := range middle {
		switch last := &s.parameters[len(s.parameters)-1]; {
		case '0' <= c && c <= '9':
			last.value = min(10*max(last.value, 0)+int(c-'0'), 0x7fff)
		case c == ';':
			s.parameters = append(s.parameters, parameter{value: -1})
		case c == ' ':
			s.spaced = true
		default:
			last.private = c
		}
	}
	return s
}

// count returns a parameter for which nothing, and zero, mean one.
func (s sequence) count(i int) int {
	if i >= len(s.parameters) {
		return 1
	}
	return max(s.parameters[i].value, 1)
}

func (u *Unit) command(s sequence) {
	if s.spaced {
		u.spacedCommand(s)
		return
	}
	n, at := s.count(0), u.at
	restOfLine, restOfPage := image.Rect(at.X, at.Y, u.size.X, at.Y+1), image.Rect(0, at.Y, u.size.X, u.size.Y)
	switch s.final {
	case 'A':
		u.moveTo(image.Pt(at.X, at.Y-n))
	case 'B':
		u.moveTo(image.Pt(at.X, at.Y+n))
	case 'C':
		u.advance(n)
	case 'D':
		u.advance(-n)
	case 'E':
		u.moveTo(image.Pt(0, at.Y+n))
	case 'F':
		u.moveTo(image.Pt(0, at.Y-n))
	case 'H', 'f':
		u.moveTo(image.Pt(s.count(1)-1, n-1))
	case 'I':
		u.tab(n)
	case 'Z':
		u.tab(-n)
	case 'J': // it takes no parameter, nor does K
		u.erase(restOfLine)
		u.erase(image.Rect(0, at.Y+1, u.size.X, u.size.Y))
	case 'K':
		u.erase(restOfLine)
	case '@':
		u.scroll(restOfLine, image.Pt(-n, 0))
	case 'P':
		u.scroll(restOfLine, image.Pt(n, 0))
	case 'L':
		u.scroll(restOfPage, image.Pt(0, -n))
	case 'M':
		u.scroll(restOfPage, image.Pt(0, n))
	case 'S':
		u.scroll(u.bounds(), image.Pt(0, n))
	case 'T':
		u.scroll(u.bounds(), image.Pt(0, -n))
	case 'n':
		if n == 6 {
			u.feed(fmt.Sprintf("\x9b%d;%dR", at.Y+1, at.X+1))
		}
	case 't', 'u', 'x', 'y':
		*u.field(s.final) = s.parameters[0].value
		u.measure()
	default:
		for _, p := range s.parameters {
			u.setting(s.final, p)
		}
	}
}

func (l *layout) field(final byte) *int {
	switch final {
	case 't':
		return &l.rows
	case 'u':
		return &l.columns
	case 'x':
		return &l.left
	}
	return &l.top
}

func (u *Unit) spacedCommand(s sequence) {
	switch s.final {
	case 'p':
		u.cursorOff = s.parameters[0].value == 0
	case 'q':
		u.feed(fmt.Sprintf("\x9b1;1;%d;%d r", u.size.Y, u.size.X))
	case 's':
		u.normal = u.rendition
	}
}

// setting carries out one parameter of a command that takes a list.
func (u *Unit) setting(final byte, p parameter) {
	switch final {
	case 'm':
		u.selectRendition(p)
	case 'W':
		u.changeTabs(max(p.value, 0))
	case '{', '}':
		setBit(&u.con.RawEvents, p.value, final == '{')
		u.pace()
	case 'h', 'l':
		switch p {
		case parameter{abi.M_LNM, 0}:
			setBit(&u.con.Modes, abi.M_LNM, final == 'h')
		case parameter{1, '>'}:
			setBit(&u.con.Modes, abi.PMB_ASM, final == 'h')
		case parameter{7, '?'}:
			setBit(&u.con.Modes, abi.PMB_AWM, final == 'h')
		}
	}
}

func (u *Unit) selectRendition(p parameter) {
	const secondaryPen = 2
	switch n := p.value; {
	case p.private == '>':
		u.background = uint8(max(n, 0))
		u.stale = u.mapped
	case n <= 0:
		u.rendition = u.normal
	case n == 1:
		u.style |= abi.FSF_BOLD
	case n == 2:
		u.pen = secondaryPen
	case n == 3:
		u.style |= abi.FSF_ITALIC
	case n == 4:
		u.style |= abi.FSF_UNDERLINED
	case n == 7 || n == 27:
		u.reverse = n == 7
	case n == 8 || n == 28:
		u.concealed = n == 8
	case n == 22:
		u.style &^= abi.FSF_BOLD
		u.pen = u.normal.pen
	case n == 23:
		u.style &^= abi.FSF_ITALIC
	case n == 24:
		u.style &^= abi.FSF_UNDERLINED
	case 30 <= n && n <= 37:
		u.pen = uint8(n - 30)
	case n == 39:
		u.pen = u.normal.pen
	case 40 <= n && n <= 47:
		u.paper = uint8(n - 40)
	case n == 49:
		u.paper = u.normal.paper
	}
}
