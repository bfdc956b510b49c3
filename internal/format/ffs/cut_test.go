package ffs

import (
	"fmt"
	"maps"
	"strings"
	"testing"
)

// changes returns one of every kind of change, to be made in turn to a
// furnished volume.
func changes(r *rig) []func() {
	chain, long := r.colliding(5), strings.Repeat("n", r.MaxName())
	comment := func(name, text string) func() {
		return func() { r.ok(r.SetMeta(r.key(name), Meta{Protection: 0x40, Comment: text})) }
	}
	truncate := func(name string, size int64) func() {
		return func() { r.edit(name, func(f *File) error { return f.Truncate(size) }) }
	}
	steps := []func(){
		func() { r.made(r.Create(r.root, chain[3])) },
		func() { r.append(chain[3], noise(1000)) },
		func() { r.append("big", noise(66*512)) }, // into a second extension block
		truncate("big", 75*488),
		truncate("big", 900),
		truncate("empty", 600),
		func() { r.ok(r.Flush()) },
		func() { r.rename(chain[1], "dir/moved") },
		func() { r.rename(chain[2], chain[4]) },
		func() { r.rename("dir/sub", chain[1]) },
		comment("dir/moved", strings.Repeat("c", MaxComment)),
		func() { r.rename("dir/moved", "dir/"+long) },
		comment("dir/"+long, strings.Repeat("d", MaxComment)),
		func() { r.link("second", "big") },
		func() { r.link("third", "big") },
		comment("big", "all names have it"),
		func() { r.delete("second") },
		func() { r.delete("big") },
		func() { r.rename("dir/hard", "hard") },
		func() { r.delete(chain[1] + "/deep") },
		func() { r.delete(chain[1]) },
		func() { r.delete("dirlink") },
		func() { r.delete("dir/" + long) },
		func() { r.made(r.Symlink(r.root, "soft2", "SYS:")) },
	}
	for i := range 9 { // enough to make a directory cache grow, and shrink again
		steps = append(steps, func() { r.mkdir(fmt.Sprint("dir/", long[1:], i)) })
	}
	return append(steps, func() { r.delete(fmt.Sprint("dir/", long[1:], 8)) }, func() { r.ok(r.Flush()) })
}

// TestCutAtEveryBlock stops each change after each block that it writes. What
// is left must be undamaged, hold just what it did before or after the change,
// and survive its repair being cut short in the same way.
func TestCutAtEveryBlock(t *testing.T) {
	for f := range flavour(8) {
		t.Run(fmt.Sprint("DOS", f), func(t *testing.T) {
			r := newRig(t, f, 512, 240)
			r.furnish()
			r.disk.logging = true
			for step, change := range changes(r) {
				disk, before := r.disk.clone(), r.tree(r.root)
				r.disk.log = nil
				change()
				after := r.tree(r.root)
				for n, w := range r.disk.log {
					copy(disk.data[w.off:], w.data)
					checkCut(r.reopen(disk.clone()), fmt.Sprintf("step %d, block %d", step, n), before, after)
				}
			}
			r.sound()
		})
	}
}

func checkCut(r *rig, when string, before, after map[string]string) {
	intact := func(r *rig) map[string]string {
		if damage := r.Check().Damage; len(damage) > 0 {
			r.t.Fatalf("%s: %v", when, damage)
		}
		return r.tree(r.root)
	}
	got := intact(r)
	if !maps.Equal(got, before) && !maps.Equal(got, after) {
		r.t.Fatalf("%s:\n   got %v\nbefore %v\n after %v", when, got, before, after)
	}
	disk := r.disk.clone()
	r.disk.logging = true
	r.ok(r.Repair())
	r.sound()
	r.disk.log = r.disk.log[:max(len(r.disk.log)-2, 0)]
	if len(r.disk.log) <= 2 {
		return // it wrote only the root and the bitmap
	}
	for _, w := range r.disk.log {
		copy(disk.data[w.off:], w.data)
		if again := intact(r.reopen(disk)); !maps.Equal(again, got) {
			r.t.Fatalf("%s: a cut in the repair left\n%v\nof %v", when, again, got)
		}
	}
}
