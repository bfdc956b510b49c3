package mem

import (
	"errors"
	"math/rand/v2"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Windows counts every page that can be touched against its commit limit, used or
// not. So only the kept ranges get pages of their own, and the rest is views of one
// small section, which counts once (layout.go).
//
// Committing on demand, in an exception handler, would not do. The exception would
// be delivered on a goroutine's small stack or on the JIT's, a system call given a
// stray buffer would fail without one, and at the commit limit there is no way on.
type mapping struct {
	bytes  []byte
	pieces []piece // those that are in place
}

var mapViewOfFileEx = windows.NewLazySystemDLL("kernel32.dll").NewProc("MapViewOfFileEx")

func reserve(kept []Range) (*mapping, error) {
	sink, err := windows.CreateFileMapping(windows.InvalidHandle, nil, windows.PAGE_READWRITE, 0, sinkSize, nil)
	if err != nil {
		return nil, err
	}
	defer func() { _ = windows.CloseHandle(sink) }() // the views keep it

	// A view cannot go into a range that is reserved for it, except by placeholders,
	// which Server 2016 and Wine 8 lack. A range that is found and then freed is the
	// very one that other threads get next. So take one by chance, far from where
	// the system allocates, and try again if it is in use.
	const lowest, highest, slot, attempts = 1 << 44, 7 << 44, 1 << 33, 64
	pieces := layOut(kept)
	for range attempts {
		start := lowest + slot*rand.N[uintptr]((highest-lowest)/slot)
		m := &mapping{bytes: unsafe.Slice((*byte)(unsafe.Add(nil, start)), mappingSize)}
		err = m.place(pieces, sink)
		if err == nil {
			return m, nil
		}
		_ = m.release()
		if !errors.Is(err, windows.ERROR_INVALID_ADDRESS) {
			break
		}
	}
	return nil, err
}

func (m *mapping) place(pieces []piece, sink windows.Handle) error {
	for i, p := range pieces {
		var err error
		switch {
		case p.shared:
			err = m.view(p, sink)
		case p.start < PreludeSize:
			err = m.allocate(p, windows.MEM_RESERVE)
		default:
			err = m.allocate(p, windows.MEM_RESERVE|windows.MEM_COMMIT)
		}
		if err != nil {
			return err
		}
		m.pieces = pieces[:i+1]
	}
	return nil
}

func (m *mapping) address(p piece) uintptr {
	return uintptr(unsafe.Pointer(unsafe.SliceData(m.bytes))) + uintptr(p.start)
}

func (m *mapping) allocate(p piece, how uint32) error {
	_, err := windows.VirtualAlloc(m.address(p), uintptr(p.end-p.start), how, windows.PAGE_READWRITE)
	return err
}

func (m *mapping) view(p piece, sink windows.Handle) error {
	at, _, err := mapViewOfFileEx.Call(uintptr(sink), windows.FILE_MAP_WRITE, 0, uintptr(p.sinkOffset), uintptr(p.end-p.start), m.address(p))
	if at == 0 {
		return err
	}
	return nil
}

func (m *mapping) commitPrelude() error {
	for _, p := range m.pieces {
		if p.shared || p.start >= PreludeSize {
			continue
		}
		if err := m.allocate(p, windows.MEM_COMMIT); err != nil {
			return err
		}
	}
	return nil
}

func (m *mapping) release() (err error) {
	for _, p := range m.pieces {
		if p.shared {
			err = errors.Join(err, windows.UnmapViewOfFile(m.address(p)))
		} else {
			err = errors.Join(err, windows.VirtualFree(m.address(p), 0, windows.MEM_RELEASE))
		}
	}
	return err
}

// discard has nothing to give back: stray stores can fill only the sink.
func discard([]byte) {}
