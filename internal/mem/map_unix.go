//go:build unix

package mem

import "golang.org/x/sys/unix"

const mapFlags = unix.MAP_PRIVATE | unix.MAP_ANON | unix.MAP_NORESERVE

// A mapping is all alike, since a page costs nothing until it is touched.
type mapping struct{ bytes []byte }

func reserve([]Range) (*mapping, error) {
	bytes, err := unix.Mmap(-1, 0, mappingSize, unix.PROT_READ|unix.PROT_WRITE, mapFlags)
	if err != nil {
		return nil, err
	}
	useSmallPages(bytes)
	return &mapping{bytes}, nil
}

func (*mapping) commitPrelude() error { return nil }

func (m *mapping) release() error { return unix.Munmap(m.bytes) }
