package console

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
)

// painter is the state of drawing. Each change to the page is made to the window
// as well, and to no more of it, since programs draw there too.
type painter struct {
	area         image.Rectangle // the window's interior
	origin, cell image.Point

	rendition
	normal     rendition // what SGR 0 selects
	background uint8
	cursorOff  bool

	marks    []image.Rectangle // inverted, for the cursor and the selection
	scrolled bool              // in this update
	stale    bool              // nothing is drawn until the end of the update, and then all
}

func (u *Unit) canvas() graphics.Canvas { return u.d.gfx.Canvas(u.rastPort()).Clip(u.area) }

func (u *Unit) pixels(r image.Rectangle) image.Rectangle {
	return image.Rect(r.Min.X*u.cell.X, r.Min.Y*u.cell.Y, r.Max.X*u.cell.X, r.Max.Y*u.cell.Y).Add(u.origin)
}

func (u *Unit) drawText(at image.Point, text []byte, look rendition) {
	pen, paper := look.pen, look.paper
	if look.reverse {
		pen, paper = paper, pen
	}
	if look.concealed {
		pen = paper
	}
	face := u.d.gfx.Face(u.con.Font.Get())
	face.Style = look.style
	box := u.pixels(graphics.Box(at.X, at.Y, len(text), 1))
	u.canvas().Clip(box).Text(face, box.Min.Add(image.Pt(0, face.Baseline())), string(text), graphics.Ink(pen, paper, abi.JAM2))
}

// put writes characters at the cursor. They fit on its line.
func (u *Unit) put(text []byte) {
	for i, code := range text {
		u.lines[u.at.Y].chars[u.at.X+i] = character{code, u.rendition}
	}
	if !u.stale {
		u.drawText(u.at, text, u.rendition)
	}
}

func (u *Unit) erase(r image.Rectangle) {
	u.blank(r)
	if !u.stale && !r.Empty() {
		u.canvas().Fill(u.pixels(r), u.background)
	}
}

// clear empties the page and the margins, and sends the cursor home.
func (u *Unit) clear() {
	u.blank(u.bounds())
	u.at = image.Point{}
	u.canvas().Fill(u.sheet(), u.background)
}

// sheet returns the pixels that are the console's: those of the page, and the
// margins that are too narrow for a character.
func (u *Unit) sheet() image.Rectangle {
	r := u.pixels(u.bounds())
	if u.columns < 0 {
		r.Max.X = u.area.Max.X
	}
	if u.rows < 0 {
		r.Max.Y = u.area.Max.Y
	}
	return r
}

// scroll is shift for the page and the window.
func (u *Unit) scroll(r image.Rectangle, by image.Point) {
	by = image.Pt(max(min(by.X, r.Dx()), -r.Dx()), max(min(by.Y, r.Dy()), -r.Dy()))
	u.shift(r, by)
	// Drawing the page once is quicker than scrolling it often, and what is
	// covered cannot be scrolled into view.
	u.stale = u.stale || u.mapped && (u.scrolled && by.Y != 0 || u.covered())
	u.scrolled = u.scrolled || by.Y != 0
	if !u.stale {
		u.d.gfx.Scroll(u.rastPort(), u.pixels(r).Intersect(u.area), image.Pt(by.X*u.cell.X, by.Y*u.cell.Y))
		u.canvas().Fill(u.pixels(vacated(r, by)), u.background)
	}
}

// covered reports whether a part of the page is hidden, and its pixels lost.
func (u *Unit) covered() bool {
	all := u.pixels(u.bounds()).Intersect(u.area)
	missing := all.Dx() * all.Dy()
	for piece := range u.canvas().Pieces(all) {
		missing -= piece.Target().Dx() * piece.Target().Dy()
	}
	return missing > 0
}

func (u *Unit) redraw() {
	u.canvas().Fill(u.sheet(), u.background)
	for y, l := range u.lines {
		var run []byte
		for x, c := range l.chars {
			if c.code == 0 {
				continue
			}
			run = append(run, c.code)
			if x+1 == len(l.chars) || l.chars[x+1].code == 0 || l.chars[x+1].look != c.look {
				u.drawText(image.Pt(x+1-len(run), y), run, c.look)
				run = run[:0]
			}
		}
	}
}

func (u *Unit) hideMarks() {
	for _, r := range u.marks {
		u.canvas().Clip(u.interior()).Invert(r)
	}
	u.marks = u.marks[:0]
}

// finishDrawing catches up if need be, and shows the selection and the cursor. That
// of an inactive window is hollow.
func (u *Unit) finishDrawing() {
	if u.stale {
		u.redraw()
	}
	u.stale, u.scrolled = false, false
	from, to := u.selected()
	for y := from / u.size.X; from < to && y*u.size.X < to; y++ {
		start := y * u.size.X
		u.marks = append(u.marks, u.pixels(image.Rect(max(from-start, 0), y, min(to-start, u.size.X), y+1)))
	}
	if cursor := u.pixels(graphics.Box(u.at.X, u.at.Y, 1, 1)); !u.cursorOff {
		u.marks = append(u.marks, cursor)
		if !u.window.Flags.Has(abi.WFLG_WINDOWACTIVE) {
			u.marks = append(u.marks, cursor.Inset(1))
		}
	}
	for _, r := range u.marks {
		u.canvas().Invert(r)
	}
}
