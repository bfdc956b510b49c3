package ffs

import (
	"fmt"
	"math/bits"
	"slices"
)

// Format writes an empty volume to a device, and opens it. It writes only the
// blocks that the volume uses, so a sparse image stays sparse.
func Format(device Device, layout Layout, name string, dosType uint32, options Options) (*Volume, error) {
	switch {
	case options.ReadOnly:
		return nil, ErrReadOnly
	case !IsDOSType(dosType):
		return nil, fmt.Errorf("%w: %#08x is not a type of this file system", ErrNotDOS, dosType)
	case !validName(name, maxShortName):
		return nil, ErrInvalidName
	}
	v, err := newVolume(device, layout, options)
	if err != nil {
		return nil, err
	}
	v.flavour = flavour(dosType)
	v.bitmap = newBitmap(layout)
	// Until all is in place, the device is to be no DOS disk at all.
	boot := make(block, 2*minBlockSize)[:min(2*minBlockSize, int(layout.Reserved)*layout.BlockSize)]
	if err := v.writeRun(0, boot); err != nil {
		return nil, err
	}
	if err := v.writeEmptyVolume(name); err != nil {
		return nil, err
	}
	boot.set(0, dosType)
	if err := v.writeRun(0, boot); err != nil {
		return nil, err
	}
	return Open(device, layout, options)
}

func (v *Volume) writeEmptyVolume(name string) error {
	m := v.bitmap
	m.mark(v.root, false)
	// What follows the root is taken first, as the Amiga does.
	var before []uint32
	for key := v.root - (v.root-m.first)%32; key < v.root; key++ {
		m.mark(key, false)
		before = append(before, key)
	}
	for range m.dirty {
		key, err := m.take()
		if err != nil {
			return err
		}
		m.keys = append(m.keys, key)
	}
	v.release(before...)

	root := v.newBlock(typeHeader, 0)
	root.setSubtype(subRoot)
	root.set(atHashSize, uint32(tableSize(len(root))))
	root.set(atBitmapValid, allOnes)
	putText(root.field(atName, nameField), name)
	for _, at := range [...]int{atDate, atVolumeChanged, atCreated} {
		root.setDate(at, v.options.Now())
	}
	if err := v.listBitmap(root); err != nil {
		return err
	}
	if v.flavour.cached() {
		cache, err := v.newCache(v.root, nil)
		if err != nil {
			return err
		}
		root.set(atExtension, cache)
	}
	v.countBlocks(root)
	m.allDirty()
	if err := v.writeBitmap(); err != nil {
		return err
	}
	return v.put(v.root, root)
}

// listBitmap enters the bitmap's blocks in the root, and in extension blocks.
func (v *Volume) listBitmap(root block) error {
	m := v.bitmap
	inRoot := min(len(m.keys), rootBitmapKeys)
	for i, key := range m.keys[:inRoot] {
		root.set(atBitmapKeys+i, key)
	}
	for _, keys := range slices.Backward(slices.Collect(slices.Chunk(m.keys[inRoot:], m.perBlock))) {
		b := make(block, len(root))
		for i, key := range keys {
			b.set(i, key)
		}
		b.set(-1, root.get(atBitmapExtension))
		key, err := m.take()
		if err != nil {
			return err
		}
		if err := v.writeRun(key, b); err != nil {
			return err
		}
		root.set(atBitmapExtension, key)
	}
	return nil
}

// bootCode is all that a boot block must do: hand back the entry of dos.library.
const bootCode = "" +
	"\x43\xfa\x00\x10" + // lea     name(pc),a1
	"\x4e\xae\xff\xa0" + // jsr     FindResident(a6)
	"\x20\x40" + //         movea.l d0,a0
	"\x20\x68\x00\x16" + // movea.l RT_INIT(a0),a0
	"\x70\x00" + //         moveq   #0,d0
	"\x4e\x75" + //         rts
	"dos.library\x00" //    name

// Install writes a boot block, so that an Amiga can start from the floppy.
func (v *Volume) Install() error {
	boot := make(block, 2*minBlockSize)
	if int(v.layout.Reserved)*v.layout.BlockSize < len(boot) {
		return ErrTooLarge
	}
	if err := v.begin(); err != nil {
		return err
	}
	boot.set(0, v.DOSType())
	boot.set(2, v.root)
	copy(boot[12:], bootCode)
	var sum, carry uint32 // this checksum, unlike the others, counts its carries
	for i := range len(boot) / 4 {
		sum, carry = bits.Add32(sum, boot.get(i), 0)
		sum += carry
	}
	boot.set(1, ^sum)
	return v.writeRun(0, boot)
}
