package ffs

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A block is an array of big-endian longs. As blocks come in several sizes,
// some fields are counted from the end; these have negative positions.
type block []byte

// Fields of most kinds of block.
const (
	atType     = 0
	atOwnKey   = 1
	atCount    = 2 // of the data blocks in the table
	atFirst    = 4 // the first data block
	atChecksum = 5
	atTable    = 6 // hash chains, data blocks, or other contents
	atTableEnd = -50

	atOwner      = -49
	atProtection = -48
	atSize       = -47
	atComment    = -46
	atDate       = -23
	atName       = -20
	atTarget     = -11 // of a hard link
	atNextLink   = -10
	atNextHash   = -4
	atParent     = -3
	atExtension  = -2 // more of a file's table, or a directory's cache
	atSubtype    = -1
)

// Fields of headers with long names.
const (
	atNameAndComment = -46
	atCommentBlock   = -18
	atLongDate       = -15
)

// Fields of the root block.
const (
	atHashSize        = 3
	atMoving          = 4 // our own: the object that is between two directories
	atBitmapValid     = -50
	atBitmapKeys      = -49
	atBitmapExtension = -24
	atBlocksUsed      = -11 // with long names, if atDOSType is set
	atVolumeChanged   = -10
	atCreated         = -7
	atDOSType         = -4 // with long names
)

// Fields of comment blocks and directory caches.
const (
	atBelongsTo = 2
	atRecords   = 3
	atNextCache = 4
)

// Fields of data blocks in the old file system.
const (
	atDataOf       = 1
	atSequence     = 2
	atDataSize     = 3
	atNextData     = 4
	dataHeaderSize = 24
)

const (
	typeDeleted = 1
	typeHeader  = 2
	typeData    = 8
	typeList    = 16
	typeCache   = 33
	typeComment = 64
)

type subtype int32

const (
	subRoot     subtype = 1
	subDir      subtype = 2
	subSoftLink subtype = 3
	subDirLink  subtype = 4
	subFile     subtype = -3
	subFileLink subtype = -4
)

func (s subtype) isDir() bool      { return s == subRoot || s == subDir }
func (s subtype) isHardLink() bool { return s == subDirLink || s == subFileLink }

const allOnes = 0xffffffff

func (b block) offset(at int) int {
	if at < 0 {
		return len(b) + 4*at
	}
	return 4 * at
}

func (b block) field(at, size int) []byte { return b[b.offset(at):][:size] }
func (b block) get(at int) uint32         { return binary.BigEndian.Uint32(b[b.offset(at):]) }
func (b block) set(at int, value uint32)  { binary.BigEndian.PutUint32(b[b.offset(at):], value) }
func (b block) subtype() subtype          { return subtype(b.get(atSubtype)) }
func (b block) setSubtype(s subtype)      { b.set(atSubtype, uint32(s)) }
func (b block) table() []byte             { return b[b.offset(atTable):b.offset(atTableEnd)] }

func tableSize(blockSize int) int { return blockSize/4 - atTable + atTableEnd }

func (b block) isRoot() bool {
	return b.get(atType) == typeHeader && b.subtype() == subRoot && int(b.get(atHashSize)) == tableSize(len(b))
}

func (b block) date(at int) Date {
	return Date{int32(b.get(at)), int32(b.get(at + 1)), int32(b.get(at + 2))}
}

func (b block) setDate(at int, d Date) {
	b.set(at, uint32(d.Days))
	b.set(at+1, uint32(d.Minute))
	b.set(at+2, uint32(d.Tick))
}

// text returns the BCPL string in a field, cut to the longest it may be.
func (b block) text(at, longest int) string { return string(textIn(b.field(at, 1+longest))) }

func textIn(field []byte) []byte { return field[1:][:min(int(field[0]), len(field)-1)] }

// putText fills a field with a BCPL string, and returns what is left of it.
func putText(field []byte, s string) []byte {
	clear(field)
	field[0] = byte(len(s))
	return field[1+copy(field[1:], s):]
}

func (b block) sum() (total uint32) {
	for ; len(b) >= 8; b = b[8:] {
		two := binary.BigEndian.Uint64(b)
		total += uint32(two) + uint32(two>>32)
	}
	return total
}

