package ffs

import (
	"cmp"
	"errors"
)

// An Entry is a name in a directory.
type Entry struct {
	Name string
	Key  uint32 // of the object; for a hard link, of its target
	Kind Kind
	Link uint32 // the key of the hard link itself, if it is one
}

func (v *Volume) upper(c byte) byte {
	if 'a' <= c && c <= 'z' || v.flavour.international() && 0xe0 <= c && c <= 0xfe && c != 0xf7 {
		return c - ('a' - 'A')
	}
	return c
}

// slot returns the field of a directory that starts the chain for a name.
func (v *Volume) slot(name string) int {
	hash := len(name)
	for i := range len(name) {
		hash = (hash*13 + int(v.upper(name[i]))) & 0x7ff
	}
	return atTable + hash%tableSize(v.layout.BlockSize)
}

func (v *Volume) isNamed(h block, name string) bool {
	stored := v.name(h)
	if len(stored) != len(name) {
		return false
	}
	for i, c := range stored {
		if v.upper(c) != v.upper(name[i]) {
			return false
		}
	}
	return true
}

func (v *Volume) directory(key uint32) (block, error) {
	h, err := v.header(key)
	if err == nil && !h.subtype().isDir() {
		return nil, ErrWrongKind
	}
	return h, err
}

// A place is a field that holds the key of a header, or would.
type place struct {
	key uint32
	at  int
}

// walk visits the sound headers in one hash chain of a directory, each with
// the place that points to it, until visit returns false. It steps over what it
// can of any damage, and returns the first.
func (v *Volume) walk(dir uint32, b block, slot int, visit func(from place, h block) bool) error {
	var (
		first error
		seen  map[uint32]bool
	)
	for from := (place{dir, slot}); b.get(from.at) != 0; {
		key, err := v.follow(from.key, b, from.at)
		if err != nil {
			return cmp.Or(first, err)
		}
		// Chains are kept sorted, so the bookkeeping is rarely needed.
		if from.key != dir && key <= from.key && seen == nil {
			seen = v.chainUpTo(dir, slot, from.key)
		}
		if seen[key] {
			return cmp.Or(first, v.damaged(from.key, "the hash chain loops back to block %d", key))
		}
		if seen != nil {
			seen[key] = true
		}
		b, err = v.header(key)
		if b == nil {
			return cmp.Or(first, err)
		}
		if b.get(atParent) != dir || key == v.root {
			return cmp.Or(first, v.damaged(key, "directory %d lists it, but its parent is block %d", dir, b.get(atParent)))
		}
		if err == nil && !visit(from, b) {
			return nil
		}
		first, from = cmp.Or(first, err), place{key, atNextHash}
	}
	return first
}

// chainUpTo returns the keys in a hash chain that was followed as far as last.
func (v *Volume) chainUpTo(dir uint32, slot int, last uint32) map[uint32]bool {
	keys := map[uint32]bool{}
	for b, _ := v.header(dir); b != nil && !keys[last] && !keys[b.get(slot)]; slot = atNextHash {
		key := b.get(slot)
		keys[key] = true
		b, _ = v.header(key)
	}
	return keys
}

// find returns the header of a name in a directory, and what points to it.
func (v *Volume) find(dir uint32, name string) (found block, from place, err error) {
	b, err := v.directory(dir)
	if err != nil {
		return nil, place{}, err
	}
	err = v.walk(dir, b, v.slot(name), func(p place, h block) bool {
		if v.isNamed(h, name) {
			found, from = h, p
		}
		return found == nil
	})
	if found == nil {
		return nil, place{}, cmp.Or(err, ErrNotFound)
	}
	return found, from, nil
}

// Lookup finds a name in a directory.
func (v *Volume) Lookup(dir uint32, name string) (Entry, error) {
	h, _, err := v.find(dir, name)
	if err != nil {
		return Entry{}, err
	}
	return v.entry(h)
}

func (v *Volume) entry(h block) (Entry, error) {
	e := Entry{Name: string(v.name(h)), Key: h.get(atOwnKey), Kind: h.subtype().kind()}
	if !h.subtype().isHardLink() {
		return e, nil
	}
	target, err := v.resolve(h)
	e.Key, e.Link = target, e.Key
	return e, err
}

