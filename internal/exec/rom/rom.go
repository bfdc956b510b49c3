// Package rom is what stands where a Kickstart would: the words that tell its
// version, and data that lasts as long as the machine and should not count as
// used memory.
package rom

import "github.com/amigo-runtime/amigo/internal/mem"

// The ROM's addresses. Its data ends where the gates begin.
const (
	Start   = 0xf80000
	DataEnd = 0xfc0000
	End     = 0x1000000
)

// The Kickstart that it claims to be.
const (
	Version  = 40
	Revision = 70
)

// ROM hands out the addresses for data.
type ROM struct {
	space     *mem.Space
	overflow  func(size uint32) mem.Addr
	next      mem.Addr
	constants map[string]mem.Ref[mem.CString]
}

// New writes the few words that programs read to tell the ROM's version. Once the
// ROM is full, overflow must supply cleared memory.
func New(space *mem.Space, overflow func(size uint32) mem.Addr) *ROM {
	space.SetWord(Start, 0x1114)
	space.SetWord(Start+12, Version)
	space.SetWord(Start+14, Revision)
	space.SetLong(End-20, End-Start)
	return &ROM{space: space, overflow: overflow, next: Start + 0x100, constants: map[string]mem.Ref[mem.CString]{}}
}

// Static returns size cleared bytes, on a long-word boundary, that are never freed.
func (r *ROM) Static(size uint32) mem.Addr {
	size = (size + 3) &^ 3
	if size > uint32(DataEnd-r.next) {
		return r.overflow(size)
	}
	at := r.next
	r.next += mem.Addr(size)
	clear(r.space.Bytes(at, size))
	return at
}

// Constant returns the address of a permanent copy of text. It is for the
// system's own names, not for text that a program chooses.
func (r *ROM) Constant(text string) mem.Ref[mem.CString] {
	at, ok := r.constants[text]
	if !ok {
		at = mem.Ref[mem.CString](r.Static(uint32(len(text)) + 1))
		r.space.SetCString(at.Addr(), text)
		r.constants[text] = at
	}
	return at
}

// ConstantLongs returns the address of a new, permanent array.
func (r *ROM) ConstantLongs(values ...uint32) mem.Addr {
	at := mem.Ref[mem.Long](r.Static(4 * uint32(len(values))))
	for i, value := range values {
		mem.Index(at, i).In(r.space).Set(value)
	}
	return at.Addr()
}
