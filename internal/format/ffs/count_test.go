package ffs

import "testing"

// counted checks the root's count of used blocks against the bitmap on the disk.
func (r *rig) counted(after string) {
	r.t.Helper()
	r.ok(r.Flush())
	free, err := r.reopen(r.disk).Free()
	r.ok(err)
	want := [2]uint32{}
	if r.flavour.longNames() {
		want = [2]uint32{r.DOSType(), r.layout.Blocks - r.layout.Reserved - free}
	}
	root := r.disk.block(r.root)
	if got := [2]uint32{root.get(atDOSType), root.get(atBlocksUsed)}; got != want {
		r.t.Errorf("DOS\\%d after %s: type and count are %x, want %x", r.flavour, after, got, want)
	}
}

func TestRootCountsUsedBlocks(t *testing.T) {
	for f := range flavour(8) {
		r := newRig(t, f, minBlockSize, floppyBlocks)
		r.counted("formatting")
		r.furnish()
		r.counted("writing")
		r.edit("big", func(file *File) error { return file.Truncate(1000) })
		r.counted("truncating")
		r.delete("dir/sub/deep")
		r.counted("deleting")
		r.write("unflushed", noise(9000))
		r = r.reopen(r.disk)
		r.ok(r.Repair())
		r.counted("validating")
	}
}

func TestStaleOrMissingCountIsNoDamage(t *testing.T) {
	r := newRig(t, 7, minBlockSize, floppyBlocks)
	r.furnish()
	r.disk.forge(r.root, atBlocksUsed, 0)
	r.sound()
	r = r.reopen(r.disk)
	r.ok(r.Repair())
	r.counted("a repair")

	r.disk.forge(r.root, atBlocksUsed, 0)
	r.disk.forge(r.root, atDOSType, 0)
	r.sound()
	r = r.reopen(r.disk)
	r.mkdir("new")
	r.counted("a change")
}
