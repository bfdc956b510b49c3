// Package ffs reads and writes the Amiga's own file system in all of its
// flavours, DOS\0 to DOS\7, on anything that has blocks.
//
// Objects are known by key, the number of their header block. Names, comments
// and link targets are strings of Latin-1 bytes. Protection bits are stored but
// not enforced.
//
// # Stopping at any moment
//
// Changes go straight to the device, in an order that keeps every step
// readable: a block is written before anything points to it, and used again
// only after nothing does. Before the first change the root block marks the
// bitmap invalid, and [Volume.Flush] makes it valid again. All that can lag
// behind in between can be worked out from the directory tree, and [Open] does
// so: the bitmap, directory caches, lists of hard links and the tails of files.
// Only a move leaves the tree itself incomplete for a moment, so the root block
// names the object that is under way, in a field that is otherwise zero.
//
// # Damage
//
// The whole volume is checked before the first change, and a damaged one is
// never written to. Reading goes on around the damage.
package ffs

import (
	"errors"
	"fmt"
	"io"
	"slices"
)

// The errors that are not damage.
var (
	ErrNotDOS      = errors.New("not a DOS disk")
	ErrReadOnly    = errors.New("the volume is write-protected")
	ErrFull        = errors.New("the volume is full")
	ErrNotFound    = errors.New("no such file or directory")
	ErrExists      = errors.New("the name is taken")
	ErrNotEmpty    = errors.New("the directory is not empty")
	ErrWrongKind   = errors.New("the object is of the wrong kind")
	ErrInUse       = errors.New("the object is in use")
	ErrInvalidName = errors.New("invalid name")
	ErrTooLarge    = errors.New("too large for the file system")
)

// Damage is something wrong with a volume.
type Damage struct {
	Block uint32
	Cause string
}

func (d Damage) Error() string { return fmt.Sprintf("block %d: %s", d.Block, d.Cause) }

// A Device holds the blocks of one volume, from offset 0.
type Device interface {
	io.ReaderAt
	io.WriterAt
}

// Date is an AmigaDOS date stamp.
type Date struct{ Days, Minute, Tick int32 }

// Options say how to treat a volume.
type Options struct {
	ReadOnly bool
	Now      func() Date  // the clock; without one, all changes date from 1978
	OnDamage func(Damage) // if set, it is told once of each damage that is met
}

// A Volume is an open file system. It is not safe for concurrent use.
type Volume struct {
	device  Device
	layout  Layout
	options Options
	flavour flavour
	root    uint32

	cache  map[uint32]block // verified blocks, but no file data
	files  map[uint32]*File // those that are open
	bitmap *bitmap          // nil until it is needed

	validated bool
	damage    []Damage
	notes     []string
	repairs   *repairs // made in memory only, so far
	changing  bool     // the device says that its bitmap is invalid
	failure   error    // a write that failed; no more are tried
}

// maxReports bounds the damage and the notes that are kept.
const maxReports = 100

// Open opens the volume on a device. It never writes: if the volume was not
// flushed, it is put right in memory, and on the device with the first change.
func Open(device Device, layout Layout, options Options) (*Volume, error) {
	v, err := newVolume(device, layout, options)
	if err != nil {
		return nil, err
	}
	boot, err := v.fetch(0)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotDOS, err)
	}
	if !IsDOSType(boot.get(0)) {
		return nil, fmt.Errorf("%w: block 0 starts with %q", ErrNotDOS, []byte(boot[:4]))
	}
	v.flavour = flavour(boot[3])
	root, err := v.fetch(v.root)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotDOS, err)
	}
	if !root.isRoot() {
		return nil, fmt.Errorf("%w: block %d is not a root block", ErrNotDOS, v.root)
	}
	v.options.OnDamage = options.OnDamage
	if _, err := v.fetch(layout.Blocks - 1); err != nil || root.sum() != 0 || root.get(atBitmapValid) == 0 {
		v.validate()
	}
	return v, nil
}

func newVolume(device Device, layout Layout, options Options) (*Volume, error) {
	if err := layout.check(); err != nil {
		return nil, err
	}
	if options.Now == nil {
		options.Now = func() Date { return Date{} }
	}
	options.OnDamage = nil // what is no volume is not a damaged one
	return &Volume{
		device: device, layout: layout, options: options, root: layout.root(),
		cache: map[uint32]block{}, files: map[uint32]*File{},
	}, nil
}

// Root returns the key of the root directory.
func (v *Volume) Root() uint32 { return v.root }

// Layout returns the volume's size.
func (v *Volume) Layout() Layout { return v.layout }

// DOSType returns the volume's flavour.
func (v *Volume) DOSType() uint32 { return DOS0 + uint32(v.flavour) }

// MaxName returns the length of the longest name that the volume can hold.
func (v *Volume) MaxName() int {
	if v.flavour.longNames() {
		return maxLongName
	}
	return maxShortName
}

// Label returns the volume's name and the date on which it was formatted.
func (v *Volume) Label() (name string, created Date, err error) {
	root, err := v.header(v.root)
	if err != nil {
		return "", Date{}, err
	}
	return root.text(atName, maxShortName), root.date(atCreated), nil
}

// SetLabel changes the volume's name and creation date, which together tell it
// from other volumes.
func (v *Volume) SetLabel(name string, created Date) error {
	if !validName(name, maxShortName) {
		return ErrInvalidName
	}
	if err := v.begin(); err != nil {
		return err
	}
	return v.update(v.root, func(root block) {
		putText(root.field(atName, nameField), name)
		root.setDate(atCreated, created)
	})
}

// damaged records damage, and returns it.
func (v *Volume) damaged(key uint32, format string, args ...any) error {
	d := Damage{Block: key, Cause: fmt.Sprintf(format, args...)}
	if len(v.damage) < maxReports && !slices.Contains(v.damage, d) {
		v.damage = append(v.damage, d)
		if v.options.OnDamage != nil {
			v.options.OnDamage(d)
		}
	}
	return d
}

// begin readies the volume for a change, or says why there can be none.
func (v *Volume) begin() error {
	if v.options.ReadOnly {
		return ErrReadOnly
	}
	if v.failure != nil {
		return v.failure
	}
	v.validate()
	if len(v.damage) > 0 {
		return fmt.Errorf("the volume is damaged, and is not written to: %w", v.damage[0])
	}
	if v.changing {
		return nil
	}
	v.changing = true
	if err := v.writeRepairs(); err != nil {
		return err
	}
	return v.update(v.root, func(root block) {
		root.set(atBitmapValid, 0)
		root.set(atMoving, 0)
	})
}

// Flush brings the device up to date, so that it needs no validation.
func (v *Volume) Flush() error {
	if !v.changing {
		return nil
	}
	if err := v.begin(); err != nil {
		return err
	}
	for _, f := range v.files {
		if err := f.commit(); err != nil {
			return err
		}
	}
	if err := v.writeBitmap(); err != nil {
		return err
	}
	v.changing = false
	return v.update(v.root, func(root block) {
		root.set(atBitmapValid, allOnes)
		v.countBlocks(root)
		root.setDate(atVolumeChanged, v.options.Now())
	})
}
