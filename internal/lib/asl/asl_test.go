package asl_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/asl"
	"github.com/amigo-runtime/amigo/internal/script"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestPrograms(t *testing.T) {
	guesttest.Suite(t, "testdata").Require(t, &asl.Table)
}

func TestUnattendedIsPrinted(t *testing.T) {
	if got := guesttest.Run(t, "testdata/unattended").Stderr; !strings.Contains(got, "requester cancelled: Load a song") {
		t.Errorf("standard error has %q", got)
	}
}

const choose = `
click Songs
wait text bee.txt
dump %q
click a.txt
press shift
click bee.txt
release shift
click OK
wait idle
click bee.txt
click bee.txt
wait idle
click Parent
click Songs
drag 340 428 440 468
wait text a.txt
click Volumes
click ENV:
key amiga+x
type "T:new\n"
wait idle
click Cancel

wait window "Select Font"
click 9
click Bold
click Mode
click OK

wait window "Select Screen Mode"
click "PAL:High Res Laced"
click Scroll
click OK
`

func TestChoosing(t *testing.T) {
	dump := filepath.Join(t.TempDir(), "dump.json")
	steps, err := script.Parse("choose", fmt.Appendf(nil, choose, dump))
	if err != nil {
		t.Fatal(err)
	}
	result := guesttest.Run(t, "testdata/scripted/choose", func(c *system.Config) {
		c.Display.Drive = func(d *script.Driver) error { return d.Run(steps) }
	})
	result.MustPass(t)
	const want = "RAM:Songs a.txt bee.txt\nRAM:Songs bee.txt\nT: new\ntopaz.font 9 style 2 mode 1\n29004 640x512 scroll 0\n"
	if result.Stdout != want {
		t.Errorf("the answers are\n%s\nwant\n%s", result.Stdout, want)
	}
	data, _ := os.ReadFile(dump)
	if text := string(data); !strings.Contains(text, "a.txt") || strings.Contains(text, "secret") || strings.Contains(text, "other") {
		t.Errorf("the pattern or the filter was not obeyed:\n%s", text)
	}
}
