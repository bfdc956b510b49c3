package raster

import "image"

// MaxDepth is the most planes that a bitmap has.
const MaxDepth = 8

// AllPlanes is the write mask that protects nothing.
const AllPlanes = 0xff

// Bitmap is a picture whose pixels, pens, have a bit in each plane.
type Bitmap struct {
	Planes [MaxDepth]Plane
	Depth  int
	Size   image.Point
	// Solid has a bit for each plane without memory that reads as all ones.
	// Other planes without memory read as zeros.
	Solid uint8
}

// NewBitmap returns a clear bitmap.
func NewBitmap(size image.Point, depth int) *Bitmap {
	b := &Bitmap{Depth: depth, Size: size}
	for i := range depth {
		b.Planes[i] = NewPlane(size)
	}
	return b
}

// Bounds returns the rectangle of all pixels.
func (b *Bitmap) Bounds() image.Rectangle { return image.Rectangle{Max: b.Size} }

// Writable reports whether any plane has memory.
func (b *Bitmap) Writable() bool {
	for i := range b.Depth {
		if len(b.Planes[i].Bits) > 0 {
			return true
		}
	}
	return false
}

// Source returns one plane as a source whose top left pixel is at origin.
func (b *Bitmap) Source(plane int, origin image.Point) Source {
	if b.Planes[plane].Bits == nil {
		return Constant(b.Solid>>plane&1 != 0)
	}
	return From(b.Planes[plane], origin)
}

// Pen returns the pixel at (x, y).
func (b *Bitmap) Pen(x, y int) uint8 {
	pen := b.Solid
	for i := range b.Depth {
		if b.Planes[i].At(x, y) {
			pen |= 1 << i
		}
	}
	return pen
}

// Blit combines the pixels of b in r with those of src, whose top left pixel
// is at origin; in m, src is B and stencil is A. It works on the planes in mask
// that both have, and returns their number. What lies outside either bitmap is
// left out.
func (b *Bitmap) Blit(r image.Rectangle, src *Bitmap, origin image.Point, stencil Source, m Minterm, mask uint8) int {
	r = r.Intersect(b.Bounds()).Intersect(src.Bounds().Add(origin))
	count := 0
	for i := range min(b.Depth, src.Depth) {
		if mask>>i&1 != 0 {
			Combine(b.Planes[i], r, stencil, src.Source(i, origin), m)
			count++
		}
	}
	return count
}

// Copy is a [Bitmap.Blit] that replaces the pixels.
func (b *Bitmap) Copy(r image.Rectangle, src *Bitmap, origin image.Point) {
	b.Blit(r, src, origin, Ones(), B, AllPlanes)
}

// ReadPens fills pens with the pixels from (x, y) rightwards.
func (b *Bitmap) ReadPens(pens []byte, x, y int) {
	for len(pens) > 0 {
		var eight uint64
		for i := range b.Depth {
			p := b.Planes[i]
			eight |= Spread(byte(p.load(y*p.Stride+x>>3)<<(x&7)>>56)) << i
		}
		for i := range min(8, len(pens)) {
			pens[i] = byte(eight>>(8*i)) | b.Solid
		}
		pens, x = pens[min(8, len(pens)):], x+8
	}
}

// WritePens stores pens from (x, y) rightwards, in the planes in mask.
func (b *Bitmap) WritePens(pens []byte, x, y int, mask uint8) {
	for len(pens) > 0 {
		skip := x & 7
		count := min(8-skip, len(pens))
		var eight uint64
		for i, pen := range pens[:count] {
			eight |= uint64(pen) << (8 * (skip + i))
		}
		cover := byte(0xff) << (8 - count) >> skip
		for i := range b.Depth {
			p := &b.Planes[i]
			if at := y*p.Stride + x>>3; mask>>i&1 != 0 && uint(at) < uint(len(p.Bits)) {
				p.Bits[at] = p.Bits[at]&^cover | gather(eight>>i)
			}
		}
		pens, x = pens[count:], x+count
	}
}

const (
	lowBits  = 0x0101010101010101
	diagonal = 0x8040201008040201
)

// Spread gives each of 8 pixels a byte, the leftmost the lowest.
func Spread(bits byte) uint64 { return uint64(bits) * diagonal >> 7 & lowBits }

// gather undoes [Spread].
func gather(eight uint64) byte { return byte(eight & lowBits * diagonal >> 56) }
