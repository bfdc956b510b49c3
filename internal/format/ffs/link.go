package ffs

import (
	"cmp"
	"errors"
)

// Link makes a hard link to a file, or to a directory other than the root.
func (v *Volume) Link(dir uint32, name string, target uint32) (uint32, error) {
	t, err := v.header(target)
	if err != nil {
		return 0, err
	}
	s := subFileLink
	if t.subtype() == subDir {
		s = subDirLink
	} else if t.subtype() != subFile {
		return 0, ErrWrongKind
	}
	v.validate() // which may put the target's list of links right
	if t, err = v.header(target); err != nil {
		return 0, err
	}
	key, err := v.add(dir, name, s, func(h block) {
		h.set(atTarget, target)
		h.set(atNextLink, t.get(atNextLink))
		h.set(atProtection, t.get(atProtection))
	})
	if err != nil {
		return 0, err
	}
	return key, v.setField(target, atNextLink, key)
}

// resolve returns the target of a hard link, once sure that the root can be
// reached from it.
func (v *Volume) resolve(link block) (uint32, error) {
	own, target := link.get(atOwnKey), link.get(atTarget)
	t, err := v.header(target)
	if err != nil || t.subtype().isHardLink() || t.subtype().kind() != link.subtype().kind() {
		return 0, v.damaged(own, "it is a hard link to block %d, which is not what it should be", target)
	}
	if _, err := v.isWithin(target, v.root); err != nil {
		return 0, v.damaged(own, "it is a hard link to block %d, which is in no directory", target)
	}
	return target, nil
}

// isWithin reports whether an object is a directory, or anywhere below it.
func (v *Volume) isWithin(key, dir uint32) (bool, error) {
	for guard := (loopGuard{}); key != dir; {
		if key == v.root {
			return false, nil
		}
		h, err := v.header(key)
		if err != nil {
			return false, err
		}
		if guard.repeats(key) {
			return false, v.damaged(key, "it is its own ancestor")
		}
		key = h.get(atParent)
	}
	return true, nil
}

var errBrokenLinks = errors.New("the list of hard links is broken")

// links returns the hard links to an object, from its own list of them.
func (v *Volume) links(h block) ([]uint32, error) {
	if s := h.subtype(); s != subFile && s != subDir {
		return nil, nil
	}
	var keys []uint32
	for guard := (loopGuard{}); h.get(atNextLink) != 0; {
		key := h.get(atNextLink)
		if guard.repeats(key) || !v.inRange(key) {
			return nil, errBrokenLinks
		}
		var err error
		if h, err = v.fetch(key); err != nil {
			return nil, err
		}
		keys = append(keys, key)
	}
	return keys, nil
}

// protectLinks gives an object's hard links its protection bits.
func (v *Volume) protectLinks(h block, protection uint32) error {
	links, err := v.links(h)
	for _, key := range links {
		if err == nil {
			err = v.setField(key, atProtection, protection)
		}
		if err == nil {
			err = v.recache(key)
		}
	}
	return err
}

// unlist takes a hard link off its target's list.
func (v *Volume) unlist(link block) error {
	before := link.get(atTarget)
	t, err := v.header(before)
	if err != nil {
		return err
	}
	links, err := v.links(t)
	for _, key := range links {
		if key == link.get(atOwnKey) {
			return v.setField(before, atNextLink, link.get(atNextLink))
		}
		before = key
	}
	return cmp.Or(err, errBrokenLinks)
}
