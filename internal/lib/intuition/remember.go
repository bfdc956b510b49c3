package intuition

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// AllocRemember is AllocMem with the block noted at the head of a list.
func (l *Library) AllocRemember(key mem.Ref[mem.Ptr[abi.Remember]], size, flags uint32) mem.Addr {
	block := l.exec.AllocMem(size, flags)
	if block == 0 {
		return 0
	}
	ref := exec.Alloc[abi.Remember](l.exec)
	if ref == 0 {
		l.exec.FreeMem(block, size)
		return 0
	}
	note := ref.In(l.space)
	note.NextRemember = *key.In(l.space)
	note.RememberSize.Set(size)
	note.Memory.Set(block)
	key.In(l.space).Set(ref)
	return block
}

// FreeRemember frees a list from AllocRemember, and if asked the blocks too.
func (l *Library) FreeRemember(key mem.Ref[mem.Ptr[abi.Remember]], blocksToo int16) {
	var guard abi.LoopGuard
	for ref := key.In(l.space).Get(); ref != 0; {
		guard.Visit(ref.Addr())
		note := *ref.In(l.space)
		if blocksToo != 0 {
			l.exec.FreeMem(note.Memory.Get(), note.RememberSize.Get())
		}
		exec.Free(l.exec, ref)
		ref = note.NextRemember.Get()
	}
	key.In(l.space).Set(0)
}
