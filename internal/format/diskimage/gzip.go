package diskimage

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

func gunzip(r io.Reader) (*unpacked, error) {
	z, err := gzip.NewReader(r)
	if err != nil {
		return nil, err
	}
	z.Multistream(false) // transfers of old padded files with junk
	return readAll(z)
}

// saveAndClose packs the disk into a new file, which then takes the place of the
// old one, so that the path always leads to a whole image. If it cannot, the changes
// are kept elsewhere.
func (m *Image) saveAndClose() error {
	release := sync.OnceValue(m.file.Close)
	err := m.saveAs(m.path, func() {
		if runtime.GOOS == "windows" { // which cannot replace an open file
			_ = release() // it returns the same below
		}
	})
	if err == nil {
		return release()
	}
	err = fmt.Errorf("cannot save %s, which is as it was before: %w", m.path, outfile.Cause(err))
	rescue, failure := m.rescue()
	if failure == nil {
		err = fmt.Errorf("%w; the changed disk is in %s", err, rescue)
	}
	return errors.Join(err, release())
}

func (m *Image) rescue() (path string, err error) {
	dir, err := os.MkdirTemp("", "amigo-rescue-")
	if err != nil {
		return "", err
	}
	path = filepath.Join(dir, filepath.Base(m.path))
	if err := m.saveAs(path, func() {}); err != nil {
		return "", errors.Join(err, os.Remove(dir))
	}
	return path, nil
}

// saveAs calls ready just before the file gets its name.
func (m *Image) saveAs(path string, ready func()) error {
	file, err := outfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := m.pack(context.Background(), file); err != nil {
		return err
	}
	ready()
	return file.Commit()
}

func (m *Image) pack(ctx context.Context, to *outfile.File) error {
	const piece = 1 << 20
	out := bufio.NewWriterSize(to, 64<<10)
	z := gzip.NewWriter(out)
	for at := int64(0); at < m.size; at += piece {
		if err := context.Cause(ctx); err != nil {
			return err
		}
		if _, err := io.Copy(z, io.NewSectionReader(m.sectors, at, piece)); err != nil {
			return err
		}
	}
	return cmp.Or(z.Close(), out.Flush(), to.Sync())
}
