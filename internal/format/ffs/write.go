package ffs

import (
	"io/fs"
	"slices"
)

// WriteAt implements [io.WriterAt], but leaves no gaps: off is at most the size.
// If the volume cannot hold all of p, none of it is written.
func (f *File) WriteAt(p []byte, off int64) (int, error) {
	if off < 0 || off > f.size {
		return 0, fs.ErrInvalid
	}
	if err := f.begin(off + int64(len(p))); err != nil {
		return 0, err
	}
	for done := 0; done < len(p); done += chunkBytes {
		if err := f.writeChunk(p[done:min(done+chunkBytes, len(p))], off+int64(done)); err != nil {
			return done, err
		}
	}
	return len(p), nil
}

// begin makes sure that the file can be changed, and can reach a size.
func (f *File) begin(size int64) error {
	v := f.volume
	if f.opens == 0 {
		return fs.ErrClosed
	}
	if err := v.begin(); err != nil {
		return err
	}
	if size > f.size && size > MaxFileSize {
		return ErrTooLarge
	}
	if data, lists := v.blocksFor(size); int64(data+lists-len(f.data)-len(f.lists)) > int64(v.bitmap.free) {
		return ErrFull
	}
	return nil
}

func (f *File) writeChunk(p []byte, off int64) error {
	v := f.volume
	blockSize, had := v.layout.BlockSize, len(f.data)
	end := off + int64(len(p))
	first := int(off / v.Payload())
	last := int((end - 1) / v.Payload())
	if v.flavour.oldData() && first == had && had > 0 {
		first-- // which must point to the next
	}
	buffer := make([]byte, (last-first+1)*blockSize)
	part := func(i int) block { return buffer[(i-first)*blockSize:][:blockSize] }
	for _, i := range slices.Compact([]int{first, last}) {
		if start := int64(i) * v.Payload(); i < had && (start < off || end < start+v.Payload()) {
			if err := f.readBlocks(i, part(i)); err != nil {
				return err
			}
		}
	}
	if err := f.grow(max(f.size, end)); err != nil {
		return err
	}
	f.changed = true
	for i := first; i <= last; i++ {
		if skip := off - int64(i)*v.Payload(); skip < v.Payload() {
			p = p[copy(part(i)[int64(blockSize)-v.Payload()+max(skip, 0):], p):]
		}
		if v.flavour.oldData() {
			f.sealData(i, part(i))
		}
	}
	for i := first; i <= last; {
		n := f.run(i, last+1-i)
		if err := v.writeRun(f.data[i], buffer[(i-first)*blockSize:][:n*blockSize]); err != nil {
			return err
		}
		i += n
	}
	return nil
}

// grow allocates the blocks for a larger size.
func (f *File) grow(size int64) error {
	data, lists := f.volume.blocksFor(size)
	for len(f.data) < data || len(f.lists) < lists {
		key, err := f.volume.bitmap.take()
		if err != nil {
			return err
		}
		if len(f.data) < data {
			f.data = append(f.data, key)
		} else {
			f.lists = append(f.lists, key)
		}
	}
	f.size = size
	return nil
}

// sealData fills in the header of a data block of the old file system.
func (f *File) sealData(i int, b block) {
	payload := f.volume.Payload()
	b.set(atType, typeData)
	b.set(atDataOf, f.key)
	b.set(atSequence, uint32(i+1))
	b.set(atDataSize, uint32(min(f.size-int64(i)*payload, payload)))
	b.set(atNextData, keyAt(f.data, i+1))
	b.seal(atChecksum)
}

// keyAt returns an element of keys, or 0 past their end.
func keyAt(keys []uint32, i int) uint32 {
	if i < len(keys) {
		return keys[i]
	}
	return 0
}

// Truncate shortens the file, or extends it with zeros.
func (f *File) Truncate(size int64) error {
	if size < 0 {
		return fs.ErrInvalid
	}
	if err := f.begin(size); err != nil {
		return err
	}
	f.changed = true
	if size >= f.size {
		zeros := make([]byte, min(size-f.size, chunkBytes))
		for f.size < size {
			if err := f.writeChunk(zeros[:min(size-f.size, chunkBytes)], f.size); err != nil {
				return err
			}
		}
		return nil
	}
	if err := f.commit(); err != nil {
		return err
	}
	v := f.volume
	data, lists := v.blocksFor(size)
	spare := slices.Concat(f.data[data:], f.lists[lists:])
	f.size, f.stored, f.data, f.lists = size, data, f.data[:data], f.lists[:lists]
	// The size goes first: tables may say too much, but never too little.
	if err := v.touch(f.key, f.fillHeader); err != nil {
		return err
	}
	if err := f.trim(); err != nil {
		return err
	}
	v.release(spare...)
	return nil
}

// commit makes what was written a part of the file on the device. The size
// goes last, with the header.
func (f *File) commit() error {
	if !f.changed {
		return nil
	}
	v := f.volume
	if err := v.begin(); err != nil {
		return err
	}
	if len(f.data) > f.stored {
		for n := len(f.lists); n >= max((f.stored-1)/tableSize(v.layout.BlockSize), 1); n-- {
			if err := f.writeList(n); err != nil {
				return err
			}
		}
	}
	f.changed, f.stored = false, len(f.data)
	return v.touch(f.key, f.fillHeader)
}

// trim makes the file's last table and last block say that it ends there.
func (f *File) trim() error {
	v := f.volume
	if n := len(f.lists); n > 0 {
		if err := f.writeList(n); err != nil {
			return err
		}
	}
	if !v.flavour.oldData() || len(f.data) == 0 {
		return nil
	}
	last, b := len(f.data)-1, make(block, v.layout.BlockSize)
	if err := f.readBlocks(last, b); err != nil {
		return err
	}
	f.sealData(last, b)
	return v.writeRun(f.data[last], b)
}

func (f *File) fillHeader(h block) {
	h.set(atSize, uint32(f.size))
	h.set(atFirst, keyAt(f.data, 0))
	f.fillTable(h, 0)
}

// fillTable enters the file's blocks in its nth table; the header's is 0.
func (f *File) fillTable(b block, n int) {
	keys := f.data[n*tableSize(len(b)):]
	keys = keys[:min(len(keys), tableSize(len(b)))]
	clear(b.table())
	for i, key := range keys {
		b.set(atTableEnd-1-i, key)
	}
	b.set(atCount, uint32(len(keys)))
	b.set(atExtension, keyAt(f.lists, n))
}

func (f *File) writeList(n int) error {
	b := f.volume.newBlock(typeList, f.lists[n-1])
	b.setSubtype(subFile)
	b.set(atParent, f.key)
	f.fillTable(b, n)
	b.seal(atChecksum)
	return f.volume.writeRun(f.lists[n-1], b)
}
