package diskfont_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/format/font"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/diskfont"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/system"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

func TestPrograms(t *testing.T) {
	guesttest.Suite(t, "testdata").Require(t, &diskfont.Table)
}

func TestFontsOnDisk(t *testing.T) {
	dir := testenv.Data(t, "fonts")
	mount := func(c *system.Config) {
		c.Volumes = []config.Volume{{Name: "Data", Path: dir, ReadOnly: true}}
		c.Assigns = []config.Assign{{Name: "FONTS", Path: "RAM:"}, {Name: "FONTS", Path: "Data:"}}
	}
	guesttest.Inside(t, func(s *system.System) {
		l, g := diskfont.Open(s.Exec), graphics.Open(s.Exec)
		available := l.Available(abi.AFF_DISK)
		if len(available) != 13 {
			t.Errorf("%d sizes are available, want 13", len(available))
		}
		for _, f := range available {
			if ref := l.OpenAttr(f.Attr); ref == 0 || g.AttrOf(ref) != f.Attr {
				t.Errorf("%+v opens as %+v", f.Attr, g.AttrOf(ref))
			}
		}

		data, _ := os.ReadFile(filepath.Join(dir, "Eryr", "32"))
		want, err := font.Parse(data)
		got := g.ReadFont(l.OpenAttr(graphics.Attr{Name: "Data:Eryr.font", YSize: 32}))
		if err != nil || !bytes.Equal(got.Planes[0], want.Planes[0]) || !slices.Equal(got.Glyphs, want.Glyphs) ||
			!slices.Equal(got.Kern, want.Kern) || !slices.Equal(got.Space, want.Space) {
			t.Errorf("the font in memory differs from its file (%v)", err)
		}
		for flags, size := range map[uint8]int{0: 20, abi.FPF_DESIGNED: 18} {
			if got := g.AttrOf(l.OpenAttr(graphics.Attr{Name: "Jubilee.font", YSize: 20, Flags: flags})); got.YSize != size {
				t.Errorf("with flags %#x the size is %d, want %d", flags, got.YSize, size)
			}
		}

		drawer, _ := s.DOS.Lock("Data:", abi.SHARED_LOCK)
		contents := l.NewFontContents(drawer, "Magnet.font")
		entries, _ := font.ParseContents(s.Exec.Space().Bytes(contents.Addr(), 4+2*260))
		if !slices.Contains(entries, font.Entry{File: "Magnet/24", YSize: 24, Flags: 0x62}) {
			t.Errorf("new contents: %+v", entries)
		}
	}, mount)
}
