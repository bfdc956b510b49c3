package disktool

import (
	"bytes"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/handler/dosfs"
	"github.com/amigo-runtime/amigo/internal/handler/ram"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/system"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func strict(t testing.TB) Options { return Options{Problem: func(err error) { t.Error(err) }} }

func listing(t *testing.T, image string) (entries []Entry) {
	t.Helper()
	check(t, With(t.Context(), image, strict(t), func(d *Disk) (err error) {
		if notes := d.Check(); len(notes) > 0 {
			t.Errorf("%s: %q", image, notes)
		}
		entries, err = listAll(d)
		return err
	}))
	return entries
}

func listAll(d *Disk) ([]Entry, error) {
	entries, err := d.List("", true)
	if err != nil {
		return nil, err
	}
	return slices.Collect(entries), nil
}

func unpack(image, folder string, options Options) error {
	return With(context.Background(), image, options, func(d *Disk) error {
		_, err := d.Unpack(folder)
		return err
	})
}

func TestUnpackAndPackKeepEverything(t *testing.T) {
	for _, name := range []string{"disks/dos7-ffs-longname.adf.gz", "disks/heavy2.dms", "lha/morphos-h2_metadata.lzh"} {
		source, dir := testenv.Data(t, name), t.TempDir()
		check(t, unpack(source, dir, strict(t)))
		image := filepath.Join(t.TempDir(), "again.hdf")
		_, err := Pack(t.Context(), dir, image, Plan{Type: ffs.DOS0 + 7}, strict(t))
		check(t, err)
		if got, want := listing(t, image), listing(t, source); len(got) == 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\n got %v\nwant %v", name, got, want)
		}
	}
}

