package ffs

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"path"
	"strings"
	"testing"
)

// A testDisk is a device in memory that can keep a log of its writes.
type testDisk struct {
	data    []byte
	logging bool
	log     []diskWrite
}

type diskWrite struct {
	off  int64
	data []byte
}

func (d *testDisk) ReadAt(p []byte, off int64) (int, error) {
	return bytes.NewReader(d.data).ReadAt(p, off)
}

func (d *testDisk) WriteAt(p []byte, off int64) (int, error) {
	for i := 0; d.logging && i < len(p); i += minBlockSize {
		d.log = append(d.log, diskWrite{off + int64(i), bytes.Clone(p[i : i+minBlockSize])})
	}
	return copy(d.data[off:][:len(p)], p), nil
}

func (d *testDisk) clone() *testDisk { return &testDisk{data: bytes.Clone(d.data)} }

func (d *testDisk) block(key uint32) block { return d.data[key*minBlockSize:][:minBlockSize] }

// forge changes a field and keeps the checksum right.
func (d *testDisk) forge(key uint32, at int, value uint32) {
	d.block(key).set(at, value)
	d.block(key).seal(atChecksum)
}

// A rig is a volume under test, addressed by paths. Its methods end the test
// if they fail.
type rig struct {
	*Volume
	t    testing.TB
	disk *testDisk
}

func testOptions() Options { return Options{Now: func() Date { return Date{9000, 600, 50} }} }

func newRig(t testing.TB, f flavour, blockSize, blocks int) *rig {
	t.Helper()
	r := &rig{t: t, disk: &testDisk{data: make([]byte, blockSize*blocks)}}
	var err error
	r.Volume, err = Format(r.disk, NewLayout(int64(len(r.disk.data)), blockSize), "Test", DOS0+uint32(f), testOptions())
	r.ok(err)
	return r
}

// reopen opens a disk that has r's layout.
func (r *rig) reopen(disk *testDisk) *rig {
	r.t.Helper()
	v, err := Open(disk, r.layout, testOptions())
	r.ok(err)
	return &rig{v, r.t, disk}
}

func (r *rig) ok(err error) {
	if err != nil {
		r.t.Helper()
		r.t.Fatal(err)
	}
}

func (r *rig) made(key uint32, err error) uint32 {
	r.t.Helper()
	r.ok(err)
	return key
}

func (r *rig) key(name string) uint32 {
	r.t.Helper()
	key := r.root
	for part := range strings.FieldsFuncSeq(name, func(c rune) bool { return c == '/' }) {
		e, err := r.Lookup(key, part)
		r.ok(err)
		key = e.Key
	}
	return key
}

func (r *rig) split(name string) (uint32, string) {
	dir, base := path.Split(name)
	return r.key(dir), base
}

func (r *rig) mkdir(name string)  { r.made(r.Mkdir(r.split(name))) }
func (r *rig) delete(name string) { r.ok(r.Remove(r.split(name))) }

func (r *rig) link(name, target string) {
	dir, base := r.split(name)
	r.made(r.Link(dir, base, r.key(target)))
}

func (r *rig) rename(from, to string) {
	dir, name := r.split(from)
	newDir, newName := r.split(to)
	r.ok(r.Rename(dir, name, newDir, newName))
}

func (r *rig) edit(name string, change func(*File) error) {
	f, err := r.OpenFile(r.key(name))
	r.ok(err)
	r.ok(change(f))
	r.ok(f.Close())
}

func (r *rig) append(name string, data []byte) {
	r.edit(name, func(f *File) error {
		_, err := f.WriteAt(data, f.Size())
		return err
	})
}

func (r *rig) write(name string, data []byte) {
	r.made(r.Create(r.split(name)))
	r.append(name, data)
}

func (v *Volume) contents(key uint32) ([]byte, error) {
	f, err := v.OpenFile(key)
	if err != nil {
		return nil, err
	}
	data := make([]byte, f.Size())
	_, err = io.ReadFull(io.NewSectionReader(f, 0, f.Size()), data)
	return data, cmp.Or(err, f.Close())
}

// tree describes all that can be read below dir, by path.
func (v *Volume) tree(dir uint32) map[string]string {
	found := map[string]string{}
	entries, _ := v.List(dir)
	for _, e := range entries {
		info, _ := v.Stat(e.Key)
		switch e.Kind {
		case KindFile:
			if data, err := v.contents(e.Key); err == nil {
				found[e.Name] = fmt.Sprintf("%d bytes, CRC %x, %q", len(data), crc32.ChecksumIEEE(data), info.Comment)
			}
		case KindSoftLink:
			found[e.Name], _ = v.ReadLink(e.Key)
		case KindDir:
			found[e.Name] = "directory"
			if e.Link == 0 {
				for name, what := range v.tree(e.Key) {
					found[e.Name+"/"+name] = what
				}
			}
		}
	}
	return found
}

// sound checks that the disk, as it is now, needs nothing done to it.
func (r *rig) sound() {
	r.t.Helper()
	if report := r.reopen(r.disk).Check(); len(report.Damage)+len(report.Notes) > 0 {
		r.t.Fatalf("DOS\\%d: %+v", r.flavour, report)
	}
}

func noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{byte(size), byte(size >> 8)}).Read(data) // it cannot fail
	return data
}

// colliding returns names that share a hash chain.
func (v *Volume) colliding(n int) (names []string) {
	for i := 0; len(names) < n; i++ {
		if name := fmt.Sprint("c", i); v.slot(name) == v.slot("c0") {
			names = append(names, name)
		}
	}
	return names
}

// furnish puts some of everything on the volume.
func (r *rig) furnish() {
	r.mkdir("dir")
	r.mkdir("dir/sub")
	r.write("dir/sub/deep", noise(700))
	r.write("big", noise(80*512))
	r.write("empty", nil)
	for i, name := range r.colliding(3) {
		r.write(name, noise(100+i))
	}
	r.link("dir/hard", "big")
	r.link("dirlink", "dir/sub")
	r.made(r.Symlink(r.root, "soft", "dir/sub"))
	r.ok(r.SetMeta(r.key("big"), Meta{Comment: "a comment"}))
	r.ok(r.Flush())
}
