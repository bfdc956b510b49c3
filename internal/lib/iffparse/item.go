package iffparse

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// item is a local context item. Its data follows.
type item struct {
	abi.LocalContextItem
	Purge mem.Ptr[abi.Hook]
}

func (i *item) is(formType, id, ident int32) bool {
	return i.Type.Get() == uint32(formType) && i.ID.Get() == uint32(id) && i.Ident.Get() == uint32(ident)
}

// AllocLocalItem returns a new item with size bytes of cleared data, or 0.
func (l *Library) AllocLocalItem(formType, id, ident, size int32) ItemRef {
	if size < 0 {
		return 0
	}
	ref := ItemRef(l.exec.AllocVec(mem.SizeOf[item]()+uint32(size), abi.MEMF_CLEAR))
	if ref != 0 {
		i := ref.In(l.space)
		i.Type.Set(uint32(formType))
		i.ID.Set(uint32(id))
		i.Ident.Set(uint32(ident))
	}
	return ref
}

// FreeLocalItem frees an item without calling its purge hook. 0 does nothing.
func (l *Library) FreeLocalItem(ref ItemRef) { l.exec.FreeVec(ref.Addr()) }

// LocalItemData returns an item's data, or 0 for 0.
func (l *Library) LocalItemData(ref ItemRef) mem.Addr {
	if ref == 0 {
		return 0
	}
	return mem.Index(ref, 1).Addr()
}

// SetLocalItemPurge has a hook free the item when its chunk ends or it is replaced.
func (l *Library) SetLocalItemPurge(ref ItemRef, hook HookRef) { ref.In(l.space).Purge.Set(hook) }

func (l *Library) purge(ref ItemRef) {
	abi.Remove(l.space, ref)
	if hook := ref.In(l.space).Purge.Get(); hook != 0 {
		l.callHook(hook, ref.Addr(), abi.IFFCMD_PURGELCI, 0, 0)
	} else {
		l.FreeLocalItem(ref)
	}
}

func (l *Library) purgeAll(chunk *context) {
	for ref := range abi.Nodes[item](l.space, &chunk.Items) {
		l.purge(ref)
	}
}

// FindLocalItem returns the matching item of the innermost chunk that has one, or 0.
func (l *Library) FindLocalItem(iff HandleRef, formType, id, ident int32) ItemRef {
	h := iff.In(l.space)
	for chunk := range abi.Nodes[context](l.space, &h.Stack) {
		if ref := l.findIn(chunk.In(l.space), formType, id, ident); ref != 0 {
			return ref
		}
	}
	return l.findIn(&h.Root, formType, id, ident)
}

func (l *Library) findIn(chunk *context, formType, id, ident int32) ItemRef {
	for ref := range abi.Nodes[item](l.space, &chunk.Items) {
		if ref.In(l.space).is(formType, id, ident) {
			return ref
		}
	}
	return 0
}

// FindPropContext returns the nearest FORM or LIST around the current chunk, or 0.
func (l *Library) FindPropContext(iff HandleRef) ContextRef {
	current := l.CurrentChunk(iff)
	for chunk := range abi.Nodes[context](l.space, &iff.In(l.space).Stack) {
		if id := chunk.In(l.space).ID.Get(); chunk != current && (id == abi.ID_FORM || id == abi.ID_LIST) {
			return chunk
		}
	}
	return 0
}

// StoreLocalItem gives an item to the chunk that an IFFSLI position names. Any
// other position succeeds, and stores nothing.
func (l *Library) StoreLocalItem(iff HandleRef, ref ItemRef, position int32) int32 {
	chunk := mem.RefOf(l.space, &iff.In(l.space).Root)
	switch position {
	case abi.IFFSLI_ROOT:
	case abi.IFFSLI_TOP:
		if current := l.CurrentChunk(iff); current != 0 {
			chunk = current
		}
	case abi.IFFSLI_PROP:
		chunk = l.FindPropContext(iff)
		if chunk == 0 {
			return abi.IFFERR_NOSCOPE
		}
	default:
		return 0
	}
	l.StoreItemInContext(iff, ref, chunk)
	return 0
}

// StoreItemInContext gives an item to a chunk, and purges the one that it replaces.
func (l *Library) StoreItemInContext(_ HandleRef, ref ItemRef, chunk ContextRef) {
	i, c := ref.In(l.space), chunk.In(l.space)
	old := l.findIn(c, int32(i.Type.Get()), int32(i.ID.Get()), int32(i.Ident.Get()))
	if old == ref {
		return
	}
	abi.AddHead(l.space, &c.Items, ref)
	if old != 0 {
		l.purge(old)
	}
}
