package graphics

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A Format is a way to keep a BitMap's pixels other than in planes. It returns the
// pixels, or nil if the BitMap is not one of its own. It must tell that from the
// structure's contents, as its answer is kept for as long as they stay the same.
type Format func(*abi.BitMap) raster.Bitmap

// AddFormat lets every function draw on and show the BitMaps of a format.
func (g *Library) AddFormat(format Format) {
	g.formats = append(g.formats, format)
	g.last = opened{}
}

// opened is a BitMap with its pixels.
type opened struct {
	header   abi.BitMap
	pixels   raster.Bitmap
	drawable image.Rectangle // empty if the pixels have no memory
}

// Bitmap returns the pixels of a BitMap, which lie in guest memory.
func (g *Library) Bitmap(bm BitMapRef) raster.Bitmap { return g.open(bm).pixels }

// open returns a BitMap's pixels. The next call overwrites the result.
func (g *Library) open(bm BitMapRef) *opened {
	if b := bm.In(g.space); g.last.pixels == nil || *b != g.last.header {
		g.last = opened{header: *b, pixels: g.pixelsOf(b, int(b.Rows.Get()))}
		if g.last.pixels.Writable() {
			g.last.drawable = g.last.pixels.Bounds()
		}
	}
	return &g.last
}

// bitmapWithRows is [Library.Bitmap] with at least so many rows. The blitter
// never looks at Rows, so programs that make a planar BitMap by hand leave it out.
func (g *Library) bitmapWithRows(bm BitMapRef, rows int) raster.Bitmap {
	if b := bm.In(g.space); rows > int(b.Rows.Get()) {
		return g.pixelsOf(b, rows)
	}
	return g.Bitmap(bm)
}

// pixelsOf is the one place that decides what kind of pixels a BitMap has.
func (g *Library) pixelsOf(b *abi.BitMap, rows int) raster.Bitmap {
	for _, format := range g.formats {
		if pixels := format(b); pixels != nil {
			return pixels
		}
	}
	return g.planar(b, rows)
}

// maskFor returns the mask at addr, which is shaped like a plane of a BitMap.
func (g *Library) maskFor(bm BitMapRef, pixels raster.Bitmap, addr mem.Addr) raster.Plane {
	size := pixels.Bounds().Size()
	if _, planar := pixels.(*raster.Planar); planar {
		return g.plane(addr, int(bm.In(g.space).BytesPerRow.Get()), size)
	}
	return g.plane(addr, raster.RowBytes(size.X), size)
}
