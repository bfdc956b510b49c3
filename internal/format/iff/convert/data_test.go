package convert

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/format/iff/ilbm"
	"github.com/amigo-runtime/amigo/internal/format/wav"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

type expected struct {
	Form, Text                             string
	Chunks                                 [][2]any
	Width, Height, Masking, Rate, Channels int
	RGB                                    string `json:"rgb_sha256"`
	Mask                                   uint8  `json:"rgb_mask"`
	MaskedRGB                              string `json:"masked_rgb_sha256"`
	PCM                                    string `json:"pcm_sha256"`
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func eachFile(t *testing.T, folder string, check func(*testing.T, []byte, expected)) {
	dir := testenv.Data(t, folder)
	var all map[string]expected
	if err := json.Unmarshal(must(os.ReadFile(filepath.Join(dir, "expected.json"))), &all); err != nil {
		t.Fatal(err)
	}
	for name, want := range all {
		t.Run(name, func(t *testing.T) { check(t, must(os.ReadFile(filepath.Join(dir, name))), want) })
	}
}

func hash(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func readPNG(file []byte) image.Image { return must(png.Decode(bytes.NewReader(file))) }

// pixels returns a picture's R, G and B, each ANDed with mask, and its alpha.
func pixels(picture image.Image, mask uint8) (rgb, alpha []byte) {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			c := color.NRGBAModel.Convert(picture.At(x, y)).(color.NRGBA)
			rgb, alpha = append(rgb, c.R&mask, c.G&mask, c.B&mask), append(alpha, c.A)
		}
	}
	return rgb, alpha
}

func TestPublicFiles(t *testing.T) {
	eachFile(t, "iff", func(t *testing.T, file []byte, want expected) {
		top := must(iff.Parse(file))
		var chunks [][2]any
		for _, chunk := range top.Chunks {
			chunks = append(chunks, [2]any{strings.TrimSpace(chunk.ID), len(chunk.Data)})
		}
		if got := fmt.Sprint(top.Type, chunks); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(fmt.Sprint(want.Form, want.Chunks), " ", "") {
			t.Errorf("has %s, want %v", got, want.Chunks)
		}
		switch converted := must(File(file, "", "")); want.Form {
		case "ILBM":
			checkPicture(t, converted, want)
		case "8SVX":
			sound := must(wav.Decode(converted))
			if sound.Rate != want.Rate || sound.Channels != want.Channels || hash(sound.Samples) != want.PCM {
				t.Errorf("wrong sound, of %d channels at %d Hz", sound.Channels, sound.Rate)
			}
		default:
			if string(converted) != want.Text {
				t.Errorf("got %q", converted)
			}
		}
	})
}

func checkPicture(t *testing.T, file []byte, want expected) {
	if want.Mask == 0 {
		want.Mask, want.MaskedRGB = 0xff, want.RGB
	}
	picture := readPNG(file)
	rgb, alpha := pixels(picture, want.Mask)
	if picture.Bounds().Size() != image.Pt(want.Width, want.Height) || hash(rgb) != want.MaskedRGB {
		t.Error("wrong picture")
	}
	if clear := bytes.Contains(alpha, []byte{0}); clear != (want.Masking != 0) {
		t.Errorf("masking %d, but transparent is %v", want.Masking, clear)
	}
	rgbAgain, alphaAgain := pixels(readPNG(must(File(must(File(file, ".iff", "")), ".png", ""))), want.Mask)
	if !bytes.Equal(rgb, rgbAgain) || !bytes.Equal(alpha, alphaAgain) {
		t.Error("a round trip changes the picture")
	}
}

func TestPublicIcons(t *testing.T) {
	eachFile(t, "icons", func(t *testing.T, file []byte, _ expected) {
		if readPNG(must(File(file, ".png", ""))).Bounds().Empty() {
			t.Error("no picture")
		}
	})
}

func through(t *testing.T, input []byte, tool string, args ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, tool), args...)
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "./ours"), input, 0o600); err != nil {
		t.Fatal(err)
	}
	return must(cmd.Output())
}

func TestOthersReadWhatWeWrite(t *testing.T) {
	eachFile(t, "iff", func(t *testing.T, file []byte, want expected) {
		switch converted := must(File(file, "", "")); want.Form {
		case "ILBM":
			rgb, _ := pixels(readPNG(converted), 0xff)
			if !bytes.HasSuffix(through(t, must(File(converted, "", "")), "ilbmtoppm", "./ours"), rgb) {
				t.Error("netpbm sees another picture")
			}
		case "8SVX":
			for kind, ours := range map[string][]byte{"wav": converted, "8svx": must(File(converted, "", ""))} {
				if hash(through(t, ours, "sox", "-t", kind, "./ours", "-t", "s8", "-")) != want.PCM {
					t.Errorf("sox hears another sound in the %s", kind)
				}
			}
			for _, format := range []string{"-b 16", "-b 24", "-e float"} {
				wide := through(t, converted, "sox", strings.Fields("-t wav ./ours -t wav "+format+" -")...)
				if hash(must(wav.Decode(wide)).Samples) != want.PCM {
					t.Errorf("a WAV made with %s sounds different", format)
				}
			}
		}
	})
}

func TestModesComeNear(t *testing.T) {
	source := must(File(must(os.ReadFile(testenv.Data(t, "iff", "rgb24.iff"))), "", ""))
	want, _ := pixels(readPNG(source), 0xff)
	for mode, tolerance := range map[ilbm.Mode]int{ilbm.Deep: 0, ilbm.HAM8: 4, ilbm.HAM6: 10, ilbm.EHB: 16} {
		file := must(File(source, "", mode))
		ours, _ := pixels(readPNG(must(File(file, "", ""))), 0xff)
		theirs := through(t, file, "ilbmtoppm", "./ours")
		theirs = theirs[len(theirs)-len(want):]
		total := 0
		for i := range want {
			total += int(max(ours[i], want[i]) - min(ours[i], want[i]))
			if ours[i]>>4 != theirs[i]>>4 {
				t.Fatalf("%s: netpbm has %d at byte %d, not %d", mode, theirs[i], i, ours[i])
			}
		}
		if total > tolerance*len(want) {
			t.Errorf("%s is off by %d on average", mode, total/len(want))
		}
	}
}

func TestNetpbmReadsOurGIF(t *testing.T) {
	for _, name := range []string{"planes2-width17.iff", "planes8.iff", "ehb.iff"} {
		file := must(os.ReadFile(testenv.Data(t, "iff", name)))
		want, _ := pixels(readPNG(must(File(file, "", ""))), 0xff)
		ours := must(File(iff.NewForm("ANIM", must(iff.Parse(file))).Bytes(), ".gif", ""))
		if !bytes.HasSuffix(through(t, ours, "giftopnm", "./ours"), want) {
			t.Errorf("%s looks different", name)
		}
	}
}
