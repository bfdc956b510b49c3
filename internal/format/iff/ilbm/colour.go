package ilbm

import (
	"cmp"
	"image"
	"image/color"
	"slices"
)

func opaque(c color.Color) color.NRGBA {
	plain := color.NRGBAModel.Convert(c).(color.NRGBA)
	plain.A = 0xff
	return plain
}

func isClear(c color.Color) bool {
	_, _, _, alpha := c.RGBA()
	return alpha < 0x8000
}

func distance(a, b color.NRGBA) int {
	red, green, blue := int(a.R)-int(b.R), int(a.G)-int(b.G), int(a.B)-int(b.B)
	return 3*red*red + 4*green*green + 2*blue*blue
}

// nearest returns a function that finds the best pen for a colour.
func nearest(pens []color.NRGBA) func(color.NRGBA) uint8 {
	type answer struct {
		colour color.NRGBA
		pen    uint8
	}
	var recent [4096]answer
	return func(c color.NRGBA) uint8 {
		a := &recent[(int(c.R)*1021+int(c.G)*61+int(c.B))%len(recent)]
		if a.colour != c {
			*a = answer{c, 0}
			for i, pen := range pens {
				if distance(pen, c) < distance(pens[a.pen], c) {
					a.pen = uint8(i)
				}
			}
		}
		return a.pen
	}
}

// colours returns a picture's colours, but stops once it has more than limit.
func colours(picture image.Image, limit int) []color.NRGBA {
	var all []color.NRGBA
	seen, bounds := map[color.NRGBA]bool{}, picture.Bounds()
	for y := bounds.Min.Y; y < bounds.Max.Y && len(all) <= limit; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			if c := opaque(picture.At(x, y)); !seen[c] {
				seen[c], all = true, append(all, c)
			}
		}
	}
	return all
}

// choosePens returns up to count colours that stand for a picture's, by median cut.
func choosePens(picture image.Image, count int) []color.NRGBA {
	if all := colours(picture, count); len(all) <= count {
		return all
	}
	const across = 181 // so about 32,000 samples
	var samples [][3]int
	bounds := picture.Bounds()
	for y := bounds.Min.Y; y < bounds.Max.Y; y += 1 + bounds.Dy()/across {
		for x := bounds.Min.X; x < bounds.Max.X; x += 1 + bounds.Dx()/across {
			c := opaque(picture.At(x, y))
			samples = append(samples, [3]int{int(c.R), int(c.G), int(c.B)})
		}
	}
	boxes := []box{newBox(samples)}
	for len(boxes) < count {
		slices.SortStableFunc(boxes, func(a, b box) int { return cmp.Compare(b.spread, a.spread) })
		widest := boxes[0]
		if widest.spread == 0 {
			break
		}
		slices.SortFunc(widest.samples, func(a, b [3]int) int { return a[widest.axis] - b[widest.axis] })
		half := len(widest.samples) / 2
		boxes[0] = newBox(widest.samples[:half])
		boxes = append(boxes, newBox(widest.samples[half:]))
	}
	pens := make([]color.NRGBA, len(boxes))
	for i, b := range boxes {
		pens[i] = color.NRGBA{uint8(b.mean[0]), uint8(b.mean[1]), uint8(b.mean[2]), 0xff}
	}
	return pens
}

// A box is colours that share a pen. They spread most along one axis.
type box struct {
	samples      [][3]int
	mean         [3]int
	axis, spread int
}

func newBox(samples [][3]int) box {
	b := box{samples: samples}
	for axis := range b.mean {
		sum, squares := 0, 0
		for _, sample := range samples {
			sum, squares = sum+sample[axis], squares+sample[axis]*sample[axis]
		}
		b.mean[axis] = sum / len(samples)
		if spread := squares - sum*sum/len(samples); spread > b.spread {
			b.axis, b.spread = axis, spread
		}
	}
	return b
}

// Paletted returns a picture in up to 256 opaque colours.
func Paletted(picture image.Image) *image.Paletted {
	if paletted, ok := picture.(*image.Paletted); ok && paletted.Opaque() {
		return paletted
	}
	pens, bounds := choosePens(picture, 256), picture.Bounds()
	paletted, find := image.NewPaletted(bounds, nil), nearest(pens)
	for _, c := range pens {
		paletted.Palette = append(paletted.Palette, c)
	}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			paletted.SetColorIndex(x, y, find(opaque(picture.At(x, y))))
		}
	}
	return paletted
}
