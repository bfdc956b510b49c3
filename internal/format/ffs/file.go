package ffs

import (
	"io"
	"io/fs"
	"math"
)

// MaxFileSize is the size of the largest file that can be written.
const MaxFileSize = math.MaxInt32

// chunkBytes is how much of a file is assembled in memory at a time.
const chunkBytes = 256 << 10

// A File is an open file. Its data is written at once, but what was added to it
// becomes a part of it on the device only with Close or [Volume.Flush].
type File struct {
	volume *Volume
	key    uint32
	opens  int
	size   int64
	data   []uint32 // its data blocks
	lists  []uint32 // its extension blocks, which list all but the first of those

	stored  int  // how many data blocks it has on the device
	changed bool // since it was last committed
	untidy  bool // its tables go on beyond its size
}

// OpenFile opens a file. All who have it open share one File.
func (v *Volume) OpenFile(key uint32) (*File, error) {
	f := v.files[key]
	if f == nil {
		h, err := v.header(key)
		if err != nil {
			return nil, err
		}
		if h.subtype() != subFile {
			return nil, ErrWrongKind
		}
		if f, err = v.readFile(h); err != nil {
			return nil, err
		}
		v.files[key] = f
	}
	f.opens++
	return f, nil
}

// Payload returns how many bytes of a file one block holds.
func (v *Volume) Payload() int64 {
	if v.flavour.oldData() {
		return int64(v.layout.BlockSize - dataHeaderSize)
	}
	return int64(v.layout.BlockSize)
}

// blocksFor returns how many blocks of each kind a file of some size has.
func (v *Volume) blocksFor(size int64) (data, lists int) {
	data = int((size + v.Payload() - 1) / v.Payload())
	return data, max(data-1, 0) / tableSize(v.layout.BlockSize)
}

// readFile collects a file's blocks. Its size says how many there are.
func (v *Volume) readFile(b block) (*File, error) {
	f := &File{volume: v, key: b.get(atOwnKey), size: int64(b.get(atSize))}
	f.stored, _ = v.blocksFor(f.size)
	if int64(f.stored) > int64(v.layout.Blocks) {
		return nil, v.damaged(f.key, "the file's size, %d, is more than the volume's", f.size)
	}
	f.data = make([]uint32, 0, f.stored)
	seen := map[uint32]bool{}
	for from := f.key; ; {
		count := min(f.stored-len(f.data), tableSize(len(b)))
		for i := range count {
			key := b.get(atTableEnd - 1 - i)
			if !v.inRange(key) {
				return nil, v.damaged(from, "it has data in block %d, which is not on the volume", key)
			}
			f.data = append(f.data, key)
		}
		if len(f.data) == f.stored {
			f.untidy = b.get(atCount) != uint32(count) || b.get(atExtension) != 0
			return f, nil
		}
		key, err := v.follow(from, b, atExtension)
		switch {
		case err != nil:
			return nil, err
		case key == 0:
			return nil, v.damaged(from, "the file's blocks end before its size of %d", f.size)
		case seen[key]:
			return nil, v.damaged(from, "the file's list of blocks loops back to block %d", key)
		}
		if b, err = v.load(key, typeList); err != nil {
			return nil, err
		}
		delete(v.cache, key) // it would only push headers out
		if b.get(atParent) != f.key {
			return nil, v.damaged(key, "file %d uses it, but it belongs to block %d", f.key, b.get(atParent))
		}
		f.lists, seen[key], from = append(f.lists, key), true, key
	}
}

// Size returns the file's length.
func (f *File) Size() int64 { return f.size }

// Close ends one use of the file.
func (f *File) Close() error {
	if f.opens == 0 {
		return fs.ErrClosed
	}
	f.opens--
	if f.opens == 0 {
		delete(f.volume.files, f.key)
	}
	return f.commit()
}

// run returns how many of the file's blocks from first lie one after another,
// up to limit.
func (f *File) run(first, limit int) int {
	n := 1
	for n < limit && f.data[first+n] == f.data[first]+uint32(n) {
		n++
	}
	return n
}

// readBlocks fills p with the file's blocks from first, which lie in a run.
func (f *File) readBlocks(first int, p []byte) error {
	v := f.volume
	if err := v.readRun(f.data[first], p); err != nil || !v.flavour.oldData() {
		return err
	}
	for i := first; len(p) > 0; i, p = i+1, p[v.layout.BlockSize:] {
		b := block(p[:v.layout.BlockSize])
		if b.sum() != 0 {
			return v.damaged(f.data[i], "bad checksum in the data of file %d", f.key)
		}
		if b.get(atType) != typeData || b.get(atSequence) != uint32(i+1) {
			return v.damaged(f.data[i], "it is not data block %d of file %d", i+1, f.key)
		}
	}
	return nil
}

// ReadAt implements [io.ReaderAt].
func (f *File) ReadAt(p []byte, off int64) (int, error) {
	if off < 0 {
		return 0, fs.ErrInvalid
	}
	var (
		v         = f.volume
		blockSize = v.layout.BlockSize
		payload   = int(v.Payload())
		want      = int(min(int64(len(p)), max(f.size-off, 0)))
		buffer    []byte
	)
	for done := 0; done < want; {
		rest := p[done:want]
		first, skip := int((off+int64(done))/v.Payload()), int((off+int64(done))%v.Payload())
		if skip == 0 && payload == blockSize && len(rest) >= blockSize { // straight into place
			size := f.run(first, len(rest)/blockSize) * blockSize
			if err := f.readBlocks(first, rest[:size]); err != nil {
				return done, err
			}
			done += size
			continue
		}
		size := blockSize
		if payload != blockSize {
			size *= f.run(first, min((skip+len(rest)+payload-1)/payload, chunkBytes/blockSize))
		}
		if len(buffer) < size {
			buffer = make([]byte, size)
		}
		if err := f.readBlocks(first, buffer[:size]); err != nil {
			return done, err
		}
		for b := buffer[:size]; len(b) > 0; b, skip = b[blockSize:], 0 {
			done += copy(p[done:want], b[blockSize-payload+skip:blockSize])
		}
	}
	if want < len(p) {
		return want, io.EOF
	}
	return want, nil
}
