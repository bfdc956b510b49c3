package disktool

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/handler/archive"
	"github.com/amigo-runtime/amigo/internal/handler/fastfs"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A Plan describes a new disk. Zero values are defaults.
type Plan struct {
	Size       int64 // of a floppy, if the name says that it is one
	Name       string
	Type       uint32 // DOS\3
	BlockSize  int
	Bootable   bool
	Partitions []Partition // with any, the disk has a Rigid Disk Block
}

// A Partition is a part of a Plan.
type Partition struct {
	Name string // of its drive, and of its volume
	Size int64  // 0 for all that is left, if it is the last
	Type uint32
}

const (
	maxSize       = 2 << 40 // all that 32 bits can count in sectors
	maxVolumeName = 30
	cylinderHeads = 4
	trackSectors  = 32
	handlerStack  = 16 << 10
)

// kindOf says what the ending of a file's name promises.
func kindOf(path string) (floppy bool, container diskimage.Container, err error) {
	name := strings.ToLower(path)
	switch ext := filepath.Ext(name); ext {
	case ".adz", ".hdz", ".gz":
		container = diskimage.Gzip
	case ".dms", ".lha", ".lzh", ".zip":
		err = fmt.Errorf("%s files can only be read", ext)
	}
	ext := filepath.Ext(strings.TrimSuffix(name, ".gz"))
	return ext == ".adf" || ext == ".adz", container, err
}

// Create makes a new image and formats it, then calls fill if that is not nil.
// The image appears only when it is whole.
func Create(ctx context.Context, path string, plan Plan, options Options, fill func(*Disk) error) error {
	floppy, container, err := kindOf(path)
	if err != nil {
		return err
	}
	if floppy {
		plan.Size = cmp.Or(plan.Size, diskimage.DoubleDensity)
	}
	plan.Type, plan.BlockSize = cmp.Or(plan.Type, ffs.DOS0+3), cmp.Or(plan.BlockSize, diskimage.SectorSize)
	layout, err := plan.layout(options.Handler)
	if err != nil {
		return err
	}
	if floppy && !layout.Floppy {
		return errors.New("a floppy has 880K or 1760K and no partitions: call the file .hdf")
	}
	image, err := diskimage.Create(path, plan.Size, container)
	if err != nil {
		return err
	}
	ctx, abandon := context.WithCancelCause(ctx)
	defer abandon(nil)
	d := &Disk{ctx: ctx, options: options, path: path}
	if err := d.build(image, layout, plan, fill); err != nil {
		abandon(err)
	}
	return image.CloseUnless(ctx)
}

func (d *Disk) build(image *diskimage.Image, layout diskimage.Layout, plan Plan, fill func(*Disk) error) (err error) {
	if d.file, err = image.Stat(); err != nil {
		return err
	}
	if layout.Partitioned {
		if err := layout.Write(image); err != nil {
			return err
		}
	}
	return d.use(image, layout, func(d *Disk) error {
		if err := d.formatAll(plan); err != nil || fill == nil {
			return err
		}
		return fill(d)
	})
}

func (p *Plan) layout(handler []byte) (diskimage.Layout, error) {
	switch n := p.BlockSize; {
	case p.Size == 0:
		return diskimage.Layout{}, errors.New("a hard disk needs a --size")
	case p.Size > maxSize || p.Size%diskimage.SectorSize != 0:
		return diskimage.Layout{}, errors.New("the size must be a multiple of 512 bytes, and 2048G at most")
	case n < diskimage.SectorSize || n > 64<<10 || n&(n-1) != 0:
		return diskimage.Layout{}, errors.New("the block size must be a power of two from 512 to 64K")
	case len(p.Partitions) == 0:
		return diskimage.PlainLayout(p.Size, p.BlockSize, p.Type), nil
	}
	table := rdb.Table{SectorSize: diskimage.SectorSize, Heads: cylinderHeads, Sectors: trackSectors}
	for p.Size/diskimage.SectorSize/int64(table.Heads*table.Sectors) > math.MaxUint16 { // as partitioning tools need
		if table.Sectors < 1<<10 {
			table.Sectors *= 2
		} else {
			table.Heads *= 2
		}
	}
	for _, part := range p.Partitions {
		table.Partitions = append(table.Partitions, rdb.Partition{Bootable: p.Bootable && len(table.Partitions) == 0})
		if t := cmp.Or(part.Type, p.Type); !ffs.IsDOSType(t) && handler != nil && table.FileSystem(t) == nil {
			table.FileSystems = append(table.FileSystems, rdb.FileSystem{DosType: t, StackSize: handlerStack, Code: handler})
		}
	}
	err := p.divide(&table)
	return diskimage.Layout{Table: table, Partitioned: true}, err
}