// seal sets the checksum, which makes the sum of the block zero.
func (b block) seal(at int) { b.set(at, b.get(at)-b.sum()) }

// cacheBytes bounds the cache, which is simply emptied when it is full.
const cacheBytes = 4 << 20

func (v *Volume) newBlock(kind, key uint32) block {
	b := make(block, v.layout.BlockSize)
	b.set(atType, kind)
	b.set(atOwnKey, key)
	return b
}

func (v *Volume) inRange(key uint32) bool { return v.layout.Reserved <= key && key < v.layout.Blocks }

// follow returns the key in a field of a block, if it is 0 or on the volume.
func (v *Volume) follow(from uint32, b block, at int) (uint32, error) {
	key := b.get(at)
	if key != 0 && !v.inRange(key) {
		return 0, v.damaged(from, "it points to block %d, which is not on the volume", key)
	}
	return key, nil
}

// readRun fills p from consecutive blocks.
func (v *Volume) readRun(key uint32, p []byte) error {
	n, err := v.device.ReadAt(p, int64(key)*int64(v.layout.BlockSize))
	if n == len(p) {
		return nil
	}
	key += uint32(n / v.layout.BlockSize)
	if errors.Is(err, io.EOF) {
		return v.damaged(key, "it is past the end of the image")
	}
	return v.damaged(key, "%v", err)
}

// writeRun writes p to consecutive blocks.
func (v *Volume) writeRun(key uint32, p []byte) error {
	if v.repairs != nil {
		return v.repairs.add(key, p)
	}
	if v.failure == nil {
		if _, err := v.device.WriteAt(p, int64(key)*int64(v.layout.BlockSize)); err != nil {
			v.failure = fmt.Errorf("writing block %d: %w", key, err)
			clear(v.cache)
		}
	}
	return v.failure
}

// fetch reads a block of any kind, without verifying it.
func (v *Volume) fetch(key uint32) (block, error) {
	if v.repairs != nil && v.repairs.latest[key] != nil {
		return slices.Clone(v.repairs.latest[key]), nil
	}
	b := make(block, v.layout.BlockSize)
	return b, v.readRun(key, b)
}

// load returns a verified block, which the caller must not change. If only its
// checksum is wrong, load returns the block as well as the error.
func (v *Volume) load(key, kind uint32) (block, error) {
	b, cached := v.cache[key]
	if !cached {
		var err error
		if b, err = v.fetch(key); err != nil {
			return nil, err
		}
	}
	switch {
	case b.get(atType) != kind:
		return nil, v.damaged(key, "its type is %d, but should be %d", int32(b.get(atType)), kind)
	case b.get(atOwnKey) != key && key != v.root:
		return nil, v.damaged(key, "it calls itself block %d", b.get(atOwnKey))
	case cached:
		return b, nil
	case b.sum() != 0:
		return b, v.damaged(key, "bad checksum")
	}
	v.remember(key, b)
	return b, nil
}

func (v *Volume) remember(key uint32, b block) {
	if len(v.cache)*len(b) >= cacheBytes {
		clear(v.cache)
	}
	v.cache[key] = b
}

// put seals a block and writes it.
func (v *Volume) put(key uint32, b block) error {
	b.seal(atChecksum)
	if err := v.writeRun(key, b); err != nil {
		return err
	}
	v.remember(key, b)
	return nil
}

// update changes a block that was verified before. Those who hold the block
// keep seeing it as it was.
func (v *Volume) update(key uint32, change func(block)) error {
	b := slices.Clone(v.cache[key])
	if b == nil {
		var err error
		if b, err = v.fetch(key); err != nil {
			return err
		}
	}
	change(b)
	return v.put(key, b)
}

// setField changes one long of a block.
func (v *Volume) setField(key uint32, at int, value uint32) error {
	return v.update(key, func(b block) { b.set(at, value) })
}

// A loopGuard notices a chain that comes back to itself, within twice the
// chain's length, by Brent's method.
type loopGuard struct{ mark, steps uint32 }

func (g *loopGuard) repeats(key uint32) bool {
	if key == g.mark {
		return true
	}
	g.steps++
	if g.steps&(g.steps-1) == 0 {
		g.mark = key
	}
	return false
}
