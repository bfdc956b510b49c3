// Package convert turns the Amiga's pictures, sounds, texts and scores into the
// host's kinds of file, and some of them back.
package convert

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/diskobject"
	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/iff/ilbm"
	"github.com/amigo-runtime/amigo/internal/format/iff/smus"
	"github.com/amigo-runtime/amigo/internal/format/iff/svx"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// A conversion is what one kind of input becomes.
type conversion struct {
	from    string
	endings string // those that the output's name may have
	run     func() ([]byte, error)
}

// File converts a file, whose contents tell its kind. The ending of the output's
// name, such as ".png", must suit that kind or be empty. mode is for making ILBMs.
func File(file []byte, ending string, mode ilbm.Mode) ([]byte, error) {
	conversions, err := conversionsOf(file, mode)
	if err != nil {
		return nil, err
	}
	for _, c := range conversions {
		if ending != "" && !slices.Contains(strings.Fields(c.endings), strings.ToLower(ending)) {
			continue
		}
		if mode != ilbm.Exact && c.from != "PNG" {
			return nil, errors.New("a mode is only for making an ILBM")
		}
		return c.run()
	}
	first := conversions[0]
	return nil, fmt.Errorf("%s converts to %s, not %s", first.from, strings.Fields(first.endings)[0], ending)
}

func conversionsOf(file []byte, mode ilbm.Mode) ([]conversion, error) {
	switch {
	case bytes.HasPrefix(file, []byte("\x89PNG")):
		return []conversion{{"PNG", ".iff .ilbm .lbm .pic .brush .ham", func() ([]byte, error) { return fromPNG(file, mode) }}}, nil
	case svx.IsWAV(file):
		return []conversion{{"WAV", ".8svx .svx .iff", func() ([]byte, error) { return fromWAV(file) }}}, nil
	case bytes.HasPrefix(file, []byte{diskobject.Magic >> 8, diskobject.Magic & 0xff}):
		return []conversion{{"an icon", ".png", func() ([]byte, error) { return toPNG(diskobject.Decode(file)) }}}, nil
	}
	top, err := iff.Parse(file)
	if errors.Is(err, iff.ErrNotIFF) {
		err = errors.New("not an IFF, icon, PNG or WAV file")
	}
	if err != nil {
		return nil, err
	}
	var conversions []conversion
	for _, form := range top.Forms() {
		if c := conversionOf(form, top); c.run != nil {
			conversions = append(conversions, c)
		}
	}
	if conversions == nil {
		return nil, fmt.Errorf("there is no conversion for IFF of type %q", top.Type)
	}
	return conversions, nil
}

func conversionOf(form iff.Form, top iff.Chunk) conversion {
	switch form.Type {
	case "ILBM":
		return conversion{form.Type, ".png", func() ([]byte, error) { return toPNG(ilbm.Decode(form)) }}
	case "ANIM":
		return conversion{form.Type, ".gif", func() ([]byte, error) { return toGIF(form) }}
	case "8SVX":
		return conversion{form.Type, ".wav", func() ([]byte, error) {
			sound, err := svx.Decode(form)
			return sound.WAV(), err
		}}
	case "SMUS":
		return conversion{form.Type, ".mid .midi", func() ([]byte, error) { return smus.MIDI(form) }}
	case "FTXT":
		return conversion{form.Type, ".txt .text", func() ([]byte, error) {
			text, _ := top.Text()
			return []byte(latin1.Decode(text)), nil
		}}
	}
	return conversion{}
}

func toPNG(picture image.Image, err error) ([]byte, error) {
	var file bytes.Buffer
	if err == nil {
		err = png.Encode(&file, picture)
	}
	return file.Bytes(), err
}

func fromPNG(file []byte, mode ilbm.Mode) ([]byte, error) {
	if size, err := png.DecodeConfig(bytes.NewReader(file)); err == nil && size.Width*size.Height > ilbm.MaxPixels {
		return nil, fmt.Errorf("a picture of %d by %d pixels is too large", size.Width, size.Height)
	}
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	form, err := ilbm.Encode(picture, mode)
	return form.Bytes(), err
}

func fromWAV(file []byte) ([]byte, error) {
	sound, err := svx.DecodeWAV(file)
	if err != nil {
		return nil, err
	}
	form, err := sound.Form()
	return form.Bytes(), err
}
