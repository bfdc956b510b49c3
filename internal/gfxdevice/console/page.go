package console

import (
	"image"
	"slices"
)

// A rendition is how characters look.
type rendition struct {
	pen, paper, style  uint8
	reverse, concealed bool
}

// A character whose code is zero is a place where nothing has been written.
type character struct {
	code byte
	look rendition
}

type line struct {
	chars   []character
	wrapped bool // the next line continues it
}

// used returns the line without the empty places at its end.
func (l line) used() []character {
	end := len(l.chars)
	for !l.wrapped && end > 0 && l.chars[end-1].code == 0 {
		end--
	}
	return l.chars[:end]
}

// A page is the characters in a window, and the cursor.
type page struct {
	lines    []line
	size, at image.Point
}

func (p *page) bounds() image.Rectangle { return image.Rectangle{Max: p.size} }

func (p *page) moveTo(to image.Point) {
	p.at = image.Pt(max(min(to.X, p.size.X-1), 0), max(min(to.Y, p.size.Y-1), 0))
}

// offset counts the places before one, line by line.
func (p *page) offset(at image.Point) int { return at.Y*p.size.X + at.X }

// advance moves the cursor along its line and on to the next or previous ones.
func (p *page) advance(count int) {
	offset := max(min(p.offset(p.at)+count, p.size.X*p.size.Y-1), 0)
	p.at = image.Pt(offset%p.size.X, offset/p.size.X)
}

// blank empties a part of the page.
func (p *page) blank(r image.Rectangle) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		clear(p.lines[y].chars[r.Min.X:r.Max.X])
		p.lines[y].wrapped = p.lines[y].wrapped && r.Max.X < p.size.X
	}
}

// shift moves the contents of r up or to the left, or with a negative distance the
// other way. Only whole lines move up and down, and not further than r is large.
func (p *page) shift(r image.Rectangle, by image.Point) {
	if by.Y != 0 {
		rotate(p.lines[r.Min.Y:r.Max.Y], by.Y)
	} else {
		rotate(p.lines[r.Min.Y].chars[r.Min.X:r.Max.X], by.X)
	}
	p.blank(vacated(r, by))
}

func rotate[T any](items []T, by int) {
	by = (by + len(items)) % len(items)
	slices.Reverse(items[:by])
	slices.Reverse(items[by:])
	slices.Reverse(items)
}

// vacated returns the part of r that a shift leaves empty.
func vacated(r image.Rectangle, by image.Point) image.Rectangle {
	switch {
	case by.Y > 0:
		r.Min.Y = r.Max.Y - by.Y
	case by.Y < 0:
		r.Max.Y = r.Min.Y - by.Y
	case by.X > 0:
		r.Min.X = r.Max.X - by.X
	default:
		r.Max.X = r.Min.X - by.X
	}
	return r
}

// resize changes the size. With rewrap, lines are broken anew, and the cursor stays
// with its character.
func (p *page) resize(size image.Point, rewrap bool) {
	lines, at := p.lines, p.at
	if rewrap {
		lines, at = p.rewrapped(size.X)
		lost := max(at.Y+1-size.Y, 0)
		lines, at.Y = lines[min(lost, len(lines)):], at.Y-lost
	}
	p.lines, p.size = make([]line, size.Y), size
	for y := range p.lines {
		p.lines[y].chars = make([]character, size.X)
		if y < len(lines) {
			copy(p.lines[y].chars, lines[y].chars)
			p.lines[y].wrapped = lines[y].wrapped
		}
	}
	p.moveTo(at)
}

func (p *page) rewrapped(width int) (lines []line, at image.Point) {
	var text []character
	for y, l := range p.lines {
		if y == p.at.Y {
			offset := len(text) + p.at.X
			at = image.Pt(offset%width, len(lines)+offset/width)
		}
		text = append(text, l.used()...)
		if l.wrapped && y < len(p.lines)-1 {
			continue
		}
		for ; len(text) > width; text = text[width:] {
			lines = append(lines, line{text[:width], true})
		}
		lines, text = append(lines, line{chars: text}), nil
	}
	return lines, at
}

// text returns what is between two offsets, with a line feed where a line ends.
func (p *page) text(from, to int) string {
	var text []byte
	for y, l := range p.lines {
		start := y * p.size.X
		for x, c := range l.used() {
			if from <= start+x && start+x < to {
				text = append(text, max(c.code, ' '))
			}
		}
		if end := start + p.size.X; !l.wrapped && from < end && end <= to {
			text = append(text, '\n')
		}
	}
	return string(text)
}