// List returns the entries of a directory, in the order of their hashes. If
// some are damaged, it returns the others as well as an error.
func (v *Volume) List(dir uint32) ([]Entry, error) {
	b, err := v.directory(dir)
	if err != nil {
		return nil, err
	}
	var entries []Entry
	for slot := range tableSize(len(b)) {
		broken := v.walk(dir, b, atTable+slot, func(_ place, h block) bool {
			if e, broken := v.entry(h); broken == nil {
				entries = append(entries, e)
			} else {
				err = cmp.Or(err, broken)
			}
			return true
		})
		err = cmp.Or(err, broken)
	}
	return entries, err
}

// placeFor returns where a header belongs in a directory, and what is to follow
// it. Chains are in the order of their keys, which the Amiga's ExNext relies on.
func (v *Volume) placeFor(dir uint32, name string, key uint32) (at place, next uint32, err error) {
	b, err := v.directory(dir)
	if err != nil {
		return place{}, 0, err
	}
	at = place{dir, v.slot(name)}
	err = v.walk(dir, b, at.at, func(_ place, h block) bool {
		if own := h.get(atOwnKey); own > key {
			next = own
		} else {
			at = place{own, atNextHash}
		}
		return next == 0
	})
	return at, next, err
}

// point changes a link in one of a directory's hash chains.
func (v *Volume) point(dir uint32, at place, key uint32) error {
	if at.key == dir {
		return v.touch(dir, func(b block) { b.set(at.at, key) })
	}
	if err := v.setField(at.key, at.at, key); err != nil {
		return err
	}
	return v.touch(dir, nil)
}

// checkFree makes sure that a name may be given to the header own, which is 0
// for a new one.
func (v *Volume) checkFree(dir uint32, name string, own uint32) error {
	if !validName(name, v.MaxName()) {
		return ErrInvalidName
	}
	if _, err := v.directory(dir); err != nil {
		return err
	}
	switch h, _, err := v.find(dir, name); {
	case errors.Is(err, ErrNotFound):
		return nil
	case err == nil && h.get(atOwnKey) != own:
		return ErrExists
	default:
		return err
	}
}

// add makes a header, lets fill complete it, and enters it in a directory.
func (v *Volume) add(dir uint32, name string, s subtype, fill func(block)) (uint32, error) {
	if err := v.begin(); err != nil {
		return 0, err
	}
	if err := v.checkFree(dir, name, 0); err != nil {
		return 0, err
	}
	blocks := uint32(1)
	if s == subDir && v.flavour.cached() {
		blocks++
	}
	if err := v.roomFor(nil, dir, name, "", blocks); err != nil {
		return 0, err
	}
	key, err := v.bitmap.take()
	if err != nil {
		return 0, err
	}
	at, next, err := v.placeFor(dir, name, key)
	if err != nil {
		return 0, err
	}
	h := v.newBlock(typeHeader, key)
	h.setSubtype(s)
	h.set(atParent, dir)
	h.set(atNextHash, next)
	h.setDate(v.atDate(h), v.options.Now())
	v.putNames(h, name, "", 0)
	if fill != nil {
		fill(h)
	}
	if blocks > 1 {
		cache, err := v.newCache(key, nil)
		if err != nil {
			return 0, err
		}
		h.set(atExtension, cache)
	}
	if err := v.put(key, h); err != nil {
		return 0, err
	}
	if err := v.point(dir, at, key); err != nil {
		return 0, err
	}
	return key, v.recache(key)
}

// Create makes an empty file.
func (v *Volume) Create(dir uint32, name string) (uint32, error) {
	return v.add(dir, name, subFile, nil)
}

// Mkdir makes an empty directory.
func (v *Volume) Mkdir(dir uint32, name string) (uint32, error) {
	return v.add(dir, name, subDir, nil)
}

// Symlink makes a soft link.
func (v *Volume) Symlink(dir uint32, name, target string) (uint32, error) {
	if len(target) >= 4*tableSize(v.layout.BlockSize) {
		return 0, ErrTooLarge
	}
	return v.add(dir, name, subSoftLink, func(h block) { copy(h.table(), target) })
}
