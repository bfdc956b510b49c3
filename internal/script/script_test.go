package script_test

import (
	"bytes"
	"context"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/amigo-runtime/amigo"
	"github.com/amigo-runtime/amigo/internal/script"
)

// run runs a program of testdata under a script, and returns what it printed.
func run(t *testing.T, program, source string) (string, error) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	cmd := amigo.Command(ctx, filepath.Join("testdata", program))
	cmd.Machine.VirtualClock = true
	cmd.Display = amigo.Display{Script: []byte(source), ScriptName: "test"}
	out, err := cmd.Output()
	return string(out), err
}

func TestInput(t *testing.T) {
	var all, typed strings.Builder
	for c := range rune(256) {
		if c >= ' ' && c < 0x7f || c >= 0xa0 {
			fmt.Fprintf(&all, `\x%02x`, c)
			typed.WriteByte(byte(c))
		}
	}
	for source, want := range map[string]string{
		`type "` + all.String() + `"`:                typed.String(),
		`type "é # \"x\"\n" # a comment`:             "\xe9 # \"x\"\r",
		"key ctrl+C f1 shift+up A ctrl+- 0x21":       "\x03\x9b0~\x9bTA\x1fs",
		"click 100 50":                               "[68 at 100 50][e8 at 100 50]",
		"drag 10 20 300 200":                         "[68 at 10 20][e8 at 300 200]",
		"move 7 8\npress rmb\nmove 9 8\nrelease rmb": "[69 at 7 8][e9 at 9 8]",
		"press x\nwait 720ms\nrelease x":             "xxxx",
		"type abc\nwait text \"Ready>abc\"":          "abc",
	} {
		// Output that is still in a buffer survives quit.
		for _, end := range []string{"key esc\nwait idle\nquit", "quit\nkey a"} {
			if got, err := run(t, "echo", "wait idle\n"+source+"\n"+end); got != want || err != nil {
				t.Errorf("%s\n%s\nprinted %q, want %q; error: %v", source, end, got, want, err)
			}
		}
	}
}

func TestScreenshotsRepeat(t *testing.T) {
	var files [2][]byte
	for i := range files {
		path := filepath.ToSlash(filepath.Join(t.TempDir(), "shot.png"))
		_, err := run(t, "echo", "wait text Ready\nclick 100 50\nscreenshot \""+path+"\"\nquit")
		files[i], _ = os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
	}
	picture, err := png.Decode(bytes.NewReader(files[0]))
	if err != nil || !bytes.Equal(files[0], files[1]) {
		t.Fatalf("the screenshots differ, or: %v", err)
	}
	if got := picture.At(100, 50); got != (color.RGBA{G: 255, A: 255}) {
		t.Errorf("the place of the click is %v", got)
	}
}

func TestFailures(t *testing.T) {
	for source, want := range map[string]string{
		"# first\n\njump":                 "test: line 3: jump: there is no such command",
		"click 1 2 3":                     `line 1: click 1 2 3: wrong arguments; write click X Y or click "LABEL"`,
		"wait 500":                        "a TIME is like 500ms",
		`type "open`:                      "closing quotation mark",
		`type "€"`:                        "not in the Amiga's Latin-1",
		"key hyper+x":                     `there is no key "hyper"`,
		"wait idle\nclick 640 0":          "line 2: click 640 0: 640 0 is outside the picture, which is 640 by 400",
		"wait text Gone 1s":               `after 1s, there is no such text; there is "Ready>"`,
		"screenshot no/such/folder.png":   "line 1: screenshot no/such/folder.png: cannot write the screenshot: ",
		"wait idle\nkey esc\nclick 10 10": "line 3: click 10 10: the program has ended",
	} {
		if _, err := run(t, "echo", source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngave %v, want %q", source, err, want)
		}
	}
}

func TestSavedOnAPC(t *testing.T) {
	const source = "Wait Idle \r\n\ttype “ä”\r\nQUIT"
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(source)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, saved := range []string{source, "\ufeff" + source, string(wide), "wait idle\rtype \"\xe4\"\rquit\r"} {
		if got, err := run(t, "echo", saved); got != "\xe4" || err != nil {
			t.Errorf("%q printed %q; error: %v", saved, got, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("wait window \"a\\x41\" 2s\nkey ctrl++ 0x45\nmenu a b c # d\ndrag 1 2 3 4"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if s, err := script.Parse("fuzz", data); (s == nil) == (err == nil) {
			t.Errorf("gave %v and %v", s, err)
		}
	})
}
