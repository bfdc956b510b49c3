package font

import (
	"fmt"
	"math"
)

// maxStrips limits the bytes of a scaled font's glyphs to what could be loaded.
const maxStrips = 2 << 20

// Scale returns the font at another height. Widths change in the same ratio,
// and then by wider:narrower, which is 1:1 to keep the shapes.
func (f *Font) Scale(height, wider, narrower int) (*Font, error) {
	if height < 1 || wider < 1 || narrower < 1 {
		return nil, fmt.Errorf("cannot scale a font to %d rows at %d:%d", height, wider, narrower)
	}
	up, down := height*wider, f.YSize*narrower
	across := func(n int) int {
		if n < 0 {
			return -((-2*n*up + down) / (2 * down))
		}
		return (2*n*up + down) / (2 * down)
	}
	scaled := *f
	scaled.YSize, scaled.XSize, scaled.BoldSmear = height, max(across(f.XSize), 1), max(across(f.BoldSmear), 1)
	scaled.Baseline = min(((2*f.Baseline+1)*height+f.YSize)/(2*f.YSize), height-1)
	scaled.Flags &^= flagROM | flagDisk | flagDesigned

	// Glyphs are scaled one by one, so that none bleeds into its neighbour.
	scaled.Glyphs = make([]Glyph, len(f.Glyphs))
	placed := map[Glyph]Glyph{}
	width := 0
	for i, glyph := range f.Glyphs {
		to, ok := placed[glyph]
		if !ok {
			columns := max(across(int(glyph.Width)), min(int(glyph.Width), 1))
			to = Glyph{Offset: uint16(width), Width: uint16(columns)}
			placed[glyph], width = to, width+columns
		}
		scaled.Glyphs[i] = to
	}
	scaled.Modulo = (width + 15) / 16 * 2
	if width > math.MaxUint16 || scaled.Modulo*height*len(f.Planes) > maxStrips {
		return nil, fmt.Errorf("%s is too large at %d rows", f.Name, height)
	}
	scaled.Planes = make([][]byte, len(f.Planes))
	for plane := range scaled.Planes {
		scaled.Planes[plane] = make([]byte, scaled.Modulo*height)
		for from, to := range placed {
			scaled.stretchGlyph(to, f, from, plane)
		}
	}
	scaled.Space, scaled.Kern = scaleTable(f.Space, across), scaleTable(f.Kern, across)
	return &scaled, nil
}

func (f *Font) stretchGlyph(to Glyph, source *Font, from Glyph, plane int) {
	for y := range f.YSize {
		row := (2*y + 1) * source.YSize / (2 * f.YSize)
		for x := range int(to.Width) {
			if source.Pixel(plane, int(from.Offset)+(2*x+1)*int(from.Width)/(2*int(to.Width)), row) {
				f.setPixel(plane, int(to.Offset)+x, y)
			}
		}
	}
}

func scaleTable(table []int16, scale func(int) int) []int16 {
	if table == nil {
		return nil
	}
	scaled := make([]int16, len(table))
	for i, n := range table {
		scaled[i] = int16(scale(int(n)))
	}
	return scaled
}
