package rdb

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

const codePerBlock = sectorSize - listHeaderSize

// Blocks returns how many sectors the table takes, from the start of the disk.
func (t *Table) Blocks() uint32 {
	n := 1 + len(t.Partitions)
	for _, f := range t.FileSystems {
		n += 1 + codeBlocks(f.Code)
	}
	return uint32(n)
}

func codeBlocks(code []byte) int { return (len(code) + codePerBlock - 1) / codePerBlock }

// Write puts the table at the start of a disk with sectors of 512 bytes.
func (t *Table) Write(disk io.WriterAt) error {
	cylinder := t.Heads * t.Sectors
	if t.SectorSize != sectorSize || cylinder == 0 {
		return errors.New("a partition table needs a geometry, and sectors of 512 bytes")
	}
	firstCylinder := (t.Blocks() + cylinder - 1) / cylinder
	head := diskBlock{
		BlockBytes: sectorSize, BadBlockList: endOfList, DriveInit: endOfList,
		PartitionList:     link(1, len(t.Partitions) > 0),
		FileSysHeaderList: link(1+len(t.Partitions), len(t.FileSystems) > 0),
		Reserved1:         [6]uint32(slices.Repeat([]uint32{endOfList}, 6)),
		Cylinders:         t.Cylinders, Sectors: t.Sectors, Heads: t.Heads, Interleave: 1,
		Park: t.Cylinders, WritePreComp: t.Cylinders, ReducedWrite: t.Cylinders, StepRate: 3,
		RDBBlocksHi: firstCylinder*cylinder - 1, HighRDSKBlock: t.Blocks() - 1,
		LoCylinder: firstCylinder, HiCylinder: t.Cylinders - 1, CylBlocks: cylinder,
	}
	var w writer
	w.add("RDSK", &head, nil)
	room := maxPartitions
	for i, p := range t.Partitions {
		room -= p.weight()
		if room < 0 {
			return errManyPartitions
		}
		if start, _ := p.Env.Extent(); start < int64(t.Blocks())*sectorSize {
			return fmt.Errorf("partition %s leaves no room for the partition table", p.Name)
		}
		w.addPartition(p, i+1 < len(t.Partitions))
	}
	for i, f := range t.FileSystems {
		w.addFileSystem(f, i+1 < len(t.FileSystems))
	}
	if w.err != nil {
		return w.err
	}
	_, err := disk.WriteAt(w.out, 0)
	return err
}

func link(block int, exists bool) uint32 {
	if !exists {
		return endOfList
	}
	return uint32(block)
}

// A writer lays blocks out one after another.
type writer struct {
	out []byte
	err error
}

// following returns the number of the block after the one to be added next.
func (w *writer) following() int { return len(w.out)/sectorSize + 1 }

func (w *writer) add(id string, fields any, data []byte) {
	const hostID = 7
	b := make([]byte, sectorSize)
	n, err := binary.Encode(b, binary.BigEndian, fields)
	w.err = errors.Join(w.err, err)
	n += copy(b[n:], data)
	copy(b, id)
	binary.BigEndian.PutUint32(b[4:], uint32(n+3)/4)
	binary.BigEndian.PutUint32(b[12:], hostID)
	binary.BigEndian.PutUint32(b[8:], -sum(b))
	w.out = append(w.out, b...)
}

func (w *writer) addPartition(p Partition, more bool) {
	b := partitionBlock{Environment: p.Env}
	b.Next = link(w.following(), more)
	b.DriveName[0] = byte(copy(b.DriveName[1:], p.Name))
	if p.Bootable {
		b.Flags |= flagBootable
	}
	if p.NoMount {
		b.Flags |= flagNoMount
	}
	w.add("PART", &b, nil)
}

func (w *writer) addFileSystem(f FileSystem, more bool) {
	b := fileSystemBlock{
		DosType: f.DosType, Version: f.Version, StackSize: f.StackSize,
		PatchFlags: patchSegList | patchGlobalVec, GlobalVec: endOfList,
		SegListBlocks: link(w.following(), len(f.Code) > 0),
	}
	b.Next = link(w.following()+codeBlocks(f.Code), more)
	if f.StackSize != 0 {
		b.PatchFlags |= patchStackSize
	}
	w.add("FSHD", &b, nil)
	for code := f.Code; len(code) > 0; code = code[min(len(code), codePerBlock):] {
		w.add("LSEG", &listHeader{Next: link(w.following(), len(code) > codePerBlock)}, code)
	}
}
