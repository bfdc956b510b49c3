package archive

import (
	"container/list"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

const (
	// windowSize is how much of an open file is held unpacked. Most files fit, and
	// so are verified before a program sees any of them.
	windowSize = 2 << 20
	// narrowSize is for a file that lost its window to others. Files that are read
	// by turns would otherwise push each other out, and start again each time.
	narrowSize = 16 << 10

	streamCost = 80 << 10 // a decompressor
	windowCost = 128      // the bookkeeping
)

// A file gives random access to a member, which unpacks only from its start.
type file struct {
	fs     *FS
	key    vfs.Key
	size   int64
	stream io.Reader // at the end of window
	start  int64     // of window
	window []byte

	place   *list.Element // in Memory.recent
	cost    int64
	crowded bool // its window was taken away
}

// Open implements [vfs.FS].
func (f *FS) Open(key vfs.Key) (vfs.File, error) {
	return &file{fs: f, key: key, size: int64(f.tree.node(key).size)}, nil
}

func (f *file) Size() (int64, error) { return f.size, nil }

func (f *file) Close() error {
	f.drop()
	return nil
}

func (f *file) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		if offset >= f.size {
			return n, io.EOF
		}
		if err := f.reach(offset); err != nil {
			f.drop()
			return n, f.damaged(err)
		}
		done := copy(p[n:], f.window[offset-f.start:])
		n, offset = n+done, offset+int64(done)
	}
	return n, nil
}

// damaged names the file in an error, and warns of the first.
func (f *file) damaged(err error) error {
	err = fmt.Errorf("%.80q: %w", latin1.Decode(strings.Join(f.fs.tree.path(f.key), "/")), err)
	if n := f.fs.tree.node(f.key); !n.warned {
		n.warned = true
		f.fs.warn(err)
	}
	return err
}

// rewind starts unpacking, with an empty window.
func (f *file) rewind() error {
	width := min(f.size, windowSize)
	if f.crowded {
		width = min(f.size, narrowSize)
	}
	f.drop()
	m, err := f.fs.members.at(f.fs.tree.node(f.key).offset)
	if err != nil {
		return err
	}
	stream, err := m.open()
	if err != nil {
		return err
	}
	cost := windowCost + width
	if width < f.size {
		cost += streamCost
	}
	f.fs.options.Memory.admit(f, cost)
	f.stream, f.start, f.window = stream, 0, make([]byte, 0, width)
	return nil
}

// reach moves the window until it holds the byte at offset.
func (f *file) reach(offset int64) error {
	if f.window == nil || offset < f.start {
		if err := f.rewind(); err != nil {
			return err
		}
	}
	f.fs.options.Memory.recent.MoveToFront(f.place)
	for offset >= f.start+int64(len(f.window)) {
		f.start += int64(len(f.window))
		f.window = f.window[:min(f.size-f.start, int64(cap(f.window)))]
		if _, err := io.ReadFull(f.stream, f.window); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return errors.New("it is shorter than the archive says")
		} else if err != nil {
			return err
		}
		if f.start+int64(len(f.window)) == f.size { // ZIP checks its CRC on reaching the end
			if _, err := io.CopyN(io.Discard, f.stream, 1); err != nil && !errors.Is(err, io.EOF) {
				return err
			}
			f.stream = nil
		}
	}
	return nil
}
