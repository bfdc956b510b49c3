package alloc

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// MemListRef is the address of a list of blocks.
type MemListRef = mem.Ref[abi.MemList]

func (a *Allocator) entries(list MemListRef) []abi.MemEntry {
	l := list.In(a.space)
	return mem.Slice(a.space, mem.RefOf(a.space, &l.ME[0]), int(l.NumEntries.Get()))
}

// MemListSize returns the size of a list with this many entries.
func MemListSize(entries int) uint32 {
	return mem.SizeOf[abi.MemList]() + uint32(entries-1)*mem.SizeOf[abi.MemEntry]()
}

// AllocEntry allocates every block that request describes, and returns a new
// list of them. If one cannot be had it returns its flags with bit 31 set.
func (a *Allocator) AllocEntry(request MemListRef) MemListRef {
	const failed = 1 << 31
	wanted := a.entries(request)
	list := MemListRef(a.AllocMem(MemListSize(len(wanted)), abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
	if list == 0 {
		return failed | abi.MEMF_PUBLIC
	}
	list.In(a.space).NumEntries.Set(uint16(len(wanted)))
	got := a.entries(list)
	for i := range wanted {
		size, flags := wanted[i].Length.Get(), uint32(wanted[i].Addr.Get())
		addr := a.AllocMem(size, flags)
		if addr == 0 && size != 0 {
			a.FreeEntry(list)
			return MemListRef(failed | flags)
		}
		got[i].Addr.Set(addr)
		got[i].Length.Set(size)
	}
	return list
}

// FreeEntry frees every block in list, and the list.
func (a *Allocator) FreeEntry(list MemListRef) {
	entries := slices.Clone(a.entries(list))
	for _, entry := range entries {
		a.FreeMem(entry.Addr.Get(), entry.Length.Get())
	}
	a.FreeMem(list.Addr(), MemListSize(len(entries)))
}
