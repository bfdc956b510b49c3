package console

import (
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
)

const (
	escape = 0x1b
	csi    = 0x9b
)

// parser is the state between two bytes of output.
type parser struct {
	within   byte // escape or csi, in a sequence
	sequence []byte
	shifted  bool // by SO, to the upper half of the character set
	wrapped  bool // the cursor has just gone to a new line by itself
}

func printable(c byte) bool { return c&0x7f >= ' ' }

func (u *Unit) interpret(text []byte) {
	const longestSequence = 128
	for len(text) > 0 {
		c, taken := text[0], 1
		switch {
		case !printable(c):
			u.control(c)
		case u.within == 0:
			for taken < min(len(text), u.size.X-u.at.X) && printable(text[taken]) {
				taken++
			}
			u.write(text[:taken])
		case c < '0' || c < '@' && u.within == csi:
			if len(u.sequence) < longestSequence {
				u.sequence = append(u.sequence, c)
			}
		case u.within == csi:
			u.within, u.wrapped = 0, u.wrapped && c == 'm'
			u.command(parseSequence(u.sequence, c))
		default:
			u.within = 0
			u.escaped(c)
		}
		text = text[taken:]
	}
}

func (u *Unit) escaped(c byte) {
	switch {
	case len(u.sequence) > 0: // it picks a character set, and there is only one
	case c == 'c':
		u.reset()
		u.measure()
		u.clear()
	case '@' <= c && c <= '_':
		u.control(c + 0x40)
	}
}

// write shows characters that fit on the cursor's line. Unlike a VT100, the console
// wraps as soon as the last column is filled, but a line feed right after that is
// taken as done.
func (u *Unit) write(text []byte) {
	if u.shifted {
		text = slices.Clone(text)
		for i := range text {
			text[i] |= 0x80
		}
	}
	u.put(text)
	u.wrapped = false
	u.at.X += len(text)
	if u.at.X < u.size.X {
		return
	}
	if !hasBit(&u.con.Modes, abi.PMB_AWM) {
		u.at.X--
		return
	}
	u.lines[u.at.Y].wrapped, u.at.X, u.wrapped = true, 0, true
	u.index(1)
}

// index moves a line down or up, and scrolls at the edge.
func (u *Unit) index(step int) {
	if y := u.at.Y + step; 0 <= y && y < u.size.Y {
		u.at.Y = y
	} else if hasBit(&u.con.Modes, abi.PMB_ASM) {
		u.scroll(u.bounds(), image.Pt(0, step))
	}
}

func (u *Unit) control(c byte) {
	const shiftOut, shiftIn, cancel, index, nextLine, setTab, reverseIndex = 0x0e, 0x0f, 0x18, 0x84, 0x85, 0x88, 0x8d
	if u.wrapped && c == '\n' {
		u.lines[max(u.at.Y-1, 0)].wrapped, u.wrapped = false, false
		return
	}
	u.wrapped = u.wrapped && (c == '\r' || c == escape || c == csi)
	switch c {
	case escape, csi:
		u.within, u.sequence = c, u.sequence[:0]
	case cancel:
		u.within = 0
	case '\a':
		if len(u.d.chores) == 0 { // one flash is enough for many
			u.d.later(u, func() { u.d.intuition.DisplayBeep(u.window.WScreen.Get()) })
		}
	case '\b':
		u.advance(-1)
	case '\t':
		u.tab(1)
	case '\n', nextLine:
		if c == nextLine || hasBit(&u.con.Modes, abi.M_LNM) {
			u.at.X = 0
		}
		u.index(1)
	case index:
		u.index(1)
	case '\v', reverseIndex:
		u.index(-1)
	case '\f':
		u.clear()
	case '\r':
		u.at.X = 0
	case shiftOut, shiftIn:
		u.shifted = c == shiftOut
	case setTab:
		u.changeTabs(0)
	}
}

const endOfTabs = 0xffff

func (u *Unit) tabStops() (stops []int) {
	for i := 0; i < len(u.con.TabStops) && u.con.TabStops[i].Get() != endOfTabs; i++ {
		stops = append(stops, int(u.con.TabStops[i].Get()))
	}
	return stops
}

func (u *Unit) setTabStops(stops []int) {
	stops = stops[:min(len(stops), len(u.con.TabStops)-1)]
	for i, stop := range append(stops, endOfTabs) {
		u.con.TabStops[i].Set(uint16(stop))
	}
}

// tab moves so many stops forward, or back.
func (u *Unit) tab(count int) {
	stops := u.tabStops()
	i, onStop := slices.BinarySearch(stops, u.at.X)
	i += count
	if count > 0 && !onStop {
		i--
	}
	switch {
	case i < 0:
		u.at.X = 0
	case i < len(stops):
		u.moveTo(image.Pt(stops[i], u.at.Y))
	default:
		u.at.X = u.size.X - 1
	}
}

func (u *Unit) changeTabs(how int) {
	const set, clearOne, clearAll = 0, 2, 5
	stops := u.tabStops()
	switch i, onStop := slices.BinarySearch(stops, u.at.X); {
	case how == set && !onStop:
		u.setTabStops(slices.Insert(stops, i, u.at.X))
	case how == clearOne && onStop:
		u.setTabStops(slices.Delete(stops, i, i+1))
	case how == clearAll:
		u.setTabStops(nil)
	}
}
