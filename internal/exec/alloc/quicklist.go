package alloc

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	quickClasses = 128      // sizes, in blocks
	quickReach   = 16 << 20 // how far into the best memory blocks are tracked
	quickAfter   = 200      // frees before a program is worth it
)

// quickLists hold small freed blocks by size, to hand them out again without a
// walk along the free list. In the guest they still count as allocated, so the
// lists there are always consistent. They are given back before anything could
// tell: at Forbid, which a program needs to walk the lists, at AvailMem, and
// before an allocation fails.
type quickLists struct {
	frees  int
	header *abi.MemHeader
	start  mem.Addr
	// classAt has the size of each small block that is known to be allocated.
	// Any other free goes the long way, and so a bad one is always caught.
	classAt []uint8
	blocks  *[quickClasses][]mem.Addr
	held    int
}

func (a *Allocator) warmQuickLists() {
	q := &a.quick
	q.frees++
	if q.frees != quickAfter {
		return
	}
	q.header = abi.First[abi.MemHeader](a.space, &a.base.MemList).In(a.space)
	q.start = q.header.Lower.Get()
	q.classAt = make([]uint8, min(uint32(q.header.Upper.Get()-q.start), quickReach)/abi.MEM_BLOCKSIZE)
	q.blocks = new([quickClasses][]mem.Addr)
}

// class returns the size in blocks, or 0 if it is too large.
func class(size uint32) uint8 {
	if size > (quickClasses-1)*abi.MEM_BLOCKSIZE {
		return 0
	}
	return uint8(RoundBlock(size) / abi.MEM_BLOCKSIZE)
}

func (q *quickLists) index(addr mem.Addr) uint { return uint(addr-q.start) / abi.MEM_BLOCKSIZE }

// note records an allocation from the free list.
func (q *quickLists) note(addr mem.Addr, size uint32) {
	if i := q.index(addr); i < uint(len(q.classAt)) {
		q.classAt[i] = class(size)
	}
}

// forget drops the records of blocks that a free to the list overlaps.
func (q *quickLists) forget(addr mem.Addr, size uint32) {
	if i := q.index(addr); i < uint(len(q.classAt)) {
		below := q.classAt[i-min(i, quickClasses) : i]
		for at, blocks := range below {
			if at+int(blocks) > len(below) {
				below[at] = 0
			}
		}
		clear(q.classAt[i:min(i+uint(size/abi.MEM_BLOCKSIZE), uint(len(q.classAt)))])
	}
}

// keep takes a freed block if it is exactly one that was noted.
func (q *quickLists) keep(addr mem.Addr, size uint32) bool {
	i, c := q.index(addr), class(size)
	if i >= uint(len(q.classAt)) || c == 0 || q.classAt[i] != c || addr&abi.MEM_BLOCKMASK != 0 {
		return false
	}
	q.classAt[i] = 0
	q.blocks[c] = append(q.blocks[c], addr)
	q.held++
	return true
}

// take returns a held block that fits, or 0.
func (q *quickLists) take(size, flags uint32) mem.Addr {
	if q.held == 0 || flags&abi.MEMF_REVERSE != 0 || uint16(flags)&^q.header.Attributes.Get() != 0 {
		return 0
	}
	c := class(size)
	last := len(q.blocks[c]) - 1
	if last < 0 {
		return 0
	}
	addr := q.blocks[c][last]
	q.blocks[c] = q.blocks[c][:last]
	q.classAt[q.index(addr)] = c
	q.held--
	return addr
}

// SettleHeap puts the blocks of the quick lists on the free list, and reports
// whether there were any.
func (a *Allocator) SettleHeap() bool {
	if a.quick.held == 0 {
		return false
	}
	a.emptyQuickLists()
	return true
}

func (a *Allocator) emptyQuickLists() {
	q := &a.quick
	all := make([]uint64, 0, q.held) // the address above the size, to sort by
	for c, addrs := range q.blocks {
		for _, addr := range addrs {
			all = append(all, uint64(addr)<<32|uint64(c*abi.MEM_BLOCKSIZE))
		}
		q.blocks[c] = addrs[:0]
	}
	q.held = 0
	slices.Sort(all)
	var prev chunkRef
	for _, block := range all {
		prev = a.deallocate(q.header, prev, mem.Addr(block>>32), uint32(block))
	}
}
