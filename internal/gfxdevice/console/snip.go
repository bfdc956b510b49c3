package console

import (
	"image"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/clipboard"
)

// selection is the text that the user has dragged over, as offsets in the page.
type selection struct {
	anchor, end int
	dragging    bool
}

func (s *selection) selected() (from, to int) { return min(s.anchor, s.end), max(s.anchor, s.end) }

func (u *Unit) drag(code uint16, mouse image.Point) {
	pressed := code == abi.IECODE_LBUTTON && mouse.In(u.area)
	if !pressed && !u.dragging {
		return
	}
	u.update(func() {
		at := mouse.Sub(u.origin)
		column, row := (at.X+u.cell.X/2)/u.cell.X, at.Y/u.cell.Y
		u.end = u.offset(image.Pt(max(min(column, u.size.X), 0), max(min(row, u.size.Y-1), 0)))
		if pressed {
			u.anchor = u.end
		}
		u.dragging = code != abi.IECODE_LBUTTON|abi.IECODE_UP_PREFIX
	})
}

func (u *Unit) copySelection() {
	text := u.text(u.selected())
	if text == "" {
		return
	}
	u.update(func() { u.selection = selection{} })
	clipboard.WriteText(u.d.exec, text)
}

func (u *Unit) paste() {
	if text := clipboard.ReadText(u.d.exec); u.alive() {
		u.feed(strings.ReplaceAll(text, "\n", "\r"))
	}
}
