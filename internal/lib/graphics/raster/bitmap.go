package raster

import "image"

// MaxDepth is the most bits that a pen has.
const MaxDepth = 8

// AllPlanes is the write mask that protects nothing.
const AllPlanes = 0xff

// Bitmap is a picture's pixels, however they lie in memory. All drawing and
// showing goes through it. [Planar] is the Amiga's own kind.
//
// A pixel is a pen of Depth bits. Bit n of a pen or of a mask is "plane n", whether
// or not the bitmap has planes. Paint and Blit clip; the callers of the other
// methods do, but no position may cause a panic.
type Bitmap interface {
	// Bounds returns the rectangle of all pixels, which starts at (0, 0).
	Bounds() image.Rectangle
	// Depth returns the bits in a pen, up to [MaxDepth].
	Depth() int
	// Writable reports whether the pixels have any memory.
	Writable() bool
	// Blank returns a clear bitmap in host memory that can hold any of these pixels.
	Blank(size image.Point) Bitmap

	// Pen returns the pixel at (x, y).
	Pen(x, y int) uint8
	// Plot draws one pixel.
	Plot(x, y int, dot Dot)
	// ReadPens fills pens with the pixels from (x, y) rightwards.
	ReadPens(pens []byte, x, y int)
	// WritePens stores pens from (x, y) rightwards, in the planes in mask.
	WritePens(pens []byte, x, y int, mask uint8)

	// Paint draws pattern in r, where stencil is set.
	Paint(r image.Rectangle, stencil, pattern Source, ink Ink)
	// Blit combines the pixels in r with those of src, whose top left pixel is at
	// origin; in m, src is B and stencil is A. It works on the planes in mask that
	// both have, and returns their number. What lies outside either bitmap is left
	// out. The source may be of any kind, and may overlap the destination.
	Blit(r image.Rectangle, src Bitmap, origin image.Point, stencil Source, m Minterm, mask uint8) int

	// AppendShown appends the pens that a display shows for width pixels from (x, y),
	// which may lie outside Bounds.
	AppendShown(pens []byte, x, y, width int) []byte
	// AppendMemory appends the bytes that AppendShown would make its pens of. It is
	// the cheap way to notice a change.
	AppendMemory(memory []byte, x, y, width int) []byte
}

// Copy is a [Bitmap.Blit] that replaces the pixels.
func Copy(dst Bitmap, r image.Rectangle, src Bitmap, origin image.Point) {
	dst.Blit(r, src, origin, Ones(), B, AllPlanes)
}
