package convert

import (
	"bytes"
	"fmt"
	"image"
	"image/png"

	"github.com/amigo-runtime/amigo/internal/format/diskobject"
	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/iff/ilbm"
	"github.com/amigo-runtime/amigo/internal/format/iff/smus"
	"github.com/amigo-runtime/amigo/internal/format/iff/svx"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/wav"
)

// table lists the conversions, a line for each. The command's help and the error
// messages are made from it. An input with several takes the first by default.
func table() []conversion {
	return []conversion{
		{from: "ILBM", endings: ".png", run: ofForm(ilbmToPNG)},
		{from: "ANIM", endings: ".gif", run: ofForm(toGIF)},
		{from: "8SVX", endings: ".wav", run: ofForm(toWAV)},
		{from: "SMUS", endings: ".mid .midi", run: ofForm(smus.MIDI)},
		{from: "FTXT", endings: ".txt .text", run: toText},
		{from: "an icon", is: isIcon, endings: ".png", run: ofFile(iconToPNG)},
		{from: "PNG", is: isPNG, endings: ".iff .ilbm .lbm .pic .brush .ham", run: fromPNG, modes: true},
		{from: "WAV", is: wav.Is, endings: ".8svx .svx .iff", run: ofFile(fromWAV)},
	}
}

func isIcon(file []byte) bool {
	return bytes.HasPrefix(file, []byte{diskobject.Magic >> 8, diskobject.Magic & 0xff})
}

func isPNG(file []byte) bool { return bytes.HasPrefix(file, []byte("\x89PNG")) }

func ilbmToPNG(form iff.Form) ([]byte, error) { return toPNG(ilbm.Decode(form)) }

func iconToPNG(file []byte) ([]byte, error) { return toPNG(diskobject.Decode(file)) }

func toPNG(picture image.Image, err error) ([]byte, error) {
	var file bytes.Buffer
	if err == nil {
		err = png.Encode(&file, picture)
	}
	return file.Bytes(), err
}

func fromPNG(in input) ([]byte, error) {
	if size, err := png.DecodeConfig(bytes.NewReader(in.file)); err == nil && size.Width*size.Height > ilbm.MaxPixels {
		return nil, fmt.Errorf("a picture of %d by %d pixels is too large", size.Width, size.Height)
	}
	picture, err := png.Decode(bytes.NewReader(in.file))
	if err != nil {
		return nil, err
	}
	form, err := ilbm.Encode(picture, in.mode)
	return form.Bytes(), err
}

func fromWAV(file []byte) ([]byte, error) {
	sound, err := wav.Decode(file)
	if err != nil {
		return nil, err
	}
	form, err := svx.Sound(sound).Form()
	return form.Bytes(), err
}

func toWAV(form iff.Form) ([]byte, error) {
	sound, err := svx.Decode(form)
	return wav.Encode(wav.Sound(sound)), err
}

func toText(in input) ([]byte, error) {
	text, _ := in.top.Text()
	return []byte(latin1.Decode(text)), nil
}
