package ffs

import (
	"bytes"
	"cmp"
	"errors"
)

// Remove deletes a name. An object that has hard links takes the place of one
// of them, and keeps its key.
func (v *Volume) Remove(dir uint32, name string) error {
	if err := v.begin(); err != nil {
		return err
	}
	h, from, err := v.find(dir, name)
	if err != nil {
		return err
	}
	key, s := h.get(atOwnKey), h.subtype()
	switch {
	case s == subDir && len(bytes.TrimLeft(h.table(), "\x00")) > 0:
		return ErrNotEmpty
	case v.files[key] != nil:
		return ErrInUse
	case (s == subFile || s == subDir) && h.get(atNextLink) != 0:
		link, err := v.header(h.get(atNextLink))
		if err != nil {
			return err
		}
		return v.move(h, from, link.get(atParent), string(v.name(link)), link.get(atOwnKey))
	}
	return v.remove(h, from)
}

// remove takes a header out of its directory, and frees all that it holds.
func (v *Volume) remove(h block, from place) error {
	key := h.get(atOwnKey)
	held, err := v.holdings(h)
	if err != nil {
		return err
	}
	if h.subtype().isHardLink() {
		if err := v.unlist(h); err != nil {
			return err
		}
	}
	if err := v.detach(h, from); err != nil {
		return err
	}
	if err := v.setField(key, atType, typeDeleted); err != nil {
		return err
	}
	v.release(key)
	v.release(held...)
	return nil
}

func (v *Volume) detach(h block, from place) error {
	if err := v.point(h.get(atParent), from, h.get(atNextHash)); err != nil {
		return err
	}
	return v.uncache(h.get(atParent), h.get(atOwnKey))
}

// holdings returns the blocks that belong to a header.
func (v *Volume) holdings(h block) ([]uint32, error) {
	var keys []uint32
	if key := v.commentBlock(h); key != 0 {
		keys = append(keys, key)
	}
	if h.subtype() == subFile {
		f, err := v.readFile(h)
		if err != nil {
			return nil, err
		}
		return append(append(keys, f.lists...), f.data...), nil
	}
	caches, err := v.caches(h.get(atOwnKey))
	for _, c := range caches {
		keys = append(keys, c.key)
	}
	return keys, err
}

// Rename gives an entry another name, in any directory.
func (v *Volume) Rename(dir uint32, name string, newDir uint32, newName string) error {
	if err := v.begin(); err != nil {
		return err
	}
	h, from, err := v.find(dir, name)
	if err != nil {
		return err
	}
	if err := v.checkFree(newDir, newName, h.get(atOwnKey)); err != nil {
		return err
	}
	if within, err := v.isWithin(newDir, h.get(atOwnKey)); within || err != nil {
		return cmp.Or(err, ErrInUse)
	}
	return v.move(h, from, newDir, newName, 0)
}

// move takes a header out of its chain and puts it under another name, which is
// free or is that of a hard link to it. A header is in one chain at most, so
// the root block holds on to it in between.
func (v *Volume) move(h block, from place, dir uint32, name string, link uint32) error {
	key, comment := h.get(atOwnKey), v.comment(h)
	if err := v.roomFor(h, dir, name, comment, 0); err != nil {
		if link == 0 || !errors.Is(err, ErrFull) {
			return err
		}
		comment = "" // deleting must work on a full disk, and this was the old name's
	}
	if err := v.setField(v.root, atMoving, key); err != nil {
		return err
	}
	if err := v.detach(h, from); err != nil {
		return err
	}
	if err := v.rewrite(key, name, comment, func(h block) { h.set(atParent, dir) }); err != nil {
		return err
	}
	if link != 0 {
		old, from, err := v.find(dir, name)
		if err != nil {
			return err
		}
		if err := v.remove(old, from); err != nil {
			return err
		}
	}
	if err := v.attach(key, dir, name, v.point); err != nil {
		return err
	}
	if err := v.recache(key); err != nil {
		return err
	}
	return v.setField(v.root, atMoving, 0)
}

// attach enters a header in the chain for its name, by means of point.
func (v *Volume) attach(key, dir uint32, name string, point func(dir uint32, at place, key uint32) error) error {
	at, next, err := v.placeFor(dir, name, key)
	if err != nil {
		return err
	}
	if err := v.setField(key, atNextHash, next); err != nil {
		return err
	}
	return point(dir, at, key)
}

// finishMove completes a move that was interrupted: the header goes wherever
// it says that it is. Validation sees to the rest.
func (v *Volume) finishMove(key uint32) error {
	h, err := v.header(key)
	if err != nil {
		return err
	}
	dir, name := h.get(atParent), string(v.name(h))
	switch there, from, err := v.find(dir, name); {
	case errors.Is(err, ErrNotFound):
	case err != nil || there.get(atOwnKey) == key:
		return err
	case there.subtype().isHardLink() && there.get(atTarget) == key:
		if err := v.setField(from.key, from.at, there.get(atNextHash)); err != nil {
			return err
		}
	default:
		return ErrExists
	}
	return v.attach(key, dir, name, func(_ uint32, at place, key uint32) error { return v.setField(at.key, at.at, key) })
}