// divide gives the partitions their names and cylinders.
func (p *Plan) divide(table *rdb.Table) error {
	cylinder := int64(table.Heads*table.Sectors) * diskimage.SectorSize
	cylinders := func(size int64) int64 { return (min(size, maxSize) + cylinder - 1) / cylinder }
	table.Cylinders = uint32(p.Size / cylinder)
	next := cylinders(int64(table.Blocks()) * diskimage.SectorSize)
	taken := map[string]bool{}
	for i, part := range p.Partitions {
		name, exact := latin1.Encode(part.Name)
		if !exact || checkName(name, maxVolumeName) != nil || taken[latin1.Fold(name)] {
			return fmt.Errorf("a partition cannot be called %q", part.Name)
		}
		taken[latin1.Fold(name)] = true
		left := int64(table.Cylinders) - next
		count := cmp.Or(cylinders(part.Size), left)
		if count > left || left <= 0 {
			return fmt.Errorf("partition %s does not fit: %d bytes are left for it", part.Name, max(left, 0)*cylinder)
		}
		env := rdb.NewEnvironment(table.Heads, table.Sectors, uint32(next), uint32(next+count-1), cmp.Or(part.Type, p.Type))
		env.SectorPerBlock = uint32(p.BlockSize / diskimage.SectorSize)
		table.Partitions[i].Name, table.Partitions[i].Env = name, env
		next += count
	}
	return nil
}

func (d *Disk) formatAll(plan Plan) error {
	for i, v := range d.volumes {
		name, exact := latin1.Encode(plan.Name)
		if name == "" || i > 0 {
			own := archive.VolumeName(d.path)
			name, exact = cmp.Or(v.Name, own[:min(len(own), maxVolumeName)]), true
		}
		if !exact || checkName(name, maxVolumeName) != nil {
			return fmt.Errorf("a volume cannot be called %q", plan.Name)
		}
		if v.fs == nil {
			return v.absent
		}
		builtIn, isBuiltIn := v.fs.(*fastfs.FS)
		disk, ok := v.fs.(interface{ Format(string, uint32) error })
		if !ok || isBuiltIn && !ffs.IsDOSType(v.Env.DosType) {
			return fmt.Errorf("formatting %s needs a --handler", diskimage.TypeName(v.Env.DosType))
		}
		if err := disk.Format(name, v.Env.DosType); err != nil {
			return about(name, err)
		}
		if plan.Bootable && isBuiltIn && v.Name == "" {
			raw, err := builtIn.Raw()
			if err != nil {
				return err
			}
			if err := cmp.Or(raw.Install(), raw.Flush()); err != nil {
				return err
			}
		}
	}
	return nil
}

// Pack makes a new image of all that is in a host folder. Unless the plan has a
// size, the image is large enough with some room to spare.
func Pack(ctx context.Context, folder, path string, plan Plan, options Options) (done Totals, err error) {
	need, err := measure(ctx, folder, int64(cmp.Or(plan.BlockSize, diskimage.SectorSize)), plan.Type)
	if err != nil {
		return Totals{}, err
	}
	const mebibyte = 1 << 20
	switch floppy, _, _ := kindOf(path); {
	case plan.Size != 0:
	case !floppy:
		plan.Size = (need + need/8 + 4*mebibyte) / mebibyte * mebibyte
	case need > diskimage.DoubleDensity:
		plan.Size = diskimage.HighDensity
	}
	err = Create(ctx, path, plan, options, func(d *Disk) (err error) {
		done, err = d.Put(folder+"/.", "")
		return err
	})
	return done, err
}

// measure returns the bytes that a folder takes on an FFS volume.
func measure(ctx context.Context, folder string, blockSize int64, dosType uint32) (int64, error) {
	const (
		fixedBlocks            = 4 // boot blocks, root and bitmap
		tableOverhead, ofsHead = 224, 24
	)
	payload := blockSize
	if ffs.IsDOSType(dosType) && dosType%2 == 0 {
		payload -= ofsHead
	}
	blocks, quiet := int64(fixedBlocks), Disk{ctx: ctx, options: Options{Problem: func(error) {}}} // the copy will say
	_, err := inFolder(folder, func(_ *hostFolder, root object) (Totals, error) {
		quiet.walk(root, func(_ object, info vfs.Info) {
			data := (info.Size + payload - 1) / payload
			blocks += 1 + data + max(data-1, 0)/max((blockSize-tableOverhead)/4, 1)
		})
		return Totals{}, nil
	})
	return (blocks - 1) * blockSize, err // the root was counted twice
}
