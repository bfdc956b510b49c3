package ram

import "io"

// contents are a file's bytes. They are kept in blocks so that a file that
// grows is never copied, and takes no more memory than it is charged for.
type contents struct {
	blocks []*[blockSize]byte
	size   int64
}

func blocksFor(size int64) int64 { return (size + blockSize - 1) / blockSize }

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
		n += copy(p[n:], f.data.from(offset+int64(n)))
	}
	return len(p), err
}

func (f file) WriteAt(p []byte, offset int64) (int, error) {
	if err := f.Truncate(max(f.data.size, offset+int64(len(p)))); err != nil {
		return 0, err
	}
	for n := 0; n < len(p); {
		n += copy(f.data.from(offset+int64(n)), p[n:])
	}
	return len(p), nil
}

func (f file) Truncate(size int64) error {
	data, blocks := &f.data, blocksFor(size)
	if err := f.fs.reserve(blocks - blocksFor(data.size)); err != nil {
		return err
	}
	if size < data.size {
		// A copy, or the list of a file that was once large would stay so.
		data.blocks = append([]*[blockSize]byte(nil), data.blocks[:blocks]...)
		if size%blockSize != 0 {
			clear(data.from(size))
		}
	}
	for int64(len(data.blocks)) < blocks {
		data.blocks = append(data.blocks, new([blockSize]byte))
	}
	data.size = size
	f.fs.touch(f.object)
	return nil
}

func (f file) Size() (int64, error) { return f.data.size, nil }

func (f file) Close() error { return nil }

// from returns the rest of the block that offset lies in.
func (c *contents) from(offset int64) []byte {
	return c.blocks[offset/blockSize][offset%blockSize:]
}
