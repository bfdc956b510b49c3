package icon

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// FreeListRef is the address of a FreeList.
type FreeListRef = mem.Ref[abi.FreeList]

// page is the MemList that a FreeList grows by. It fills from the end, and its
// first entry stays empty.
type page struct {
	_       abi.Node
	count   mem.Word
	entries [10]abi.MemEntry
}

// AddFreeList notes memory for FreeFreeList to free.
func (l *Library) AddFreeList(ref FreeListRef, at mem.Addr, size uint32) bool {
	list := ref.In(l.space)
	if list.MemList.Head.Get() == 0 {
		abi.NewList(l.space, &list.MemList)
	}
	slot := list.NumFree.Int() - 1
	if slot <= 0 || slot >= len(page{}.entries) {
		added := exec.Alloc[page](l.exec)
		if added == 0 {
			return false
		}
		slot = len(page{}.entries) - 1
		added.In(l.space).count.Set(uint16(slot + 1))
		abi.AddTail(l.space, &list.MemList, added)
	}
	entry := &mem.Ref[page](list.MemList.TailPred.Get()).In(l.space).entries[slot]
	entry.Addr.Set(at)
	entry.Length.Set(size)
	list.NumFree.SetInt(slot)
	return true
}

// FreeAlloc allocates cleared memory and adds it to a FreeList.
func (l *Library) FreeAlloc(list FreeListRef, size, flags uint32) mem.Addr {
	at := l.exec.AllocMem(size, flags|abi.MEMF_CLEAR)
	if at != 0 && !l.AddFreeList(list, at, size) {
		l.exec.FreeMem(at, size)
		return 0
	}
	return at
}

// FreeFreeList frees all that a FreeList has noted, which may include itself.
func (l *Library) FreeFreeList(ref FreeListRef) {
	list := ref.In(l.space)
	if list.MemList.Head.Get() == 0 {
		return
	}
	var pages []mem.Ref[abi.MemList]
	for p := range abi.Nodes[abi.MemList](l.space, &list.MemList) {
		pages = append(pages, p)
	}
	abi.NewList(l.space, &list.MemList)
	list.NumFree.Set(0)
	for _, p := range pages {
		l.exec.FreeEntry(p)
	}
}
