//go:build unix

package mem

import "golang.org/x/sys/unix"

const mapFlags = unix.MAP_PRIVATE | unix.MAP_ANON | unix.MAP_NORESERVE

func reserve(size int) ([]byte, error) {
	mapping, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, mapFlags)
	if err == nil {
		useSmallPages(mapping)
	}
	return mapping, err
}

func release(mapping []byte) error { return unix.Munmap(mapping) }
