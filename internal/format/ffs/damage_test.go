package ffs

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

func TestDamage(t *testing.T) {
	good := newRig(t, 0, 512, 240)
	good.furnish()
	chain := good.colliding(3)
	c0, c1, c2 := good.key(chain[0]), good.key(chain[1]), good.key(chain[2])
	big, dir, sub := good.key("big"), good.key("dir"), good.key("dir/sub")
	list, data := good.disk.block(big).get(atExtension), good.disk.block(big).get(atFirst)
	bitmap := good.bitmap.keys[0]
	for _, c := range []struct {
		cause string
		block uint32
		spoil func(*testDisk)
		lost  []string
	}{
		{"bad checksum", c1, func(d *testDisk) { d.block(c1)[330]++ }, chain[1:2]},
		{"bad checksum", dir, func(d *testDisk) { d.block(dir)[330]++ }, nil},
		{"bad checksum", good.root, func(d *testDisk) { d.block(good.root)[470]++ }, nil},
		{"bad checksum in the data", data, func(d *testDisk) { d.block(data)[99]++ }, []string{"big", "dir/hard"}},
		{"bad checksum in the bitmap", bitmap, func(d *testDisk) { d.block(bitmap)[9]++ }, nil},
		{"the hash chain loops", c2, func(d *testDisk) { d.forge(c2, atNextHash, c0) }, nil},
		{"it points to block 5000", c1, func(d *testDisk) { d.forge(c1, atNextHash, 5000) }, chain[2:]},
		{"directory", dir, func(d *testDisk) { d.forge(sub, atTable, dir) }, nil},
		{"the file's list of blocks loops", list, func(d *testDisk) {
			d.forge(big, atSize, 200*488)
			copy(d.block(list).table(), d.block(big).table())
			d.forge(list, atExtension, list)
		}, []string{"big", "dir/hard"}},
		{"it is used twice", data, func(d *testDisk) { d.forge(big, atTableEnd-2, data) }, []string{"big", "dir/hard"}},
		{"it is in use, but the bitmap has it as free", c0, func(d *testDisk) {
			b := d.block(bitmap)
			b.set(1+int(c0-2)/32, b.get(1+int(c0-2)/32)|1<<((c0-2)%32))
			b.seal(0)
		}, nil},
		{"it is past the end of the image", 239, func(d *testDisk) { d.data = d.data[:239*512] }, nil},
	} {
		disk := good.disk.clone()
		c.spoil(disk)
		disk.logging = true
		r := good.reopen(disk)
		want := good.tree(good.root)
		maps.DeleteFunc(want, func(name, _ string) bool { return slices.Contains(c.lost, name) })
		if got := r.tree(r.root); !maps.Equal(got, want) {
			t.Errorf("%s: read %v\nwant %v", c.cause, got, want)
		}
		_, err := good.reopen(disk).Mkdir(r.root, "new")
		if message := fmt.Sprintf("block %d: %s", c.block, c.cause); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("a change got %v, want %q", err, message)
		}
		if r.Repair() == nil || r.Flush() != nil || len(disk.log) > 0 {
			t.Errorf("%s: the volume was written to", c.cause)
		}
	}
}

func TestGameDisks(t *testing.T) {
	for want, boot := range map[string]string{`block 0 starts with "RNC1"`: "RNC1", "block 880 is not a root block": "DOS\x00"} {
		disk := &testDisk{data: noise(floppyBlocks * 512)}
		copy(disk.data, boot)
		layout, found := Probe(disk, int64(len(disk.data)))
		if _, err := Open(disk, layout, Options{}); found || !errors.Is(err, ErrNotDOS) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzVolume takes its input as changes to the longs of a sound volume, with
// checksums put right. Whatever passes for undamaged must stay so when changed.
func FuzzVolume(f *testing.F) {
	var (
		rigs [8]*rig
		keys [8][]uint32 // the blocks that are worth spoiling
	)
	for i := range rigs {
		r := newRig(f, flavour(i), 512, 128)
		r.furnish()
		for key := range r.layout.Blocks {
			if kind := r.disk.block(key).get(atType); kind != typeData && kind-1 < typeComment {
				keys[i] = append(keys[i], key)
			}
		}
		rigs[i] = r
		f.Add(byte(i), []byte{0, 78, 0, 0, 0, 0, 3, 124, 0, 0, 0, 70})
	}
	f.Fuzz(func(t *testing.T, which byte, edits []byte) {
		r, keys := &rig{rigs[which%8].Volume, t, rigs[which%8].disk}, keys[which%8]
		disk := r.disk.clone()
		for edit := range slices.Chunk(edits[:len(edits)/6*6], 6) {
			key, at := keys[int(edit[0])%len(keys)], int(edit[1]&127)
			if value := binary.BigEndian.Uint32(edit[2:]); edit[1] < 128 {
				disk.forge(key, at, value)
			} else {
				disk.forge(key, at, value%r.layout.Blocks)
			}
		}
		spoilt := bytes.Clone(disk.data)
		v, err := Open(disk, r.layout, Options{})
		if err != nil {
			return
		}
		v.tree(v.root)
		damaged := len(v.Check().Damage) > 0
		for _, dir := range []uint32{r.key("dir"), v.root} {
			entries, _ := v.List(dir)
			for i, e := range entries { // any of this may be refused
				_ = v.SetMeta(e.Key, Meta{Protection: 1, Comment: strings.Repeat("c", 70)})
				if file, err := v.OpenFile(e.Key); err == nil {
					_, _ = file.Truncate(file.Size()/2+600), file.Close()
				}
				if i%3 == 0 {
					_ = v.Rename(dir, e.Name, v.root, fmt.Sprint("new", i))
				} else {
					_ = v.Remove(dir, e.Name)
				}
			}
		}
		_ = v.Flush()
		if damaged {
			if !bytes.Equal(disk.data, spoilt) {
				t.Fatal("a damaged volume was written to")
			}
		} else if damage := r.reopen(disk).Check().Damage; len(damage) > 0 {
			t.Fatalf("changes to a sound volume left %v", damage)
		}
	})
}
