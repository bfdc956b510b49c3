package convert

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"errors"
	"image"
	"math"
	"math/bits"
	"slices"

	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/iff/ilbm"
)

// toGIF does without image/gif, whose initialisation every run would pay for.
func toGIF(form iff.Form) ([]byte, error) {
	frames, err := ilbm.DecodeAnim(form.Forms())
	if err != nil {
		return nil, err
	}
	// An ANIM that loops ends with its first two frames again.
	shown := len(frames)
	if shown >= 4 && same(frames[0], frames[shown-2]) && same(frames[1], frames[shown-1]) {
		shown -= 2
	}
	const noGlobalPalette, forever = "\x70\x00\x00", "!\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	file := append(appendSize([]byte("GIF89a"), frames[0].Picture), noGlobalPalette+forever...)
	jiffies := 0
	for i, frame := range frames[:shown] {
		const shortest = 2 // hundredths of a second: browsers slow down anything faster
		before := jiffies * 100 / 60
		jiffies += frames[min(i+1, len(frames)-1)].Jiffies
		delay := min(max(jiffies*100/60-before, shortest), math.MaxUint16)
		if file, err = appendFrame(file, frame.Picture, uint16(delay)); err != nil {
			return nil, err
		}
	}
	return append(file, ';'), nil
}

func same(a, b ilbm.Frame) bool {
	return bytes.Equal(a.Picture.Pix, b.Picture.Pix) && slices.Equal(a.Picture.Palette, b.Picture.Palette)
}

func appendSize(file []byte, picture *image.Paletted) []byte {
	le := binary.LittleEndian
	return le.AppendUint16(le.AppendUint16(file, uint16(picture.Rect.Dx())), uint16(picture.Rect.Dy()))
}

func appendFrame(file []byte, picture *image.Paletted, delay uint16) ([]byte, error) {
	const control, atOrigin, ownPalette = "!\xf9\x04\x00", ",\x00\x00\x00\x00", 0x80
	depth := max(bits.Len(uint(len(picture.Palette)-1)), 2)
	file = append(binary.LittleEndian.AppendUint16(append(file, control...), delay), 0, 0)
	file = append(appendSize(append(file, atOrigin...), picture), ownPalette|byte(depth-1))
	for _, c := range picture.Palette {
		red, green, blue, _ := c.RGBA()
		file = append(file, byte(red>>8), byte(green>>8), byte(blue>>8))
	}
	file = append(append(file, make([]byte, 3*(1<<depth-len(picture.Palette)))...), byte(depth))

	var packed bytes.Buffer
	packer := lzw.NewWriter(&packed, lzw.LSB, depth)
	_, err := packer.Write(picture.Pix)
	err = errors.Join(err, packer.Close())
	for block := range slices.Chunk(packed.Bytes(), math.MaxUint8) {
		file = append(append(file, byte(len(block))), block...)
	}
	return append(file, 0), err
}
