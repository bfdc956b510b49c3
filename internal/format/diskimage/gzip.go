package diskimage

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

const (
	maxUnpacked = 512 << 20 // a packed disk is held in memory
	pageSize    = 32 << 10
)

var errTooLarge = errors.New("a compressed image may have 512 MiB at most")

// memory is a disk in memory. Pages of zeros take no room.
type memory struct {
	pages [][]byte
	size  int64
}

func newMemory(size int64) *memory {
	return &memory{pages: make([][]byte, (size+pageSize-1)/pageSize), size: size}
}

// readAll reads a disk from r. If r fails, it returns what came before too.
func readAll(r io.Reader) (*memory, error) {
	m := &memory{}
	page, zeros := make([]byte, pageSize), make([]byte, pageSize)
	for {
		var err error
		n := 0
		for clear(page); n < pageSize && err == nil; {
			var more int
			more, err = r.Read(page[n:])
			n += more
		}
		if m.size += int64(n); m.size > maxUnpacked {
			return nil, errTooLarge
		}
		if m.pages = append(m.pages, nil); !bytes.Equal(page, zeros) {
			m.pages[len(m.pages)-1] = slices.Clone(page)
		}
		if errors.Is(err, io.EOF) {
			return m, nil
		} else if err != nil {
			return m, fmt.Errorf("unpacking failed in block %d: %w", m.size/SectorSize, err)
		}
	}
}

func (m *memory) ReadAt(p []byte, off int64) (n int, err error) {
	for n < len(p) && off < m.size {
		part := p[n:][:min(int64(len(p)-n), pageSize-off%pageSize, m.size-off)]
		if page := m.pages[off/pageSize]; page != nil {
			copy(part, page[off%pageSize:])
		} else {
			clear(part)
		}
		n, off = n+len(part), off+int64(len(part))
	}
	if n < len(p) {
		err = io.EOF
	}
	return n, err
}

func (m *memory) WriteAt(p []byte, off int64) (n int, err error) {
	for n < len(p) {
		page := &m.pages[off/pageSize]
		if *page == nil {
			*page = make([]byte, pageSize)
		}
		done := copy((*page)[off%pageSize:], p[n:])
		n, off = n+done, off+int64(done)
	}
	return n, nil
}

func gunzip(r io.Reader) (*memory, error) {
	z, err := gzip.NewReader(r)
	if err != nil {
		return nil, err
	}
	z.Multistream(false) // transfers of old padded files with junk
	return readAll(z)
}

// saveAndClose packs the disk into a new file, which then takes the place of the
// old one, so that the path always leads to a whole image.
func (m *Image) saveAndClose() error {
	path, err := filepath.EvalSymlinks(m.path)
	if err != nil {
		return errors.Join(err, m.file.Close())
	}
	temp, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+"-*")
	if err != nil {
		return errors.Join(err, m.file.Close())
	}
	if err := errors.Join(m.pack(temp), temp.Close()); err != nil {
		return errors.Join(err, os.Remove(temp.Name()), m.file.Close())
	}
	if runtime.GOOS == "windows" { // which cannot replace an open file
		return errors.Join(m.file.Close(), os.Rename(temp.Name(), path))
	}
	return errors.Join(os.Rename(temp.Name(), path), m.file.Close())
}

func (m *Image) pack(to *os.File) error {
	info, err := m.file.Stat()
	if err != nil {
		return err
	}
	z := gzip.NewWriter(to)
	_, err = io.Copy(z, io.NewSectionReader(m.sectors, 0, m.size))
	return errors.Join(err, z.Close(), to.Chmod(info.Mode().Perm()), to.Sync())
}
