package graphics_test

import (
	"image"
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
)

// chunky is the plainest bitmap that is not planar: a byte for each pixel.
type chunky struct {
	pens  []byte
	size  image.Point
	depth int
}

// chunkyMark in a BitMap's pad word says that its first plane is chunky pixels.
const chunkyMark = 0xc8c8

func (s screen) chunkyFormat(b *abi.BitMap) raster.Bitmap {
	if b.Pad.Get() != chunkyMark {
		return nil
	}
	size := image.Pt(int(b.BytesPerRow.Get()), int(b.Rows.Get()))
	return &chunky{s.space.Bytes(b.Planes[0].Get(), uint32(size.X*size.Y)), size, int(b.Depth)}
}

func (s screen) allocChunky(size image.Point, depth uint8) graphics.BitMapRef {
	ref := exec.Alloc[abi.BitMap](s.exec)
	b := ref.In(s.space)
	b.BytesPerRow.Set(uint16(size.X))
	b.Rows.Set(uint16(size.Y))
	b.Depth = depth
	b.Pad.Set(chunkyMark)
	b.Planes[0].Set(s.exec.AllocMem(uint32(size.X*size.Y), abi.MEMF_CLEAR))
	return ref
}

func (c *chunky) Bounds() image.Rectangle { return image.Rectangle{Max: c.size} }
func (c *chunky) Depth() int              { return c.depth }
func (c *chunky) Writable() bool          { return true }

func (c *chunky) Blank(size image.Point) raster.Bitmap {
	return &chunky{make([]byte, size.X*size.Y), size, c.depth}
}

func (c *chunky) Pen(x, y int) uint8 {
	if !image.Pt(x, y).In(c.Bounds()) {
		return 0
	}
	return c.pens[y*c.size.X+x]
}

func (c *chunky) Plot(x, y int, dot raster.Dot) {
	if image.Pt(x, y).In(c.Bounds()) {
		c.pens[y*c.size.X+x] = (c.Pen(x, y)&^dot.Clear ^ dot.Invert) & (1<<c.depth - 1)
	}
}

func (c *chunky) ReadPens(pens []byte, x, y int) {
	for i := range pens {
		pens[i] = c.Pen(x+i, y)
	}
}

func (c *chunky) WritePens(pens []byte, x, y int, mask uint8) {
	for i, pen := range pens {
		c.Plot(x+i, y, raster.Dot{Clear: mask, Invert: pen & mask})
	}
}

func shapeOf(s raster.Source, r image.Rectangle) raster.Mask {
	shape := raster.NewMask(r)
	shape.Combine(r, s, raster.B)
	return shape
}

func (c *chunky) Paint(r image.Rectangle, stencil, pattern raster.Source, ink raster.Ink) {
	r = r.Intersect(c.Bounds())
	inside, set := shapeOf(stencil, r), shapeOf(pattern, r)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if p := image.Pt(x, y); inside.Has(p) {
				c.Plot(x, y, ink.Dot(set.Has(p)))
			}
		}
	}
}

func (c *chunky) Blit(r image.Rectangle, src raster.Bitmap, origin image.Point, stencil raster.Source, m raster.Minterm, mask uint8) int {
	r = r.Intersect(c.Bounds()).Intersect(src.Bounds().Add(origin))
	mask &= 1<<min(c.depth, src.Depth()) - 1
	inside, rows := shapeOf(stencil, r), make([][]byte, r.Dy())
	for y := range rows { // all at once, since the two may overlap
		rows[y] = make([]byte, r.Dx())
		src.ReadPens(rows[y], r.Min.X-origin.X, r.Min.Y-origin.Y+y)
	}
	for y, row := range rows {
		for x, from := range row {
			p, terms := r.Min.Add(image.Pt(x, y)), uint8(m)
			if inside.Has(p) {
				terms >>= 4
			}
			old := c.Pen(p.X, p.Y)
			row[x] = from&old&-(terms>>3&1) | from&^old&-(terms>>2&1) | ^from&old&-(terms>>1&1) | ^from&^old&-(terms&1)
		}
		c.WritePens(row, r.Min.X, r.Min.Y+y, mask)
	}
	return bits.OnesCount8(mask)
}

func (c *chunky) AppendShown(pens []byte, x, y, width int) []byte {
	for i := range width {
		pens = append(pens, c.Pen(x+i, y))
	}
	return pens
}

func (c *chunky) AppendMemory(memory []byte, x, y, width int) []byte {
	return c.AppendShown(memory, x, y, width)
}
