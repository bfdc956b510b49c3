package ilbm

import (
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/format/iff"
)

const maxAnimPixels = 1 << 29 // in all frames together

// A Frame is one picture of an animation.
type Frame struct {
	Picture *image.Paletted
	Jiffies int // sixtieths of a second since the frame before
}

// frameHeader is an ANHD.
type frameHeader struct {
	Method, PlaneMask uint8
	Width, Height     uint16
	X, Y              int16
	_, Jiffies        uint32
	Interleave, _     uint8
	Options           uint32
}

// DecodeAnim returns the frames of an ANIM, given the forms within it.
func DecodeAnim(forms []iff.Form) ([]Frame, error) {
	forms = slices.DeleteFunc(slices.Clone(forms), func(f iff.Form) bool { return f.Type != "ILBM" })
	if len(forms) == 0 {
		return nil, errors.New("the animation has no frames")
	}
	first, err := readBitmap(forms[0])
	if err != nil {
		return nil, err
	}
	const overhead = 1 << 13 // of a frame's palette, in bytes
	if (int(first.Width)*int(first.Height)+overhead)*len(forms) > maxAnimPixels {
		return nil, errors.New("the animation is too large")
	}
	var frames []Frame
	var cmap []byte
	mode, last, beforeLast := viewMode(forms[0], first.Depth), first, first
	for i, form := range forms {
		var h frameHeader
		if err := form.Read("ANHD", &h); i > 0 {
			if err != nil {
				return nil, fmt.Errorf("frame %d: %w", i+1, err)
			}
			// Players have two buffers, so a delta is mostly to the frame before last.
			next := beforeLast.clone()
			if h.Interleave == 1 {
				next = last.clone()
			}
			if err := next.change(h, form); err != nil {
				return nil, fmt.Errorf("frame %d: %w", i+1, err)
			}
			last, beforeLast = next, last
		}
		if own := form.Find("CMAP"); own != nil {
			cmap = own
		}
		frames = append(frames, Frame{Paletted(last.picture(cmap, mode)), int(h.Jiffies)})
	}
	return frames, nil
}

func (b *bitmap) clone() *bitmap {
	twin := newBitmap(b.header)
	for i, plane := range b.planes {
		copy(twin.planes[i], plane)
	}
	return twin
}

func (b *bitmap) change(h frameHeader, form iff.Form) error {
	switch {
	case h.Interleave > 2:
		return fmt.Errorf("deltas to %d frames back are not supported", h.Interleave)
	case h.Method == 0:
		return b.readBody(form.Find("BODY"))
	case h.Method == 1:
		return b.xorBody(h, form.Find("BODY"))
	}
	return b.applyDelta(h, form.Find("DLTA"))
}

// xorBody flips the pixels that are set in a picture of some planes of some area.
func (b *bitmap) xorBody(h frameHeader, body []byte) error {
	area := image.Rect(0, 0, int(h.Width), int(h.Height)).Add(image.Pt(int(h.X), int(h.Y)))
	if !area.In(image.Rect(0, 0, int(b.Width), int(b.Height))) || area.Empty() && len(body) > 0 {
		return errDelta
	}
	var planes [][]byte
	for i, plane := range b.planes {
		if h.PlaneMask>>i&1 != 0 {
			planes = append(planes, plane)
		}
	}
	if area.Empty() {
		return nil
	}
	flips := newBitmap(header{Width: h.Width, Height: h.Height, Depth: uint8(len(planes)), Compression: b.Compression})
	if err := flips.readBody(body); err != nil {
		return err
	}
	row := make([]uint64, h.Width)
	for y := range area.Dy() {
		flips.values(row, y)
		for column, value := range row {
			x := area.Min.X + column
			for i, plane := range planes {
				plane[(area.Min.Y+y)*b.stride()+x/8] ^= uint8(value>>i&1) << (7 - x%8)
			}
		}
	}
	return nil
}
