package archive

import (
	"errors"
	"fmt"
	"io"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// windowSize is how much of an open file is held unpacked. Most files fit, and
// so are verified before a program sees any of them.
const windowSize = 2 << 20

// A file gives random access to a member, which unpacks only from its start.
type file struct {
	fs     *FS
	node   *node
	stream io.Reader // at the end of window
	start  int64     // of window
	window []byte
}

// Open implements [vfs.FS].
func (f *FS) Open(key vfs.Key) (vfs.File, error) { return &file{fs: f, node: f.node(key)}, nil }

func (f *file) Size() (int64, error) { return f.node.Size, nil }
func (f *file) Close() error         { return nil }

func (f *file) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		if offset >= f.node.Size {
			return n, io.EOF
		}
		if err := f.reach(offset); err != nil {
			f.stream, f.window = nil, nil
			err = fmt.Errorf("%.80q: %w", f.node.path, err)
			if !f.node.warned {
				f.node.warned = true
				f.fs.warn(err)
			}
			return n, err
		}
		done := copy(p[n:], f.window[offset-f.start:])
		n, offset = n+done, offset+int64(done)
	}
	return n, nil
}

// reach moves the window until it holds the byte at offset.
func (f *file) reach(offset int64) (err error) {
	if f.stream == nil || offset < f.start {
		if f.stream, err = f.node.open(); err != nil {
			return err
		}
		f.start, f.window = 0, make([]byte, 0, min(f.node.Size, windowSize))
	}
	for offset >= f.start+int64(len(f.window)) {
		f.start += int64(len(f.window))
		f.window = f.window[:min(f.node.Size-f.start, windowSize)]
		if _, err := io.ReadFull(f.stream, f.window); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return errors.New("it is shorter than the archive says")
		} else if err != nil {
			return err
		}
		if f.start+int64(len(f.window)) == f.node.Size { // ZIP checks its CRC on reaching the end
			_, err = io.CopyN(io.Discard, f.stream, 1)
			if err != nil && !errors.Is(err, io.EOF) {
				return err
			}
		}
	}
	return nil
}
