package dos

import (
	"maps"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// An Amiga loses what is in a file's buffer when a program crashes, is stopped,
// or ends without closing it. Here that is written when the run ends.

func (d *Library) noteWritten(file File) {
	const most = 1 << 18 // a program can make up any number of handles
	if d.written == nil {
		d.written = map[File]bool{}
	}
	if len(d.written) < most {
		d.written[file] = true
	}
}

// Unflushed returns the files that have output in their buffers.
func (d *Library) Unflushed() []File {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(d.written)), func(file File) bool {
		h := d.handle(file)
		return !h.flags.Has(writing) || h.pos.Get() <= 0
	})
}

// Salvage hands a file's buffered output to its Go handler when the machine has
// stopped, and so without waiting for an answer. It fails if the disk is full.
func (d *Library) Salvage(file File) error {
	h := d.handle(file)
	buffer, count := h.buffer.Get().Addr(), uint32(h.pos.Get())
	s := d.servers[h.port.Get()]
	if s == nil || !s.direct || s.stopped || !d.Mem.Kept(buffer, count) {
		return nil
	}
	p := &Packet{Action: abi.ACTION_WRITE, Args: [7]uint32{h.key.Get(), uint32(buffer), count}}
	h.empty()
	s.handler.Handle(p)
	if failure := Error(p.res2); p.res1 < 0 && (failure == ErrDiskFull || failure == ErrObjectTooLarge) {
		return failure
	}
	return nil
}
