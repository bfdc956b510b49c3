package ilbm

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/format/iff"
)

// A Mode is a way to store colours.
type Mode string

// Exact and Deep keep every colour. The others come as near as they can.
const (
	Exact Mode = ""   // pens for up to 256 colours, and otherwise Deep
	Deep  Mode = "24" // 24 planes
	EHB   Mode = "ehb"
	HAM6  Mode = "ham6"
	HAM8  Mode = "ham8"
)

// An encoding turns colours into the bits of the planes.
type encoding struct {
	depth int
	camg  uint32
	pens  []color.NRGBA
	value func(x, y int) uint64 // called from left to right
}

// Encode returns an ILBM of a picture, with a mask if some of it is more
// transparent than not.
func Encode(picture image.Image, mode Mode) (iff.Chunk, error) {
	bounds := picture.Bounds()
	if bounds.Empty() || bounds.Dx() > math.MaxUint16 || bounds.Dy() > math.MaxUint16 {
		return iff.Chunk{}, fmt.Errorf("an ILBM cannot be %d by %d pixels", bounds.Dx(), bounds.Dy())
	}
	e, err := newEncoding(picture, mode)
	if err != nil {
		return iff.Chunk{}, err
	}
	const eightBitColours = 0x80
	width, height := uint16(bounds.Dx()), uint16(bounds.Dy())
	b := newBitmap(header{
		Width: width, Height: height, Depth: uint8(e.depth), Masking: maskPlane, Compression: byteRun,
		Flags: eightBitColours, XAspect: 1, YAspect: 1, PageWidth: width, PageHeight: height,
	})
	masked := false
	for y := range int(height) {
		for x := range int(width) {
			value := e.value(bounds.Min.X+x, bounds.Min.Y+y)
			if isClear(picture.At(bounds.Min.X+x, bounds.Min.Y+y)) {
				masked = true
			} else {
				value |= 1 << e.depth
			}
			for i, plane := range b.planes {
				plane[y*b.stride()+x/8] |= uint8(value>>i&1) << (7 - x%8)
			}
		}
	}
	if !masked {
		b.Masking, b.planes = 0, b.planes[:e.depth]
	}
	return b.form(e), nil
}

func (b *bitmap) form(e encoding) iff.Chunk {
	form := iff.NewForm("ILBM", iff.Struct("BMHD", b.header))
	var cmap, body []byte
	for _, c := range e.pens {
		cmap = append(cmap, c.R, c.G, c.B)
	}
	if cmap != nil {
		form.Chunks = append(form.Chunks, iff.Chunk{ID: "CMAP", Data: cmap})
	}
	for y := range int(b.Height) {
		for _, plane := range b.planes {
			body = appendPacked(body, plane[y*b.stride():][:b.stride()])
		}
	}
	form.Chunks = append(form.Chunks, iff.Struct("CAMG", e.camg), iff.Chunk{ID: "BODY", Data: body})
	return form
}

// appendPacked compresses a row with ByteRun1.
func appendPacked(packed, row []byte) []byte {
	const longest = 128
	repeats := func(i int) bool { return i+2 < len(row) && row[i] == row[i+1] && row[i] == row[i+2] }
	for len(row) > 0 {
		count, limit := 1, min(len(row), longest)
		if repeats(0) {
			for count < limit && row[count] == row[0] {
				count++
			}
			packed = append(packed, byte(1-count), row[0])
		} else {
			for count < limit && !repeats(count) {
				count++
			}
			packed = append(append(packed, byte(count-1)), row[:count]...)
		}
		row = row[count:]
	}
	return packed
}

func newEncoding(picture image.Image, mode Mode) (encoding, error) {
	switch mode {
	case Exact:
		if e, ok := withPens(picture); ok {
			return e, nil
		}
		fallthrough
	case Deep:
		return encoding{depth: 24, value: func(x, y int) uint64 {
			c := opaque(picture.At(x, y))
			return uint64(c.R) | uint64(c.G)<<8 | uint64(c.B)<<16
		}}, nil
	case EHB:
		return withHalfBright(picture), nil
	case HAM6:
		return withHAM(picture, 4), nil
	case HAM8:
		return withHAM(picture, 6), nil
	}
	return encoding{}, fmt.Errorf("mode %q is not one of ehb, ham6, ham8 and 24", string(mode))
}

// withPens keeps the pens of a picture that has them, as Amiga programs depend on their order.
func withPens(picture image.Image) (e encoding, ok bool) {
	if paletted, ok := picture.(*image.Paletted); ok {
		for _, c := range paletted.Palette {
			e.pens = append(e.pens, opaque(c))
		}
		e.value = func(x, y int) uint64 { return uint64(paletted.ColorIndexAt(x, y)) }
	} else {
		e.pens = colours(picture, 256)
		if len(e.pens) <= 256 {
			find := nearest(e.pens)
			e.value = func(x, y int) uint64 { return uint64(find(opaque(picture.At(x, y)))) }
		}
	}
	e.depth = max(bits.Len(uint(len(e.pens)-1)), 1)
	return e, e.value != nil
}

func withHalfBright(picture image.Image) encoding {
	pens := make([]color.NRGBA, 64)
	copy(pens, choosePens(picture, 32))
	for i, c := range pens[:32] {
		pens[32+i] = halfBright(c)
	}
	find := nearest(pens)
	return encoding{6, modeEHB, pens[:32], func(x, y int) uint64 { return uint64(find(opaque(picture.At(x, y)))) }}
}

func withHAM(picture image.Image, bits int) encoding {
	pens := make([]color.NRGBA, 1<<bits)
	copy(pens, choosePens(picture, len(pens)))
	find, held := nearest(pens), pens[0]
	return encoding{bits + 2, modeHAM, pens, func(x, y int) uint64 {
		want := opaque(picture.At(x, y))
		best := find(want)
		// Readers differ on what is held at the left edge, so a row begins with a pen.
		if x > picture.Bounds().Min.X {
			for i, level := range [...]uint8{want.B, want.R, want.G} {
				value := uint8(i+1)<<bits | level>>(8-bits)
				if distance(holdAndModify(held, pens, value, bits), want) < distance(holdAndModify(held, pens, best, bits), want) {
					best = value
				}
			}
		}
		held = holdAndModify(held, pens, best, bits)
		return uint64(best)
	}}
}
