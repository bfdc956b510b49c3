package ffs

import (
	"fmt"
	"io"
	"math"
)

// DOS0 is the first DOS type; the other seven follow it.
const DOS0 = 'D'<<24 | 'O'<<16 | 'S'<<8

// IsDOSType reports whether t is one of DOS\0 to DOS\7.
func IsDOSType(t uint32) bool { return t&^7 == DOS0 }

// A flavour is the last byte of a DOS type.
type flavour uint8

func (f flavour) oldData() bool       { return f&1 == 0 } // data blocks have headers
func (f flavour) international() bool { return f >= 2 }
func (f flavour) cached() bool        { return f == 4 || f == 5 }
func (f flavour) longNames() bool     { return f >= 6 }

const (
	minBlockSize = 512
	maxBlockSize = 65536
	minBlocks    = 4 // besides the reserved ones

	floppyCylinder = 22 // blocks, at double density
	floppyBlocks   = 80 * floppyCylinder
)

// Layout gives the size of a volume, which is not recorded in it.
type Layout struct {
	BlockSize int    // in bytes: a power of two from 512 to 65536
	Blocks    uint32 // including the reserved ones
	Reserved  uint32 // boot blocks, usually 2
}

// NewLayout returns the layout that fills size bytes and has two boot blocks.
func NewLayout(size int64, blockSize int) Layout {
	return Layout{BlockSize: blockSize, Blocks: uint32(min(size/int64(max(blockSize, 1)), math.MaxUint32)), Reserved: 2}
}

func (l Layout) root() uint32 { return uint32((uint64(l.Reserved) + uint64(l.Blocks) - 1) / 2) }

func (l Layout) check() error {
	if n := l.BlockSize; n < minBlockSize || n > maxBlockSize || n&(n-1) != 0 {
		return fmt.Errorf("%w: a block cannot have %d bytes", ErrNotDOS, n)
	}
	if l.Reserved == 0 || uint64(l.Blocks) < uint64(l.Reserved)+minBlocks {
		return fmt.Errorf("%w: %d blocks, of which %d are reserved, cannot hold a volume", ErrNotDOS, l.Blocks, l.Reserved)
	}
	return nil
}

// Probe finds the layout of an image that has no partition table, by looking
// for the root block wherever a likely layout would have it. If there is none,
// it returns the most likely layout and false.
func Probe(image io.ReaderAt, size int64) (Layout, bool) {
	var layouts []Layout
	for blockSize := minBlockSize; blockSize <= maxBlockSize; blockSize *= 2 {
		// Emulators give a hard file tracks of 32 sectors, and ignore the rest.
		const track = 32 * minBlockSize
		layouts = append(layouts, NewLayout(size, blockSize), NewLayout(size-size%track, blockSize))
	}
	// A floppy's image may have a few more cylinders, or be cut short.
	for _, blocks := range [...]int64{floppyBlocks, 2 * floppyBlocks} {
		if size <= (blocks+blocks/20)*minBlockSize {
			layouts = append(layouts, NewLayout(blocks*minBlockSize, minBlockSize))
		}
	}
	for _, l := range layouts {
		b := make(block, l.BlockSize)
		if n, _ := image.ReadAt(b, int64(l.root())*int64(len(b))); n == len(b) && b.isRoot() {
			return l, true
		}
	}
	return layouts[0], false
}
