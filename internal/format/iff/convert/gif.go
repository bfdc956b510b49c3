package convert

import (
	"bytes"
	"image/gif"
	"math"
	"slices"

	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/iff/ilbm"
)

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
	var animation gif.GIF
	jiffies := 0
	for i, frame := range frames[:shown] {
		const shortest = 2 // hundredths of a second: browsers slow down anything faster
		before := jiffies * 100 / 60
		jiffies += frames[min(i+1, len(frames)-1)].Jiffies
		delay := min(max(jiffies*100/60-before, shortest), math.MaxUint16)
		animation.Image = append(animation.Image, frame.Picture)
		animation.Delay = append(animation.Delay, delay)
	}
	var file bytes.Buffer
	err = gif.EncodeAll(&file, &animation)
	return file.Bytes(), err
}

func same(a, b ilbm.Frame) bool {
	return bytes.Equal(a.Picture.Pix, b.Picture.Pix) && slices.Equal(a.Picture.Palette, b.Picture.Palette)
}
