package host

import (
	"cmp"
	"errors"
	"io"
	"os"
	"syscall"
	"time"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// createFlags never open what is there, whatever kind of thing it is.
const createFlags = os.O_RDWR | os.O_CREATE | os.O_EXCL

// open opens what exists. It does not let the host block, in case that has just
// put a named pipe in the file's place. So it must itself wait while a file server
// such as Samba gives up its lease on the file.
func (f *FS) open(path string, access int) (*os.File, error) {
	const pause, patience = 5 * time.Millisecond, 2 * time.Second
	for waited := time.Duration(0); ; waited += pause {
		opened, err := f.root.OpenFile(path, access|syscall.O_NONBLOCK|syscall.O_NOCTTY, 0)
		if !errors.Is(err, syscall.EWOULDBLOCK) || waited >= patience {
			return opened, err
		}
		time.Sleep(pause)
	}
}

// file implements vfs.WritableFile. AmigaDOS has no read-only handles, but most
// are only read, so the host's file is opened for writing at the first write.
type file struct {
	fs       *FS
	node     *node
	host     *os.File
	writable bool
	end      *os.File // host again, opened to append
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
	opened, err := f.open(n.path(), os.O_RDONLY)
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

// Append implements [vfs.Appender]. The host finds the end and writes in one step,
// so that runs which append at the same time lose nothing.
func (f *file) Append(p []byte) (end int64, err error) {
	if err := f.prepareToWrite(); err != nil {
		return 0, err
	}
	if f.end == nil {
		f.end, _ = f.reopen(os.O_WRONLY | os.O_APPEND) // it may have been protected or moved since it was opened
	}
	to := f.end
	if to == nil {
		to = f.host
		if _, err := to.Seek(0, io.SeekEnd); err != nil {
			return 0, translate(err)
		}
	}
	if _, err := to.Write(p); err != nil {
		return 0, translateChange(err)
	}
	end, err = to.Seek(0, io.SeekCurrent)
	return end, translate(err)
}

// reopen opens the file again, unless the host has put another in its place.
func (f *file) reopen(access int) (*os.File, error) {
	opened, err := f.fs.open(f.node.path(), access)
	if err != nil {
		return nil, err
	}
	before, _ := f.host.Stat() // SameFile takes a nil for no file
	now, _ := opened.Stat()
	if !os.SameFile(before, now) {
		_ = opened.Close() // nothing was written
		return nil, vfs.ErrNotFound
	}
	return opened, nil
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
	if f.end != nil {
		err = cmp.Or(err, f.end.Close())
	}
	if f.writable && !f.node.dated.IsZero() {
		// Windows and file servers may date the writes only now.
		_ = f.fs.root.Chtimes(f.node.path(), time.Time{}, f.node.dated)
	}
	if f.node.written {
		f.fs.touch(f.node)
	}
	return translateChange(err)
}

func (f *file) prepareToWrite() error {
	if !f.writable {
		opened, err := f.reopen(os.O_RDWR)
		if err != nil {
			return translateChange(err)
		}
		_ = f.host.Close() // it was only read
		f.host, f.writable = opened, true
	}
	f.node.written, f.fs.probed = true, nil
	f.node.dated = time.Time{}
	return nil
}