// TestThroughPackets copies to and from a volume as if it had a 68k handler.
func TestThroughPackets(t *testing.T) {
	source := testenv.Data(t, "disks", "adflib-link-chains.adf.gz")
	undated := func(entries []Entry) []Entry {
		for i := range entries {
			entries[i].Date = "" // which cannot be set for soft links
		}
		return entries
	}
	var got []Entry
	work := func(s *system.System) error {
		return With(t.Context(), source, strict(t), func(from *Disk) error {
			through := func() *Disk {
				return &Disk{ctx: t.Context(), options: strict(t), volumes: []*volume{{fs: dosfs.New(s.DOS, "DF0")}}}
			}
			tree, _ := from.find("")
			root, err := through().find("")
			if err == nil {
				_, err = from.copy(tree, root, "")
			}
			if err != nil {
				return err
			}
			d := through()
			if err := d.Mkdir(strings.Repeat("n", 31)); err == nil || !strings.Contains(err.Error(), "too long") {
				t.Errorf("a name that the handler cuts gave %v", err)
			}
			d.Check()
			if got, err = listAll(d); err != nil {
				return err
			}
			return d.Remove("hardlinks_file", true)
		})
	}
	image := filepath.Join(t.TempDir(), "empty.adf")
	check(t, Create(t.Context(), image, Plan{}, strict(t), nil))
	guesttest.Inside(t, func(s *system.System) {
		if err := work(s); err != nil {
			t.Error(err)
		}
	}, func(c *system.Config) { c.Volumes = []config.Volume{{Path: image}} })

	want := undated(listing(t, source))
	if !reflect.DeepEqual(undated(got), want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
	want = slices.DeleteFunc(want, func(e Entry) bool { return strings.HasPrefix(e.Path, "hardlinks_file") })
	if got := undated(listing(t, image)); !reflect.DeepEqual(got, want) {
		t.Errorf("after deleting, got %v\nwant %v", got, want)
	}
}

// rawFloppy makes a floppy with files whose contents are their names.
func rawFloppy(t *testing.T, fill func(v *ffs.Volume, write func(dir uint32, name string) uint32)) string {
	t.Helper()
	image, err := diskimage.Create(filepath.Join(t.TempDir(), "test.adf"), diskimage.DoubleDensity, diskimage.Plain)
	check(t, err)
	v, err := ffs.Format(image, ffs.NewLayout(image.Size(), 512), "Test", ffs.DOS0, ffs.Options{})
	check(t, err)
	fill(v, func(dir uint32, name string) uint32 {
		key, err := v.Create(dir, name)
		check(t, err)
		f, err := v.OpenFile(key)
		check(t, err)
		_, err = f.WriteAt([]byte(name), 0)
		check(t, err)
		check(t, f.Close())
		return key
	})
	check(t, v.Flush())
	check(t, image.Close())
	return image.Path()
}

func TestUnpackStaysInItsFolder(t *testing.T) {
	image := rawFloppy(t, func(v *ffs.Volume, write func(uint32, string) uint32) {
		up, err := v.Mkdir(v.Root(), "..")
		check(t, err)
		write(up, "escaped")
		write(v.Root(), `..\escaped`)
		write(v.Root(), "bell\a")
	})
	parent := t.TempDir()
	var problems []string
	check(t, unpack(image, filepath.Join(parent, "out"), Options{Problem: func(err error) { problems = append(problems, err.Error()) }}))
	if len(problems) != 1 || !strings.Contains(problems[0], `"bell\a"`) {
		t.Errorf("it told of %q, and not of the one name that it changed", problems)
	}
	files := 0
	check(t, filepath.WalkDir(parent, func(path string, entry fs.DirEntry, err error) error {
		if path != parent && !strings.HasPrefix(path, filepath.Join(parent, "out")) {
			t.Errorf("%s was made", path)
		}
		if err == nil && !entry.IsDir() && filepath.Ext(path) != ".uaem" {
			files++
		}
		return err
	}))
	if files != 3 {
		t.Errorf("%d files were unpacked", files)
	}
}

func TestDamagedDiskGivesUpTheRest(t *testing.T) {
	image := rawFloppy(t, func(v *ffs.Volume, write func(uint32, string) uint32) {
		write(v.Root(), "good")
		write(v.Root(), "spoilt")
	})
	data, err := os.ReadFile(image)
	check(t, err)
	data[bytes.LastIndex(data, []byte("spoilt"))]++
	check(t, os.WriteFile(image, data, 0o600))

	var problems []string
	dir, options := t.TempDir(), Options{Write: true, Problem: func(err error) { problems = append(problems, err.Error()) }}
	check(t, unpack(image, dir, options))
	entries, err := os.ReadDir(dir)
	check(t, err)
	if len(entries) != 1 || entries[0].Name() != "good" {
		t.Errorf("unpacked %v", entries)
	}
	if !slices.ContainsFunc(problems, func(p string) bool { return strings.HasPrefix(p, "spoilt: block ") }) {
		t.Errorf("problems: %q", problems)
	}
	err = With(t.Context(), image, options, func(d *Disk) error { return d.Mkdir("new") })
	if after, _ := os.ReadFile(image); err == nil || !strings.Contains(err.Error(), "bad checksum") || !bytes.Equal(after, data) {
		t.Errorf("a change got %v", err)
	}
}

// stubborn is a file system on which nothing can be renamed.
type stubborn struct{ *ram.FS }

func (stubborn) Rename(vfs.Key, string, vfs.Key, string) error { return vfs.ErrInUse }

func TestReplacementThatCannotGetItsNameIsKept(t *testing.T) {
	source := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(source, []byte("text"), 0o666))
	d := &Disk{ctx: t.Context(), options: strict(t), volumes: []*volume{{fs: stubborn{ram.New("Test", 1<<20, ram.HostMemory, time.Now)}}}}
	d.options.Force = true
	_, err := d.Put(source, "")
	check(t, err)
	_, failure := d.Put(source, "")
	entries, err := listAll(d)
	check(t, err)
	if failure == nil || len(entries) != 1 || entries[0].Size != 4 || !strings.Contains(failure.Error(), entries[0].Path) {
		t.Errorf("replacing gave %v, and left %v", failure, entries)
	}
}
