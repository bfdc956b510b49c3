package disktool

import (
	"cmp"
	"context"
	"errors"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Mkdir makes a directory, and those on the way to it.
func (d *Disk) Mkdir(path string) error {
	dir, names, err := d.start(path)
	if err != nil {
		return err
	}
	fs, err := dir.writable()
	if err != nil {
		return err
	}
	v, err := fs.Volume()
	if err != nil {
		return err
	}
	for _, name := range names {
		next, err := dir.child(name)
		if vfs.Code(err) == vfs.ErrNotFound {
			if err = checkName(name, v.MaxName); err == nil {
				next.Kind = vfs.KindDir
				next.Key, err = fs.Mkdir(dir.Key, name)
			}
			err = next.fail(err)
		}
		if err != nil {
			return err
		}
		dir = next
		if dir.Kind != vfs.KindDir {
			return dir.fail(vfs.ErrExists)
		}
	}
	return nil
}

// Remove deletes a file, a link or a directory.
func (d *Disk) Remove(path string, recursive bool) error {
	dir, name, err := d.locate(path)
	if err != nil {
		return err
	}
	if name == "" {
		return errors.New("the root cannot be deleted")
	}
	fs, err := dir.writable()
	if err != nil {
		return err
	}
	return d.remove(fs, dir, name, recursive)
}

func (d *Disk) remove(fs vfs.WritableFS, dir object, name string, recursive bool) error {
	o, err := dir.child(name)
	if err := cmp.Or(context.Cause(d.ctx), err); err != nil {
		return err
	}
	// Deleting one name of an object changes what its others are, so each is
	// looked up only when its turn comes.
	if recursive && o.Kind == vfs.KindDir && !o.Link {
		for _, entry := range d.entries(o) {
			if err := d.remove(fs, o, entry.name(), true); err != nil {
				return err
			}
		}
	}
	return o.fail(d.unlink(fs, dir.Key, o))
}

// unlink deletes one name, if its protection or Options.Force allows.
func (d *Disk) unlink(fs vfs.WritableFS, dir vfs.Key, o object) error {
	info, err := fs.Stat(o.Key)
	if err != nil {
		return err
	}
	if info.Protection&vfs.DenyDelete != 0 && !d.options.Force {
		return errors.New("it is protected from deletion; --force overrides that")
	}
	if err := fs.Remove(dir, o.name()); vfs.Code(err) != vfs.ErrDeleteProtected {
		return err
	}
	info.Protection &^= vfs.DenyDelete // a 68k handler does its own enforcing
	if err := fs.SetMeta(o.Key, info.Meta); err != nil {
		return err
	}
	return fs.Remove(dir, o.name())
}
