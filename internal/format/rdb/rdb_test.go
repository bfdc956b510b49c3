package rdb

import (
	"bytes"
	"encoding/binary"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
)

type disk []byte

func (d disk) WriteAt(p []byte, off int64) (int, error) { return copy(d[off:], p), nil }

func example(t testing.TB) (*Table, disk) {
	t.Helper()
	table := &Table{
		SectorSize: 512, Cylinders: 20000, Heads: 16, Sectors: 64,
		Partitions: []Partition{
			{Name: "DH0", Bootable: true, Env: NewEnvironment(16, 64, 1, 9999, 0x444f5303)},
			{Name: "Far", NoMount: true, Env: NewEnvironment(16, 64, 10000, 19999, 0x50465303)},
		},
		FileSystems: []FileSystem{
			{DosType: 0x50465303, Version: 18 << 16, Code: []byte("old!")},
			{DosType: 0x50465303, Version: 19 << 16, StackSize: 8192, Code: bytes.Repeat([]byte("code"), 200)},
		},
	}
	d := make(disk, table.Blocks()*sectorSize)
	if err := table.Write(d); err != nil {
		t.Fatal(err)
	}
	return table, d
}

func (d disk) reseal() {
	for b := d; len(b) >= sectorSize; b = b[sectorSize:] {
		longs := min(binary.BigEndian.Uint32(b[4:]), sectorSize/4)
		binary.BigEndian.PutUint32(b[8:], binary.BigEndian.Uint32(b[8:])-sum(b[:4*longs]))
	}
}

func TestRoundTrip(t *testing.T) {
	want, d := example(t)
	got, err := Read(bytes.NewReader(d))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("got %+v, %v\nwant %+v", got, err, want)
	}
	if start, size := got.Partitions[1].Env.Extent(); start != 10000<<19 || size != 10000<<19 {
		t.Errorf("the partition past 4 GiB is at %d and has %d bytes", start, size)
	}
	if f := got.FileSystem(0x50465303); f.Version != 19<<16 {
		t.Errorf("chose version %#x", f.Version)
	}
}

func TestDamage(t *testing.T) {
	for want, spoil := range map[string]func(disk){
		"block 2 of the partition table (PART): bad checksum":   func(d disk) { d[2*512+40]++ },
		"block 1 of the partition table (PART): the list loops": func(d disk) { copy(d[512+16:], "\x00\x00\x00\x01"); d.reseal() },
		"past the end":        func(d disk) { d[512+17] = 1; d.reseal() },
		"impossible geometry": func(d disk) { clear(d[2*512+128+12:][:4]); d.reseal() },
	} {
		_, d := example(t)
		spoil(d)
		table, err := Read(bytes.NewReader(d))
		if err == nil || !strings.Contains(err.Error(), want) || len(table.Partitions) != 1 {
			t.Errorf("got %v and %d partitions, want %q and the first", err, len(table.Partitions), want)
		}
	}
	if _, err := Read(bytes.NewReader(make([]byte, 9000))); !errors.Is(err, ErrNone) {
		t.Errorf("an empty disk: %v", err)
	}
}

func FuzzRead(f *testing.F) {
	_, d := example(f)
	f.Add([]byte(d))
	f.Fuzz(func(t *testing.T, data []byte) {
		d := disk(bytes.Clone(data))
		d.reseal()
		table, _ := Read(bytes.NewReader(d))
		if table == nil {
			return
		}
		for _, p := range table.Partitions {
			if start, size := p.Env.Extent(); start < 0 || size <= 0 || start+size < 0 || p.Env.BlockSize() < 0 {
				t.Errorf("a partition at %d of %d bytes", start, size)
			}
		}
	})
}

func TestPartitionsAreBounded(t *testing.T) {
	table, _ := example(t)
	table.FileSystems, table.Partitions = nil, slices.Repeat(table.Partitions[1:], maxPartitions)
	d := make(disk, table.Blocks()*sectorSize)
	if err := table.Write(d); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(bytes.NewReader(d)); err != nil {
		t.Error(err)
	}
	const sectorsPerBlockAt = 128 + 4*4
	binary.BigEndian.PutUint32(d[sectorSize+sectorsPerBlockAt:], 16)
	d.reseal()
	if got, err := Read(bytes.NewReader(d)); !errors.Is(err, errManyPartitions) || len(got.Partitions) != maxPartitions-1 {
		t.Errorf("reading: %v", err)
	}
	table.Partitions[0].Env.SectorPerBlock = 16
	if err := table.Write(d); !errors.Is(err, errManyPartitions) {
		t.Errorf("writing: %v", err)
	}
}
