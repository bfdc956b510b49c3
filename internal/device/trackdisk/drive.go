// Package trackdisk has the two disk devices: trackdisk.device for floppies, and
// scsi.device for hard disks, which takes the same commands and some more. Their
// media are images, and every request is complete when BeginIO returns.
package trackdisk

import (
	"errors"
	"io"
	"sync/atomic"

	"github.com/amigo-runtime/amigo/internal/format/diskimage"
)

// ErrNoDisk says that a drive is empty.
var ErrNoDisk = errors.New("no disk is in the drive")

// A Drive holds a disk. The zero Drive is empty.
type Drive struct {
	image    *diskimage.Image
	layout   diskimage.Layout
	ejected  bool
	changes  uint32
	watchers []func()
	windows  []*Window
	writes   atomic.Uint64
}

// NewDrive returns a drive with a disk in it.
func NewDrive(image *diskimage.Image, layout diskimage.Layout) *Drive {
	return &Drive{image: image, layout: layout}
}

// Loaded reports whether there is a disk in the drive.
func (d *Drive) Loaded() bool { return d.image != nil && !d.ejected }

// Protected reports whether the disk is write-protected.
func (d *Drive) Protected() bool { return d.image != nil && d.image.ReadOnly() }

// Layout returns the geometry of the disk.
func (d *Drive) Layout() diskimage.Layout { return d.layout }

// Watch has changed called whenever the disk has gone out or come in.
func (d *Drive) Watch(changed func()) { d.watchers = append(d.watchers, changed) }

// SetLoaded takes the disk out, or puts it back.
func (d *Drive) SetLoaded(loaded bool) {
	if d.image == nil || loaded == d.Loaded() {
		return
	}
	d.ejected = !loaded
	d.changes++
	for _, changed := range d.watchers {
		changed()
	}
}

func (d *Drive) sectorSize() int64 { return int64(max(d.layout.SectorSize, diskimage.SectorSize/2)) }

// size is that of the disk, even if its image was cut short.
func (d *Drive) size() int64 {
	if l := d.layout; l.Floppy {
		return int64(l.Cylinders*l.Heads*l.Sectors) * diskimage.SectorSize
	}
	return d.image.Size() - d.image.Size()%d.sectorSize()
}

func (d *Drive) write(by *Window, p []byte, offset int64) (int, error) {
	for _, w := range d.windows {
		if w != by && offset < w.start+w.size && w.start < offset+int64(len(p)) {
			w.overwritten = true
		}
	}
	d.writes.Add(1)
	return d.image.WriteAt(p, offset)
}

// Writes returns how often the disk has been written to. Any goroutine may call it.
func (d *Drive) Writes() uint64 { return d.writes.Load() }

// A Window is a part of a disk, as a file system written in Go reaches it.
type Window struct {
	drive       *Drive
	start, size int64
	overwritten bool
}

// Window returns size bytes of the disk, from start.
func (d *Drive) Window(start, size int64) *Window {
	w := &Window{drive: d, start: start, size: size}
	d.windows = append(d.windows, w)
	return w
}

// ReadAt implements [io.ReaderAt].
func (w *Window) ReadAt(p []byte, offset int64) (int, error) {
	if !w.drive.Loaded() {
		return 0, ErrNoDisk
	}
	return io.NewSectionReader(w.drive.image, w.start, w.size).ReadAt(p, offset)
}

// WriteAt implements [io.WriterAt].
func (w *Window) WriteAt(p []byte, offset int64) (int, error) {
	if !w.drive.Loaded() {
		return 0, ErrNoDisk
	}
	if offset < 0 || offset > w.size-int64(len(p)) {
		return 0, io.ErrShortWrite
	}
	return w.drive.write(w, p, w.start+offset)
}

// Overwritten reports whether anyone else has written to this part of the disk
// since the last call.
func (w *Window) Overwritten() bool {
	was := w.overwritten
	w.overwritten = false
	return was
}

// Path returns the host path of the disk's image, or "".
func (d *Drive) Path() string {
	if d.image == nil {
		return ""
	}
	return d.image.Path()
}
