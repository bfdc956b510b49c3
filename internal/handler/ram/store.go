package ram

import (
	"math"
	"math/bits"
	"slices"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

const (
	blockSize     = 1024
	blocksPerSlab = 64
	// SlabSize is how much memory a file system takes at a time.
	SlabSize = blocksPerSlab * blockSize
)

// Memory returns [SlabSize] bytes and a function that gives them back, or nil
// when there are no more.
type Memory func() (slab []byte, release func())

// HostMemory is a [Memory] on Go's heap.
func HostMemory() ([]byte, func()) { return make([]byte, SlabSize), func() {} }

// A block is the number of its slab and its place there.
type block uint32

// A purpose says what a block is taken for.
type purpose uint8

const (
	storage purpose = iota
	// A token stands for what is kept on Go's heap, and is never touched. Tokens
	// come from the far end of a slab, so that they share no pages with storage.
	token
)

// A store hands out blocks, up to a limit.
type store struct {
	memory      Memory
	limit, used int64
	slabs       []slab
	roomy       []int // the slabs that are not full; one without memory counts
}

type slab struct {
	data    []byte
	release func()
	taken   uint64 // a bit for each block
}

func (s *store) bytes(b block) []byte {
	return s.slabs[b/blocksPerSlab].data[b%blocksPerSlab*blockSize:][:blockSize]
}

// grow appends count blocks to list, or none. They are not cleared.
func (s *store) grow(list []block, count int64) ([]block, error) {
	if count > s.limit-s.used {
		return list, vfs.ErrFull
	}
	grown := slices.Grow(list, int(count))
	for range count {
		b, err := s.take(storage)
		if err != nil {
			s.giveBack(grown[len(list):]...)
			return list, err
		}
		grown = append(grown, b)
	}
	return grown, nil
}

func (s *store) take(use purpose) (block, error) {
	if s.used >= s.limit {
		return 0, vfs.ErrFull
	}
	if len(s.roomy) == 0 {
		s.roomy, s.slabs = append(s.roomy, len(s.slabs)), append(s.slabs, slab{})
	}
	number := s.roomy[len(s.roomy)-1]
	from := &s.slabs[number]
	if from.data == nil {
		from.data, from.release = s.memory()
		if from.data == nil {
			return 0, vfs.ErrFull
		}
	}
	place := bits.TrailingZeros64(^from.taken)
	if use == token {
		place = blocksPerSlab - 1 - bits.LeadingZeros64(^from.taken)
	}
	from.taken |= 1 << place
	if from.taken == math.MaxUint64 {
		s.roomy = s.roomy[:len(s.roomy)-1]
	}
	s.used++
	return block(number*blocksPerSlab + place), nil
}

func (s *store) giveBack(blocks ...block) {
	for _, b := range blocks {
		number := int(b / blocksPerSlab)
		to := &s.slabs[number]
		if to.taken == math.MaxUint64 {
			s.roomy = append(s.roomy, number)
		}
		s.used--
		to.taken &^= 1 << (b % blocksPerSlab)
		if to.taken == 0 {
			release := to.release
			*to = slab{}
			release()
		}
	}
}
