// Package iffparse is iffparse.library, which walks and writes the chunks of an
// IFF stream. The manuals do not cover it: its behaviour is that recorded on 3.1.
//
// All of a handle's state is in guest memory, behind the public structures.
package iffparse

//go:generate go run ../../abi/mkglue -module iffparse.library

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// The addresses of the library's structures.
type (
	HandleRef  = mem.Ref[handle]
	ContextRef = mem.Ref[context]
	ItemRef    = mem.Ref[item]
	HookRef    = mem.Ref[abi.Hook]
)

// Private bits of iff_Flags.
const (
	fresh   = 1 << 16 // the outermost chunk is yet to come
	leaving = 1 << 17 // the parser has reported the end of the current chunk
)

type handle struct {
	abi.IFFHandle
	Stack abi.MinList // contexts, from the innermost
	Root  context     // for the items that outlast all chunks
	Held  abi.MinList // what has been written to a stream that cannot seek back
	Hook  mem.Ptr[abi.Hook]
	Kind  mem.Word // of stream
}

type context struct {
	abi.ContextNode
	Items    abi.MinList
	HeldSize mem.APtr // where the chunk's size is among the held writes
}

// Library is iffparse.library.
type Library struct {
	exec  *exec.Library
	space *mem.Space
}

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 1,
		New: func(exec.LibraryRef) glue.Module { return &Library{e, e.Space()} },
	}
}

// AllocIFF returns a new handle, or 0.
func (l *Library) AllocIFF() HandleRef {
	iff := exec.Alloc[handle](l.exec)
	if iff != 0 {
		h := iff.In(l.space)
		abi.NewList(l.space, &h.Stack)
		abi.NewList(l.space, &h.Root.Items)
		abi.NewList(l.space, &h.Held)
	}
	return iff
}

// FreeIFF frees a handle and purges its items. 0 does nothing.
func (l *Library) FreeIFF(iff HandleRef) {
	if iff != 0 {
		h := iff.In(l.space)
		l.discard(h)
		l.purgeAll(&h.Root)
		exec.Free(l.exec, iff)
	}
}

// OpenIFF begins to read or write the handle's stream.
func (l *Library) OpenIFF(iff HandleRef, mode uint32) int32 {
	if iff == 0 {
		return abi.IFFERR_NOMEM
	}
	h := iff.In(l.space)
	h.Flags.Clear(abi.IFFF_RWBITS | leaving)
	h.Flags.Or(mode&abi.IFFF_RWBITS | fresh)
	return l.stream(h, abi.IFFCMD_INIT, 0, 0)
}

// CloseIFF ends the chunks that are still open, and leaves the handle ready to be
// opened again. 0 does nothing.
func (l *Library) CloseIFF(iff HandleRef) {
	if iff == 0 {
		return
	}
	for l.PopChunk(iff) == 0 {
		l.exec.Checkpoint()
	}
	l.discard(iff.In(l.space))
	l.stream(iff.In(l.space), abi.IFFCMD_CLEANUP, 0, 0)
}

// discard frees the contexts and held writes, and leaves the stream alone.
func (l *Library) discard(h *handle) {
	for l.top(h) != nil {
		l.drop(h)
		l.exec.Checkpoint()
	}
	l.freeHeld(h)
}

// CurrentChunk returns the innermost chunk, or 0.
func (l *Library) CurrentChunk(iff HandleRef) ContextRef {
	return abi.First[context](l.space, &iff.In(l.space).Stack)
}

// ParentChunk returns the chunk around one, or 0.
func (l *Library) ParentChunk(chunk ContextRef) ContextRef {
	if chunk == 0 {
		return 0
	}
	return abi.Next(l.space, chunk)
}

// top returns the innermost chunk, or nil.
func (l *Library) top(h *handle) *context {
	if chunk := abi.First[context](l.space, &h.Stack); chunk != 0 {
		return chunk.In(l.space)
	}
	return nil
}

// push returns a new innermost chunk, which has its parent's type, or nil.
func (l *Library) push(h *handle, id, size int32) *context {
	ref := exec.Alloc[context](l.exec)
	if ref == 0 {
		return nil
	}
	chunk := ref.In(l.space)
	chunk.ID.Set(id)
	chunk.Size.Set(size)
	if parent := l.top(h); parent != nil {
		chunk.Type = parent.Type
	}
	abi.NewList(l.space, &chunk.Items)
	abi.AddHead(l.space, &h.Stack, ref)
	h.Depth.Add(1)
	return chunk
}

// drop frees the innermost chunk, if a hook has not done so.
func (l *Library) drop(h *handle) {
	if chunk := abi.RemHead[context](l.space, &h.Stack); chunk != 0 {
		h.Depth.Add(-1)
		l.purgeAll(chunk.In(l.space))
		exec.Free(l.exec, chunk)
	}
}

// PushChunk begins a chunk. In a stream that is being read it enters the next
// one, and ignores the other arguments.
func (l *Library) PushChunk(iff HandleRef, formType, id, size int32) int32 {
	switch h := iff.In(l.space); {
	case h.Flags.Has(abi.IFFF_WRITE):
		return l.beginChunk(h, formType, id, size)
	case l.top(h) == nil:
		return abi.IFFERR_EOF
	default:
		return l.enterChunk(h)
	}
}

// PopChunk ends the current chunk, or skips the rest of it.
func (l *Library) PopChunk(iff HandleRef) int32 {
	switch h := iff.In(l.space); {
	case l.top(h) == nil:
		return abi.IFFERR_EOF
	case h.Flags.Has(abi.IFFF_WRITE):
		return l.endChunk(h, l.top(h))
	default:
		return l.leaveChunk(h, l.top(h))
	}
}
