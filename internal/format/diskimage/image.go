// Package diskimage opens the files that stand for Amiga disks: floppies (ADF,
// ADZ, DMS) and hard disks, with or without a partition table.
package diskimage

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"

	"github.com/amigo-runtime/amigo/internal/format/dms"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

// ErrInUse says that another run has an image open for writing.
var ErrInUse = errors.New("another run has the image open for writing")

// ErrReadOnly is the result of writing to a write-protected image.
var ErrReadOnly = errors.New("the image is write-protected")

// ErrRefused is wrapped in the error of a write that the host refused, as when its disk is full.
var ErrRefused = errors.New("the host refused a write to")

// Container says how a disk's sectors are kept in the file.
type Container uint8

// The containers.
const (
	Plain Container = iota // as they are: ADF, HDF
	Gzip                   // ADZ, HDZ; written back when the image is closed
	DMS                    // cannot be written
)

func (c Container) String() string { return [...]string{"plain", "gzip", "dms"}[c] }

// The sizes of sectors and of floppy disks.
const (
	SectorSize    = 512
	DoubleDensity = 80 * 2 * 11 * SectorSize
	HighDensity   = 2 * DoubleDensity
)

// maxDMS is more than any floppy packs to.
const maxDMS = 8 << 20

type sectors interface {
	io.ReaderAt
	io.WriterAt
}

// An Image is an open disk. It never changes its size.
type Image struct {
	Container Container
	// Damage is what is wrong with the container, if anything. The disk then
	// has what could be saved, and is write-protected.
	Damage error

	path     string
	file     *os.File      // nil for a new image
	fresh    *outfile.File // a new image, which has its name once it is whole
	refused  error         // the first write that the host refused
	sectors  sectors
	size     int64
	readOnly bool
	written  bool
}

// CheckKind returns an error for a file that could hold no disk or archive, and whose
// opening might never end.
func CheckKind(file fs.FileInfo) error {
	if file.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0 {
		return errors.New("it is a pipe, not a file")
	}
	return nil
}

// Open opens an image. Unless it is write-protected, as asked or because the
// file cannot be written, nobody else can open it for writing until Close.
func Open(path string, readOnly bool) (*Image, error) {
	m := &Image{path: path, readOnly: readOnly}
	if err := m.openFile(); err != nil {
		return nil, err
	}
	if err := m.load(); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), m.file.Close())
	}
	return m, nil
}

func (m *Image) openFile() error {
	file, err := os.Open(m.path)
	if err != nil {
		return err
	}
	var head [4]byte
	n, _ := file.ReadAt(head[:], 0)
	switch {
	case dms.Detect(head[:n]):
		m.Container, m.readOnly = DMS, true
	case bytes.HasPrefix(head[:n], []byte("\x1f\x8b\x08")):
		m.Container = Gzip
	}
	// The superuser could write to a file that is marked read-only, but should not.
	if info, err := file.Stat(); err == nil && info.Mode().Perm()&0o222 == 0 {
		m.readOnly = true
	}
	m.file = file
	if m.readOnly {
		return nil
	}
	writable, err := os.OpenFile(m.path, os.O_RDWR, 0)
	if err != nil {
		m.readOnly = true
		return nil
	}
	m.file = writable
	if err := errors.Join(file.Close(), m.lock()); err != nil {
		return errors.Join(fmt.Errorf("%s: %w", m.path, err), writable.Close())
	}
	return nil
}

// lock takes the file for this run. Saving a packed image replaces the file, so
// the lock counts only if the path still leads to it.
func (m *Image) lock() error {
	if err := lockFile(m.file); err != nil {
		return err
	}
	held, err := m.file.Stat()
	if err != nil {
		return err
	}
	if now, err := os.Stat(m.path); err != nil || !os.SameFile(held, now) {
		return ErrInUse
	}
	return nil
}

