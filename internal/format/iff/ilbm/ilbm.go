// Package ilbm reads and writes ILBM pictures, and reads ANIM animations.
package ilbm

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"

	"github.com/amigo-runtime/amigo/internal/format/iff"
)

// MaxPixels bounds the memory that a picture can ask for.
const MaxPixels = 1 << 25

// The values of header.Masking and header.Compression, and bits of a CAMG.
const (
	maskPlane       = 1
	maskTransparent = 2
	byteRun         = 1
	modeEHB         = 0x80
	modeHAM         = 0x800
)

// header is a BMHD.
type header struct {
	Width, Height                      uint16
	X, Y                               int16
	Depth, Masking, Compression, Flags uint8
	Transparent                        uint16
	XAspect, YAspect                   uint8
	PageWidth, PageHeight              uint16
}

func (h *header) stride() int { return (int(h.Width) + 15) / 16 * 2 }

// A bitmap is a picture's planes, with the mask last if there is one.
type bitmap struct {
	header
	planes [][]byte
}

func newBitmap(h header) *bitmap {
	b := &bitmap{h, make([][]byte, h.Depth)}
	if h.Masking == maskPlane {
		b.planes = append(b.planes, nil)
	}
	for i := range b.planes {
		b.planes[i] = make([]byte, h.stride()*int(h.Height))
	}
	return b
}

// Decode returns the picture of an ILBM: an [*image.Paletted] where that can hold it.
func Decode(form iff.Form) (image.Image, error) {
	b, err := readBitmap(form)
	if err != nil {
		return nil, err
	}
	return b.picture(form.Find("CMAP"), viewMode(form, b.Depth)), nil
}

func readBitmap(form iff.Form) (*bitmap, error) {
	var h header
	if err := form.Read("BMHD", &h); err != nil {
		return nil, err
	}
	switch pixels := int(h.Width) * int(h.Height); {
	case pixels == 0 || pixels > MaxPixels:
		return nil, fmt.Errorf("a picture cannot be %d by %d pixels", h.Width, h.Height)
	case h.Depth == 0 || h.Depth > 8 && h.Depth != 24 && h.Depth != 32:
		return nil, fmt.Errorf("a picture cannot have %d planes", h.Depth)
	case h.Compression > byteRun:
		return nil, fmt.Errorf("ILBM compression %d is unknown", h.Compression)
	}
	b := newBitmap(h)
	return b, b.readBody(form.Find("BODY"))
}

func (b *bitmap) readBody(body []byte) error {
	stride := b.stride()
	size := stride * int(b.Height) * len(b.planes)
	if b.Compression == byteRun {
		body = unpack(body, size)
	}
	if len(body) < size {
		return errors.New("the BODY chunk is missing or too short")
	}
	for y := range int(b.Height) {
		for _, plane := range b.planes {
			body = body[copy(plane[y*stride:][:stride], body):]
		}
	}
	return nil
}

// unpack expands ByteRun1 up to size bytes. Some writers let runs cross rows.
func unpack(packed []byte, size int) []byte {
	var data []byte
	for len(packed) > 1 && len(data) < size {
		code := int(int8(packed[0]))
		packed = packed[1:]
		switch {
		case code >= 0:
			count := min(code+1, len(packed))
			data, packed = append(data, packed[:count]...), packed[count:]
		case code != -128:
			for range 1 - code {
				data = append(data, packed[0])
			}
			packed = packed[1:]
		}
	}
	return data
}

// viewMode returns the CAMG. Old files have none, and six planes meant a special mode.
func viewMode(form iff.Form, depth uint8) uint32 {
	switch camg, colours := form.Find("CAMG"), len(form.Find("CMAP"))/3; {
	case len(camg) >= 4:
		return binary.BigEndian.Uint32(camg)
	case depth != 6 || colours == 0 || colours > 32:
		return 0
	case colours <= 16:
		return modeHAM
	}
	return modeEHB
}

// values fills row with the bits that the planes have for each pixel of line y.
func (b *bitmap) values(row []uint64, y int) {
	clear(row)
	for i, plane := range b.planes {
		line := plane[y*b.stride():]
		for x := range row {
			row[x] |= uint64(line[x/8]>>(7-x%8)&1) << i
		}
	}
}

// pens returns a colour for every pen. Without a CMAP they are greys.
func (b *bitmap) pens(cmap []byte, mode uint32) []color.NRGBA {
	pens := make([]color.NRGBA, 1<<min(b.Depth, 8))
	for i := range pens {
		switch grey := uint8(i * 255 / (len(pens) - 1)); {
		case mode&modeEHB != 0 && b.Depth == 6 && i >= 32:
			pens[i] = halfBright(pens[i-32])
		case len(cmap) == 0:
			pens[i] = color.NRGBA{grey, grey, grey, 0xff}
		case 3*i+3 <= len(cmap):
			pens[i] = color.NRGBA{cmap[3*i], cmap[3*i+1], cmap[3*i+2], 0xff}
		default:
			pens[i].A = 0xff
		}
	}
	return pens
}

func halfBright(c color.NRGBA) color.NRGBA { return color.NRGBA{c.R / 2, c.G / 2, c.B / 2, c.A} }

// holdAndModify returns the colour of a HAM pixel, which has this many bits of data.
func holdAndModify(held color.NRGBA, pens []color.NRGBA, value uint8, bits int) color.NRGBA {
	data := value & (1<<bits - 1)
	switch level := data<<(8-bits) | data>>(2*bits-8); value >> bits {
	case 0:
		return pens[data]
	case 1:
		held.B = level
	case 2:
		held.R = level
	default:
		held.G = level
	}
	return held
}

func (b *bitmap) picture(cmap []byte, mode uint32) image.Image {
	bounds, pens := image.Rect(0, 0, int(b.Width), int(b.Height)), b.pens(cmap, mode)
	ham := mode&modeHAM != 0 && b.Depth >= 5 && b.Depth <= 8
	if b.Depth <= 8 && !ham && b.Masking != maskPlane {
		return b.paletted(bounds, pens)
	}
	picture, row := image.NewNRGBA(bounds), make([]uint64, b.Width)
	for y := range int(b.Height) {
		b.values(row, y)
		c := pens[0]
		for x, bits := range row {
			value := bits & (1<<b.Depth - 1)
			switch {
			case ham:
				c = holdAndModify(c, pens, uint8(value), int(b.Depth-1)/2*2)
			case b.Depth <= 8:
				c = pens[value]
			default:
				c = color.NRGBA{uint8(value), uint8(value >> 8), uint8(value >> 16), uint8(value >> 24)}
			}
			if b.Depth != 32 {
				c.A = 0xff
			}
			if b.Masking == maskPlane && bits == value || ham && b.Masking == maskTransparent && value == uint64(b.Transparent) {
				c.A = 0
			}
			picture.SetNRGBA(x, y, c)
		}
	}
	return picture
}

func (b *bitmap) paletted(bounds image.Rectangle, pens []color.NRGBA) *image.Paletted {
	palette := make(color.Palette, len(pens))
	for i, c := range pens {
		if b.Masking == maskTransparent && i == int(b.Transparent) {
			c.A = 0
		}
		palette[i] = c
	}
	picture, row := image.NewPaletted(bounds, palette), make([]uint64, b.Width)
	for y := range int(b.Height) {
		b.values(row, y)
		for x, pen := range row {
			picture.Pix[y*picture.Stride+x] = uint8(pen)
		}
	}
	return picture
}
