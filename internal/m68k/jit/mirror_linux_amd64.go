package jit

import (
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// mirrorEnds maps the guest's first 32 KiB again after its last address, and its
// last 32 KiB before its first, for [ir.Host.Wraps]. It reports whether it could.
func mirrorEnds(space *mem.Space) bool {
	const size, span = 32 << 10, 1 << 32
	first, last := space.Base(), unsafe.Add(space.Base(), span-size)
	return mirror(first, unsafe.Add(first, span), size) && mirror(last, unsafe.Add(last, -span), size)
}

// mirror replaces the pages at original by shared ones with the same contents,
// and maps those at alias too.
func mirror(original, alias unsafe.Pointer, size uintptr) bool {
	const fixed = unix.MREMAP_MAYMOVE | unix.MREMAP_FIXED
	shared, err := unix.MmapPtr(-1, 0, nil, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED|unix.MAP_ANON)
	if err != nil {
		return false
	}
	defer func() { _ = unix.MunmapPtr(shared, size) }()
	// Most of it is zero, and is cheaper left untouched.
	for i, value := range unsafe.Slice((*uint64)(original), size/8) {
		if value != 0 {
			*(*uint64)(unsafe.Add(shared, 8*i)) = value
		}
	}
	// An old size of zero asks for a second mapping of the same pages.
	if _, err = unix.MremapPtr(shared, 0, alias, size, fixed); err == nil {
		_, err = unix.MremapPtr(shared, 0, original, size, fixed)
	}
	return err == nil
}
