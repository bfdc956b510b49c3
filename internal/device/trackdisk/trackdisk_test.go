package trackdisk_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestPrograms(t *testing.T) {
	blank := func(size int64, readOnly bool) config.Volume {
		path := filepath.Join(t.TempDir(), "disk")
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			t.Fatal(err)
		}
		if err := os.Truncate(path, size); err != nil {
			t.Fatal(err)
		}
		return config.Volume{Path: path, ReadOnly: readOnly}
	}
	guesttest.Suite(t, "testdata", func(c *system.Config) {
		c.Volumes = []config.Volume{blank(diskimage.DoubleDensity, false), blank(diskimage.HighDensity, true), blank(5<<30, false)}
	})
}
