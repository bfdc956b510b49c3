// Package rdb reads and writes the Rigid Disk Block: the partition table of an
// Amiga hard disk, with the file systems that it may carry.
package rdb

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/bits"
)

// ErrNone says that a disk has no Rigid Disk Block.
var ErrNone = errors.New("no Rigid Disk Block")

// A Table is all that a Rigid Disk Block describes.
type Table struct {
	SectorSize                uint32
	Cylinders, Heads, Sectors uint32 // Sectors is for each track
	Partitions                []Partition
	FileSystems               []FileSystem
}

// A Partition is one part of a disk.
type Partition struct {
	Name     string // its DOS device, such as "DH0"
	Bootable bool
	NoMount  bool
	Env      Environment
}

// An Environment is a DosEnvec: where a partition is, and how to mount it.
type Environment struct {
	TableSize      uint32 // how many of the longs below count
	SizeBlock      uint32 // longs in a sector
	SecOrg         uint32
	Surfaces       uint32
	SectorPerBlock uint32
	BlocksPerTrack uint32 // sectors, despite the name
	Reserved       uint32
	PreAlloc       uint32
	Interleave     uint32
	LowCyl         uint32
	HighCyl        uint32
	NumBuffers     uint32
	BufMemType     uint32
	MaxTransfer    uint32
	Mask           uint32
	BootPri        int32
	DosType        uint32
	Baud           uint32
	Control        uint32
	BootBlocks     uint32
}

// NewEnvironment returns the usual settings for a range of cylinders with
// sectors of 512 bytes.
func NewEnvironment(heads, sectors, lowCyl, highCyl, dosType uint32) Environment {
	return Environment{
		TableSize: dosTypeIndex, SizeBlock: sectorSize / 4, SectorPerBlock: 1, Reserved: 2,
		Surfaces: heads, BlocksPerTrack: sectors, LowCyl: lowCyl, HighCyl: highCyl,
		NumBuffers: 100, MaxTransfer: 0x1fe00, Mask: 0x7ffffffe, DosType: dosType,
	}
}

// Extent returns the partition's place on the disk, in bytes. The size is
// zero if the numbers make no sense.
func (e Environment) Extent() (start, size int64) {
	over, cylinder := bits.Mul64(uint64(e.Surfaces)*uint64(e.BlocksPerTrack), 4*uint64(e.SizeBlock))
	over2, end := bits.Mul64(cylinder, uint64(e.HighCyl)+1)
	if over != 0 || over2 != 0 || end > math.MaxInt64 || e.HighCyl < e.LowCyl {
		return 0, 0
	}
	start = int64(cylinder) * int64(e.LowCyl)
	return start, int64(end) - start
}

// BlockSize returns the size in bytes of the file system's blocks.
func (e Environment) BlockSize() int {
	return int(min(4*uint64(min(e.SizeBlock, 1<<20))*uint64(max(e.SectorPerBlock, 1)), math.MaxInt32))
}

// A FileSystem is a handler that the disk brings for its partitions.
type FileSystem struct {
	DosType   uint32
	Version   uint32 // the version in the upper word, the revision in the lower
	StackSize uint32 // 0 if it does not say
	Code      []byte // an executable
}

// FileSystem returns the newest handler for a DOS type, or nil.
func (t *Table) FileSystem(dosType uint32) *FileSystem {
	var best *FileSystem
	for i := range t.FileSystems {
		if f := &t.FileSystems[i]; f.DosType == dosType && (best == nil || f.Version > best.Version) {
			best = f
		}
	}
	return best
}

const (
	sectorSize    = 512
	searchSectors = 16 // the table starts in one of the first so many
	endOfList     = 0xffffffff
	dosTypeIndex  = 16
	maxBlocks     = 1 << 14 // 8 MiB of table, at 512 bytes each

	flagBootable   = 1 << 0
	flagNoMount    = 1 << 1
	patchStackSize = 1 << 4
	patchSegList   = 1 << 7
	patchGlobalVec = 1 << 8
)

// The blocks as they are on the disk.
type (
	blockHeader struct {
		ID                          [4]byte
		SummedLongs, ChkSum, HostID uint32
	}
	diskBlock struct {
		blockHeader
		BlockBytes, Flags                              uint32
		BadBlockList, PartitionList, FileSysHeaderList uint32
		DriveInit                                      uint32
		Reserved1                                      [6]uint32
		Cylinders, Sectors, Heads, Interleave, Park    uint32
		_                                              [3]uint32
		WritePreComp, ReducedWrite, StepRate           uint32
		_                                              [5]uint32
		RDBBlocksLo, RDBBlocksHi                       uint32
		LoCylinder, HiCylinder, CylBlocks              uint32
		AutoParkSeconds, HighRDSKBlock                 uint32
		_                                              [25]uint32
	}
	listHeader struct {
		blockHeader
		Next uint32
	}
	partitionBlock struct {
		listHeader
		Flags       uint32
		_           [3]uint32
		DriveName   [32]byte
		_           [15]uint32
		Environment Environment
		_           [12]uint32
	}
	fileSystemBlock struct {
		listHeader
		Flags                        uint32
		_                            [2]uint32
		DosType, Version, PatchFlags uint32
		_                            [4]uint32
		StackSize, Priority, Startup uint32
		SegListBlocks, GlobalVec     uint32
		_                            [44]uint32
	}
)

