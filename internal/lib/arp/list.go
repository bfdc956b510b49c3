package arp

import (
	"cmp"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A directoryEntry is a node in a sorted list. Its name or other data follows it.
type directoryEntry struct {
	next    mem.Ptr[directoryEntry]
	kind, _ uint8
}

type entryRef = mem.Ref[directoryEntry]

// AddDANode adds a copy of data to the list whose first node head points to, in the
// order of kinds and then names. With a length of 0, data is a string.
func (l *Library) AddDANode(data mem.Addr, head mem.Ref[mem.Ptr[directoryEntry]], length uint32, kind uint8) entryRef {
	name := l.space.CString(data)
	length = cmp.Or(length, uint32(len(name))+1)
	ref := entryRef(l.exec.AllocVec(max(mem.SizeOf[directoryEntry]()+length, length), abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
	if ref == 0 {
		return 0
	}
	l.exec.CopyMem(data, mem.Index(ref, 1).Addr(), length)
	var guard abi.LoopGuard
	link := head.In(l.space)
	for ; link.Get() != 0; link = &link.In(l.space).next {
		guard.Visit(link.Get().Addr())
		other := l.space.CString(mem.Index(link.Get(), 1).Addr())
		if cmp.Or(cmp.Compare(kind, link.In(l.space).kind), cmp.Compare(latin1.Fold(name), latin1.Fold(other))) < 0 {
			break
		}
	}
	*ref.In(l.space) = directoryEntry{next: *link, kind: kind}
	link.Set(ref)
	return ref
}

// AddDADevs adds the names of devices, volumes and assigns to a list, as far as
// which asks for them, and returns how many it has added.
func (l *Library) AddDADevs(head mem.Ref[mem.Ptr[directoryEntry]], which uint32) (count int32) {
	const devices, onlyDisks, volumes, assigns = 1, 2, 4, 8
	const device, volume, absentVolume, assign = 16, 24, 32, 40
	for _, ref := range l.dos.DosEntries(abi.LDF_ALL) {
		entry := ref.In(l.space)
		name, running := l.space.BText(&entry.Name)+":", entry.Task.Get() != 0
		kind, wanted := uint8(assign), which&assigns != 0
		switch entry.Type.Get() {
		case abi.DLT_DEVICE:
			kind, wanted = device, which&devices != 0 && (which&onlyDisks == 0 || running && l.dos.IsFileSystem(name))
		case abi.DLT_VOLUME:
			kind, wanted = volume, which&volumes != 0
			if !running {
				kind = absentVolume
			}
		}
		if wanted {
			text, release := l.exec.Reserve(uint32(len(name)) + 1)
			l.space.SetCString(text, name)
			if l.AddDANode(text, head, 0, kind) != 0 {
				count++
			}
			release()
		}
	}
	return count
}

// FreeDAList frees a node from AddDANode, and all that follow it.
func (l *Library) FreeDAList(ref entryRef) {
	var guard abi.LoopGuard
	for ref != 0 {
		guard.Visit(ref.Addr())
		next := ref.In(l.space).next.Get()
		l.exec.FreeVec(ref.Addr())
		ref = next
	}
}
