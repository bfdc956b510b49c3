package ffs

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A record is an entry in a directory cache. The caches of DOS\4 and DOS\5 are
// kept up for the Amiga's sake; nothing here is read from them.
type record []byte

const recordFixed = 23 // bytes before the name

// maxDirCache bounds the bytes of one directory's cache, which is read whole.
const maxDirCache = 8 << 20

func recordSize(name, comment int) int { return (recordFixed + 2 + name + comment + 1) &^ 1 }

func (r record) key() uint32      { return binary.BigEndian.Uint32(r) }
func (r record) size() uint32     { return binary.BigEndian.Uint32(r[4:]) }
func (r record) subtype() subtype { return subtype(int8(r[recordFixed-1])) }
func (r record) name() []byte     { return textIn(r[recordFixed:]) }

func (v *Volume) newRecord(h block) record {
	info := v.describe(h)
	r := make(record, 0, recordSize(len(info.Name), len(info.Comment)))
	for _, long := range [...]uint32{h.get(atOwnKey), uint32(info.Size), info.Protection, info.Owner} {
		r = binary.BigEndian.AppendUint32(r, long)
	}
	for _, word := range [...]int32{info.Date.Days, info.Date.Minute, info.Date.Tick} {
		r = binary.BigEndian.AppendUint16(r, uint16(word))
	}
	r = append(r, byte(h.subtype()))[:cap(r)]
	putText(putText(r[recordFixed:], info.Name), info.Comment)
	return r
}

// A cacheBlock is one of the blocks of a directory's cache.
type cacheBlock struct {
	key     uint32
	records []record
	room    int // in bytes
}

func (c *cacheBlock) index(key uint32) int {
	return slices.IndexFunc(c.records, func(r record) bool { return r.key() == key })
}

// caches returns the blocks of an object's directory cache, if it has one.
func (v *Volume) caches(dir uint32) ([]cacheBlock, error) {
	if !v.flavour.cached() {
		return nil, nil
	}
	b, err := v.header(dir)
	if err != nil || !b.subtype().isDir() {
		return nil, err
	}
	var caches []cacheBlock
	for from, guard := (place{dir, atExtension}), (loopGuard{}); ; {
		key, err := v.follow(from.key, b, from.at)
		if key == 0 {
			return caches, err
		}
		if guard.repeats(key) {
			return nil, v.damaged(from.key, "the directory cache loops back to block %d", key)
		}
		if len(caches)*v.layout.BlockSize >= maxDirCache {
			return nil, v.damaged(dir, "the directory's cache is larger than %d MiB", maxDirCache>>20)
		}
		if b, err = v.load(key, typeCache); err != nil {
			return nil, err
		}
		caches = append(caches, parseCache(key, b))
		from = place{key, atNextCache}
	}
}

// parseCache takes the records that are whole. Validation notices if that
// leaves any out.
func parseCache(key uint32, b block) cacheBlock {
	c := cacheBlock{key: key}
	rest := b[b.offset(atTable):]
	for n := b.get(atRecords); n > 0 && len(rest) > recordFixed; n-- {
		name := int(rest[recordFixed])
		if recordSize(name, 0) > len(rest) {
			break
		}
		size := recordSize(name, int(rest[recordFixed+1+name]))
		if size > len(rest) {
			break
		}
		c.records, rest = append(c.records, record(rest[:size])), rest[size:]
	}
	c.room = len(rest)
	return c
}

func putRecords(b block, records []record) {
	b.set(atRecords, uint32(len(records)))
	rest := b[b.offset(atTable):]
	clear(rest)
	for _, r := range records {
		rest = rest[copy(rest, r):]
	}
}

func (v *Volume) setRecords(key uint32, records []record) error {
	return v.update(key, func(b block) { putRecords(b, records) })
}

func (v *Volume) newCache(dir uint32, records []record) (uint32, error) {
	key, err := v.bitmap.take()
	if err != nil {
		return 0, err
	}
	b := v.newBlock(typeCache, key)
	b.set(atBelongsTo, dir)
	putRecords(b, records)
	return key, v.put(key, b)
}

// cacheHasRoom reports whether a directory's cache can take a record without
// growing, in place of any that it has for the header own.
func (v *Volume) cacheHasRoom(dir, own uint32, size int) (bool, error) {
	caches, err := v.caches(dir)
	return slices.ContainsFunc(caches, func(c cacheBlock) bool {
		i := c.index(own)
		return c.room >= size || i >= 0 && c.room+len(c.records[i]) >= size
	}), err
}

// recache brings a header's record up to date, or makes it one.
func (v *Volume) recache(key uint32) error {
	if !v.flavour.cached() || key == v.root {
		return nil
	}
	h, err := v.header(key)
	if err != nil {
		return err
	}
	dir, r := h.get(atParent), v.newRecord(h)
	caches, err := v.caches(dir)
	if err != nil {
		return err
	}
	for _, c := range caches {
		if i := c.index(key); i >= 0 && len(r) <= c.room+len(c.records[i]) {
			c.records[i] = r
			return v.setRecords(c.key, c.records)
		} else if i >= 0 {
			if err := v.uncache(dir, key); err != nil {
				return err
			}
		}
	}
	last := place{dir, atExtension}
	for _, c := range caches {
		if len(r) <= c.room {
			return v.setRecords(c.key, append(c.records, r))
		}
		last = place{c.key, atNextCache}
	}
	added, err := v.newCache(dir, []record{r})
	if err != nil {
		return err
	}
	return v.setField(last.key, last.at, added)
}

// uncache removes a header's record, and frees a block that this leaves empty
// unless it is the first.
func (v *Volume) uncache(dir, key uint32) error {
	caches, err := v.caches(dir)
	for n, c := range caches {
		i := c.index(key)
		if i < 0 {
			continue
		}
		if n == 0 || len(c.records) > 1 {
			return v.setRecords(c.key, slices.Delete(c.records, i, i+1))
		}
		var next uint32
		if n+1 < len(caches) {
			next = caches[n+1].key
		}
		v.release(c.key)
		return v.setField(caches[n-1].key, atNextCache, next)
	}
	return err
}

// rebuildCache fills a directory's cache anew with the records of its entries.
func (v *Volume) rebuildCache(dir uint32, entries []uint32) error {
	caches, err := v.caches(dir)
	for _, c := range caches {
		err = cmp.Or(err, v.setRecords(c.key, nil))
	}
	for _, key := range entries {
		err = cmp.Or(err, v.recache(key))
	}
	return err
}
