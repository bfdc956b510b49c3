package diskimage

import (
	"errors"
	"fmt"
	"io"

	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
)

// A Layout says how a disk is divided.
type Layout struct {
	rdb.Table
	// Floppy is set if the disk belongs in a floppy drive.
	Floppy bool
	// Partitioned is set if the table is the disk's own. Otherwise it has one
	// partition, without a name, that is the whole disk.
	Partitioned bool
}

// Layout finds out how the disk is divided. If the container or the partition
// table is damaged, Layout write-protects the disk, and returns what is left of
// the table as well as the error.
func (m *Image) Layout() (Layout, error) {
	layout, err := m.layout()
	err = errors.Join(m.Damage, err)
	m.readOnly = m.readOnly || err != nil
	return layout, err
}

func (m *Image) layout() (Layout, error) {
	volume, found := ffs.Probe(m, m.size)
	dosType := Window{m, 0, m.size}.DOSType()
	// A file on a volume may look like a table, but a table is in no volume.
	if !found || !ffs.IsDOSType(dosType) {
		table, err := rdb.Read(m)
		if table != nil {
			return Layout{Table: *table, Partitioned: true}, errors.Join(err, m.checkPartitions(table))
		}
		if !errors.Is(err, rdb.ErrNone) {
			return Layout{Table: rdb.Table{SectorSize: SectorSize}, Partitioned: true}, err
		}
	}
	size := m.size
	if found {
		size = int64(volume.Blocks) * int64(volume.BlockSize)
	}
	return PlainLayout(size, volume.BlockSize, dosType), nil
}

// PlainLayout gives a disk without a table the geometry that emulators do.
func PlainLayout(size int64, blockSize int, dosType uint32) Layout {
	l := Layout{Table: rdb.Table{SectorSize: SectorSize, Heads: 2}, Floppy: true}
	switch size {
	case DoubleDensity, HighDensity:
		l.Sectors = uint32(11 * size / DoubleDensity)
	case 720 << 10, 1440 << 10: // MS-DOS floppies
		l.Sectors = uint32(9 * size / (720 << 10))
	default:
		l.Floppy, l.Heads, l.Sectors = false, 1, 32
		if size%(32*SectorSize) != 0 {
			l.Sectors = 1
		}
	}
	l.Cylinders = uint32(min(size/SectorSize/int64(l.Heads*l.Sectors), 1<<32-1))
	env := rdb.NewEnvironment(l.Heads, l.Sectors, 0, max(l.Cylinders, 1)-1, dosType)
	env.SectorPerBlock = uint32(blockSize / SectorSize)
	l.Partitions = []rdb.Partition{{Env: env}}
	return l
}

// checkPartitions finds partitions that cannot be written without harm.
func (m *Image) checkPartitions(t *rdb.Table) error {
	for i, p := range t.Partitions {
		start, size := p.Env.Extent()
		if start+size > m.size {
			return fmt.Errorf("the image ends at block %d, before partition %q does", m.size/SectorSize, p.Name)
		}
		for _, q := range t.Partitions[:i] {
			if from, length := q.Env.Extent(); !p.NoMount && !q.NoMount && start < from+length && from < start+size {
				return fmt.Errorf("partitions %q and %q overlap at block %d", q.Name, p.Name, max(start, from)/SectorSize)
			}
		}
	}
	return nil
}

// A Window is a part of an image, such as a partition.
type Window struct {
	Image       *Image
	Start, Size int64
}

// Partition returns the part of the image that env describes.
func (m *Image) Partition(env rdb.Environment) Window {
	start, size := env.Extent()
	return Window{m, start, size}
}

// VolumeLayout returns the layout of a Fast File System in a partition.
func VolumeLayout(env rdb.Environment) ffs.Layout {
	_, size := env.Extent()
	l := ffs.NewLayout(size, env.BlockSize())
	l.Reserved = env.Reserved
	return l
}

// ReadAt implements [io.ReaderAt].
func (w Window) ReadAt(p []byte, off int64) (int, error) {
	return io.NewSectionReader(w.Image, w.Start, w.Size).ReadAt(p, off)
}

// WriteAt implements [io.WriterAt].
func (w Window) WriteAt(p []byte, off int64) (int, error) {
	if off < 0 || off > w.Size-int64(len(p)) {
		return 0, errPastEnd
	}
	return w.Image.WriteAt(p, w.Start+off)
}
