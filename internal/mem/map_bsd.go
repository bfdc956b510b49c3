//go:build unix && !linux

package mem

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

func useSmallPages([]byte) {}

// discard maps fresh pages over the old ones: outside Linux, MADV_DONTNEED is
// only a hint. If that fails the old pages stay, which costs only memory.
func discard(pages []byte) {
	start := unsafe.Pointer(unsafe.SliceData(pages))
	_, _ = unix.MmapPtr(-1, 0, start, uintptr(len(pages)), unix.PROT_READ|unix.PROT_WRITE, mapFlags|unix.MAP_FIXED)
}
