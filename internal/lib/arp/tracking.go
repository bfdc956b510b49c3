package arp

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A tracker is something to be freed with its list. Programs get the address of
// the resource field, and find the kind just before it.
type tracker struct {
	_        abi.MinNode
	_        mem.Word
	kind     mem.Word
	resource mem.Long
	extra    mem.Long // the size of memory, or the function of a generic item
}

type trackerRef = mem.Ref[tracker]

const resourceOffset = 12

// The kinds of tracker.
const (
	trackNothing  = 0
	trackLock     = 1
	trackFile     = 2
	trackLibrary  = 5
	trackDosBlock = 6
	trackSegments = 8
	trackMemory   = 10
	trackGeneric  = 11
	trackAnchor   = 13
)

func (l *Library) pushList() {
	task := l.exec.CurrentTask()
	if _, known := l.tracked[task]; !known {
		l.exec.AfterTask(task, func() { delete(l.tracked, task) })
	}
	l.tracked[task] = append(l.tracked[task], nil)
}

// track returns the resource, and leaves the address of its tracker in a1.
func (l *Library) track(kind uint16, resource, extra uint32) uint32 {
	l.exec.CPU().A[1] = 0
	if resource == 0 && kind != trackNothing {
		return 0
	}
	task := l.exec.CurrentTask()
	if len(l.tracked[task]) == 0 {
		l.pushList()
	}
	ref := trackerRef(l.DosAllocMem(mem.SizeOf[tracker]()))
	if ref == 0 {
		l.release(kind, resource, extra)
		return 0
	}
	t := ref.In(l.space)
	t.kind.Set(kind)
	t.resource.Set(resource)
	t.extra.Set(extra)
	lists := l.tracked[task]
	lists[len(lists)-1] = append(lists[len(lists)-1], ref)
	l.exec.CPU().A[1] = uint32(ref) + resourceOffset
	return resource
}

func (l *Library) release(kind uint16, resource, extra uint32) {
	switch {
	case kind == trackGeneric && extra != 0:
		l.exec.Call(mem.Addr(extra), exec.D(0, resource), exec.A(1, resource))
	case resource == 0:
	case kind == trackLock:
		l.dos.UnLock(dos.Lock(resource))
	case kind == trackFile:
		_ = l.dos.Close(dos.File(resource)) // there is nobody to tell
	case kind == trackLibrary:
		l.exec.CloseLibrary(exec.LibraryRef(resource))
	case kind == trackDosBlock:
		l.DosFreeMem(mem.Addr(resource))
	case kind == trackSegments:
		l.dos.UnLoadSeg(dos.SegList(resource))
	case kind == trackMemory:
		l.exec.FreeMem(mem.Addr(resource), extra)
	case kind == trackAnchor:
		l.dos.MatchEnd(mem.Ref[abi.AnchorPath](resource))
	}
}

func (l *Library) freeTracker(ref trackerRef) {
	t := *ref.In(l.space)
	l.DosFreeMem(ref.Addr())
	l.release(t.kind.Get(), t.resource.Get(), t.extra.Get())
}

// GetTracker returns an empty tracker for the caller to fill in.
//
// Partial: windows, screens, fonts and lists are not freed
func (l *Library) GetTracker() uint32 {
	l.track(trackNothing, 0, 0)
	return l.exec.CPU().A[1]
}

// FreeTrackedItem frees a tracker and its resource now.
func (l *Library) FreeTrackedItem(item mem.Addr) {
	ref, lists := trackerRef(item-resourceOffset), l.tracked[l.exec.CurrentTask()]
	for i, list := range lists {
		if n := slices.Index(list, ref); n >= 0 {
			lists[i] = slices.Delete(list, n, n+1)
			l.freeTracker(ref)
			return
		}
	}
}

// FreeTaskResList frees all that is in the task's latest list, newest first, and
// reports whether there was one.
func (l *Library) FreeTaskResList() bool {
	task := l.exec.CurrentTask()
	lists := l.tracked[task]
	if len(lists) == 0 {
		return false
	}
	l.tracked[task] = lists[:len(lists)-1]
	for _, ref := range slices.Backward(lists[len(lists)-1]) {
		l.freeTracker(ref)
	}
	return true
}

// ArpAlloc allocates cleared memory that is tracked.
func (l *Library) ArpAlloc(size uint32) mem.Addr {
	return l.ArpAllocMem(size, abi.MEMF_PUBLIC|abi.MEMF_CLEAR)
}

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
