package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	// uninitialized fills new memory. As a pointer it leads nowhere.
	uninitialized mem.Addr = 0xdeadf00d
	// wallByte fills the walls, to show what system functions write there.
	wallByte = 0xbb
	// A wall grows with its block, since large arrays and stacks have large strides.
	thinnestWall, thickestWall = 32, 4096
	// maxQuarantine is how many freed bytes are kept from being used again.
	maxQuarantine = 8 << 20
)

// A block is an allocation, with a wall on each side.
type block struct {
	start  mem.Addr
	size   uint32
	wall   uint32
	header uint32 // the bytes at the start that AllocVec or a pool keeps for itself
	serial int

	allocated, freed *stack
	owned            bool // a program must free it
	published        bool // the system has been given it
	strayWrites      int  // the count of reported writes when it was allocated
}

func roundBlock(size uint32) uint32 { return (size + abi.MEM_BLOCKMASK) &^ abi.MEM_BLOCKMASK }

func (b *block) outerStart() mem.Addr { return b.start - mem.Addr(b.wall) }
func (b *block) outerSize() uint32    { return roundBlock(b.size) + 2*b.wall }
func (b *block) end() mem.Addr        { return b.start + mem.Addr(b.size) }

// String describes the block as its owner knows it.
func (b *block) String() string {
	return fmt.Sprintf("a block of %s at $%08x", plural(int(b.size-b.header), "byte"), uint32(b.start)+b.header)
}

func (b *block) relate(addr mem.Addr) string {
	switch start := b.start + mem.Addr(b.header); {
	case addr < start:
		return fmt.Sprintf("%s before %v", plural(int(start-addr), "byte"), b)
	case addr >= b.end():
		return fmt.Sprintf("%s past the end of %v", plural(int(addr-b.end()), "byte"), b)
	default:
		return fmt.Sprintf("%s into %v", plural(int(addr-start), "byte"), b)
	}
}

func (b *block) history() []Related {
	if b.freed != nil {
		return []Related{b.freed.as("freed"), b.allocated.as("allocated")}
	}
	return []Related{b.allocated.as("allocated")}
}

type heap struct {
	system         exec.Heap
	blocks         map[mem.Addr]*block // by start, those in quarantine too
	quarantine     []*block            // oldest first
	quarantineSize uint32
	starved        int // allocations that wait for the memory handlers to free something
	serial         int
	strayWrites    int
}

func (c *Checker) blockAround(addr mem.Addr) *block {
	for _, b := range c.blocks {
		if uint32(addr-b.outerStart()) < b.outerSize() {
			return b
		}
	}
	return nil
}

func (c *Checker) liveBlocks() []*block {
	live := slices.DeleteFunc(slices.Collect(maps.Values(c.blocks)), func(b *block) bool { return b.freed != nil })
	slices.SortFunc(live, func(a, b *block) int { return cmp.Compare(a.serial, b.serial) })
	return live
}

// Alloc is [exec.Heap].
func (c *Checker) Alloc(size, flags uint32) mem.Addr {
	if size > exec.MaxFastMemory {
		return c.system.Alloc(size, flags) // fails, and tells the memory handlers
	}
	b := &block{size: size, wall: roundBlock(min(max(size/16, thinnestWall), thickestWall)), strayWrites: c.strayWrites}
	outer := c.findRoom(b, flags)
	if outer == 0 {
		return 0
	}
	c.serial++
	b.start, b.serial, b.allocated = outer+mem.Addr(b.wall), c.serial, c.here(true)
	c.blocks[b.start] = b

	c.mark(outer, b.wall, wallBefore)
	c.mark(b.start, size, accessible)
	c.mark(b.end(), roundBlock(size)-size, readable)
	c.mark(b.start+mem.Addr(roundBlock(size)), b.wall, wallAfter)
	for _, wall := range c.walls(b) {
		fill(wall, wallByte)
	}
	if flags&abi.MEMF_CLEAR == 0 {
		fill(c.space.Writable(b.start, size), 0xde, 0xad, 0xf0, 0x0d)
	} else {
		clear(c.space.Bytes(b.end(), roundBlock(size)-size))
	}
	return b.start
}

