package graphics_test

import (
	"bytes"
	"errors"
	"flag"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/system"
)

var screenshot = flag.String("screenshot", "", "where TestDemo saves its picture, as a PNG")

func TestDemo(t *testing.T) {
	program, err := filepath.Abs("../../../examples/sunset/sunset")
	if err != nil {
		t.Fatal(err)
	}
	var config system.Config
	config.Program, config.Args, config.Machine.VirtualClock, config.HostDir = program, []string{"40"}, true, t.TempDir()
	machine, err := system.New(config)
	if err != nil {
		t.Fatal(err)
	}

	var picture image.RGBA
	machine.Exec.After(30*chipset.FrameTime, func() {
		picture = *graphics.Open(machine.Exec).Frame().Image
		picture.Pix = slices.Clone(picture.Pix)
	})
	if r := machine.Run(t.Context()); r.Code != 0 || r.Err != nil {
		t.Fatalf("return code %d: %v", r.Code, r.Err)
	}
	for what, want := range map[string]struct {
		at    image.Point
		color color.RGBA
	}{
		"sky": {image.Pt(0, 0), color.RGBA{0x11, 0x11, 0x44, 0xff}},
		"sun": {image.Pt(460, 250), color.RGBA{0xff, 0xdd, 0x66, 0xff}},
		"sea": {image.Pt(0, 302), color.RGBA{0x99, 0x44, 0x66, 0xff}},
	} {
		if got := picture.RGBAAt(want.at.X, want.at.Y); got != want.color {
			t.Errorf("the %s is %v, want %v", what, got, want.color)
		}
	}
	if *screenshot != "" {
		var file bytes.Buffer
		if err := errors.Join(png.Encode(&file, &picture), os.WriteFile(*screenshot, file.Bytes(), 0o644)); err != nil {
			t.Error(err)
		}
	}
}
