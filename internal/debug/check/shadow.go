package check

import (
	"fmt"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// What a shadow byte says of its byte.
const (
	unallocated = 0x00 // so that the shadow of the whole address space starts out right
	freed       = 0xfb
	wallBefore  = 0xfc
	wallAfter   = 0xfd
	readable    = 0xfe // rounding at a block's end, or the system's header at its start
	accessible  = 0xff
)

const (
	vectorsEnd   = 0x400
	lowMemoryEnd = 0x1000
)

func fill(bytes []byte, pattern ...byte) {
	for n := copy(bytes, pattern); n < len(bytes); n *= 2 {
		copy(bytes[n:], bytes[:n])
	}
}

func (c *Checker) mark(addr mem.Addr, size uint32, state byte) {
	fill(c.shadow.Bytes(addr, size), state)
}

// markExisting marks what exec allocated before it was watched, the ROM and the chips.
func (c *Checker) markExisting() {
	c.mark(4, 4, readable)
	for _, r := range c.Map.Ranges() {
		if r.Start != 0 && r != c.Map.Fast {
			c.mark(r.Start, r.Size(), accessible)
		}
	}
	library := &c.base.LibNode
	negSize := uint32(library.NegSize.Get())
	c.mark(c.exec.Base().Addr()-mem.Addr(negSize), negSize+mem.SizeOf[abi.ExecBase](), accessible)

	c.exec.AvailMem(abi.MEMF_ANY) // puts every free block in its list
	for header := range abi.Nodes[abi.MemHeader](c.space, &c.base.MemList) {
		used := header.Addr()
		for chunk := header.In(c.space).First.Get(); chunk != 0; chunk = chunk.In(c.space).Next.Get() {
			c.mark(used, uint32(chunk.Addr()-used), accessible)
			used = chunk.Addr() + mem.Addr(chunk.In(c.space).Bytes.Get())
		}
		c.mark(used, uint32(header.In(c.space).Upper.Get()-used), accessible)
	}
}

// firstBad returns the first byte of an access that is not allowed.
func (c *Checker) firstBad(addr mem.Addr, size uint32, write bool) (bad mem.Addr, found bool) {
	for i := range mem.Addr(size) {
		at := (addr + i) & c.space.Mask()
		if state := c.shadow.Byte(at); state != accessible && (write || state != readable) {
			return at, true
		}
	}
	return 0, false
}

// Access checks an access that the current instruction is about to make.
func (c *Checker) Access(addr mem.Addr, size m68k.Size, write bool, _ uint32) {
	if addr%2 != 0 && size > m68k.Byte && !c.oddSites[c.CPU.PC] {
		c.reportOdd(addr, size, write)
	}
	if bad, found := c.firstBad(addr, uint32(size), write); found && !c.isExcused(bad, write) {
		c.reportAccess(access{addr & c.space.Mask(), bad, uint32(size), write, false})
	}
}

func (c *Checker) reportOdd(addr mem.Addr, size m68k.Size, write bool) {
	c.oddSites[c.CPU.PC] = true
	c.space.Changed(mem.Addr(c.CPU.PC), 2) // so that it is translated without the test
	a := access{addr: addr, size: uint32(size), write: write}
	c.report(c.siteHere(OddAddress), c.here(false), fmt.Sprintf("%v, which is an address error on a 68000", a))
}

// isExcused reports whether an access is one that the system's rules allow,
// although the memory is nobody's.
func (c *Checker) isExcused(addr mem.Addr, write bool) bool {
	forbidden := c.base.TDNestCnt >= 0 || c.base.IDNestCnt >= 0
	switch c.shadow.Byte(addr) {
	case freed: // a program may unload itself, and run on until it gives up the processor
		return forbidden && c.shadow.Byte(mem.Addr(c.CPU.PC)&c.space.Mask()) == freed
	case unallocated:
		if addr < vectorsEnd {
			return c.CPU.Supervisor() && addr >= 8
		}
		return forbidden && !write && c.isFreeChunk(addr&^abi.MEM_BLOCKMASK)
	}
	return false
}

func (c *Checker) isFreeChunk(addr mem.Addr) bool {
	for header := range abi.Nodes[abi.MemHeader](c.space, &c.base.MemList) {
		var last mem.Addr
		for chunk := header.In(c.space).First.Get(); chunk.Addr() > last && last < addr; chunk = chunk.In(c.space).Next.Get() {
			last = chunk.Addr()
		}
		if last == addr {
			return true
		}
	}
	return false
}

// An access is a read or a write, of which the byte at bad is not allowed.
type access struct {
	addr, bad mem.Addr
	size      uint32
	write     bool
	inCall    bool // the system makes it for the program
}

func (a access) String() string {
	verb := "read"
	if a.write {
		verb = "write"
	}
	return fmt.Sprintf("%s of %s at $%08x", verb, plural(int(a.size), "byte"), uint32(a.addr))
}

func (c *Checker) reportAccess(a access) {
	if !a.inCall && c.isStackOverflow(a.bad) {
		c.reportStackOverflow()
	}
	// What the block is takes a search, so repeats are folded by the shadow alone.
	state := c.shadow.Byte(a.bad)
	kind := Unallocated
	switch {
	case a.bad < lowMemoryEnd:
		kind = LowMemory
	case state == freed:
		kind = UseAfterFree
	case state == wallBefore, state == readable && c.isHeader(a.bad):
		kind = Underrun
	case state != unallocated:
		kind = Overrun
	}
	if a.write {
		c.strayWrites++
	}
	if c.repeated(c.siteHere(kind)) {
		return
	}
	message, related := a.String(), []Related(nil)
	if b := c.blockAround(a.bad); b != nil {
		message, related = fmt.Sprintf("%v, %s", a, b.relate(a.bad)), b.history()
	} else if kind == LowMemory {
		message += ", probably through a NULL pointer"
	} else if a.addr-uninitialized+0x1000 < 0x2000 {
		message += ", through a pointer from memory that was never set"
	}
	c.report(c.siteHere(kind), c.here(a.inCall), message, related...)
}

// isHeader tells the readable bytes before a block from those after it.
func (c *Checker) isHeader(addr mem.Addr) bool {
	for c.shadow.Byte(addr) == readable {
		addr++
	}
	return c.shadow.Byte(addr) == accessible
}

// isStackOverflow reports whether a bad access is to a stack that has outgrown
// its memory. A program may also have changed stacks without telling exec.
func (c *Checker) isStackOverflow(addr mem.Addr) bool {
	const largestPush, largestFrame = 128, 1 << 20
	sp, lower := mem.Addr(c.CPU.A[7]), c.exec.CurrentTask().In(c.space).SPLower.Get()
	if c.CPU.Supervisor() || addr >= lower || addr+largestPush < sp || lower-addr > largestFrame {
		return false
	}
	return sp >= lower || c.shadow.Byte(sp) != accessible
}

// reportStackOverflow also ends the run, which would go on to overwrite the system.
func (c *Checker) reportStackOverflow() {
	task := c.exec.CurrentTask().In(c.space)
	size := task.SPUpper.Get() - task.SPLower.Get()
	c.report(c.siteHere(StackOverflow), c.here(false), fmt.Sprintf("the stack of %d bytes is used up", uint32(size)))
	c.exec.Halt(&Error{c.errors})
}
