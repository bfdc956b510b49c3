package ram

import (
	"io"
	"slices"
)

// contents are a file's bytes. They are kept in blocks so that a file that
// grows is never copied, and takes no more memory than it is charged for.
type contents struct {
	blocks []block
	size   int64
}

// file implements vfs.WritableFile.
type file struct {
	fs *FS
	*object
}

func (f file) ReadAt(p []byte, offset int64) (int, error) {
	var err error
	if left := max(f.data.size-offset, 0); int64(len(p)) > left {
		p, err = p[:left], io.EOF
	}
	for n := 0; n < len(p); {
		n += copy(p[n:], f.from(offset+int64(n)))
	}
	return len(p), err
}

func (f file) WriteAt(p []byte, offset int64) (int, error) {
	if err := f.Truncate(max(f.data.size, offset+int64(len(p)))); err != nil {
		return 0, err
	}
	for n := 0; n < len(p); {
		n += copy(f.from(offset+int64(n)), p[n:])
	}
	return len(p), nil
}

func (f file) Truncate(size int64) error {
	data, store := &f.data, &f.fs.store
	have, want := int64(len(data.blocks)), (size+blockSize-1)/blockSize
	if want < have {
		store.giveBack(data.blocks[want:]...)
		data.blocks = data.blocks[:want]
		if want < int64(cap(data.blocks))/4 {
			data.blocks = slices.Clone(data.blocks) // or the list of a file that was once large would stay so
		}
	} else if want > have {
		var err error
		if data.blocks, err = store.grow(data.blocks, want-have); err != nil {
			return err
		}
	}
	for at := data.size; at < size; at += blockSize - at%blockSize {
		rest := f.from(at)
		clear(rest[:min(int64(len(rest)), size-at)])
	}
	data.size = size
	f.fs.touch(f.object)
	return nil
}

func (f file) Size() (int64, error) { return f.data.size, nil }

func (f file) Close() error { return nil }

// from returns the rest of the block that offset lies in.
func (f file) from(offset int64) []byte {
	return f.fs.store.bytes(f.data.blocks[offset/blockSize])[offset%blockSize:]
}
