// Package disktool is what "amigo disk" does: it lists, copies, makes and checks
// disk images and archives, through the file systems that programs get.
//
// Paths and names are UTF-8 here. A path is an Amiga path within one disk, and
// may start with the name of a partition or volume.
package disktool

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/handler/archive"
	ffshandler "github.com/amigo-runtime/amigo/internal/handler/ffs"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Options say how to open a disk and work on it.
type Options struct {
	Write bool
	// Force allows replacing files, and deleting protected ones.
	Force bool
	// Handler is the host path of a 68k file system, for partitions that are
	// not FFS. It goes before any that the disk brings.
	Handler string
	// Problem is told of each damage, and each thing that had to be left out.
	Problem func(error)
	// Progress, if set, is called during a copy with what is done and the whole.
	Progress func(done, all Totals)
}

// A Disk is an open image or archive.
type Disk struct {
	options Options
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
func With(path string, options Options, work func(*Disk) error) error {
	d := &Disk{options: options, path: path}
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
	return errors.Join(d.use(image, layout, work), image.Close())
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
		case d.options.Handler != "" || layout.FileSystem(p.Env.DosType) != nil:
			foreign = append(foreign, v)
			continue
		case usual != "":
			v.absent = fmt.Errorf("the file system is %s: give --handler the path of %s", diskimage.TypeName(p.Env.DosType), usual)
			continue
		}
		warn := func(err error) { d.problem(v.label(err)) }
		v.fs = ffshandler.New(ffshandler.Partition(d.drive, p.Env), ffshandler.Options{Now: time.Now, Warn: warn})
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

// about puts a Latin-1 name before an error, and a bare code into words.
func about(name string, err error) error {
	if code, bare := err.(vfs.Error); bare { //nolint:errorlint // a wrapped one has words
		err = worded{code}
	}
	return fmt.Errorf("%s: %w", latin1.Decode(name), err)
}

type worded struct{ code vfs.Error }

func (w worded) Error() string { return dos.Error(w.code).Error() }
func (w worded) Unwrap() error { return w.code }

// An object is a file, directory or link, and the path by which it was reached.
type object struct {
	vfs.Entry
	fs   vfs.FS
	path string // in Latin-1; "" for the root
}

func rootOf(fs vfs.FS) (object, error) {
	v, err := fs.Volume()
	return object{Entry: vfs.Entry{Key: v.Root, Kind: vfs.KindDir}, fs: fs}, err
}

func (v *volume) root() (object, error) {
	if v.fs == nil {
		return object{}, v.label(v.absent)
	}
	root, err := rootOf(v.fs)
	return root, v.label(err)
}

func (o object) below(name string) string {
	if o.path == "" {
		return name
	}
	return o.path + "/" + name
}

func (o object) name() string { return o.path[strings.LastIndexByte(o.path, '/')+1:] }

func (o object) fail(err error) error {
	if err == nil {
		return nil
	}
	return about(cmp.Or(o.path, ":"), err)
}

// child looks a name up. Even if that fails, the result has the path.
func (o object) child(name string) (object, error) {
	c := object{fs: o.fs, path: o.below(name)}
	if o.Kind != vfs.KindDir {
		return c, o.fail(vfs.ErrWrongType)
	}
	var err error
	c.Entry, err = o.fs.Lookup(o.Key, name)
	return c, c.fail(err)
}

// start returns the root at which a path starts, and the names that follow.
func (d *Disk) start(path string) (object, []string, error) {
	path, exact := latin1.Encode(path)
	if !exact {
		return object{}, nil, about(path, vfs.ErrInvalidName)
	}
	prefix, rest, found := strings.Cut(path, ":")
	if !found {
		prefix, rest = "", path
	}
	v, err := d.volume(prefix)
	if err != nil {
		return object{}, nil, err
	}
	root, err := v.root()
	if rest == "." {
		rest = ""
	}
	return root, strings.FieldsFunc(rest, func(c rune) bool { return c == '/' }), err
}

func (d *Disk) volume(name string) (*volume, error) {
	for _, v := range d.volumes {
		if name == "" || latin1.EqualFold(v.Name, name) {
			return v, nil
		}
	}
	for _, v := range d.volumes {
		if v.fs != nil {
			if found, err := v.fs.Volume(); err == nil && latin1.EqualFold(found.Name, name) {
				return v, nil
			}
		}
	}
	return nil, fmt.Errorf("there is no partition or volume %q", latin1.Decode(name))
}

// locate returns the directory in which a path ends, and its last name, which
// is "" for a root.
func (d *Disk) locate(path string) (dir object, name string, err error) {
	dir, names, err := d.start(path)
	for ; err == nil && len(names) > 1; names = names[1:] {
		dir, err = dir.child(names[0])
	}
	if len(names) > 0 {
		name = names[0]
	}
	return dir, name, err
}

func (d *Disk) find(path string) (object, error) {
	dir, name, err := d.locate(path)
	if err != nil || name == "" {
		return dir, err
	}
	return dir.child(name)
}

// writable returns an object's file system, if that can be changed.
func (o object) writable() (vfs.WritableFS, error) {
	v, err := o.fs.Volume()
	if fs, ok := o.fs.(vfs.WritableFS); err != nil || ok && !v.ReadOnly {
		return fs, err
	}
	return nil, errors.New("it is write-protected")
}

// maxDepth is more than AmigaDOS can spell a path for.
const maxDepth = 128

// entries returns what is in a directory, and reports what cannot be read.
func (d *Disk) entries(dir object) []object {
	if strings.Count(dir.path, "/") >= maxDepth {
		d.problem(dir.fail(vfs.ErrTooDeep))
		return nil
	}
	names, err := dir.fs.List(dir.Key)
	d.problem(dir.fail(err))
	found := make([]object, 0, len(names))
	for _, name := range names {
		if o, err := dir.child(name); err != nil {
			d.problem(err)
		} else {
			found = append(found, o)
		}
	}
	return found
}

// walk visits an object and all below it, without following links.
func (d *Disk) walk(o object, visit func(object, vfs.Info)) {
	info, err := o.fs.Stat(o.Key)
	if err != nil {
		d.problem(o.fail(err))
		return
	}
	if visit(o, info); o.Kind == vfs.KindDir && !o.Link {
		for _, entry := range d.entries(o) {
			d.walk(entry, visit)
		}
	}
}

// ownPath returns the path of an object's own name, whatever link led to it.
func (o object) ownPath() (string, error) {
	root, err := rootOf(o.fs)
	var path string
	for key, depth := o.Key, 0; err == nil && key != root.Key; depth++ {
		var info vfs.Info
		if info, err = o.fs.Stat(key); err != nil || depth > maxDepth {
			return "", cmp.Or[error](err, vfs.ErrTooDeep)
		}
		path = strings.TrimSuffix(info.Name+"/"+path, "/")
		key, err = o.fs.Parent(key)
	}
	return path, err
}
