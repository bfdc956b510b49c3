package host

import (
	"cmp"
	"errors"
	"io"
	"time"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// An Importer puts whole files into a directory that was empty. It
// holds that open, and so takes a third of the system calls that Create and
// SetMeta would.
type Importer struct {
	fs     *FS
	dir    *node
	folder root
}

// Importer returns one for an empty directory.
func (f *FS) Importer(dir vfs.Key) (*Importer, error) {
	d, err := f.node(dir)
	if err != nil {
		return nil, err
	}
	folder, err := f.root.OpenRoot(d.path())
	if err != nil {
		return nil, translate(err)
	}
	f.removeOrphans(d) // side files of what was here once must not describe the new
	return &Importer{f, d, root{folder}}, nil
}

// Close lets go of the directory.
func (im *Importer) Close() error { return im.folder.Close() }

// Add makes a file with what fill writes. If that fails, it leaves no file.
func (im *Importer) Add(name string, meta vfs.Meta, fill func(io.WriterAt) error) (vfs.Key, error) {
	f, s := im.fs, export(name)
	out, err := im.folder.OpenFile(s.host, createFlags, 0o666)
	if err != nil {
		return 0, translateChange(err)
	}
	im.dir.index = nil
	// It is closed first, since Windows and file servers may date the writes only then.
	err = cmp.Or(fill(out), out.Close())
	if err == nil {
		err = im.describe(s.host, meta)
	}
	if err != nil {
		return 0, errors.Join(err, im.folder.Remove(s.host))
	}
	return f.attach(im.dir, s, f.newNode(vfs.KindFile)).node.key, nil
}

func (im *Importer) describe(hostName string, meta vfs.Meta) error {
	meta.Protection, meta.Owner = meta.Protection&sideBits, 0
	// What the host refuses goes into the side file.
	_ = im.folder.Chtimes(hostName, time.Time{}, meta.Date.In(im.fs.location))
	stat, err := im.folder.Stat(hostName)
	if err != nil {
		return err
	}
	held := im.fs.hostMeta(stat)
	if mode := modeFor(stat.Mode(), meta.Protection); mode != stat.Mode() && im.folder.Chmod(hostName, mode) == nil {
		if stat, err = im.folder.Stat(hostName); err != nil {
			return err
		}
		held = im.fs.hostMeta(stat)
	}
	if held == meta {
		return nil
	}
	return im.folder.WriteFile(hostName+sideSuffix, []byte(formatSide(meta)), 0o666)
}
