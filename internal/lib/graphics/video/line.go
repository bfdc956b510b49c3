package video

import (
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
)

// pixel is a pixel of an image.RGBA.
type pixel [4]byte

func (c RGB) pixel() pixel { return pixel{byte(c >> 16), byte(c >> 8), byte(c), 0xff} }

func (p *Port) fields() int {
	if p.Mode == DualPlayfield {
		return 2
	}
	return 1
}

// lineAt returns the port's line in row y of dots.
func (p *Port) lineAt(y int) int { return floorDiv(2*(y-p.Origin.Y), p.Resolution.Y) }

// appendShown appends the pens of a line.
func (f *Playfield) appendShown(pens []byte, line, width int) []byte {
	if f.Bitmap == nil {
		return append(pens, make([]byte, width)...)
	}
	return f.Bitmap.AppendShown(pens, f.Offset.X, f.Offset.Y+line, width)
}

// line draws rows, from the top of the picture down.
type line struct {
	left, zoom int // the image's left edge in dots, and its pixels to a dot
	pixels     []pixel

	port    *Port // whose colours these are
	changes int   // how many of its changes they include
	palette [256]pixel

	pens   [2][]byte // of each playfield, for the row being drawn
	colors []pixel   // one for each of the port's pixels
}

func (l *line) resize(left, width, zoom int) {
	*l = line{left: left, zoom: zoom, pixels: make([]pixel, width*zoom)}
}

func (l *line) draw(s *Scene, port *Port, inside bool, y int) []pixel {
	if port == nil {
		fill(l.pixels, RGB(0).pixel())
		return l.pixels
	}
	l.loadColors(port, port.lineAt(y))
	border := l.palette[0]
	if port.BlankBorder {
		border = RGB(0).pixel()
	}
	l.pens[0], l.pens[1] = l.pens[0][:0], l.pens[1][:0]
	l.colors = l.colors[:0]
	if inside {
		for i := range port.fields() {
			l.pens[i] = port.Fields[i].appendShown(l.pens[i], port.lineAt(y), port.Size.X)
		}
		l.color(port)
	}
	l.stretch(port, border)
	for i := len(s.Sprites) - 1; i >= 0; i-- {
		l.drawSprite(&s.Sprites[i], port, y)
	}
	return l.pixels
}

func fill(pixels []pixel, value pixel) {
	for i := range pixels {
		pixels[i] = value
	}
}

func (l *line) loadColors(port *Port, portLine int) {
	if port != l.port {
		l.port, l.changes = port, 0
		for i, color := range port.Palette {
			l.palette[i] = color.pixel()
		}
	}
	for ; l.changes < len(port.Changes) && port.Changes[l.changes].Line <= portLine; l.changes++ {
		change := port.Changes[l.changes]
		l.palette[change.Index] = change.Color.pixel()
	}
}

// color turns the pens into colours.
func (l *line) color(port *Port) {
	pens, field := l.pens[0], &port.Fields[0]
	if cap(l.colors) < len(pens) {
		l.colors = make([]pixel, len(pens))
	}
	l.colors = l.colors[:len(pens)]
	colors := l.colors
	switch port.Mode {
	case Indexed:
		for i, pen := range pens {
			colors[i] = l.palette[pen^field.Base]
		}
	case HalfBrite:
		for i, pen := range pens {
			c := l.palette[pen&31]
			if pen&32 != 0 {
				c = pixel{c[0] >> 1, c[1] >> 1, c[2] >> 1, 0xff}
			}
			colors[i] = c
		}
	case HoldAndModify:
		l.holdAndModify(field.Depth() > 6)
	case DualPlayfield:
		for i := range pens {
			colors[i] = l.palette[0]
			if front := l.frontField(port, i); front >= 0 {
				colors[i] = l.palette[l.pens[front][i]+port.Fields[front].Base]
			}
		}
	}
}

// holdAndModify decodes HAM6 or HAM8. In a bitmap the top two planes are the
// control bits in both.
func (l *line) holdAndModify(ham8 bool) {
	gun := [4]int{1: 2, 2: 0, 3: 1} // blue, red, green
	held := l.palette[0]
	for i, pen := range l.pens[0] {
		switch {
		case ham8 && pen < 64, pen < 16:
			held = l.palette[pen]
		case ham8:
			held[gun[pen>>6]] = pen<<2 | held[gun[pen>>6]]&3
		default:
			held[gun[pen>>4&3]] = pen & 15 * 0x11
		}
		l.colors[i] = held
	}
}

// frontField returns the playfield seen at pixel x, or -1 if none is.
func (l *line) frontField(port *Port, x int) int {
	second := x < len(l.pens[1]) && l.pens[1][x] != 0
	switch {
	case l.pens[0][x] != 0 && (!second || !port.SecondInFront):
		return 0
	case second:
		return 1
	}
	return -1
}

// stretch lays the port's colours, and the border, over the image's pixels.
func (l *line) stretch(port *Port, border pixel) {
	width := port.Resolution.X * l.zoom / 2
	start := (port.Origin.X - l.left) * l.zoom
	from := min(max(start, 0), len(l.pixels))
	to := min(max(start+width*len(l.colors), from), len(l.pixels))
	fill(l.pixels[:from], border)
	fill(l.pixels[to:], border)
	if width == 1 && from < to {
		copy(l.pixels[from:to], l.colors[from-start:])
		return
	}
	shift := width >> 1 // the width is 2 or 4
	for x := from; x < to; x++ {
		l.pixels[x] = l.colors[(x-start)>>shift]
	}
}

func (l *line) drawSprite(s *Sprite, port *Port, y int) {
	data, attached := s.row(y)
	if data == nil {
		return
	}
	own := raster.Plane{Bits: data, Stride: 2 * s.Words}
	extra := raster.Plane{Bits: attached, Stride: 2 * s.Words}
	start := (s.Position.X - l.left) * l.zoom
	end := start + 16*s.Words*s.Resolution.X*l.zoom/2
	for x := max(start, 0); x < min(end, len(l.pixels)); x++ {
		column := 2 * (x - start) / (s.Resolution.X * l.zoom)
		var pen uint8
		for bit, set := range [...]bool{own.At(column, 0), own.At(column, 1), extra.At(column, 0), extra.At(column, 1)} {
			if set {
				pen |= 1 << bit
			}
		}
		switch {
		case pen == 0 || l.covers(port, x, s.Channel):
		case attached != nil:
			l.pixels[x] = l.palette[port.SpriteBase[1]+pen]
		case s.Colors != nil:
			l.pixels[x] = s.Colors[pen-1].pixel()
		default:
			l.pixels[x] = l.palette[port.SpriteBase[s.Channel&1]+uint8(s.Channel/2*4)+pen]
		}
	}
}

// covers reports whether a playfield hides a sprite at the image's pixel x.
func (l *line) covers(port *Port, x, channel int) bool {
	x = floorDiv(2*(x-(port.Origin.X-l.left)*l.zoom), port.Resolution.X*l.zoom)
	for i, pens := range l.pens {
		if uint(x) < uint(len(pens)) && pens[x] != 0 && channel/2 >= port.Fields[i].SpritesInFront {
			return true
		}
	}
	return false
}
