package ffs

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/testenv"
)

func TestFileAgainstSlice(t *testing.T) {
	for _, blockSize := range []int{512, 1024, 4096, 65536} {
		for f := range flavour(2) {
			r := newRig(t, f, blockSize, 2<<20/blockSize)
			empty := r.made(r.Free())
			r.write("file", nil)
			random, pool := rand.New(rand.NewPCG(1, uint64(blockSize))), noise(400_000)
			var want []byte
			near := func(limit int) int { // often on or beside the edge of a block
				n := random.IntN(limit + 1)
				if random.IntN(2) == 0 {
					n += random.IntN(3) - 1 - n%int(r.Payload())
				}
				return min(max(n, 0), limit)
			}
			for range 40 {
				r.edit("file", func(f *File) error {
					for range 3 {
						off, data := near(len(want)), pool[random.IntN(999):][:near(300_000>>random.IntN(12))]
						want = append(want, make([]byte, max(off+len(data)-len(want), 0))...)
						if random.IntN(4) == 0 {
							want = want[:off+len(data)]
							r.ok(f.Truncate(int64(len(want))))
							continue
						}
						copy(want[off:], data)
						_, err := f.WriteAt(data, int64(off))
						r.ok(err)
					}
					off := near(len(want))
					got := make([]byte, near(len(want)-off))
					if _, err := f.ReadAt(got, int64(off)); err != nil || !bytes.Equal(got, want[off:][:len(got)]) {
						return fmt.Errorf("%d bytes at %d differ: %w", len(got), off, err)
					}
					return nil
				})
				r.ok(r.Flush())
				r.sound()
			}
			if got, err := r.reopen(r.disk).contents(r.key("file")); err != nil || !bytes.Equal(got, want) {
				t.Errorf("DOS\\%d with blocks of %d: the contents differ: %v", f, blockSize, err)
			}
			r.delete("file")
			if r.made(r.Free()) != empty {
				t.Errorf("DOS\\%d with blocks of %d: blocks were lost", f, blockSize)
			}
		}
	}
}

// TestNearlyFull makes random changes to a tiny volume. One that is refused
// must change nothing.
func TestNearlyFull(t *testing.T) {
	for f := range flavour(8) {
		r, random, full := newRig(t, f, 512, 20), rand.New(rand.NewPCG(2, uint64(f))), 0
		for range 800 {
			dirs := []uint32{r.root}
			entries, err := r.List(r.root)
			r.ok(err)
			for _, e := range entries {
				if e.Kind == KindDir {
					dirs = append(dirs, e.Key)
				}
			}
			dir := func() uint32 { return dirs[random.IntN(len(dirs))*random.IntN(2)] }
			name := func() string { return strings.Repeat("x", r.MaxName()-2*random.IntN(13)) }
			before := r.tree(r.root)
			e, _ := r.Lookup(dir(), name())
			switch random.IntN(7) {
			case 0:
				_, err = r.Create(dir(), name())
			case 1:
				_, err = r.Mkdir(dir(), name())
			case 2:
				_, err = r.Link(dir(), name(), e.Key)
			case 3:
				err = r.Rename(dir(), name(), dir(), name())
			case 4:
				if err = r.Remove(dir(), name()); errors.Is(err, ErrFull) {
					t.Fatal("no room to delete")
				}
			default:
				err = r.SetMeta(e.Key, Meta{Comment: strings.Repeat("c", random.IntN(MaxComment+1))})
			}
			if errors.Is(err, ErrFull) {
				full++
			}
			if err != nil && !maps.Equal(before, r.tree(r.root)) {
				t.Fatalf("DOS\\%d changed despite %v", f, err)
			}
			r.ok(r.Flush())
			r.sound()
		}
		if full == 0 {
			t.Errorf("DOS\\%d was never full", f)
		}
	}
}

func TestRefusals(t *testing.T) {
	r := newRig(t, 1, 512, 240)
	r.furnish()
	failure := func(_ uint32, err error) error { return err }
	f, err := r.OpenFile(r.key("empty"))
	r.ok(err)
	for i, c := range []struct{ got, want error }{
		{failure(r.Create(r.root, "BIG")), ErrExists},
		{failure(r.Create(r.root, "a:b")), ErrInvalidName},
		{failure(r.Create(r.root, strings.Repeat("n", 31))), ErrInvalidName},
		{failure(r.Create(r.key("big"), "x")), ErrWrongKind},
		{failure(r.Link(r.root, "x", r.root)), ErrWrongKind},
		{failure(r.Symlink(r.root, "x", strings.Repeat("t", 288))), ErrTooLarge},
		{r.Remove(r.root, "dir"), ErrNotEmpty},
		{r.Remove(r.root, "empty"), ErrInUse},
		{r.Remove(r.root, "none"), ErrNotFound},
		{r.Rename(r.root, "dir", r.key("dir/sub"), "x"), ErrInUse},
		{f.Truncate(200 * 512), ErrFull},
		{f.Truncate(1 << 31), ErrTooLarge},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: got %v, want %v", i, c.got, c.want)
		}
	}
}

