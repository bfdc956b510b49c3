package printer

import (
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
)

const mostPixels = 8 << 20

// setDensity takes the density of an io_Special, and returns its dots to the inch.
func (d *device) setDensity(special uint16) float64 {
	dots := [...]uint16{75, 75, 100, 120, 150, 300, 300, 600}[special&abi.SPECIAL_DENSITYMASK/abi.SPECIAL_DENSITY1]
	d.driver.XDotsInch.Set(dots)
	d.driver.YDotsInch.Set(dots)
	d.driver.MaxXDots.Set(uint32(dots) * (printWidth / inch))
	d.driver.MaxYDots.Set(uint32(dots) * (printHeight / inch))
	return float64(dots)
}

// dump carries out PRD_DUMPRPORT.
func (d *device) dump(r *abi.IODRPReq) exec.IOError {
	if !d.hasGraphics() {
		d.exec.Noticef("a text file cannot take pictures; --printer FILE.pdf can")
		return abi.PDERR_NOTGRAPHICS
	}
	special := r.Special.Get()
	dots, columns, rows := d.setDensity(special), int(r.SrcWidth.Get()), int(r.SrcHeight.Get())
	if columns == 0 || rows == 0 {
		return abi.PDERR_BADDIMENSION
	}
	width, height := printedSize(r, dots)
	switch {
	case width < 1 || height < 1:
		return abi.PDERR_BADDIMENSION
	case special&abi.SPECIAL_NOPRINT != 0:
		r.DestCols.Set(int32(width))
		r.DestRows.Set(int32(height))
		return 0
	case columns*rows > mostPixels:
		return abi.PDERR_BUFFERMEMORY
	case d.nowhere:
		return 0
	}
	d.paper.picture(d.pixels(r, columns, rows), columns, width/dots*inch, height/dots*inch, special&abi.SPECIAL_CENTER != 0)
	if special&abi.SPECIAL_NOFORMFEED == 0 {
		d.paper.eject()
	}
	return 0
}

// printedSize returns the size of a dump in printer dots, which fits on a page.
func printedSize(r *abi.IODRPReq, dots float64) (width, height float64) {
	special, cols, rows := r.Special.Get(), r.DestCols.Get(), r.DestRows.Get()
	mostWidth, mostHeight := printWidth/inch*dots, printHeight/inch*dots
	shape := float64(r.SrcHeight.Get()) / float64(r.SrcWidth.Get()) * pixelShape(r.Modes.Get())
	// The flags for rows are those for columns, one bit up.
	dimension := func(value int32, flags uint16, most float64) float64 {
		switch {
		case flags&abi.SPECIAL_FULLCOLS != 0:
			return most
		case flags&abi.SPECIAL_FRACCOLS != 0:
			return most * float64(uint32(value)) / (1 << 32)
		case flags&abi.SPECIAL_MILCOLS != 0:
			return float64(value) * dots / 1000
		case value == 0:
			return most
		}
		return float64(value)
	}
	width, height = dimension(cols, special, mostWidth), dimension(rows, special>>1, mostHeight)
	keepShape := special&abi.SPECIAL_ASPECT != 0 || rows == 0 && special&abi.SPECIAL_FULLROWS == 0
	if special&abi.SPECIAL_DIMENSIONSMASK == 0 && cols < 0 && rows > 0 {
		width, height, keepShape = float64(r.SrcWidth.Get())*-float64(cols)/float64(rows), mostHeight, true
	}
	width, height = min(width, mostWidth), min(height, mostHeight)
	if keepShape {
		width = min(width, height/shape)
		height = width * shape
	}
	return math.Round(width), math.Round(height)
}

// pixelShape returns a pixel's height over its width.
func pixelShape(modes uint32) float64 {
	shape := 1.0
	if modes&abi.HIRES != 0 {
		shape = 2
	}
	if modes&abi.LACE != 0 {
		shape /= 2
	}
	return shape
}

// pixels returns the source in RGB, as a screen of its modes shows it.
func (d *device) pixels(r *abi.IODRPReq, columns, rows int) []byte {
	g := exec.Instance[*graphics.Library](d.exec, "graphics.library")
	rp, modes, left, top := r.RastPort.Get(), r.Modes.Get(), int(r.SrcX.Get()), int(r.SrcY.Get())
	var palette [256][3]byte
	for pen := range palette {
		c := g.MapColor(r.ColorMap.Get(), pen)
		palette[pen] = [3]byte{byte(c >> 16), byte(c >> 8), byte(c)}
		if modes&abi.EXTRA_HALFBRITE != 0 && pen/32 == 1 {
			full := palette[pen-32]
			palette[pen] = [3]byte{full[0] / 2, full[1] / 2, full[2] / 2}
		}
	}
	ham, dataBits, first := modes&abi.HAM != 0, 4, left
	if ham {
		first = 0 // a colour depends on all those to its left
		if rp.In(d.space).BitMap.In(d.space).Depth > 6 {
			dataBits = 6
		}
	}
	pixels := make([]byte, 0, 3*columns*rows)
	for y := top; y < top+rows; y++ {
		color := palette[0]
		for x := first; x < left+columns; x++ {
			pen := uint8(max(g.ReadPixel(rp, int16(x), int16(y)), 0))
			if gun := pen >> dataBits & 3; ham && gun != 0 {
				level := pen << (8 - dataBits)
				color[[...]int{1: 2, 2: 0, 3: 1}[gun]] = level | level>>dataBits
			} else {
				color = palette[pen]
			}
			if x >= left {
				pixels = append(pixels, color[:]...)
			}
		}
		d.exec.Checkpoint()
	}
	return pixels
}
