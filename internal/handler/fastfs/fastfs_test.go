package fastfs_test

import (
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	format "github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/handler/fastfs"
	"github.com/amigo-runtime/amigo/internal/handler/handlertest"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/system"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newFS returns an empty volume, which must be sound when the test ends.
func newFS(t *testing.T, flavour uint32, blockSize int) vfs.FS {
	t.Helper()
	image, err := diskimage.Create(filepath.Join(t.TempDir(), "test.hdf"), 4<<20, diskimage.Plain)
	check(t, err)
	layout := diskimage.PlainLayout(image.Size(), blockSize, 0)
	fs := fastfs.New(fastfs.Partition(trackdisk.NewDrive(image, layout), layout.Partitions[0].Env), fastfs.Options{Now: time.Now})
	check(t, fs.Format("Test", format.DOS0+flavour))
	t.Cleanup(func() {
		check(t, fs.Reload())
		v, err := fs.Raw()
		check(t, err)
		if report := v.Check(); len(report.Damage)+len(report.Notes) > 0 {
			t.Errorf("%+v", report)
		}
		check(t, image.Close())
	})
	return fs
}

func TestEveryFlavour(t *testing.T) {
	for flavour := range uint32(8) {
		t.Run(fmt.Sprint("DOS", flavour), func(t *testing.T) {
			handlertest.Conform(t, newFS(t, flavour, 512))
			handlertest.Compare(t, 3, func() vfs.FS { return newFS(t, flavour, 512) })
		})
	}
}

func TestLargeBlocks(t *testing.T) {
	handlertest.Conform(t, newFS(t, 3, 4096))
	handlertest.Conform(t, newFS(t, 4, 32768))
}

func TestPrograms(t *testing.T) {
	guesttest.Suite(t, "testdata", func(c *system.Config) {
		image, err := diskimage.Create(filepath.Join(t.TempDir(), "blank.adf"), diskimage.DoubleDensity, diskimage.Plain)
		check(t, err)
		check(t, image.Close())
		c.Volumes = []config.Volume{{Path: image.Path()}}
	})
}
