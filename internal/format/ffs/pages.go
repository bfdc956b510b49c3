package ffs

import (
	"math/bits"
	"slices"
)

// A page is the part of a bitmap that one block stores. Most of a large volume's
// are all free or all used, and those take no memory.
type page struct {
	words *[]uint32 // as on the disk: a set bit is a free block; nil if all are alike
	free  uint32
}

// span returns how many blocks a page covers.
func (m *bitmap) span(i int) uint32 {
	whole := uint32(m.perBlock) * 32
	return min(m.count-uint32(i)*whole, whole)
}

// part returns a page's words, which the caller must not change. It may use
// buffer, which has room for a page.
func (m *bitmap) part(i int, buffer []uint32) []uint32 {
	p, span := m.pages[i], m.span(i)
	if p.words != nil {
		return *p.words
	}
	words := buffer[:(span+31)/32]
	clear(words)
	if p.free != 0 {
		for j := range words {
			words[j] = allOnes
		}
		clearSpare(words, span)
	}
	return words
}

// clearSpare clears the bits past the end of the volume.
func clearSpare(words []uint32, span uint32) {
	if spare := span % 32; spare != 0 {
		words[len(words)-1] &= 1<<spare - 1
	}
}

// setPart replaces a page with what a block of the bitmap says.
func (m *bitmap) setPart(i int, b block, buffer []uint32) {
	span := m.span(i)
	words := buffer[:(span+31)/32]
	for j := range words {
		words[j] = b.get(1 + j)
	}
	clearSpare(words, span)
	var p page
	for _, word := range words {
		p.free += uint32(bits.OnesCount32(word))
	}
	if p.free != 0 && p.free != span {
		p.words = new(slices.Clone(words))
	}
	m.free += p.free - m.pages[i].free
	m.pages[i] = p
}

// word returns the nth word of the whole bitmap, whose spare bits may be set.
func (m *bitmap) word(n int) uint32 {
	switch p := m.pages[n/m.perBlock]; {
	case p.words != nil:
		return (*p.words)[n%m.perBlock]
	case p.free != 0:
		return allOnes
	}
	return 0
}

func (m *bitmap) isFree(key uint32) bool {
	n := key - m.first
	return m.word(int(n/32))>>(n%32)&1 != 0
}

func (m *bitmap) mark(key uint32, free bool) {
	if m.isFree(key) == free {
		return
	}
	n := key - m.first
	i := int(n/32) / m.perBlock
	p := &m.pages[i]
	if p.words == nil {
		p.words = new(m.part(i, make([]uint32, m.perBlock)))
	}
	(*p.words)[int(n/32)%m.perBlock] ^= 1 << (n % 32)
	m.dirty[i] = true
	if free {
		m.free++
		p.free++
	} else {
		m.free--
		p.free--
	}
	if p.free == 0 {
		p.words = nil
	}
}