const listHeaderSize = 20

func sum(b []byte) (total uint32) {
	for ; len(b) >= 4; b = b[4:] {
		total += binary.BigEndian.Uint32(b)
	}
	return total
}

type reader struct {
	disk      io.ReaderAt
	blockSize int64
	seen      map[uint32]bool
}

// Read reads a disk's table. If a part of it is damaged, Read returns the
// rest as well as the error.
func Read(disk io.ReaderAt) (*Table, error) {
	r := reader{disk: disk, blockSize: sectorSize, seen: map[uint32]bool{}}
	failure := ErrNone
	for n := range uint32(searchSectors) {
		var id [4]byte
		if _, err := disk.ReadAt(id[:], int64(n)*sectorSize); err != nil || string(id[:]) != "RDSK" {
			continue
		}
		var head diskBlock
		_, failure = r.block(n, "RDSK", &head)
		if failure == nil {
			return r.table(&head)
		}
	}
	return nil, failure
}

func (r *reader) table(head *diskBlock) (*Table, error) {
	if size := head.BlockBytes; size < 256 || size > 32768 || size&(size-1) != 0 {
		return nil, fmt.Errorf("the Rigid Disk Block gives a sector size of %d", size)
	}
	r.blockSize = int64(head.BlockBytes)
	clear(r.seen)
	t := &Table{SectorSize: head.BlockBytes, Cylinders: head.Cylinders, Heads: head.Heads, Sectors: head.Sectors}
	return t, errors.Join(r.partitions(t, head.PartitionList), r.fileSystems(t, head.FileSysHeaderList))
}

// block reads and verifies a block, decodes its start into a structure, and
// returns the bytes that its checksum covers.
func (r *reader) block(n uint32, id string, into any) ([]byte, error) {
	fail := func(cause string) ([]byte, error) {
		return nil, fmt.Errorf("block %d of the partition table (%s): %s", n, id, cause)
	}
	if r.seen[n] {
		return fail("the list loops")
	}
	r.seen[n] = true
	if int64(len(r.seen))*r.blockSize > maxBlocks*sectorSize {
		return fail("the list is too long")
	}
	b := make([]byte, r.blockSize)
	if got, _ := r.disk.ReadAt(b, int64(n)*r.blockSize); got < len(b) {
		return fail("it is past the end of the image")
	}
	summed := 4 * int64(binary.BigEndian.Uint32(b[4:]))
	switch {
	case string(b[:4]) != id:
		return fail("it is another kind of block")
	case summed < listHeaderSize || summed > r.blockSize || sum(b[:summed]) != 0:
		return fail("bad checksum")
	}
	_, err := binary.Decode(b, binary.BigEndian, into)
	return b[:summed], err
}

// ends reports whether n ends a list. Some tools write 0 there.
func ends(n uint32) bool { return n == endOfList || n == 0 }

// maxPartitions bounds what it takes to mount a disk.
const maxPartitions = 1024

var errManyPartitions = errors.New("a disk may have 1,024 partitions, and fewer if their blocks are larger than 4 KiB")

// weight is what a partition counts as, since a volume keeps a few of its blocks in memory.
func (p Partition) weight() int { return min(max(p.Env.BlockSize()>>12, 1), 16) }

func (r *reader) partitions(t *Table, n uint32) error {
	room := maxPartitions
	for !ends(n) {
		var b partitionBlock
		if _, err := r.block(n, "PART", &b); err != nil {
			return err
		}
		p := Partition{
			Name:     string(b.DriveName[1:][:min(b.DriveName[0], 31)]),
			Bootable: b.Flags&flagBootable != 0,
			NoMount:  b.Flags&flagNoMount != 0,
			Env:      b.Environment,
		}
		if p.Env.TableSize < dosTypeIndex {
			p.Env.DosType = 'D'<<24 | 'O'<<16 | 'S'<<8
		}
		if _, size := p.Env.Extent(); size == 0 {
			return fmt.Errorf("block %d of the partition table: %q has an impossible geometry", n, p.Name)
		}
		room -= p.weight()
		if room < 0 {
			return fmt.Errorf("block %d of the partition table: %w", n, errManyPartitions)
		}
		t.Partitions = append(t.Partitions, p)
		n = b.Next
	}
	return nil
}

func (r *reader) fileSystems(t *Table, n uint32) error {
	for !ends(n) {
		var b fileSystemBlock
		if _, err := r.block(n, "FSHD", &b); err != nil {
			return err
		}
		var code bytes.Buffer
		for link := (listHeader{Next: b.SegListBlocks}); !ends(link.Next); {
			data, err := r.block(link.Next, "LSEG", &link)
			if err != nil {
				return err
			}
			code.Write(data[listHeaderSize:])
		}
		f := FileSystem{DosType: b.DosType, Version: b.Version, Code: code.Bytes()}
		if b.PatchFlags&patchStackSize != 0 {
			f.StackSize = b.StackSize
		}
		t.FileSystems = append(t.FileSystems, f)
		n = b.Next
	}
	return nil
}
