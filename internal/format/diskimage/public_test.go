package diskimage_test

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

type (
	expectedImage struct {
		Size    int64  `json:"image_size"`
		SHA256  string `json:"image_sha256"`
		Volumes []expectedVolume
	}
	expectedVolume struct {
		volumeFacts
		Entries []entry
	}
	volumeFacts struct {
		Volume, DOSType, Partition string
		First                      int64 `json:"first_block"`
		Blocks                     uint32
		Free                       uint32 `json:"free_blocks"`
	}
	entry struct {
		Path, Type, SHA256, Comment, Target string
		Size                                int64
		Protection                          uint32
		Date                                [3]int32
	}
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func digest(t *testing.T, r io.ReaderAt, size int64) string {
	t.Helper()
	hash := sha256.New()
	_, err := io.Copy(hash, io.NewSectionReader(r, 0, size))
	check(t, err)
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func TestPublicImages(t *testing.T) {
	data, err := os.ReadFile(testenv.Data(t, "disks", "expected.json"))
	check(t, err)
	var expected map[string]expectedImage
	check(t, json.Unmarshal(data, &expected))
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			image, err := diskimage.Open(testenv.Data(t, "disks", name), true)
			check(t, err)
			defer func() { check(t, image.Close()) }()
			check(t, image.Damage)
			if got := digest(t, image, image.Size()); image.Size() != want.Size || got != want.SHA256 {
				t.Fatalf("%d bytes with the hash %s", image.Size(), got)
			}
			layout, err := image.Layout()
			check(t, err)
			if len(layout.Partitions) != len(want.Volumes) {
				t.Fatalf("%d partitions, want %d", len(layout.Partitions), len(want.Volumes))
			}
			for i, p := range layout.Partitions {
				compareVolume(t, image, p, want.Volumes[i])
			}
		})
	}
}

func compareVolume(t *testing.T, image *diskimage.Image, p rdb.Partition, want expectedVolume) {
	t.Helper()
	window := image.Partition(p.Env)
	v, err := ffs.Open(window, diskimage.VolumeLayout(p.Env), ffs.Options{ReadOnly: true})
	check(t, err)
	name, _, err := v.Label()
	check(t, err)
	free, err := v.Free()
	check(t, err)
	facts := volumeFacts{name, fmt.Sprint("DOS", v.DOSType()&7), p.Name, window.Start / 512, v.Layout().Blocks, free}
	if facts != want.volumeFacts {
		t.Errorf("got %+v, want %+v", facts, want.volumeFacts)
	}
	got := map[string]entry{}
	gather(t, v, v.Root(), got)
	for _, e := range want.Entries {
		if got[e.Path] != e {
			t.Errorf("got %+v\nwant %+v", got[e.Path], e)
		}
	}
	if len(got) != len(want.Entries) {
		t.Errorf("%d entries, want %d", len(got), len(want.Entries))
	}
	report := v.Check()
	if len(report.Damage) > 0 {
		t.Errorf("found damage: %v", report.Damage)
	}
	t.Log(report.Notes)
}

func pathOf(t *testing.T, v *ffs.Volume, key uint32) string {
	t.Helper()
	info, err := v.Stat(key)
	check(t, err)
	if info.Parent == v.Root() {
		return latin1.Decode(info.Name)
	}
	return pathOf(t, v, info.Parent) + "/" + latin1.Decode(info.Name)
}

func gather(t *testing.T, v *ffs.Volume, dir uint32, into map[string]entry) {
	t.Helper()
	entries, err := v.List(dir)
	check(t, err)
	for _, e := range entries {
		own := e.Key
		if e.Link != 0 {
			own = e.Link
		}
		info, err := v.Stat(own)
		check(t, err)
		got := entry{Path: pathOf(t, v, own), Type: "file", Date: [3]int32{info.Date.Days, info.Date.Minute, info.Date.Tick}}
		if e.Kind == ffs.KindDir {
			got.Type = "dir"
		}
		switch {
		case e.Link != 0:
			got.Type, got.Target = "hardlink-"+got.Type, pathOf(t, v, e.Key)
		case e.Kind == ffs.KindSoftLink:
			got.Type = "softlink"
			got.Target, err = v.ReadLink(own)
			check(t, err)
		case e.Kind == ffs.KindDir:
			gather(t, v, own, into)
		default:
			f, err := v.OpenFile(own)
			check(t, err)
			got.Size, got.SHA256 = info.Size, digest(t, f, info.Size)
		}
		if got.Target == "" {
			got.Protection, got.Comment = info.Protection, latin1.Decode(info.Comment)
		}
		into[got.Path] = got
	}
}
