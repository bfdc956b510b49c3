package dosfs

import (
	"cmp"
	"io"
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

const bufferSize = 256 << 10

// A file implements vfs.WritableFile.
type file struct {
	dos      *dos.Library
	node     *node
	handle   dos.File
	position int64
}

// Open implements [vfs.FS].
func (f *FS) Open(key vfs.Key) (vfs.File, error) {
	handle, err := f.dos.Open(f.path(f.node(key)), abi.MODE_OLDFILE)
	if err != nil {
		return nil, translate(err)
	}
	return &file{dos: f.dos, node: f.node(key), handle: handle}, nil
}

// Create implements [vfs.WritableFS].
func (f *FS) Create(dir vfs.Key, name string) (vfs.Key, vfs.WritableFile, error) {
	var handle dos.File
	n, err := f.add(dir, name, abi.ST_FILE, func(path string) (err error) {
		handle, err = f.dos.Open(path, abi.MODE_NEWFILE)
		return err
	})
	if err != nil {
		return 0, nil, err
	}
	return n.key, &file{dos: f.dos, node: n, handle: handle}, nil
}

func (f *file) Size() (int64, error) { return int64(f.node.Size), nil }
func (f *file) Close() error         { return translate(f.dos.Close(f.handle)) }

func (f *file) ReadAt(p []byte, offset int64) (int, error) { return f.transfer(p, offset, false) }

func (f *file) WriteAt(p []byte, offset int64) (int, error) {
	n, err := f.transfer(p, offset, true)
	f.node.Size = max(f.node.Size, uint32(f.position))
	return n, err
}

func (f *file) transfer(p []byte, offset int64, writing bool) (done int, err error) {
	d := f.dos
	if offset != f.position {
		if offset > math.MaxInt32 {
			return 0, vfs.ErrTooLarge
		}
		if _, err := d.Seek(f.handle, int32(offset), abi.OFFSET_BEGINNING); err != nil {
			return 0, translate(err)
		}
		f.position = offset
	}
	buffer := d.Exec.AllocVec(uint32(min(len(p)+1, bufferSize)), abi.MEMF_PUBLIC)
	if buffer == 0 {
		return 0, vfs.ErrNoMemory
	}
	defer d.Exec.FreeVec(buffer)
	for done < len(p) {
		var n int32
		part, short := p[done:min(done+bufferSize, len(p))], io.EOF
		if writing {
			d.Mem.Write(buffer, part)
			n, err = d.Write(f.handle, buffer, int32(len(part)))
			short = vfs.ErrFull
		} else {
			n, err = d.Read(f.handle, buffer, int32(len(part)))
		}
		moved := min(max(int(n), 0), len(part))
		if !writing {
			copy(part, d.Mem.Bytes(buffer, uint32(moved)))
		}
		done, f.position = done+moved, f.position+int64(moved)
		if err != nil || moved == 0 {
			return done, cmp.Or(translate(err), short)
		}
	}
	return done, nil
}

func (f *file) Truncate(size int64) error {
	if size > math.MaxInt32 {
		return vfs.ErrTooLarge
	}
	if _, err := f.dos.SetFileSize(f.handle, int32(size), abi.OFFSET_BEGINNING); err != nil {
		return translate(err)
	}
	f.node.Size, f.position = uint32(size), min(f.position, size)
	return nil
}
