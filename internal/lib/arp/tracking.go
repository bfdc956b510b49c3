package arp

import (
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A resList holds what is to be freed for a task. Opening the library starts
// one, and closing it frees the task's latest.
type resList struct {
	_     abi.MinNode
	task  mem.Ptr[abi.Task]
	items abi.MinList
	_     mem.APtr
}

type listRef = mem.Ref[resList]

// An itemHeader comes just before the address by which programs know an item.
type itemHeader struct {
	_    abi.MinNode
	_    uint8
	uses int8 // of GetAccess
	kind mem.Word
}

// A tracker is an item that stands for a resource. Any other item is just memory.
type tracker struct {
	resource mem.Long
	extra    mem.Long // the size of memory, a second window, or the function of a generic item
}

type trackerRef = mem.Ref[tracker]

func headerOf(item mem.Addr) mem.Ref[itemHeader] { return mem.Index(mem.Ref[itemHeader](item), -1) }

// The kinds of item.
const (
	trackItself = iota
	trackLock
	trackFile
	trackWindow
	trackScreen
	trackLibrary
	trackDosBlock
	trackMemList
	trackSegments
	trackResList
	trackMemory
	trackGeneric
	trackEntries
	trackAnchor
	trackRequester
	trackFont
)

// CreateTaskResList starts a new list for the task.
func (l *Library) CreateTaskResList() listRef {
	ref := listRef(l.DosAllocMem(mem.SizeOf[resList]()))
	if ref != 0 {
		ref.In(l.space).task.Set(l.exec.CurrentTask())
		abi.NewList(l.space, &ref.In(l.space).items)
		abi.AddHead(l.space, &l.base.lists, ref)
	}
	return ref
}

// FindTaskResList returns the task's latest list, or 0.
func (l *Library) FindTaskResList() listRef {
	for ref := range abi.Nodes[resList](l.space, &l.base.lists) {
		if ref.In(l.space).task.Get() == l.exec.CurrentTask() {
			return ref
		}
	}
	return 0
}

// FreeResList frees a list and all that is in it, newest first.
func (l *Library) FreeResList(ref listRef) {
	if ref == 0 {
		return
	}
	if abi.Contains(l.space, &l.base.lists, ref) {
		abi.Remove(l.space, ref)
	}
	for items := &ref.In(l.space).items; !abi.IsEmpty(l.space, items); l.exec.Checkpoint() {
		l.FreeTrackedItem(mem.Index(abi.First[itemHeader](l.space, items), 1).Addr())
	}
	l.DosFreeMem(ref.Addr())
}

// FreeTaskResList frees the task's latest list, and reports whether it had one.
func (l *Library) FreeTaskResList() bool {
	ref := l.FindTaskResList()
	l.FreeResList(ref)
	return ref != 0
}

// RListAlloc allocates cleared memory that is freed with a list.
//
//glue:also a1
func (l *Library) RListAlloc(list listRef, size uint32) mem.Addr {
	if list == 0 {
		return 0
	}
	header := mem.Ref[itemHeader](l.DosAllocMem(mem.SizeOf[itemHeader]() + min(size, math.MaxInt32)))
	if header == 0 {
		return 0
	}
	abi.AddHead(l.space, &list.In(l.space).items, header)
	return mem.Index(header, 1).Addr()
}

// ArpAlloc is RListAlloc for the task's latest list.
//
//glue:also a1
func (l *Library) ArpAlloc(size uint32) mem.Addr {
	list := l.FindTaskResList()
	if list == 0 {
		list = l.CreateTaskResList()
	}
	return l.RListAlloc(list, size)
}

// GetTracker returns an empty tracker in a1, for the caller to fill in. It
// leaves d0 alone unless it fails.
func (l *Library) GetTracker() {
	cpu := l.exec.CPU()
	cpu.A[1] = uint32(l.ArpAlloc(mem.SizeOf[tracker]()))
	cpu.SetCCR(0)
	if cpu.A[1] == 0 {
		cpu.D[0] = 0
		cpu.SetCCR(m68k.FlagZ)
	}
}

// track returns the resource, and leaves the address of its tracker in a1.
func (l *Library) track(kind uint16, resource, extra uint32) uint32 {
	var ref trackerRef
	if resource != 0 {
		ref = trackerRef(l.ArpAlloc(mem.SizeOf[tracker]()))
	}
	l.exec.CPU().A[1] = uint32(ref)
	if ref == 0 {
		l.release(kind, resource, extra)
		return 0
	}
	headerOf(ref.Addr()).In(l.space).kind.Set(kind)
	ref.In(l.space).resource.Set(resource)
	ref.In(l.space).extra.Set(extra)
	return resource
}

// FreeTrackedItem frees an item and its resource now.
func (l *Library) FreeTrackedItem(item mem.Addr) {
	if item == 0 {
		return
	}
	header, t := headerOf(item), *trackerRef(item).In(l.space)
	kind := header.In(l.space).kind.Get()
	abi.Remove(l.space, header)
	l.DosFreeMem(header.Addr())
	l.release(kind, t.resource.Get(), t.extra.Get())
}

func (l *Library) release(kind uint16, resource, extra uint32) {
	if kind == trackGeneric && extra != 0 {
		l.exec.Call(mem.Addr(extra), exec.D(0, resource), exec.A(1, resource))
	}
	if resource == 0 {
		return
	}
	switch kind {
	case trackLock:
		l.dos.UnLock(dos.Lock(resource))
	case trackFile:
		_ = l.dos.Close(dos.File(resource)) // there is nobody to tell
	case trackWindow:
		l.CloseWindowSafely(intuition.WindowRef(resource), extra != 0)
	case trackScreen:
		intuition.Open(l.exec).CloseScreen(intuition.ScreenRef(resource))
	case trackLibrary:
		l.exec.CloseLibrary(exec.LibraryRef(resource))
	case trackDosBlock:
		l.DosFreeMem(mem.Addr(resource))
	case trackMemList:
		l.exec.FreeEntry(mem.Ref[abi.MemList](resource))
	case trackSegments:
		l.dos.UnLoadSeg(dos.SegList(resource))
	case trackResList:
		l.freeNested(listRef(resource))
	case trackMemory:
		l.exec.FreeMem(mem.Addr(resource), extra)
	case trackEntries:
		l.FreeDAList(entryRef(resource))
	case trackAnchor:
		l.dos.MatchEnd(mem.Ref[abi.AnchorPath](resource))
	case trackFont:
		graphics.Open(l.exec).CloseFont(graphics.FontRef(resource))
	}
}

// freeNested frees a list that is an item of another.
func (l *Library) freeNested(list listRef) {
	const deepest = 100
	l.nesting++
	defer func() { l.nesting-- }()
	if l.nesting > deepest {
		mem.Faultf("lists of tracked resources nest too deeply")
	}
	l.FreeResList(list)
}

// GetAccess announces a use of a tracker's resource, and returns the resource.
// Nothing is ever flushed for want of memory, so it is always there.
func (l *Library) GetAccess(ref trackerRef) uint32 {
	headerOf(ref.Addr()).In(l.space).uses++
	return ref.In(l.space).resource.Get()
}

// FreeAccess undoes GetAccess.
func (l *Library) FreeAccess(ref trackerRef) { headerOf(ref.Addr()).In(l.space).uses-- }

// ArpAllocMem is a tracked AllocMem.
func (l *Library) ArpAllocMem(size, flags uint32) mem.Addr {
	return mem.Addr(l.track(trackMemory, uint32(l.exec.AllocMem(size, flags)), size))
}

// ArpOpen is a tracked Open.
func (l *Library) ArpOpen(name string, mode int32) (uint32, error) {
	file, err := l.dos.Open(name, mode)
	return l.track(trackFile, uint32(file), 0), err
}

// ArpLock is a tracked Lock.
func (l *Library) ArpLock(name string, mode int32) (uint32, error) {
	lock, err := l.dos.Lock(name, mode)
	return l.track(trackLock, uint32(lock), 0), err
}

// ArpDupLock is a tracked DupLock.
func (l *Library) ArpDupLock(original dos.Lock) (uint32, error) {
	lock, err := l.dos.DupLock(original)
	return l.track(trackLock, uint32(lock), 0), err
}

// ArpOpenLibrary is a tracked OpenLibrary.
func (l *Library) ArpOpenLibrary(name string, version int16) uint32 {
	return l.track(trackLibrary, uint32(l.exec.OpenLibrary(name, version)), 0)
}
