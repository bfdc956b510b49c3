package exec

import (
	"iter"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Heap is the system's memory, as a debugger that wraps it sees it.
type Heap interface {
	// Alloc returns size bytes, not yet cleared, or 0. The size is not 0.
	Alloc(size, flags uint32) mem.Addr
	// Free takes back a block, or part of one. The size is not 0.
	Free(addr mem.Addr, size uint32)
}

type allocator struct {
	wrapped     Heap
	quick       quickLists
	index       *chunkIndex
	walked      int // chunks, in long walks
	puddles     map[puddlePlace]headerRef
	lowOnMemory bool
}

// systemHeap is the memory lists with nothing around them.
type systemHeap struct{ e *Library }

func (h systemHeap) Alloc(size, flags uint32) mem.Addr { return h.e.alloc(size, flags) }
func (h systemHeap) Free(addr mem.Addr, size uint32)   { h.e.free(addr, size) }

// WrapHeap sends every later AllocMem and FreeMem through what wrap returns.
func (e *Library) WrapHeap(wrap func(system Heap) Heap) { e.wrapped = wrap(systemHeap{e}) }

// AllocMem returns size bytes of the kind of memory that flags ask for, or 0.
//
//glue:also a1 flags
func (e *Library) AllocMem(size, flags uint32) mem.Addr {
	if size == 0 {
		return 0
	}
	var addr mem.Addr
	if e.wrapped != nil {
		addr = e.wrapped.Alloc(size, flags)
	} else {
		addr = e.alloc(size, flags)
	}
	if addr == 0 {
		if process := mem.Ref[abi.Process](e.CurrentTask()).In(e.space); process.Task.Node.Type == abi.NT_PROCESS {
			process.Result2.Set(abi.ERROR_NO_FREE_STORE)
		}
	} else if flags&abi.MEMF_CLEAR != 0 {
		if e.wrapped == nil {
			size = roundBlock(size)
		}
		clear(e.space.Writable(addr, size))
	}
	return addr
}

func (e *Library) alloc(size, flags uint32) mem.Addr {
	if addr := e.quick.take(size, flags); addr != 0 {
		return addr
	}
	addr := e.allocFromLists(size, flags)
	if addr == 0 && flags&abi.MEMF_NO_EXPUNGE == 0 {
		addr = e.allocAfterHandlers(size, flags)
	}
	return addr
}

// headers walks the memory that has all the attributes in flags.
func (e *Library) headers(flags uint32) iter.Seq[headerRef] {
	return func(yield func(headerRef) bool) {
		for header := range abi.Nodes[abi.MemHeader](e.space, &e.base.MemList) {
			if uint16(flags)&^header.In(e.space).Attributes.Get() == 0 && !yield(header) {
				return
			}
		}
	}
}

func (e *Library) allocFromLists(size, flags uint32) mem.Addr {
	if size = roundBlock(size); size == 0 {
		return 0
	}
	for header := range e.headers(flags) {
		addr := e.allocFrom(header, size, flags)
		if addr == 0 && e.settleHeap() {
			addr = e.allocFrom(header, size, flags)
		}
		if e.indexIfSlow(header.In(e.space)); addr != 0 {
			e.quick.note(addr, size)
			return addr
		}
	}
	return 0
}

func (e *Library) allocFrom(header headerRef, size, flags uint32) mem.Addr {
	if flags&abi.MEMF_REVERSE != 0 {
		return e.allocateLast(header.In(e.space), size)
	}
	return e.Allocate(header, size)
}

// FreeMem returns a block to the system.
func (e *Library) FreeMem(addr mem.Addr, size uint32) {
	switch {
	case size == 0 || addr == 0:
	case e.wrapped != nil:
		e.wrapped.Free(addr, size)
	default:
		e.free(addr, size)
	}
}

func (e *Library) free(addr mem.Addr, size uint32) {
	if e.quick.keep(addr, size) {
		return
	}
	start, rounded := alignBlock(addr&e.space.Mask(), size)
	h := e.headerOf(start)
	if h == nil || rounded == 0 || rounded > uint32(h.Upper.Get()-start) {
		e.alertf(abi.AN_BadFreeAddr, "the %d bytes freed at $%08x are not in memory", size, uint32(addr))
		return
	}
	e.settleHeap()
	e.quick.forget(start, rounded)
	e.deallocate(h, 0, start, rounded)
	e.indexIfSlow(h)
	e.warmQuickLists()
}

func (e *Library) headerOf(addr mem.Addr) *abi.MemHeader {
	for header := range e.headers(abi.MEMF_ANY) {
		if h := header.In(e.space); holds(h, addr) {
			return h
		}
	}
	return nil
}

// AllocVec is AllocMem with the size remembered, in the long word before the block.
//
//glue:also flags
func (e *Library) AllocVec(size, flags uint32) mem.Addr {
	if size == 0 || size+4 < size {
		return 0
	}
	addr := e.AllocMem(size+4, flags)
	if addr == 0 {
		return 0
	}
	e.space.SetLong(addr, size+4)
	return addr + 4
}

// FreeVec frees a block from AllocVec. 0 does nothing.
func (e *Library) FreeVec(addr mem.Addr) {
	if addr != 0 {
		e.FreeMem(addr-4, e.space.Long(addr-4))
	}
}

// AllocAbs takes the memory at addr if it is free, and returns the block's start.
//
//glue:also flags
func (e *Library) AllocAbs(size uint32, addr mem.Addr) mem.Addr {
	h := e.headerOf(addr)
	if size == 0 || h == nil || size > uint32(h.Upper.Get()-addr) {
		return 0
	}
	e.settleHeap()
	addr, size = alignBlock(addr, size)
	return e.allocateAt(h, addr, size)
}

// AvailMem returns the free bytes of a kind of memory; with MEMF_LARGEST those
// of its largest block, and with MEMF_TOTAL all of them, free or not.
func (e *Library) AvailMem(flags uint32) uint32 {
	e.settleHeap()
	var result uint32
	for header := range e.headers(flags) {
		switch h := header.In(e.space); {
		case flags&abi.MEMF_LARGEST != 0:
			result = max(result, e.largestChunk(h))
		case flags&abi.MEMF_TOTAL != 0:
			result += uint32(h.Upper.Get() - h.Lower.Get())
		default:
			result += h.Free.Get()
		}
	}
	return result
}

func (e *Library) largestChunk(h *abi.MemHeader) uint32 {
	var largest, sum uint32
	for link := &h.First; link.Get() != 0; link = e.after(link.Get()) {
		size := link.In(e.space).Bytes.Get()
		largest, sum = max(largest, size), sum+size
	}
	if sum != h.Free.Get() {
		e.alertf(abi.AN_MemoryInsane, "the free chunks add up to %d bytes, not %d", sum, h.Free.Get())
	}
	return largest
}

// TypeOfMem returns the attributes of the memory at addr, or 0 if it is not RAM.
func (e *Library) TypeOfMem(addr mem.Addr) uint32 {
	if h := e.headerOf(addr); h != nil {
		return uint32(h.Attributes.Get())
	}
	return 0
}

// AddMemList gives the system more memory, with its header at the start.
func (e *Library) AddMemList(size, attributes uint32, pri int8, base mem.Addr, name mem.Ref[mem.CString]) {
	if uint64(base)+uint64(size) <= 1<<24 {
		attributes |= abi.MEMF_24BITDMA
	}
	header := e.initHeader(base, size)
	h := header.In(e.space)
	h.Node.Pri = pri
	h.Node.Name.Set(name)
	h.Attributes.Set(uint16(attributes))
	abi.Enqueue(e.space, &e.base.MemList, header)
	e.settleHeap()
	e.quick = quickLists{} // the best memory may now be another
}

// CopyMem copies size bytes.
func (e *Library) CopyMem(from, to mem.Addr, size uint32) {
	copy(e.space.Writable(to, size), e.space.Bytes(from, size))
	e.cpu.Budget -= int32(min(size/16, chipset.SliceLength))
}

// CopyMemQuick copies whole long words.
func (e *Library) CopyMemQuick(from, to mem.Addr, size uint32) { e.CopyMem(from, to, size&^3) }

// Alloc returns a cleared T in public memory, or 0.
func Alloc[T any](e *Library) mem.Ref[T] {
	return mem.Ref[T](e.AllocMem(mem.SizeOf[T](), abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
}

// Free frees what [Alloc] returned. 0 does nothing.
func Free[T any](e *Library, ref mem.Ref[T]) { e.FreeMem(ref.Addr(), mem.SizeOf[T]()) }

// MustAlloc is AllocMem where there is no way to report failure: it ends the run.
func (e *Library) MustAlloc(size, flags uint32) mem.Addr {
	addr := e.AllocMem(size, flags)
	if addr == 0 {
		mem.Faultf("the Amiga is out of memory (%d bytes wanted)", size)
	}
	return addr
}

// AllocString returns a copy of text from AllocVec, or 0.
func (e *Library) AllocString(text string) mem.Ref[mem.CString] {
	addr := e.AllocVec(uint32(len(text))+1, abi.MEMF_PUBLIC)
	if addr != 0 {
		e.space.SetCString(addr, text)
	}
	return mem.Ref[mem.CString](addr)
}
