// Package disktool is what "amigo disk" does: it lists, copies, makes and checks
// disk images and archives, through the file systems that programs get.
//
// Paths and names are UTF-8 here. A path is an Amiga path within one disk, and
// may start with the name of a partition or volume.
package disktool

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/handler/archive"
	"github.com/amigo-runtime/amigo/internal/handler/fastfs"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Options say how to open a disk and work on it.
type Options struct {
	Write bool
	// Force allows replacing files, and deleting protected ones.
	Force bool
	// Handler, if not nil, is the code of a 68k file system, for partitions that
	// are not FFS. It goes before any that the disk brings.
	Handler []byte
	// Notices, if not nil, gets what such a file system has to say.
	Notices io.Writer
	// Problem is told of each damage, and each thing that had to be left out.
	Problem func(error)
	// Progress, if set, is called during a copy with what is done and the whole.
	Progress func(done, all Totals)
}

// A Disk is an open image or archive.
type Disk struct {
	ctx     context.Context // its end stops the work, which leaves nothing half made
	options Options
	file    fs.FileInfo // of the image or archive
	path    string
	format  string
	image   *diskimage.Image // nil for an archive
	drive   *trackdisk.Drive
	volumes []*volume
	said    map[string]bool
}

// A volume is a partition, or all of a disk or archive.
type volume struct {
	rdb.Partition
	fs     vfs.FS // nil if nothing can read it
	absent error  // why
}

// With opens the image or archive at path for the time of work.
func With(ctx context.Context, path string, options Options, work func(*Disk) error) error {
	d := &Disk{ctx: ctx, options: options, path: path}
	if file, err := os.Stat(path); err == nil { // or the opening says why not
		if err := diskimage.CheckKind(file); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		d.file = file
	}
	files, err := archive.Open(path, archive.Options{Warn: d.problem})
	if err == nil {
		d.format, d.volumes = files.Format, []*volume{{fs: files}}
		return errors.Join(work(d), files.Close())
	}
	if !errors.Is(err, archive.ErrNotArchive) {
		return err
	}
	image, err := diskimage.Open(path, !options.Write)
	if err != nil {
		return err
	}
	layout, damage := image.Layout()
	d.problem(damage)
	return joinNew(d.use(image, layout, work), image.Close())
}

// joinNew adds a later error to the first, unless that has told of it.
func joinNew(first, later error) error {
	if later == nil || errors.Is(first, later) {
		return first
	}
	return errors.Join(first, later)
}

func (d *Disk) use(image *diskimage.Image, layout diskimage.Layout, work func(*Disk) error) error {
	d.image, d.drive = image, trackdisk.NewDrive(image, layout)
	d.format = formatName(image.Container, layout)
	var foreign []*volume
	for _, p := range layout.Partitions {
		v := &volume{Partition: p}
		d.volumes = append(d.volumes, v)
		usual := diskimage.UsualHandler(p.Env.DosType)
		switch {
		case ffs.IsDOSType(p.Env.DosType):
		case d.options.Handler != nil || layout.FileSystem(p.Env.DosType) != nil:
			foreign = append(foreign, v)
			continue
		case usual != "":
			v.absent = fmt.Errorf("the file system is %s: give --handler the path of %s", diskimage.TypeName(p.Env.DosType), usual)
			continue
		}
		warn := func(err error) { d.problem(v.label(err)) }
		v.fs = fastfs.New(fastfs.Partition(d.drive, p.Env), fastfs.Options{Now: time.Now, Warn: warn})
	}
	if len(foreign) > 0 {
		return d.withMachine(foreign, work)
	}
	return work(d)
}

func formatName(container diskimage.Container, layout diskimage.Layout) string {
	name := "HDF"
	if layout.Floppy {
		name = "ADF"
	} else if layout.Partitioned {
		name = "RDB"
	}
	switch container {
	case diskimage.DMS:
		return "DMS"
	case diskimage.Gzip:
		return name + ", gzip"
	default:
		return name
	}
}

// problem reports something that does not stop the work, once.
func (d *Disk) problem(err error) {
	if err == nil || d.said[err.Error()] {
		return
	}
	if d.said == nil {
		d.said = map[string]bool{}
	}
	d.said[err.Error()] = true
	d.options.Problem(err)
}

// label says which partition an error is about.
func (v *volume) label(err error) error {
	if v.Name == "" || err == nil {
		return err
	}
	return about(v.Name, err)
}

// about puts a Latin-1 name before an error.
func about(name string, err error) error {
	return fmt.Errorf("%s: %w", latin1.Decode(name), inWords(err))
}

func inWords(err error) error {
	if code, bare := err.(vfs.Error); bare { //nolint:errorlint // a wrapped one has words
		return worded{code}
	}
	return err
}

type worded struct{ code vfs.Error }

func (w worded) Error() string { return dos.Error(w.code).Error() }
func (w worded) Unwrap() error { return w.code }
