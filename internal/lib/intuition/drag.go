package intuition

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
)

// windowDrag is the time in which the user moves or sizes a window's outline.
type windowDrag struct {
	l       *Library
	window  *window
	sizing  bool
	start   image.Point // of the pointer
	outline image.Rectangle
}

func (l *Library) dragWindow(w *window, sizing bool) {
	l.freeze(w.screen)
	d := &windowDrag{l: l, window: w, sizing: sizing, start: w.screen.mouse(), outline: w.box()}
	d.flip()
	l.setMode(d)
}

func (d *windowDrag) site() site { return d.window.site() }

// flip draws the outline, or takes it away again.
func (d *windowDrag) flip() {
	c := d.l.gfx.Canvas(d.l.rastPort(d.window.screen))
	for _, edge := range look.Edges(d.outline, 2, 1) {
		c.Invert(edge)
	}
}

func (d *windowDrag) abort() {
	d.flip()
	d.l.thaw()
}

func (d *windowDrag) handle(e event) bool {
	w := d.window
	if e.moved {
		r, delta, screen := w.box(), w.screen.mouse().Sub(d.start), w.screen.bounds()
		d.flip()
		if d.sizing {
			r.Max = r.Min.Add(w.allowed(r.Size().Add(delta)))
			d.outline = r.Intersect(screen)
		} else {
			d.outline = inside(r.Add(delta), screen)
		}
		d.flip()
	}
	if e.isButton(abi.SELECTUP) || e.isButton(abi.MENUDOWN) { // the right button cancels
		d.l.setMode(nil)
		d.abort()
		if e.isButton(abi.MENUDOWN) {
			d.outline = w.box()
		}
		if d.sizing || d.outline != w.box() { // after IDCMP_SIZEVERIFY a program waits for the new size
			d.l.reshape(w, d.outline, d.sizing)
		}
	}
	return false
}

// screenDrag is the time in which the user pulls a screen.
type screenDrag struct {
	l      *Library
	screen *screen
	grip   image.Point
}

func (l *Library) dragScreen(s *screen) {
	s = s.head()
	if !s.fixed {
		l.setMode(&screenDrag{l, s, s.mouse()})
	}
}

func (d *screenDrag) site() site { return site{screen: d.screen} }
func (d *screenDrag) abort()     {}

func (d *screenDrag) handle(e event) bool {
	if s := d.screen; e.moved {
		d.l.moveScreen(s, s.position().Add(s.mouse().Sub(d.grip)))
	}
	if e.isButton(abi.SELECTUP) {
		d.l.setMode(nil)
	}
	return false
}
