package ffs

import (
	"math/bits"
	"slices"
)

const rootBitmapKeys = 25

// A bitmap says which blocks are free.
type bitmap struct {
	first, count uint32 // the blocks it covers
	pages        []page
	free         uint32
	next         int // the word at which to start looking

	keys       []uint32 // the blocks that store it
	extensions []uint32 // and those that list them
	dirty      []bool   // for each of keys
	perBlock   int      // words
}

// newBitmap returns a bitmap in which all is free, and which is stored nowhere.
func newBitmap(l Layout) *bitmap {
	m := &bitmap{first: l.Reserved, count: l.Blocks - l.Reserved, perBlock: l.BlockSize/4 - 1}
	m.pages = make([]page, (m.wordCount()+m.perBlock-1)/m.perBlock)
	for i := range m.pages {
		m.pages[i].free = m.span(i)
	}
	m.dirty = make([]bool, len(m.pages))
	m.free, m.next = m.count, int(l.root()-m.first)/32
	return m
}

func (m *bitmap) wordCount() int { return int((uint64(m.count) + 31) / 32) }

// take allocates a block, going on from the last so that files stay together.
func (m *bitmap) take() (uint32, error) {
	if m.free == 0 {
		return 0, ErrFull
	}
	for m.word(m.next) == 0 {
		m.next = (m.next + 1) % m.wordCount()
	}
	key := m.first + uint32(m.next)*32 + uint32(bits.TrailingZeros32(m.word(m.next)))
	m.mark(key, false)
	return key, nil
}

// release frees blocks to which nothing on the device points any more.
func (v *Volume) release(keys ...uint32) {
	for _, key := range keys {
		v.bitmap.mark(key, true)
		delete(v.cache, key)
	}
}

// Free returns the number of free blocks.
func (v *Volume) Free() (uint32, error) {
	if v.bitmap == nil {
		m := newBitmap(v.layout)
		if err := v.locateBitmap(m); err != nil {
			return 0, err
		}
		if err := v.readBitmap(m); err != nil {
			return 0, err
		}
		v.bitmap = m
	}
	return v.bitmap.free, nil
}

// countBlocks enters in a root block how many blocks are used. Only DOS\6 and
// DOS\7 do, and repeat their type there to say that the count can be trusted.
func (v *Volume) countBlocks(root block) {
	if v.flavour.longNames() {
		root.set(atDOSType, v.DOSType())
		root.set(atBlocksUsed, v.bitmap.count-v.bitmap.free)
	}
}

// miscounted reports whether a sound volume has a count of used blocks that is
// wrong. Nothing here relies on the count, so that is not worth a note.
func (v *Volume) miscounted() bool {
	root, err := v.header(v.root)
	return err == nil && v.flavour.longNames() && root.get(atDOSType) == v.DOSType() &&
		root.get(atBlocksUsed) != v.bitmap.count-v.bitmap.free
}

// locateBitmap finds the blocks that store the bitmap.
func (v *Volume) locateBitmap(m *bitmap) error {
	b, err := v.header(v.root)
	if err != nil {
		return err
	}
	need := func(from uint32, at int) (uint32, error) {
		if key := b.get(at); !v.inRange(key) {
			return 0, v.damaged(from, "it has a part of the bitmap at block %d, which is not on the volume", key)
		}
		return b.get(at), nil
	}
	from, at, end := v.root, atBitmapKeys, atBitmapExtension
	for ; len(m.keys) < len(m.dirty); at++ {
		if at == end { // where the link to the next list is
			if from, err = need(from, at); err != nil {
				return err
			}
			if b, err = v.fetch(from); err != nil {
				return err
			}
			m.extensions, at, end = append(m.extensions, from), 0, m.perBlock
		}
		key, err := need(from, at)
		if err != nil {
			return err
		}
		m.keys = append(m.keys, key)
	}
	return nil
}

func (v *Volume) readBitmap(m *bitmap) error {
	// Otherwise one block of a small file could fill any number of pages.
	sorted := slices.Clone(m.keys)
	slices.Sort(sorted)
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return v.damaged(sorted[i], "it is used twice, the second time by block %d", v.root)
		}
	}
	buffer := make([]uint32, m.perBlock)
	for i, key := range m.keys {
		b, err := v.fetch(key)
		if err != nil {
			return err
		}
		if b.sum() != 0 {
			return v.damaged(key, "bad checksum in the bitmap")
		}
		m.setPart(i, b, buffer)
	}
	return nil
}

func (v *Volume) writeBitmap() error {
	m := v.bitmap
	for i, key := range m.keys {
		if !m.dirty[i] {
			continue
		}
		b := make(block, v.layout.BlockSize)
		for j, word := range m.part(i, make([]uint32, m.perBlock)) {
			b.set(1+j, word)
		}
		b.seal(0)
		if err := v.writeRun(key, b); err != nil {
			return err
		}
		m.dirty[i] = false
	}
	return nil
}

func (m *bitmap) allDirty() {
	for i := range m.dirty {
		m.dirty[i] = true
	}
}
