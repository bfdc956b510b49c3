package convert

import (
	"bytes"
	"fmt"
	"image/gif"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/wav"
)

func leaf(id, data string) iff.Chunk { return iff.Chunk{ID: id, Data: []byte(data)} }

// blank is 32 by 3 pixels in one plane.
func blank() iff.Chunk {
	return iff.NewForm("ILBM",
		leaf("BMHD", "\x00\x20\x00\x03\x00\x00\x00\x00\x01"+zeros(11)), leaf("CMAP", "\x00\x00\x00\xff\xff\xff"), leaf("BODY", zeros(12)))
}

func zeros(count int) string { return strings.Repeat("\x00", count) }

// frame comes a tenth of a second after the one before. Its area is 8 by 1 at 4, 1.
func frame(method, interleave, options byte, changes iff.Chunk) iff.Chunk {
	header := []byte{method, 1, 3: 8, 5: 1, 7: 4, 9: 1, 17: 6, 18: interleave, 23: options, 39: 0}
	return iff.NewForm("ILBM", iff.Chunk{ID: "ANHD", Data: header}, changes)
}

func delta(data string) iff.Chunk { return leaf("DLTA", "\x00\x00\x00\x40"+zeros(60)+data) }

type animCase struct {
	frames []iff.Chunk
	want   string // the plane of each frame after the first
}

func animCases() map[string]animCase {
	general := leaf("DLTA", "\x00\x00\x00\x20"+zeros(28)+"\x00\x00\x00\x22"+zeros(28)+"\x11\x11\x22\x22"+"\x00\x01\xff\xfe\x00\x04\x00\x01\xff\xff")
	columns := delta("\x02\x01\x82\x11\x22" + "\x00" + "\x01\x00\x03\x33" + "\x00")
	none := leaf("DLTA", zeros(64))
	const columnsPlane, empty = "000033001100330022003300", "000000000000000000000000"
	return map[string]animCase{
		"whole":   {[]iff.Chunk{frame(0, 0, 0, leaf("BODY", zeros(11)+"\x01"))}, "000000000000000000000001"},
		"xor":     {[]iff.Chunk{frame(1, 0, 0, leaf("BODY", "\xff\x00"))}, "000000000ff0000000000000"},
		"longs":   {[]iff.Chunk{frame(2, 0, 0, delta("\x00\x01\x12\x34\x56\x78\xff\xff"))}, "000000001234567800000000"},
		"shorts":  {[]iff.Chunk{frame(3, 0, 0, delta("\x00\x01\x11\x11\xff\xfd\x00\x02\x22\x22\x33\x33\x00\x01\x44\x44\xff\xff"))}, "000011110000222233334444"},
		"general": {[]iff.Chunk{frame(4, 0, 0x18, general)}, "000011110000111122220000"},
		"buffers": {[]iff.Chunk{frame(5, 0, 0, columns), frame(5, 1, 0, none), frame(5, 1, 2, columns), frame(5, 0, 0, none), frame(5, 1, 0, none)},
			strings.Join([]string{columnsPlane, columnsPlane, empty, columnsPlane, columnsPlane}, " ")},
		"loop": {[]iff.Chunk{frame(5, 0, 0, columns), frame(5, 0, 0, none), frame(5, 0, 0, none)}, columnsPlane},
	}
}

func animation(frames ...iff.Chunk) []byte {
	return iff.NewForm("ANIM", append([]iff.Chunk{blank()}, frames...)...).Bytes()
}

func TestAnimations(t *testing.T) {
	for name, c := range animCases() {
		result := must(gif.DecodeAll(bytes.NewReader(must(File(animation(c.frames...), ".gif", "")))))
		var planes []string
		for _, picture := range result.Image[1:] {
			plane := make([]byte, 12)
			for i, pen := range picture.Pix {
				plane[i/8] |= pen << (7 - i%8)
			}
			planes = append(planes, fmt.Sprintf("%x", plane))
		}
		if got := strings.Join(planes, " "); got != c.want || slices.Min(result.Delay) != 10 || slices.Max(result.Delay) != 10 {
			t.Errorf("%s: got %s with delays %v, want %s", name, got, result.Delay, c.want)
		}
	}
}

func score() []byte {
	return iff.NewForm("SMUS", leaf("SHDR", "\x3c\x00\x7f\x01"), leaf("INS1", "\x01\x01\x02\x13Oboe"),
		// F major; a chord whose C is tied on; a dotted rest; a soft triplet note.
		leaf("TRAK", "\x83\x08"+"\x3c\xc2\x40\x02\x3c\x02"+"\x80\x0b"+"\x84\x20\x43\x13")).Bytes()
}

func TestScore(t *testing.T) {
	const want = "MThd\x00\x00\x00\x06\x00\x01\x00\x02\x1a\x40" +
		"MTrk\x00\x00\x00\x0b" + "\x00\xff\x51\x03\x07\xa1\x20" + "\x00\xff\x2f\x00" +
		"MTrk\x00\x00\x00\x31" + "\x00\xff\x04\x04Oboe\x00\xc2\x13" + "\x00\xff\x59\x02\xff\x00" +
		"\x00\x92\x3c\x7f\x00\x92\x40\x7f" + "\xb4\x40\x82\x40\x00\xb4\x40\x82\x3c\x00" +
		"\xa7\x30\x92\x43\x20\x91\x40\x82\x43\x00" + "\x00\xff\x2f\x00"
	if got := must(File(score(), ".mid", "")); string(got) != want {
		t.Errorf("got  %x\nwant %x", got, want)
	}
}

// instrument has two octaves, compressed.
func instrument() []byte {
	return iff.NewForm("8SVX", leaf("VHDR", "\x00\x00\x00\x02"+zeros(8)+"\x1f\x40\x02\x01"+zeros(4)), leaf("BODY", "\x00\x0a\x89\xf0\x7a")).Bytes()
}

func TestInstrument(t *testing.T) {
	if got := must(wav.Decode(must(File(instrument(), ".WAV", "")))); got.Rate != 8000 || string(got.Samples) != "\x20\xfe\xfd\xff" {
		t.Errorf("got %+v", got)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	short := blank()
	short.Chunks[2] = leaf("BODY", "x")
	for want, file := range map[string][]byte{
		"not an IFF, icon, PNG or WAV file": []byte("text"),
		`no conversion for IFF of type "P`:  iff.NewForm("PREF").Bytes(),
		"BMHD chunk is missing":             iff.NewForm("ILBM").Bytes(),
		"BODY chunk is missing or too":      short.Bytes(),
		"frame 2: ANIM compression 74":      animation(frame(74, 0, 0, delta(""))),
		"frame 2: the changes":              animation(frame(5, 0, 0, delta("\x01\x00\x04\x33\x00\x00\x00"))),
		"not 1 at 96000 Hz":                 wav.Encode(wav.Sound{Rate: 96000, Channels: 1}),
	} {
		if _, err := File(file, "", ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzFile(f *testing.F) {
	for _, c := range animCases() {
		f.Add(animation(c.frames...))
	}
	for _, file := range [][]byte{blank().Bytes(), score(), instrument(), must(File(instrument(), "", ""))} {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		converted, err := File(file, "", "")
		if err != nil || !bytes.HasPrefix(converted, []byte("FORM")) || !wav.Is(file) {
			return
		}
		if _, err := File(converted, ".wav", ""); err != nil {
			t.Errorf("what was written cannot be read: %v", err)
		}
	})
}