// findRoom allocates a block with its walls. If memory is short it does as the
// system would without the checker: no quarantine, no walls, and then the
// memory handlers.
func (c *Checker) findRoom(b *block, flags uint32) mem.Addr {
	if outer := c.system.Alloc(b.outerSize(), flags|abi.MEMF_NO_EXPUNGE); outer != 0 {
		return outer
	}
	c.drainQuarantine(0)
	if outer := c.system.Alloc(b.outerSize(), flags|abi.MEMF_NO_EXPUNGE); outer != 0 {
		return outer
	}
	c.starved++
	defer func() { c.starved-- }()
	b.wall = 0
	return c.system.Alloc(b.size, flags)
}

func (c *Checker) walls(b *block) [2][]byte {
	return [2][]byte{c.space.Bytes(b.outerStart(), b.wall), c.space.Bytes(b.start+mem.Addr(roundBlock(b.size)), b.wall)}
}

// Free is [exec.Heap]. A free that is wrong is reported, and kept from doing harm.
func (c *Checker) Free(addr mem.Addr, size uint32) {
	addr &= c.space.Mask()
	b := c.blocks[addr]
	if b == nil {
		b = c.blockAround(addr)
	}
	switch {
	case b == nil && c.shadow.Byte(addr) == accessible && c.space.Kept(addr, size) && c.exec.TypeOfMem(addr) != 0:
		c.mark(addr, size, unallocated) // it is from AllocAbs, or older than the checker
		c.system.Free(addr, size)
	case b == nil:
		c.report(c.siteHere(BadFree), c.here(true), fmt.Sprintf("$%08x is freed, but is not allocated", uint32(addr)))
	case b.freed != nil:
		c.reportDoubleFree(b)
	case addr != b.start:
		b.owned = false
		c.report(c.siteHere(BadFree), c.here(true), fmt.Sprintf("$%08x is freed, which is %s", uint32(addr), b.relate(addr)), b.history()...)
	case roundBlock(size) != roundBlock(b.size):
		b.owned = false // the program may go on using the rest
		c.reportWrongSize(b, size-b.header)
	default:
		c.release(b)
	}
}

func (c *Checker) reportDoubleFree(b *block) {
	c.report(c.siteHere(DoubleFree), c.here(true), fmt.Sprintf("%v is freed again", b), b.history()...)
}

func (c *Checker) reportWrongSize(b *block, size uint32) {
	c.report(c.siteHere(WrongSize), c.here(true), fmt.Sprintf("%v is freed as %s", b, plural(int(size), "byte")), b.history()...)
}

func (c *Checker) release(b *block) {
	b.freed = c.here(true)
	c.verifyWalls(b, b.freed)
	c.checkFreedRequests(b)
	c.forgetHandles(b)
	c.mark(b.start, roundBlock(b.size), freed)
	c.quarantine = append(c.quarantine, b)
	c.quarantineSize += b.outerSize()
	if c.starved > 0 {
		c.drainQuarantine(0)
	}
	c.drainQuarantine(min(maxQuarantine, c.Map.Fast.Size()/8))
}

// drainQuarantine really frees the oldest blocks, until at most keep bytes are left.
func (c *Checker) drainQuarantine(keep uint32) {
	for c.quarantineSize > keep {
		b := c.quarantine[0]
		c.quarantine = c.quarantine[1:]
		c.quarantineSize -= b.outerSize()
		delete(c.blocks, b.start)
		c.mark(b.outerStart(), b.outerSize(), unallocated)
		c.system.Free(b.outerStart(), b.outerSize())
	}
}

// verifyWalls finds what system functions have written outside a block. If a
// stray write has been reported in its lifetime, that may be the same one.
func (c *Checker) verifyWalls(b *block, where *stack) {
	if b.strayWrites != c.strayWrites {
		return
	}
	for side, wall := range c.walls(b) {
		if slices.ContainsFunc(wall, func(value byte) bool { return value != wallByte }) {
			kind, place := [2]Kind{Underrun, Overrun}[side], [2]string{"before", "past the end of"}[side]
			c.report(site{kind: kind, stack: b.allocated}, where,
				fmt.Sprintf("a system function has written %s %v", place, b), b.allocated.as("allocated"))
		}
	}
}

func (c *Checker) verifyAllWalls() {
	for _, b := range c.liveBlocks() {
		c.verifyWalls(b, &stack{task: b.allocated.task, call: "the end of the run"})
	}
}
