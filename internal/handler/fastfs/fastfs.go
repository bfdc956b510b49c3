// Package fastfs puts the Fast File System behind [vfs.FS].
//
// Every call leaves the disk whole and validated, so a run may end at any time,
// and programs that read the disk below the file system see it as it is.
package fastfs

import (
	"cmp"
	"errors"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A Medium is where a volume is kept: a floppy, or a partition.
type Medium interface {
	ffs.Device
	// Describe says what is there now. It fails with vfs.ErrNoDisk if nothing is.
	Describe() (layout ffs.Layout, readOnly bool, err error)
	// Overwritten reports whether anyone else has written to the medium since
	// the last call.
	Overwritten() bool
}

// Options are what a file system needs besides its medium.
type Options struct {
	Now func() time.Time
	// Warn, if set, is told of each damage when it is first met.
	Warn func(error)
}

// FS implements [vfs.WritableFS] and [vfs.Disk].
type FS struct {
	medium   Medium
	options  Options
	volume   *ffs.Volume // nil until it is needed
	readOnly bool
}

// New returns the file system on a medium, which it does not read yet.
func New(medium Medium, options Options) *FS { return &FS{medium: medium, options: options} }

func (f *FS) now() ffs.Date { return ffs.Date(vfs.DateOf(f.options.Now())) }

func (f *FS) volumeOptions() ffs.Options {
	options := ffs.Options{ReadOnly: f.readOnly, Now: f.now}
	if f.options.Warn != nil {
		options.OnDamage = func(d ffs.Damage) { f.options.Warn(d) }
	}
	return options
}

// Raw returns the volume itself, for what only this file system can do.
func (f *FS) Raw() (*ffs.Volume, error) {
	if overwritten := f.medium.Overwritten(); f.volume != nil && !overwritten {
		return f.volume, nil
	}
	f.volume = nil
	layout, readOnly, err := f.medium.Describe()
	if err != nil {
		return nil, err
	}
	f.readOnly = readOnly
	f.volume, err = ffs.Open(f.medium, layout, f.volumeOptions())
	return f.volume, translate(err)
}

// read runs a query on the volume.
func read[T any](f *FS, query func(*ffs.Volume) (T, error)) (result T, err error) {
	v, err := f.Raw()
	if err == nil {
		result, err = query(v)
	}
	return result, translate(err)
}

// change makes a change to the volume, and leaves it validated.
func (f *FS) change(change func(*ffs.Volume) error) error {
	v, err := f.Raw()
	if err != nil {
		return err
	}
	err = cmp.Or(change(v), v.Flush())
	if errors.Is(err, diskimage.ErrRefused) {
		f.volume = nil // it is read anew, as after a kill, so that a half file can be deleted
	}
	return translate(err)
}

// Volume implements [vfs.FS].
func (f *FS) Volume() (vfs.Volume, error) {
	return read(f, func(v *ffs.Volume) (vfs.Volume, error) {
		name, created, err := v.Label()
		return vfs.Volume{
			Name: name, Created: vfs.Date(created), Root: vfs.Key(v.Root()),
			DOSType: v.DOSType(), MaxName: v.MaxName(), ReadOnly: f.readOnly,
		}, err
	})
}

// Usage implements [vfs.FS]. If the bitmap is damaged, the volume counts as full.
func (f *FS) Usage() (vfs.Usage, error) {
	return read(f, func(v *ffs.Volume) (vfs.Usage, error) {
		free, _ := v.Free() // Warn has been told
		layout := v.Layout()
		blocks := int64(layout.Blocks - layout.Reserved)
		return vfs.Usage{BlockSize: int(v.Payload()), Blocks: blocks, Used: blocks - int64(free)}, nil
	})
}

// Lookup implements [vfs.FS].
func (f *FS) Lookup(dir vfs.Key, name string) (vfs.Entry, error) {
	return read(f, func(v *ffs.Volume) (vfs.Entry, error) {
		e, err := v.Lookup(uint32(dir), name)
		return vfs.Entry{Key: vfs.Key(e.Key), Kind: kindOf(e.Kind), Link: e.Link != 0}, err
	})
}

func kindOf(kind ffs.Kind) vfs.Kind {
	return [...]vfs.Kind{ffs.KindFile: vfs.KindFile, ffs.KindDir: vfs.KindDir, ffs.KindSoftLink: vfs.KindSoftLink}[kind]
}

// List implements [vfs.FS]. It leaves out entries that are damaged.
func (f *FS) List(dir vfs.Key) ([]string, error) {
	return read(f, func(v *ffs.Volume) ([]string, error) {
		entries, err := v.List(uint32(dir))
		if len(entries) == 0 {
			return nil, err
		}
		names := make([]string, len(entries))
		for i, e := range entries {
			names[i] = e.Name
		}
		return names, nil
	})
}

// Parent implements [vfs.FS].
func (f *FS) Parent(key vfs.Key) (vfs.Key, error) {
	return read(f, func(v *ffs.Volume) (vfs.Key, error) {
		info, err := v.Stat(uint32(key))
		return vfs.Key(info.Parent), err
	})
}

// Stat implements [vfs.FS].
func (f *FS) Stat(key vfs.Key) (vfs.Info, error) {
	return read(f, func(v *ffs.Volume) (vfs.Info, error) {
		info, err := v.Stat(uint32(key))
		meta := vfs.Meta{Protection: info.Protection, Owner: info.Owner, Date: vfs.Date(info.Date), Comment: info.Comment}
		return vfs.Info{Name: info.Name, Kind: kindOf(info.Kind), Size: info.Size, Meta: meta}, err
	})
}

// ReadLink implements [vfs.FS].
func (f *FS) ReadLink(key vfs.Key) (string, error) {
	return read(f, func(v *ffs.Volume) (string, error) { return v.ReadLink(uint32(key)) })
}

// Open implements [vfs.FS].
func (f *FS) Open(key vfs.Key) (vfs.File, error) { return f.open(uint32(key)) }

// Create implements [vfs.WritableFS].
func (f *FS) Create(dir vfs.Key, name string) (vfs.Key, vfs.WritableFile, error) {
	key, err := f.add(func(v *ffs.Volume) (uint32, error) { return v.Create(uint32(dir), name) })
	if err != nil {
		return 0, nil, err
	}
	opened, err := f.open(uint32(key))
	return key, opened, err
}

func (f *FS) add(add func(*ffs.Volume) (uint32, error)) (vfs.Key, error) {
	var key uint32
	err := f.change(func(v *ffs.Volume) (err error) {
		key, err = add(v)
		return err
	})
	return vfs.Key(key), err
}

// Mkdir implements [vfs.WritableFS].
func (f *FS) Mkdir(dir vfs.Key, name string) (vfs.Key, error) {
	return f.add(func(v *ffs.Volume) (uint32, error) { return v.Mkdir(uint32(dir), name) })
}

// Link implements [vfs.WritableFS].
func (f *FS) Link(dir vfs.Key, name string, target vfs.Key) error {
	_, err := f.add(func(v *ffs.Volume) (uint32, error) { return v.Link(uint32(dir), name, uint32(target)) })
	return err
}

// Symlink implements [vfs.WritableFS].
func (f *FS) Symlink(dir vfs.Key, name, target string) error {
	_, err := f.add(func(v *ffs.Volume) (uint32, error) { return v.Symlink(uint32(dir), name, target) })
	return err
}

// Remove implements [vfs.WritableFS].
func (f *FS) Remove(dir vfs.Key, name string) error {
	return f.change(func(v *ffs.Volume) error { return v.Remove(uint32(dir), name) })
}

// Rename implements [vfs.WritableFS].
func (f *FS) Rename(dir vfs.Key, name string, newDir vfs.Key, newName string) error {
	return f.change(func(v *ffs.Volume) error { return v.Rename(uint32(dir), name, uint32(newDir), newName) })
}

// SetMeta implements [vfs.WritableFS].
func (f *FS) SetMeta(key vfs.Key, m vfs.Meta) error {
	meta := ffs.Meta{Protection: m.Protection, Owner: m.Owner, Date: ffs.Date(m.Date), Comment: m.Comment}
	return f.change(func(v *ffs.Volume) error { return v.SetMeta(uint32(key), meta) })
}

// Relabel implements [vfs.WritableFS].
func (f *FS) Relabel(name string) error {
	return f.change(func(v *ffs.Volume) error {
		_, created, err := v.Label()
		if err != nil {
			return err
		}
		return v.SetLabel(name, created)
	})
}

// Serialize implements [vfs.Disk].
func (f *FS) Serialize() error {
	return f.change(func(v *ffs.Volume) error {
		name, _, err := v.Label()
		if err != nil {
			return err
		}
		return v.SetLabel(name, f.now())
	})
}

// Flush implements [vfs.Disk]. Nothing is ever pending.
func (f *FS) Flush() error { return nil }

// Reload implements [vfs.Disk].
func (f *FS) Reload() error {
	f.volume = nil
	return nil
}

// Format implements [vfs.Disk]. Given a type that is not its own, it keeps the
// flavour that the disk has, or else takes the oldest.
func (f *FS) Format(name string, dosType uint32) error {
	if !ffs.IsDOSType(dosType) {
		dosType = ffs.DOS0
		if v, err := f.Raw(); err == nil {
			dosType = v.DOSType()
		}
	}
	layout, readOnly, err := f.medium.Describe()
	if err != nil {
		return err
	}
	f.readOnly = readOnly
	f.volume, err = ffs.Format(f.medium, layout, name, dosType, f.volumeOptions())
	return translate(err)
}

// A codedError keeps its own words, and has a code for programs.
type codedError struct {
	error
	code vfs.Error
}

func (e codedError) Unwrap() []error { return []error{e.code, e.error} }

func translate(err error) error {
	if _, coded := errors.AsType[vfs.Error](err); err == nil || coded {
		return err
	}
	for _, pair := range [...]codedError{
		{ffs.ErrNotFound, vfs.ErrNotFound},
		{ffs.ErrNotDOS, vfs.ErrNotDOS},
		{ffs.ErrReadOnly, vfs.ErrReadOnly},
		{ffs.ErrFull, vfs.ErrFull},
		{diskimage.ErrRefused, vfs.ErrFull},
		{ffs.ErrExists, vfs.ErrExists},
		{ffs.ErrNotEmpty, vfs.ErrNotEmpty},
		{ffs.ErrWrongKind, vfs.ErrWrongType},
		{ffs.ErrInUse, vfs.ErrInUse},
		{ffs.ErrInvalidName, vfs.ErrInvalidName},
		{ffs.ErrTooLarge, vfs.ErrTooLarge},
	} {
		if errors.Is(err, pair.error) {
			return codedError{err, pair.code}
		}
	}
	return codedError{err, vfs.ErrDamaged}
}
