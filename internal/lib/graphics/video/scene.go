// Package video turns what the Amiga would show into pixels.
//
// Positions are in dots: the pixels of a high-resolution interlaced screen,
// counted from the top left corner of a standard one. A dot is square.
package video

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
)

// The size of a standard PAL and NTSC picture, in dots.
const (
	Width      = 640
	PALHeight  = 512
	NTSCHeight = 400
)

// Overscan returns all that can be shown, in dots.
func Overscan() image.Rectangle { return image.Rect(-72, -46, 664, 536) }

// RGB is a colour, 0xRRGGBB.
type RGB uint32

// RGB4 returns the colour 0xRGB.
func RGB4(color uint16) RGB {
	c := RGB(color)
	return (c&0xf00<<8 | c&0x0f0<<4 | c&0x00f) * 0x11
}

// Palette is the colour registers.
type Palette [256]RGB

// Resolution is the size of a pixel, in half dots.
type Resolution image.Point

// Pixel widths and heights.
const (
	SuperHires = 1
	Hires      = 2
	Lores      = 4

	Interlaced    = 2
	NonInterlaced = 4
	DoubleScanned = 8
)

// ToDots converts a position in pixels to dots.
func (r Resolution) ToDots(p image.Point) image.Point { return image.Pt(p.X*r.X>>1, p.Y*r.Y>>1) }

// ToPixels converts a position in dots to pixels, rounding down.
func (r Resolution) ToPixels(p image.Point) image.Point {
	return image.Pt(floorDiv(2*p.X, r.X), floorDiv(2*p.Y, r.Y))
}

func floorDiv(a, b int) int {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}

// Mode is how planes become colours.
type Mode uint8

// The modes.
const (
	Indexed       Mode = iota
	HalfBrite          // the sixth plane halves the colour
	HoldAndModify      // two planes say which part of the last colour the others replace
	DualPlayfield      // two pictures, with pen 0 transparent
)

// Playfield is a bitmap on show.
type Playfield struct {
	Bitmap raster.Bitmap // nil shows as pen 0
	Offset image.Point   // the pixel at the top left corner of the port
	Base   uint8         // the colour of pen 0
	// SpritesInFront is how many pairs of sprites, from the first, cover it.
	SpritesInFront int
}

// Depth returns the bits in a pen.
func (f *Playfield) Depth() int {
	if f.Bitmap == nil {
		return 0
	}
	return f.Bitmap.Depth()
}

// ColorChange sets a colour from a line of a port downwards.
type ColorChange struct {
	Line  int
	Index uint8
	Color RGB
}

// Port is a band of the picture with its own mode and colours.
type Port struct {
	Origin     image.Point // in dots
	Size       image.Point // in pixels
	Resolution Resolution
	Mode       Mode
	// Fields are the playfields; only DualPlayfield has the second.
	Fields        [2]Playfield
	SecondInFront bool
	Palette       *Palette
	Changes       []ColorChange // ordered by line
	SpriteBase    [2]uint8      // the colours of even and of odd sprites start here
	BlankBorder   bool          // the border is black, not colour 0
}

// Bounds returns the port's place, in dots.
func (p *Port) Bounds() image.Rectangle {
	return image.Rectangle{Min: p.Origin, Max: p.Origin.Add(p.Resolution.ToDots(p.Size))}
}

// Sprite is a small picture of two planes, in front of the ports.
type Sprite struct {
	Channel    int         // from 0, the frontmost, to 7
	Position   image.Point // in dots
	Resolution Resolution
	Words      int    // the width, in units of 16 pixels
	Data       []byte // each row is the low plane, then the high one
	// Attached is the Data of the next channel, which gives two more planes.
	Attached []byte
	Colors   *[3]RGB // if not nil, used in place of the port's
}

// row returns the sprite's data for a row of dots, if it has any.
func (s *Sprite) row(y int) (data, attached []byte) {
	size := 4 * s.Words
	start := floorDiv(2*(y-s.Position.Y), s.Resolution.Y) * size
	if start < 0 || start+size > len(s.Data) {
		return nil, nil
	}
	if start+size <= len(s.Attached) {
		attached = s.Attached[start : start+size]
	}
	return s.Data[start : start+size], attached
}

// Scene is all that is shown.
type Scene struct {
	Ports   []Port   // where they overlap, the first wins the whole row
	Sprites []Sprite // ordered by channel
	// Version must differ whenever Ports or their palettes do. The contents of
	// bitmaps, and sprites, may change freely.
	Version uint64
}

// bounds returns the part of the plane of dots that the picture covers: the
// standard size that holds the ports, and any overscan that they use.
func (s *Scene) bounds() image.Rectangle {
	r := image.Rect(0, 0, Width, NTSCHeight)
	for i := range s.Ports {
		r = r.Union(s.Ports[i].Bounds())
	}
	if r.Dy() > NTSCHeight || len(s.Ports) == 0 {
		r.Max.Y = max(r.Max.Y, r.Min.Y+PALHeight)
	}
	return r.Intersect(Overscan())
}

// portAt returns the port whose colours row y has, and whether the row is
// inside it. The border has the colours of the port above, or the topmost.
func (s *Scene) portAt(y int) (port *Port, inside bool) {
	var above, topmost *Port
	for i := range s.Ports {
		p := &s.Ports[i]
		r := p.Bounds()
		switch {
		case y >= r.Min.Y && y < r.Max.Y:
			return p, true
		case y >= r.Max.Y && (above == nil || p.Origin.Y > above.Origin.Y):
			above = p
		case topmost == nil || p.Origin.Y < topmost.Origin.Y:
			topmost = p
		}
	}
	if above != nil {
		return above, false
	}
	return topmost, false
}
