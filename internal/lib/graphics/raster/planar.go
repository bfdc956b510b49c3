package raster

import (
	"encoding/binary"
	"image"
)

// Planar is a [Bitmap] whose pens have a bit in each plane.
type Planar struct {
	Planes [MaxDepth]Plane
	// Solid has a bit for each plane without memory that reads as all ones.
	// Other planes without memory read as zeros.
	Solid uint8

	depth int
	size  image.Point
}

// Unbacked returns a bitmap whose planes have no memory yet.
func Unbacked(size image.Point, depth int) *Planar { return &Planar{depth: depth, size: size} }

// NewPlanar returns a clear bitmap.
func NewPlanar(size image.Point, depth int) *Planar {
	b := Unbacked(size, depth)
	for i := range depth {
		b.Planes[i] = NewPlane(size)
	}
	return b
}

// planesOf returns the planes of a bitmap whose top left pixel is at origin, and
// where theirs is. Of another kind of bitmap it converts the pixels in r.
func planesOf(b Bitmap, r image.Rectangle, origin image.Point) (*Planar, image.Point) {
	if planar, ok := b.(*Planar); ok {
		return planar, origin
	}
	planar, pens := NewPlanar(r.Size(), b.Depth()), make([]byte, r.Dx())
	for y := range r.Dy() {
		b.ReadPens(pens, r.Min.X-origin.X, r.Min.Y-origin.Y+y)
		planar.WritePens(pens, 0, y, AllPlanes)
	}
	return planar, r.Min
}

// Blank returns a clear bitmap of the same depth.
func (b *Planar) Blank(size image.Point) Bitmap { return NewPlanar(size, b.depth) }

// Depth returns the number of planes.
func (b *Planar) Depth() int { return b.depth }

// Bounds returns the rectangle of all pixels.
func (b *Planar) Bounds() image.Rectangle { return image.Rectangle{Max: b.size} }

// Writable reports whether any plane has memory.
func (b *Planar) Writable() bool {
	for i := range b.depth {
		if len(b.Planes[i].Bits) > 0 {
			return true
		}
	}
	return false
}

// Source returns one plane as a source whose top left pixel is at origin.
func (b *Planar) Source(plane int, origin image.Point) Source {
	if b.Planes[plane].Bits == nil {
		return Constant(b.Solid>>plane&1 != 0)
	}
	return From(b.Planes[plane], origin)
}

// Pen returns the pixel at (x, y).
func (b *Planar) Pen(x, y int) uint8 {
	pen := b.Solid
	for i := range b.depth {
		if b.Planes[i].At(x, y) {
			pen |= 1 << i
		}
	}
	return pen
}

// Plot draws one pixel.
func (b *Planar) Plot(x, y int, dot Dot) {
	shift := 7 - x&7
	for i := range b.depth {
		p := &b.Planes[i]
		if at := y*p.Stride + x>>3; uint(at) < uint(len(p.Bits)) {
			p.Bits[at] = p.Bits[at]&^(dot.Clear>>i&1<<shift) ^ dot.Invert>>i&1<<shift
		}
	}
}

// Paint draws pattern in r, where stencil is set.
func (b *Planar) Paint(r image.Rectangle, stencil, pattern Source, ink Ink) {
	r = r.Intersect(b.Bounds())
	for i := range b.depth {
		Combine(b.Planes[i], r, stencil, pattern, ink.Minterm(i))
	}
}

// Blit is [Bitmap.Blit].
func (b *Planar) Blit(r image.Rectangle, src Bitmap, origin image.Point, stencil Source, m Minterm, mask uint8) int {
	r = r.Intersect(b.Bounds()).Intersect(src.Bounds().Add(origin))
	planes, origin := planesOf(src, r, origin)
	count := 0
	for i := range min(b.depth, planes.depth) {
		if mask>>i&1 != 0 {
			Combine(b.Planes[i], r, stencil, planes.Source(i, origin), m)
			count++
		}
	}
	return count
}

// ReadPens fills pens with the pixels from (x, y) rightwards.
func (b *Planar) ReadPens(pens []byte, x, y int) {
	for len(pens) > 0 {
		var eight uint64
		for i := range b.depth {
			p := b.Planes[i]
			eight |= spread(byte(p.load(y*p.Stride+x>>3)<<(x&7)>>56)) << i
		}
		for i := range min(8, len(pens)) {
			pens[i] = byte(eight>>(8*i)) | b.Solid
		}
		pens, x = pens[min(8, len(pens)):], x+8
	}
}

// WritePens stores pens from (x, y) rightwards, in the planes in mask.
func (b *Planar) WritePens(pens []byte, x, y int, mask uint8) {
	for len(pens) > 0 {
		skip := x & 7
		count := min(8-skip, len(pens))
		var eight uint64
		for i, pen := range pens[:count] {
			eight |= uint64(pen) << (8 * (skip + i))
		}
		cover := byte(0xff) << (8 - count) >> skip
		for i := range b.depth {
			p := &b.Planes[i]
			if at := y*p.Stride + x>>3; mask>>i&1 != 0 && uint(at) < uint(len(p.Bits)) {
				p.Bits[at] = p.Bits[at]&^cover | gather(eight>>i)
			}
		}
		pens, x = pens[count:], x+count
	}
}

// shownRow returns the bytes of a plane that hold width pixels from (x, y). It is
// short, or empty, where they leave the plane's memory.
func (p *Plane) shownRow(x, y, width int) []byte {
	start := y*p.Stride + x>>3
	if start < 0 || start >= len(p.Bits) {
		return nil
	}
	return p.Bits[start:min(len(p.Bits), start+(x&7+width+7)>>3)]
}

// AppendMemory appends each plane's part of a row.
func (b *Planar) AppendMemory(memory []byte, x, y, width int) []byte {
	for i := range b.depth {
		memory = append(memory, b.Planes[i].shownRow(x, y, width)...)
	}
	return memory
}

// AppendShown reads as the display chips do: on into the next row, and knowing
// nothing of Solid.
func (b *Planar) AppendShown(pens []byte, x, y, width int) []byte {
	var small [192]uint64         // enough for any screen
	groups, skip := small[:], x&7 // pens, eight at a time
	count := (skip + width + 7) >> 3
	if count > len(groups) {
		groups = make([]uint64, count)
	}
	for plane := range b.depth {
		row := b.Planes[plane].shownRow(x, y, width)
		groups := groups[:len(row)]
		for i, bits := range row {
			groups[i] |= spread(bits) << (plane & 7)
		}
	}
	start := len(pens)
	for _, group := range groups[:count] {
		pens = binary.LittleEndian.AppendUint64(pens, group)
	}
	return append(pens[:start], pens[start+skip:][:width]...)
}

const (
	lowBits  = 0x0101010101010101
	diagonal = 0x8040201008040201
)

// spread gives each of 8 pixels a byte, the leftmost the lowest.
func spread(bits byte) uint64 { return uint64(bits) * diagonal >> 7 & lowBits }

// gather undoes [spread].
func gather(eight uint64) byte { return byte(eight & lowBits * diagonal >> 56) }
