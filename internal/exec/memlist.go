package exec

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type memListRef = mem.Ref[abi.MemList]

func (e *Library) entries(list memListRef) []abi.MemEntry {
	l := list.In(e.space)
	return mem.Slice(e.space, mem.RefOf(e.space, &l.ME[0]), int(l.NumEntries.Get()))
}

func memListSize(entries int) uint32 {
	return mem.SizeOf[abi.MemList]() + uint32(entries-1)*mem.SizeOf[abi.MemEntry]()
}

// AllocEntry allocates every block that request describes, and returns a new
// list of them. If one cannot be had it returns its flags with bit 31 set.
func (e *Library) AllocEntry(request memListRef) memListRef {
	const failed = 1 << 31
	wanted := e.entries(request)
	list := memListRef(e.AllocMem(memListSize(len(wanted)), abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
	if list == 0 {
		return failed | abi.MEMF_PUBLIC
	}
	list.In(e.space).NumEntries.Set(uint16(len(wanted)))
	got := e.entries(list)
	for i := range wanted {
		size, flags := wanted[i].Length.Get(), uint32(wanted[i].Addr.Get())
		addr := e.AllocMem(size, flags)
		if addr == 0 && size != 0 {
			e.FreeEntry(list)
			return memListRef(failed | flags)
		}
		got[i].Addr.Set(addr)
		got[i].Length.Set(size)
	}
	return list
}

// FreeEntry frees every block in list, and the list.
func (e *Library) FreeEntry(list memListRef) {
	entries := slices.Clone(e.entries(list))
	for _, entry := range entries {
		e.FreeMem(entry.Addr.Get(), entry.Length.Get())
	}
	e.FreeMem(list.Addr(), memListSize(len(entries)))
}

// SumKickData returns the checksum of the modules and memory that are to
// survive a reset.
func (e *Library) SumKickData() uint32 {
	sum := ^uint32(0)
	for resident := range e.residentArray(e.base.KickTagPtr.Get()) {
		sum += uint32(resident)
	}
	var guard abi.LoopGuard
	for list := memListRef(e.base.KickMemPtr.Get()); list != 0; list = memListRef(list.In(e.space).Node.Succ.Get()) {
		guard.Visit(list.Addr())
		for at := range memListSize(len(e.entries(list))) / 4 {
			sum += e.space.Long(list.Addr() + mem.Addr(4*at))
		}
		e.Checkpoint()
	}
	return sum
}
