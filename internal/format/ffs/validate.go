package ffs

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/bits"
	"slices"
)

// A Report is the result of checking a volume.
type Report struct {
	// Damage keeps the volume from being written to.
	Damage []Damage
	// Notes are of what is amiss but harmless. Where that can be put right,
	// it is by the first change to the volume, or by Repair.
	Notes []string
}

// Check looks at the whole of the volume, if that was not done before.
func (v *Volume) Check() Report {
	v.validate()
	return Report{Damage: slices.Clone(v.damage), Notes: slices.Clone(v.notes)}
}

// Repair writes what validation has put right, if anything, to the device.
func (v *Volume) Repair() error {
	v.validate()
	if v.repairs == nil && len(v.damage) == 0 && !v.miscounted() {
		return nil
	}
	if err := v.begin(); err != nil {
		return err
	}
	return v.Flush()
}

// repairs are writes that are held back. Their order is as safe as any other's.
type repairs struct {
	keys   []uint32
	blocks []block
	latest map[uint32]block
}

// maxRepairs bounds the bytes of repairs. A change that was cut short needs a few blocks.
const maxRepairs = 16 << 20

var errManyRepairs = errors.New("it needs more than 16 MiB of repairs")

func (r *repairs) add(key uint32, b block) error {
	b = slices.Clone(b)
	if last := len(r.keys) - 1; last >= 0 && r.keys[last] == key { // nothing depends on the step between
		r.blocks[last], r.latest[key] = b, b
		return nil
	}
	if len(r.blocks)*len(b) >= maxRepairs {
		return errManyRepairs
	}
	r.keys, r.blocks, r.latest[key] = append(r.keys, key), append(r.blocks, b), b
	return nil
}

func (v *Volume) startRepairs() error {
	if v.repairs != nil {
		return nil
	}
	v.repairs = &repairs{latest: map[uint32]block{}}
	return v.setField(v.root, atBitmapValid, 0)
}

func (v *Volume) writeRepairs() error {
	r := v.repairs
	v.repairs = nil
	if r == nil {
		return nil
	}
	for i, key := range r.keys {
		if err := v.writeRun(key, r.blocks[i]); err != nil {
			return err
		}
	}
	return nil
}

func (v *Volume) note(key uint32, format string, args ...any) {
	if len(v.notes) < maxReports {
		v.notes = append(v.notes, Damage{key, fmt.Sprintf(format, args...)}.Error())
	}
}

// A survey is one walk over a whole volume. What it finds damaged is recorded
// in the volume as it is met, so most errors need no more handling here.
type survey struct {
	*Volume
	found   *bitmap             // what the tree uses
	linksTo map[uint32][]uint32 // by target; an object that lists any has an element too
	fixes   []func() error
}

func (v *Volume) validate() {
	if v.validated {
		return
	}
	v.validated = true
	root, err := v.header(v.root)
	if err != nil {
		return
	}
	s := survey{Volume: v, found: newBitmap(v.layout), linksTo: map[uint32][]uint32{}}
	interrupted := root.get(atBitmapValid) == 0
	if interrupted {
		v.note(v.root, "the volume was not validated after its last change")
		s.repair(v.root, func() error {
			if key := root.get(atMoving); key != 0 {
				return v.finishMove(key)
			}
			return nil
		})
	}
	_, _ = v.fetch(v.layout.Blocks - 1) // is the image whole?
	located := v.locateBitmap(s.found) == nil
	s.claim(v.root, v.root)
	s.claim(v.root, s.found.keys...)
	s.claim(v.root, s.found.extensions...)
	for dirs := []uint32{v.root}; len(dirs) > 0; {
		dirs = append(dirs[1:], s.checkDirectory(dirs[0])...)
	}
	s.checkLinks()
	if interrupted || !located || !s.checkBitmap() {
		v.bitmap = s.found
		v.bitmap.allDirty()
	}
	for _, fix := range s.fixes {
		s.repair(v.root, fix)
	}
	v.cache = map[uint32]block{} // each of a disk's many partitions would keep a full one
}

// later notes a repair that is to be made when the walk is over.
func (s *survey) later(fix func() error) {
	if len(s.fixes)*s.layout.BlockSize >= maxRepairs {
		_ = s.damaged(s.root, "the volume cannot be validated: %v", errManyRepairs)
		return
	}
	s.fixes = append(s.fixes, fix)
}

// repair makes a repair in memory, unless the volume is damaged.
func (s *survey) repair(key uint32, fix func() error) {
	if len(s.damage) > 0 {
		return
	}
	if err := cmp.Or(s.startRepairs(), fix()); err != nil {
		_ = s.damaged(key, "the volume cannot be validated: %v", err)
	}
}

func (s *survey) claim(owner uint32, keys ...uint32) (sole bool) {
	sole = true
	for _, key := range keys {
		if !s.found.isFree(key) {
			sole = false
			_ = s.damaged(key, "it is used twice, the second time by block %d", owner)
		}
		s.found.mark(key, false)
	}
	return sole
}

