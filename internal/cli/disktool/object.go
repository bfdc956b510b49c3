package disktool

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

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
	if folder, ok := o.fs.(*hostFolder); ok {
		return HostError{fmt.Errorf("%s: %w", folder.pathOf(o.path), inWords(err))}
	}
	return about(cmp.Or(o.path, ":"), err)
}

// A HostError is about a file of the host, which it names, and not about the disk.
type HostError struct{ error }

func (e HostError) Unwrap() error { return e.error }

// place returns the object that has a name in o, or will, without looking it up.
func (o object) place(name string) object { return object{fs: o.fs, path: o.below(name)} }

// child looks a name up. Even if that fails, the result has the path.
func (o object) child(name string) (object, error) {
	c := o.place(name)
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
		_, onHost := dir.fs.(*hostFolder)
		switch o, err := dir.child(name); {
		case err == nil:
			found = append(found, o)
		case onHost && vfs.Code(err) == vfs.ErrNotFound:
			d.problem(o.fail(errors.New("it is left out: it is gone, or a link that dangles or leads out of the folder")))
		default:
			d.problem(err)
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
	visit(o, info)
	if o.Kind == vfs.KindDir && !o.Link && d.ctx.Err() == nil {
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