func (m *Image) load() error {
	size, err := m.file.Seek(0, io.SeekEnd) // unlike Stat, this measures a real drive too
	if err != nil {
		return err
	}
	packed := io.NewSectionReader(m.file, 0, size)
	var disk *unpacked
	switch m.Container {
	case Plain:
		m.sectors, m.size = m.file, size
		return nil
	case Gzip:
		disk, m.Damage = gunzip(packed)
	case DMS:
		disk, m.Damage = unpackDMS(packed)
	}
	if disk == nil || disk.size == 0 && m.Damage != nil {
		return m.Damage
	}
	m.sectors, m.size = disk, disk.size
	m.readOnly = m.readOnly || m.Damage != nil
	return nil
}

func unpackDMS(r io.Reader) (*unpacked, error) {
	archive, err := io.ReadAll(io.LimitReader(r, maxDMS))
	if err != nil {
		return nil, err
	}
	data, damage := dms.Unpack(archive)
	disk, err := readAll(bytes.NewReader(data))
	return disk, errors.Join(damage, err)
}

// Create begins a new image of zeros, which takes no room yet where the host has
// sparse files. It appears at path when it is closed, and never replaces a file.
func Create(path string, size int64, container Container) (*Image, error) {
	if container == DMS {
		return nil, errors.New("DMS archives cannot be written")
	}
	if container == Gzip && size > maxUnpacked {
		return nil, errTooLarge
	}
	if _, err := os.Lstat(path); err == nil {
		return nil, &fs.PathError{Op: "create", Path: path, Err: syscall.EEXIST}
	}
	file, err := outfile.Create(path)
	if err != nil {
		return nil, err
	}
	m := &Image{Container: container, path: path, fresh: file, sectors: file, size: size}
	if container == Gzip {
		m.sectors = &unpacked{size: size}
	} else if err := file.Truncate(size); err != nil {
		file.Discard()
		return nil, err
	}
	return m, nil
}

// Stat describes the file that has the image.
func (m *Image) Stat() (fs.FileInfo, error) {
	if m.fresh != nil {
		return m.fresh.Stat()
	}
	return m.file.Stat()
}

// Path returns the name under which the image was opened.
func (m *Image) Path() string { return m.path }

// Size returns the size of the disk in bytes.
func (m *Image) Size() int64 { return m.size }

// ReadOnly reports whether the disk is write-protected.
func (m *Image) ReadOnly() bool { return m.readOnly }

// ReadAt implements [io.ReaderAt].
func (m *Image) ReadAt(p []byte, off int64) (int, error) {
	if off < 0 {
		return 0, fs.ErrInvalid
	}
	return m.sectors.ReadAt(p, off)
}

// WriteAt implements [io.WriterAt].
func (m *Image) WriteAt(p []byte, off int64) (int, error) {
	if m.readOnly {
		return 0, ErrReadOnly
	}
	if off < 0 || off > m.size-int64(len(p)) {
		return 0, errPastEnd
	}
	m.written = true
	n, err := m.sectors.WriteAt(p, off)
	if err == nil {
		return n, nil
	}
	if m.refused == nil {
		m.refused = fmt.Errorf("%w %s: %w", ErrRefused, m.path, outfile.Cause(err))
	}
	return n, m.refused
}

var errPastEnd = errors.New("it is past the end of the disk")

// Close makes all changes durable, and lets others have the image. It also reports
// a write that the host refused earlier.
func (m *Image) Close() error { return m.CloseUnless(context.Background()) }

// CloseUnless is like Close, but drops a new image if ctx has ended or does meanwhile.
// Changes to an old one are saved in any case.
func (m *Image) CloseUnless(ctx context.Context) (err error) {
	if disk, ok := m.sectors.(*unpacked); ok {
		defer func() { err = errors.Join(err, disk.Close()) }()
	}
	switch {
	case m.fresh != nil:
		return m.publish(ctx)
	case !m.written:
		return m.file.Close()
	case m.Container == Gzip:
		return errors.Join(m.refused, m.saveAndClose())
	}
	return cmp.Or(m.refused, m.file.Sync(), m.file.Close())
}

func (m *Image) publish(ctx context.Context) error {
	defer m.fresh.Discard()
	err := cmp.Or(context.Cause(ctx), m.refused)
	switch {
	case err != nil:
	case m.Container == Gzip:
		err = m.pack(ctx, m.fresh)
	default:
		err = m.fresh.Sync()
	}
	if err != nil {
		return err
	}
	return m.fresh.CommitNew()
}