// checkDirectory checks a directory's entries, and returns its subdirectories.
func (s *survey) checkDirectory(dir uint32) (subdirs []uint32) {
	b, err := s.header(dir)
	if err != nil {
		return nil
	}
	var entries []record
	for slot := atTable; slot < atTable+tableSize(len(b)); slot++ {
		_ = s.walk(dir, b, slot, func(_ place, h block) bool {
			key := h.get(atOwnKey)
			if !s.claim(dir, key) {
				return false
			}
			if name := s.name(h); s.slot(string(name)) != slot {
				s.note(key, "%q is in the wrong hash chain, so it cannot be opened", name)
			}
			if h.subtype() == subDir {
				subdirs = append(subdirs, key)
			}
			if s.flavour.cached() {
				entries = append(entries, s.newRecord(h))
			}
			s.checkEntry(key, h)
			return true
		})
	}
	s.checkCache(dir, entries)
	return subdirs
}

func (s *survey) checkEntry(key uint32, h block) {
	if comment := s.commentBlock(h); comment != 0 {
		s.claim(key, comment)
		s.comment(h)
	}
	switch kind := h.subtype(); {
	case kind.isHardLink():
		if target, err := s.resolve(h); err == nil {
			s.linksTo[target] = append(s.linksTo[target], key)
		}
	case kind != subSoftLink && h.get(atNextLink) != 0 && s.linksTo[key] == nil:
		s.linksTo[key] = []uint32{}
	}
	if h.subtype() == subFile {
		s.checkFile(h)
	}
}

func (s *survey) checkFile(h block) {
	f, err := s.readFile(h)
	if err != nil || !s.claim(f.key, f.lists...) || !s.claim(f.key, f.data...) {
		return
	}
	if s.flavour.oldData() {
		blockSize := s.layout.BlockSize
		for i := 0; i < len(f.data); {
			n := f.run(i, min(len(f.data)-i, chunkBytes/blockSize))
			buffer := make(block, n*blockSize)
			if f.readBlocks(i, buffer) != nil {
				return
			}
			i += n
			if i == len(f.data) {
				last := buffer[len(buffer)-blockSize:]
				size := f.size - int64(i-1)*s.Payload()
				f.untidy = f.untidy || last.get(atNextData) != 0 || int64(last.get(atDataSize)) != size
			}
		}
	}
	if f.untidy {
		s.note(f.key, "the file's blocks do not end where its size says")
		s.later(func() error { return cmp.Or(s.update(f.key, f.fillHeader), f.trim()) })
	}
}

func (s *survey) checkCache(dir uint32, entries []record) {
	caches, err := s.caches(dir)
	if err != nil || !s.flavour.cached() {
		return
	}
	records, count := map[uint32]record{}, 0
	for _, c := range caches {
		s.claim(dir, c.key)
		for _, r := range c.records {
			records[r.key()] = r
			count++
		}
	}
	stale := count != len(entries)
	keys := make([]uint32, len(entries))
	for i, want := range entries {
		keys[i] = want.key()
		have := records[keys[i]]
		// The Amiga lets dates fall behind, so all of a record is compared only
		// where a change may have been cut short.
		stale = stale || have == nil || !bytes.Equal(have.name(), want.name()) ||
			want.subtype() == subFile && have.size() != want.size() ||
			s.repairs != nil && !bytes.Equal(have, want)
	}
	if stale {
		s.note(dir, "the directory's cache is out of date")
		s.later(func() error { return s.rebuildCache(dir, keys) })
	}
}

func (s *survey) checkLinks() {
	for _, target := range slices.Sorted(maps.Keys(s.linksTo)) {
		found := s.linksTo[target]
		h, err := s.header(target)
		if err != nil {
			continue
		}
		if s.found.isFree(target) {
			_ = s.damaged(found[0], "it is a hard link to block %d, which is in no directory", target)
			continue
		}
		listed, err := s.links(h)
		slices.Sort(listed)
		slices.Sort(found)
		if err == nil && slices.Equal(listed, found) {
			continue
		}
		s.note(target, "its list of hard links is out of date")
		s.later(func() (err error) {
			for i, key := range append([]uint32{target}, found...) {
				err = cmp.Or(err, s.setField(key, atNextLink, keyAt(found, i)))
			}
			return err
		})
	}
}

// checkBitmap compares the stored bitmap with what the tree uses, and makes it
// the volume's. It reports whether the bitmap could be read.
func (s *survey) checkBitmap() bool {
	if _, err := s.Free(); err != nil {
		return false
	}
	var unused, firstUnused uint32
	storedBuffer, foundBuffer := make([]uint32, s.found.perBlock), make([]uint32, s.found.perBlock)
	for i := range s.found.pages {
		found := s.found.part(i, foundBuffer)
		for j, stored := range s.bitmap.part(i, storedBuffer) {
			base := s.found.first + uint32(i*s.found.perBlock+j)*32
			if wrong := stored &^ found[j]; wrong != 0 {
				_ = s.damaged(base+uint32(bits.TrailingZeros32(wrong)), "it is in use, but the bitmap has it as free")
			}
			if spare := found[j] &^ stored; spare != 0 {
				if unused == 0 {
					firstUnused = base + uint32(bits.TrailingZeros32(spare))
				}
				unused += uint32(bits.OnesCount32(spare))
			}
		}
	}
	if unused > 0 && len(s.damage) == 0 { // programs hide data this way, so it stays
		s.note(firstUnused, "it is allocated but belongs to no file; %d blocks are like that", unused)
	}
	return true
}
