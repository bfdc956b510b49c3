package diskobject

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"math/bits"
	"slices"
	"strings"
)

// paletted makes a picture of as many pens and colours as there are. A pen
// without a colour is black.
func paletted(width, height int, pens, rgb []byte, transparent int) *image.Paletted {
	picture := image.NewPaletted(image.Rect(0, 0, width, height), nil)
	copy(picture.Pix, pens)
	count := min(max(len(rgb)/3, int(slices.Max(picture.Pix))+1), 256)
	rgb = slices.Concat(rgb, make([]byte, 3*count))
	for pen := range count {
		c := color.NRGBA{rgb[3*pen], rgb[3*pen+1], rgb[3*pen+2], 0xff}
		if pen == transparent {
			c.A = 0
		}
		picture.Palette = append(picture.Palette, c)
	}
	return picture
}

// NewIcon returns the pictures that are encoded in the tool types, or nil.
func (icon *Icon) NewIcon() (pictures []*image.Paletted) {
	const zero = '!' // of the numbers in the first line
	for _, prefix := range [...]string{"IM1=", "IM2="} {
		var lines []string
		for _, toolType := range icon.ToolTypes {
			if line, ok := strings.CutPrefix(toolType, prefix); ok {
				lines = append(lines, line)
			}
		}
		if len(lines) == 0 || len(lines[0]) < 5 {
			break
		}
		head := lines[0]
		width, height, colours := int(head[1])-zero, int(head[2])-zero, (int(head[3])-zero)<<6+int(head[4])-zero
		if width <= 0 || height <= 0 || colours <= 0 || colours > 256 {
			break
		}
		transparent := -1
		if head[0] == 'B' {
			transparent = 0
		}
		lines[0] = head[5:]
		rgb, lines := unpackLines(lines, 8, 3*colours)
		pens, _ := unpackLines(lines, max(bits.Len(uint(colours-1)), 1), width*height)
		pictures = append(pictures, paletted(width, height, pens, rgb, transparent))
	}
	return pictures
}

// unpackLines reads count values of depth bits. A character holds seven bits or a
// run of zeros, and no value crosses the end of a line.
func unpackLines(lines []string, depth, count int) (values []byte, rest []string) {
	for ; len(lines) > 0 && len(values) < count; lines = lines[1:] {
		var buffer, held int
		for _, c := range []byte(lines[0]) {
			group, repeat := c-0x20, 1
			if c > 0xd0 {
				group, repeat = 0, int(c-0xd0)
			} else if c > 0xa0 {
				group = c - 0x51
			}
			for range repeat {
				buffer, held = buffer<<7|int(group&0x7f), held+7
				for ; held >= depth && len(values) < count; held -= depth {
					values = append(values, byte(buffer>>(held-depth)&(1<<depth-1)))
				}
			}
		}
	}
	return values, lines
}

// ColourIcon returns the pictures in the FORM ICON of OS 3.5, or nil.
func (icon *Icon) ColourIcon() (pictures []*image.Paletted) {
	const hasTransparency, hasPalette = 1, 2
	_, chunks, _ := bytes.Cut(icon.Extension, []byte("ICON"))
	var (
		r             = reader{data: chunks}
		width, height int
		rgb           []byte // the second picture may use that of the first
	)
	for len(r.data) >= 8 && r.err == nil && len(pictures) < 2 {
		id, size := string(r.data[:4]), int64(binary.BigEndian.Uint32(r.data[4:]))
		r.take(8, "chunk")
		chunk := reader{data: r.take(size, "chunk")}
		r.take(size&1, "chunk")
		switch {
		case id == "FACE" && len(chunk.data) >= 2:
			width, height = int(chunk.data[0])+1, int(chunk.data[1])+1
		case id == "IMAG" && width > 0:
			var h struct {
				Transparent, LastPen, Flags, PensPacked, PalettePacked, Depth uint8
				LastPenByte, LastPaletteByte                                  uint16
			}
			chunk.read(&h, "picture")
			pens := chunk.take(int64(h.LastPenByte)+1, "picture")
			if h.Flags&hasPalette != 0 {
				rgb = chunk.take(int64(h.LastPaletteByte)+1, "picture")
				if h.PalettePacked != 0 {
					rgb = unpackRuns(rgb, 8, 3*(int(h.LastPen)+1))
				}
			}
			if chunk.err != nil {
				return pictures
			}
			if h.PensPacked != 0 {
				pens = unpackRuns(pens, int(h.Depth), width*height)
			}
			transparent := -1
			if h.Flags&hasTransparency != 0 {
				transparent = int(h.Transparent)
			}
			pictures = append(pictures, paletted(width, height, pens, rgb, transparent))
		}
	}
	return pictures
}

// unpackRuns undoes ByteRun1 on a stream of bits whose values have depth bits.
func unpackRuns(data []byte, depth, count int) (values []byte) {
	at := 0
	next := func(size int) (value byte) {
		for end := at + size; at < end; at++ {
			value <<= 1
			if at < 8*len(data) {
				value |= data[at/8] >> (7 - at%8) & 1
			}
		}
		return value
	}
	for len(values) < count && at < 8*len(data) {
		switch run := int(int8(next(8))); {
		case run >= 0:
			for range run + 1 {
				values = append(values, next(depth))
			}
		case run > -128:
			values = append(values, bytes.Repeat([]byte{next(depth)}, 1-run)...)
		}
	}
	return values[:min(len(values), count)]
}
