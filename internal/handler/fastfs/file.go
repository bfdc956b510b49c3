package fastfs

import (
	"errors"
	"io"

	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A file implements vfs.WritableFile. It outlasts the volume's being read anew.
type file struct {
	fs     *FS
	key    uint32
	volume *ffs.Volume // the one that opened is of
	opened *ffs.File
}

func (f *FS) open(key uint32) (vfs.WritableFile, error) {
	opened := &file{fs: f, key: key}
	if _, err := read(f, opened.on); err != nil {
		return nil, err
	}
	return opened, nil
}

func (f *file) on(v *ffs.Volume) (*ffs.File, error) {
	if v != f.volume {
		opened, err := v.OpenFile(f.key)
		if err != nil {
			return nil, err
		}
		f.volume, f.opened = v, opened
	}
	return f.opened, nil
}

func (f *file) Size() (int64, error) {
	opened, err := read(f.fs, f.on)
	if err != nil {
		return 0, err
	}
	return opened.Size(), nil
}

func (f *file) ReadAt(p []byte, offset int64) (int, error) {
	opened, err := read(f.fs, f.on)
	if err != nil {
		return 0, err
	}
	n, err := opened.ReadAt(p, offset)
	if errors.Is(err, io.EOF) {
		return n, err
	}
	return n, translate(err)
}

func (f *file) change(change func(*ffs.File) error) error {
	return f.fs.change(func(v *ffs.Volume) error {
		opened, err := f.on(v)
		if err != nil {
			return err
		}
		return change(opened)
	})
}

func (f *file) WriteAt(p []byte, offset int64) (n int, err error) {
	err = f.change(func(opened *ffs.File) (err error) {
		n, err = opened.WriteAt(p, offset)
		return err
	})
	return n, err
}

func (f *file) Truncate(size int64) error {
	return f.change(func(opened *ffs.File) error { return opened.Truncate(size) })
}

func (f *file) Close() error { return translate(f.opened.Close()) }
