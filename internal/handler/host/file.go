package host

import (
	"io"
	"os"
	"syscall"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// O_NONBLOCK means nothing for a file. It is there in case the host has just put
// a named pipe in the file's place, whose opening would wait for ever.
const (
	readFlags  = os.O_RDONLY | syscall.O_NONBLOCK
	writeFlags = os.O_RDWR | syscall.O_NONBLOCK
)

// file implements vfs.WritableFile. AmigaDOS has no read-only handles, but most
// are only read, so the host's file is opened for writing at the first write.
type file struct {
	fs       *FS
	node     *node
	host     *os.File
	writable bool
}

// Open implements [vfs.FS].
func (f *FS) Open(key vfs.Key) (vfs.File, error) {
	n, err := f.node(key)
	if err != nil {
		return nil, err
	}
	if n.special {
		return nil, vfs.ErrWrongType
	}
	opened, err := f.root.OpenFile(n.path(), readFlags, 0)
	if err != nil {
		return nil, translate(err)
	}
	return &file{fs: f, node: n, host: opened}, nil
}

func (f *file) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.host.ReadAt(p, offset)
	if err == io.EOF {
		return n, err
	}
	return n, translate(err)
}

func (f *file) WriteAt(p []byte, offset int64) (int, error) {
	if err := f.prepareToWrite(); err != nil {
		return 0, err
	}
	n, err := f.host.WriteAt(p, offset)
	return n, translateChange(err)
}

func (f *file) Truncate(size int64) error {
	if err := f.prepareToWrite(); err != nil {
		return err
	}
	return translateChange(f.host.Truncate(size))
}

func (f *file) Size() (int64, error) {
	size, err := f.host.Seek(0, io.SeekEnd)
	return size, translate(err)
}

func (f *file) Close() error {
	err := f.host.Close()
	if f.node.written {
		f.fs.touch(f.node)
	}
	return translateChange(err)
}

func (f *file) prepareToWrite() error {
	if !f.writable {
		opened, err := f.fs.root.OpenFile(f.node.path(), writeFlags, 0)
		if err != nil {
			return translateChange(err)
		}
		_ = f.host.Close() // it was only read
		f.host, f.writable = opened, true
	}
	f.node.written, f.fs.probed = true, nil
	return nil
}
