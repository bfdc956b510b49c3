package alloc

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	// A walk of more than shortWalk chunks is long, and the system's memory gets
	// an index when those have come to indexAfter chunks.
	shortWalk  = 64
	indexAfter = 50_000

	minAreaBits  = 9
	maxAreasBits = 17
)

// A chunkIndex says where in a header's free list to start a walk, so that a heap
// with many holes does not take quadratic time. It changes no result, and the
// list in the guest is still the truth. The header's memory is cut into areas.
type chunkIndex struct {
	header *abi.MemHeader
	space  *mem.Space
	free   uint32 // mh_Free as we left it; if that differs, the program has changed the list itself

	lower    mem.Addr
	areaBits int
	first    []chunkRef // in each area
	// largest is a binary tree from element 1, with the areas as its leaves. Each
	// node has the size of the largest chunk that starts below it.
	largest []uint32
}

// indexOf returns the header's index, or nil.
func (f *freeLists) indexOf(h *abi.MemHeader) *chunkIndex {
	if x := f.index; x != nil && x.header == h {
		if x.free == h.Free.Get() {
			return x
		}
		f.index = nil
	}
	return nil
}

func (f *freeLists) noteWalk(chunks int) {
	if chunks > shortWalk {
		f.walked += chunks
	}
}

// indexIfSlow is called after a walk of a list of the system's. A program's own
// headers get no index, as it may put their memory to other uses.
func (f *freeLists) indexIfSlow(h *abi.MemHeader) {
	if f.walked >= indexAfter {
		f.makeIndex(h)
	}
}

func (f *freeLists) makeIndex(h *abi.MemHeader) {
	f.walked = 0
	if f.index != nil && f.index.header.Upper.Get()-f.index.lower > h.Upper.Get()-h.Lower.Get() {
		return // there is one index, for the largest memory that needs it
	}
	sizeBits := max(bits.Len32(uint32(h.Upper.Get()-h.Lower.Get())), minAreaBits)
	areaBits := max(sizeBits-maxAreasBits, minAreaBits)
	areas := 1 << (sizeBits - areaBits)
	x := &chunkIndex{
		header: h, space: f.space, free: h.Free.Get(), lower: h.Lower.Get(), areaBits: areaBits,
		first: make([]chunkRef, areas), largest: make([]uint32, 2*areas),
	}
	for ref := h.First.Get(); ref != 0; ref = f.after(ref).Get() {
		if area := x.area(ref.Addr()); x.first[area] == 0 {
			x.survey(area, ref)
		}
	}
	f.index = x
}

// area is in range for any address, since a corrupt list may have any.
func (x *chunkIndex) area(addr mem.Addr) int {
	return min(int((max(addr, x.lower)-x.lower)>>x.areaBits), len(x.first)-1)
}

// next returns the chunk after ref, or 0 if there is none or the list is out of order.
func (x *chunkIndex) next(ref chunkRef) chunkRef {
	if next := ref.In(x.space).Next.Get(); next > ref {
		return next
	}
	return 0
}

// survey enters an area's chunks, which begin with ref unless that lies beyond.
func (x *chunkIndex) survey(area int, ref chunkRef) {
	var largest uint32
	x.first[area] = 0
	if ref != 0 && x.area(ref.Addr()) == area {
		x.first[area] = ref
	}
	for ; ref != 0 && x.area(ref.Addr()) == area; ref = x.next(ref) {
		largest = max(largest, ref.In(x.space).Bytes.Get())
	}
	for node := len(x.first) + area; node > 0 && x.largest[node] != largest; node /= 2 {
		x.largest[node] = largest
		largest = max(largest, x.largest[node^1])
	}
}

// lastBefore returns the last chunk in the areas before one, or 0.
func (x *chunkIndex) lastBefore(area int) chunkRef {
	node := len(x.first) + area
	for ; node%2 == 0 || x.largest[node-1] == 0; node /= 2 {
		if node <= 1 {
			return 0
		}
	}
	for node--; node < len(x.first); {
		node = 2*node + 1
		if x.largest[node] == 0 {
			node--
		}
	}
	last := x.first[node-len(x.first)]
	for next := x.next(last); next != 0 && x.area(next.Addr()) < area; next = x.next(last) {
		last = next
	}
	return last
}

// beforeFit returns a chunk shortly before the first that has size bytes, or 0.
func (x *chunkIndex) beforeFit(size uint32) chunkRef {
	node := 1
	for node < len(x.first) {
		node *= 2
		if x.largest[node] < size {
			node++
		}
	}
	return x.lastBefore(node - len(x.first))
}

// changed hears of a change to the list. The addresses, in ascending order, are
// those at which a chunk has come, gone or changed its size.
func (x *chunkIndex) changed(addrs ...mem.Addr) {
	x.free = x.header.Free.Get()
	surveyed := -1
	for _, addr := range addrs {
		if area := x.area(addr); area != surveyed {
			ref := x.header.First.Get()
			if before := x.lastBefore(area); before != 0 {
				ref = x.next(before)
			}
			x.survey(area, ref)
			surveyed = area
		}
	}
}