func TestAccentsFoldOnlyIfInternational(t *testing.T) {
	for f := range flavour(8) {
		r := newRig(t, f, 512, 40)
		r.write("caf\xe9", nil)
		if _, err := r.Lookup(r.root, "CAF\xc9"); (err == nil) != (f >= 2) {
			t.Errorf("DOS\\%d: %v", f, err)
		}
	}
}

func TestChainsStaySorted(t *testing.T) {
	r := newRig(t, 1, 512, 40)
	names := r.colliding(4)
	for _, name := range []string{"a", names[0], "b", names[1]} {
		r.write(name, nil)
	}
	r.rename("b", names[2])
	r.rename("a", names[3])
	entries, err := r.List(r.root)
	if err != nil || len(entries) != 4 || !slices.IsSortedFunc(entries, func(a, b Entry) int { return int(a.Key) - int(b.Key) }) {
		t.Errorf("got %v, %v", entries, err)
	}
}

// sparseDisk is a device of any size that keeps only what is written.
type sparseDisk map[int64][]byte

func (d sparseDisk) ReadAt(p []byte, off int64) (int, error) {
	clear(p)
	copy(p, d[off])
	return len(p), nil
}

func (d sparseDisk) WriteAt(p []byte, off int64) (int, error) {
	d[off] = bytes.Clone(p)
	return len(p), nil
}

func TestVolumePast4GiB(t *testing.T) {
	disk, layout := sparseDisk{}, NewLayout(10<<30, 512)
	v, err := Format(disk, layout, "Large", DOS0+3, Options{})
	r := &rig{Volume: v, t: t}
	r.ok(err)
	r.write("file", noise(100))
	r.ok(r.Flush())
	r.Volume, err = Open(disk, layout, Options{})
	r.ok(err)
	got, err := r.contents(r.key("file"))
	if report := r.Check(); err != nil || !bytes.Equal(got, noise(100)) || len(report.Damage)+len(report.Notes) > 0 {
		t.Errorf("got %v, %+v", err, report)
	}
	if n := len(r.bitmap.extensions); n != 41 {
		t.Errorf("%d bitmap extension blocks", n)
	}
}

func TestBootBlockChecksum(t *testing.T) {
	r := newRig(t, 1, 512, floppyBlocks)
	r.ok(r.Install())
	var sum uint64
	for i := range 256 {
		sum += uint64(block(r.disk.data).get(i))
	}
	if sum%allOnes != 0 {
		t.Errorf("the sum with carries is %#x", sum%allOnes)
	}
}

// TestUnadfReadsOurDisks uses ADFlib, which knows DOS\0 to DOS\5.
func TestUnadfReadsOurDisks(t *testing.T) {
	unadf := testenv.Tool(t, "unadf")
	for f := range flavour(6) {
		r := newRig(t, f, 512, floppyBlocks<<(f&1))
		want := map[string][]byte{}
		r.mkdir("dir")
		for i, size := range []int{0, 1, 487, 488, 489, 512, 72 * 488, 72 * 512, 72*512 + 1, 200_000} {
			for _, name := range []string{r.colliding(10)[i], fmt.Sprint("dir/a rather long name, no. ", i)} {
				r.write("new", noise(size+999))
				r.edit("new", func(f *File) error { return f.Truncate(int64(size)) })
				r.rename("new", name)
				want[name] = noise(size + 999)[:size]
			}
		}
		r.ok(r.Flush())
		dir := t.TempDir()
		image := filepath.Join(dir, "image.adf")
		r.ok(os.WriteFile(image, r.disk.data, 0o600))
		out, err := exec.CommandContext(t.Context(), unadf, image, "-d", dir).CombinedOutput()
		// It looks for data in our two empty OFS files, and complains thrice of each.
		if err != nil || bytes.Count(out, []byte("Warning")) > 6*int(1-f&1) {
			t.Fatalf("DOS\\%d: %v\n%s", f, err, out)
		}
		cached, err := exec.CommandContext(t.Context(), unadf, "-lrc", image).CombinedOutput()
		r.ok(err)
		for name, data := range want {
			if got, err := os.ReadFile(filepath.Join(dir, name)); err != nil || !bytes.Equal(got, data) {
				t.Errorf("DOS\\%d: %s differs: %v", f, name, err)
			}
			if !bytes.Contains(cached, []byte(name)) {
				t.Errorf("DOS\\%d: %s is not in the listing", f, name)
			}
		}
	}
}
