package graphics

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// penRows visits the parts of an array of pens that r has pixels for, each with
// the place in a bitmap where it starts. It returns the number of pens in r.
func (g *Library) penRows(rp RastPortRef, r image.Rectangle, array mem.Addr, stride int, visit func(b raster.Bitmap, pens []byte, x, y int)) int32 {
	if r.Empty() {
		return 0
	}
	for piece := range g.Canvas(rp).Pieces(r) {
		skip, to := piece.Rect.Min.Sub(r.Min), piece.Target()
		for y := range to.Dy() {
			pens := g.space.Bytes(array+mem.Addr((skip.Y+y)*stride+skip.X), uint32(to.Dx()))
			visit(piece.Bitmap, pens, to.Min.X, to.Min.Y+y)
		}
	}
	return int32(r.Dx() * r.Dy())
}

func (g *Library) writePens(rp RastPortRef, r image.Rectangle, array mem.Addr, stride int) int32 {
	mask := rp.In(g.space).Mask
	return g.penRows(rp, r, array, stride, func(b raster.Bitmap, pens []byte, x, y int) { b.WritePens(pens, x, y, mask) })
}

// arrayStride returns the bytes per row of a pixel array: a multiple of 16.
func arrayStride(r image.Rectangle) int { return (r.Dx() + 15) &^ 15 }

// WritePixelArray8 draws a rectangle from an array of pens, and returns their number.
func (g *Library) WritePixelArray8(rp RastPortRef, xMin, yMin, xMax, yMax int16, array mem.Addr, _ RastPortRef) int32 {
	r := Corners(xMin, yMin, xMax, yMax)
	return g.writePens(rp, r, array, arrayStride(r))
}

// WritePixelLine8 draws part of a row from an array of pens, and returns their number.
func (g *Library) WritePixelLine8(rp RastPortRef, x, y, width int16, array mem.Addr, _ RastPortRef) int32 {
	return g.writePens(rp, Box(x, y, width, 1), array, 0)
}

// WriteChunkyPixels is WritePixelArray8 for an array with any bytes per row.
func (g *Library) WriteChunkyPixels(rp RastPortRef, xMin, yMin, xMax, yMax int16, array mem.Addr, stride int32) {
	g.writePens(rp, Corners(xMin, yMin, xMax, yMax), array, int(stride))
}

// ReadPixelArray8 reads a rectangle into an array of pens, and returns their number.
func (g *Library) ReadPixelArray8(rp RastPortRef, xMin, yMin, xMax, yMax int16, array mem.Addr, _ RastPortRef) int32 {
	r := Corners(xMin, yMin, xMax, yMax)
	return g.penRows(rp, r, array, arrayStride(r), raster.Bitmap.ReadPens)
}

// ReadPixelLine8 reads part of a row into an array of pens, and returns their number.
func (g *Library) ReadPixelLine8(rp RastPortRef, x, y, width int16, array mem.Addr, _ RastPortRef) int32 {
	return g.penRows(rp, Box(x, y, width, 1), array, 0, raster.Bitmap.ReadPens)
}
