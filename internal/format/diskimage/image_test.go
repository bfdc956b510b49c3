package diskimage_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
)

func create(t *testing.T, size int64, container diskimage.Container) *diskimage.Image {
	t.Helper()
	image, err := diskimage.Create(filepath.Join(t.TempDir(), "disk"), size, container)
	check(t, err)
	return image
}

func TestOneWriterAtATime(t *testing.T) {
	for _, container := range []diskimage.Container{diskimage.Plain, diskimage.Gzip} {
		image := create(t, diskimage.DoubleDensity, container)
		check(t, image.Close())
		first, err := diskimage.Open(image.Path(), false)
		check(t, err)
		if _, err := diskimage.Open(image.Path(), false); !errors.Is(err, diskimage.ErrInUse) {
			t.Errorf("%v: a second writer got %v", container, err)
		}
		reader, err := diskimage.Open(image.Path(), true)
		check(t, err)
		if _, err := reader.WriteAt([]byte("x"), 0); !errors.Is(err, diskimage.ErrReadOnly) {
			t.Errorf("%v: a reader's write got %v", container, err)
		}
		check(t, reader.Close())
		_, err = first.WriteAt([]byte("kept"), 32766)
		check(t, err)
		if _, err := first.WriteAt([]byte("xx"), first.Size()-1); err == nil {
			t.Errorf("%v: wrote past the end", container)
		}
		check(t, first.Close())

		again, err := diskimage.Open(image.Path(), false)
		check(t, err)
		got := make([]byte, 4)
		if _, err := again.ReadAt(got, 32766); string(got) != "kept" || again.Container != container {
			t.Errorf("%v: read %q, %v from a %v image", container, got, err, again.Container)
		}
		check(t, again.Close())
	}
}

func TestShortGzipKeepsItsStart(t *testing.T) {
	image := create(t, diskimage.DoubleDensity, diskimage.Gzip)
	check(t, image.Close())
	check(t, os.Truncate(image.Path(), 700))
	short, err := diskimage.Open(image.Path(), false)
	check(t, err)
	if short.Damage == nil || !short.ReadOnly() || short.Size() == 0 {
		t.Errorf("damage %v, read-only %v, %d bytes", short.Damage, short.ReadOnly(), short.Size())
	}
	check(t, short.Close())
}

func TestLayoutIsFound(t *testing.T) {
	for _, c := range []struct {
		name         string
		file, volume int64
		blockSize    int
		floppy       bool
	}{
		{"a floppy with 83 cylinders", 83 * 22 * 512, diskimage.DoubleDensity, 512, true},
		{"a floppy cut short", 600000, diskimage.DoubleDensity, 512, true},
		{"a hard file with a part of a track", 4<<20 + 5120, 4 << 20, 512, false},
		{"a hard file of an odd size", 4<<20 + 5120, 4<<20 + 5120, 512, false},
		{"large blocks", 4 << 20, 4 << 20, 4096, false},
	} {
		image := create(t, c.file, diskimage.Plain)
		want := ffs.NewLayout(c.volume, c.blockSize)
		_, err := ffs.Format(image, want, "Test", ffs.DOS0+3, ffs.Options{})
		check(t, err)
		layout, err := image.Layout()
		check(t, err)
		if got := diskimage.VolumeLayout(layout.Partitions[0].Env); got != want || layout.Floppy != c.floppy {
			t.Errorf("%s: got %+v, floppy %v", c.name, got, layout.Floppy)
		}
		check(t, image.Close())
	}
}

func TestBadPartitions(t *testing.T) {
	for want, second := range map[string][2]uint32{"overlap at block 320": {10, 20}, "ends at block 1024": {11, 32}} {
		image := create(t, 1024*512, diskimage.Plain)
		table := rdb.Table{SectorSize: 512, Cylinders: 32, Heads: 1, Sectors: 32, Partitions: []rdb.Partition{
			{Name: "A", Env: rdb.NewEnvironment(1, 32, 1, 10, ffs.DOS0)},
			{Name: "B", Env: rdb.NewEnvironment(1, 32, second[0], second[1], ffs.DOS0)},
		}}
		check(t, table.Write(image))
		if layout, err := image.Layout(); err == nil || !strings.Contains(err.Error(), want) || len(layout.Partitions) != 2 {
			t.Errorf("got %v, want %q", err, want)
		}
		check(t, image.Close())
	}
}

func TestLargeGzipKeepsItsSectors(t *testing.T) {
	const size, inMemory = 8 << 20, 4 << 20
	image := create(t, size, diskimage.Gzip)
	places := []int64{0, inMemory - 2, size - 4}
	for _, at := range places {
		_, err := image.WriteAt([]byte("kept"), at)
		check(t, err)
	}
	check(t, image.Close())
	again, err := diskimage.Open(image.Path(), true)
	check(t, err)
	want, got := make([]byte, size), make([]byte, size)
	for _, at := range places {
		copy(want[at:], "kept")
	}
	if _, err := again.ReadAt(got, 0); err != nil || string(got) != string(want) {
		t.Errorf("the disk reads back differently (%v)", err)
	}
	check(t, again.Close())
}

func TestPackedImageThatCannotBeSavedIsKeptElsewhere(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a folder with an open file cannot be moved")
	}
	dir, rescues := filepath.Join(t.TempDir(), "disks"), t.TempDir()
	t.Setenv("TMPDIR", rescues)
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	must(os.Mkdir(dir, 0o777))
	image, err := diskimage.Create(filepath.Join(dir, "work.adz"), diskimage.DoubleDensity, diskimage.Gzip)
	must(err)
	must(image.Close())
	image, err = diskimage.Open(image.Path(), false)
	must(err)
	_, err = image.WriteAt([]byte("kept"), 0)
	must(errors.Join(err, os.Rename(dir, dir+"-moved")))
	failure := image.Close()
	kept, _ := filepath.Glob(filepath.Join(rescues, "*", "work.adz"))
	if len(kept) != 1 || failure == nil || !strings.Contains(failure.Error(), kept[0]) {
		t.Fatalf("Close gave %v, and kept %q", failure, kept)
	}
	image, err = diskimage.Open(kept[0], true)
	must(err)
	got := make([]byte, 4)
	_, err = image.ReadAt(got, 0)
	must(errors.Join(err, image.Close()))
	if string(got) != "kept" {
		t.Errorf("the disk starts with %q", got)
	}
}
