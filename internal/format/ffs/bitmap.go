package ffs

import "math/bits"

const rootBitmapKeys = 25

// A bitmap says which blocks are free. It is all in memory.
type bitmap struct {
	first, count uint32   // the blocks it covers
	words        []uint32 // as on the disk: a set bit is a free block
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
	m.words = make([]uint32, (uint64(m.count)+31)/32)
	for i := range m.words {
		m.words[i] = allOnes
	}
	m.dirty = make([]bool, (len(m.words)+m.perBlock-1)/m.perBlock)
	m.next = int(l.root()-m.first) / 32
	m.recount()
	return m
}

func (m *bitmap) recount() {
	if spare := m.count % 32; spare != 0 {
		m.words[len(m.words)-1] &= 1<<spare - 1
	}
	m.free = 0
	for _, word := range m.words {
		m.free += uint32(bits.OnesCount32(word))
	}
}

func (m *bitmap) isFree(key uint32) bool {
	n := key - m.first
	return m.words[n/32]>>(n%32)&1 != 0
}

func (m *bitmap) mark(key uint32, free bool) {
	if m.isFree(key) == free {
		return
	}
	n := key - m.first
	m.words[n/32] ^= 1 << (n % 32)
	m.dirty[int(n/32)/m.perBlock] = true
	if free {
		m.free++
	} else {
		m.free--
	}
}

// take allocates a block, going on from the last so that files stay together.
func (m *bitmap) take() (uint32, error) {
	if m.free == 0 {
		return 0, ErrFull
	}
	for m.words[m.next] == 0 {
		m.next = (m.next + 1) % len(m.words)
	}
	key := m.first + uint32(m.next)*32 + uint32(bits.TrailingZeros32(m.words[m.next]))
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

func (m *bitmap) part(i int) []uint32 {
	return m.words[i*m.perBlock : min((i+1)*m.perBlock, len(m.words))]
}

func (v *Volume) readBitmap(m *bitmap) error {
	for i, key := range m.keys {
		b, err := v.fetch(key)
		if err != nil {
			return err
		}
		if b.sum() != 0 {
			return v.damaged(key, "bad checksum in the bitmap")
		}
		for j, words := 0, m.part(i); j < len(words); j++ {
			words[j] = b.get(1 + j)
		}
	}
	m.recount()
	return nil
}

func (v *Volume) writeBitmap() error {
	m := v.bitmap
	for i, key := range m.keys {
		if !m.dirty[i] {
			continue
		}
		b := make(block, v.layout.BlockSize)
		for j, word := range m.part(i) {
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
