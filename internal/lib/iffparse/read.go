package iffparse

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const headerSize = 8

// ParseIFF reads on until a handler stops it, or for one step into or out of a
// chunk. IFFPARSE_RAWSTEP calls no handlers.
func (l *Library) ParseIFF(iff HandleRef, control int32) int32 {
	h := iff.In(l.space)
	for {
		l.exec.Checkpoint()
		if h.Flags.Has(leaving) {
			if failure := l.PopChunk(iff); failure != 0 {
				return failure
			}
			h.Flags.Clear(leaving)
		}
		var result, afterStep int32
		ident, command := int32(abi.IFFLCI_ENTRYHANDLER), int32(abi.IFFCMD_ENTRY)
		switch chunk := l.top(h); {
		case chunk == nil && !h.Flags.Has(fresh):
			return abi.IFFERR_EOF
		case chunk == nil || isGroup(chunk.ID.Get()) && chunk.left() > 0:
			result = l.enterChunk(h)
		default:
			h.Flags.Or(leaving)
			ident, command, afterStep = abi.IFFLCI_EXITHANDLER, abi.IFFCMD_EXIT, abi.IFFERR_EOC
		}
		if result == 0 && control != abi.IFFPARSE_RAWSTEP {
			result = l.runHandler(iff, ident, command)
		}
		switch {
		case result == abi.IFF_RETURN2CLIENT:
			return 0
		case result != 0:
			return result
		case control != abi.IFFPARSE_SCAN:
			return afterStep
		}
	}
}

// left returns how many bytes of the chunk are still to come.
func (c *context) left() int32 { return max(c.Size.Get()-c.Scan.Get(), 0) }

// enterChunk reads the next header. Many a bad chunk is entered all the same.
func (l *Library) enterChunk(h *handle) int32 {
	header, release := l.exec.Reserve(headerSize)
	defer release()
	parent := l.top(h)
	h.Flags.Clear(fresh)
	if l.read(h, parent, header, headerSize) != headerSize {
		return abi.IFFERR_READ
	}
	id, size := int32(l.space.Long(header)), int32(l.space.Long(header+4))
	switch {
	case size < 0 || parent != nil && size > parent.left():
		return abi.IFFERR_MANGLED
	case parent != nil && !l.GoodID(id):
		return abi.IFFERR_SYNTAX
	}
	chunk := l.push(h, id, size)
	if chunk == nil {
		return abi.IFFERR_NOMEM
	}
	if failure := checkPlace(id, parent); failure != 0 || !isGroup(id) {
		return failure
	}
	if size%2 != 0 {
		return abi.IFFERR_MANGLED
	}
	if l.read(h, chunk, mem.RefOf(l.space, &chunk.Type).Addr(), 4) != 4 {
		return abi.IFFERR_READ
	}
	return unless(l.GoodType(chunk.Type.Get()), abi.IFFERR_MANGLED)
}

func (l *Library) leaveChunk(h *handle, chunk *context) int32 {
	size := chunk.Size.Get()
	if failure := l.skip(h, chunk.left()+size%2); failure != 0 {
		return failure
	}
	l.drop(h)
	if parent := l.top(h); parent != nil {
		parent.Scan.Add(int(size + size%2))
	}
	return 0
}

// skip passes over bytes, which it reads if the stream cannot seek.
func (l *Library) skip(h *handle, count int32) int32 {
	const step = 512
	if count <= 0 {
		return 0
	}
	if h.Flags.Has(abi.IFFF_FSEEK | abi.IFFF_RSEEK) {
		return l.seek(h, count)
	}
	buffer := l.exec.AllocVec(step, abi.MEMF_ANY)
	if buffer == 0 {
		return abi.IFFERR_NOMEM
	}
	defer l.exec.FreeVec(buffer)
	for ; count > 0; count -= step {
		if l.read(h, nil, buffer, min(count, step)) < 0 {
			return abi.IFFERR_READ
		}
		l.exec.Checkpoint()
	}
	return 0
}

// read takes bytes from the stream, but not past the end of chunk unless that is nil.
func (l *Library) read(h *handle, chunk *context, buffer mem.Addr, count int32) int32 {
	if chunk != nil {
		count = min(count, chunk.left())
	}
	if count < 0 || count > 0 && l.stream(h, abi.IFFCMD_READ, buffer, count) != 0 {
		return abi.IFFERR_READ
	}
	if chunk != nil {
		chunk.Scan.Add(int(count))
	}
	return count
}

// ReadChunkBytes reads from the current chunk, and returns how much, or an error.
func (l *Library) ReadChunkBytes(iff HandleRef, buffer mem.Addr, count int32) int32 {
	return l.ReadChunkRecords(iff, buffer, 1, count)
}

// ReadChunkRecords reads whole records from the current chunk, and returns how
// many, or an error.
func (l *Library) ReadChunkRecords(iff HandleRef, buffer mem.Addr, size, count int32) int32 {
	return l.records(iff.In(l.space), l.read, buffer, size, count)
}

// records reads or writes as many records as fit in the current chunk.
func (l *Library) records(h *handle, move func(*handle, *context, mem.Addr, int32) int32, buffer mem.Addr, size, count int32) int32 {
	chunk := l.top(h)
	if chunk == nil {
		return abi.IFFERR_EOF
	}
	if size <= 0 {
		return 0
	}
	count = min(count, chunk.room()/size)
	if moved := move(h, chunk, buffer, max(count, -1)*size); moved < 0 {
		return moved
	}
	return count
}
