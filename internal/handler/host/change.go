package host

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Create implements [vfs.WritableFS].
func (f *FS) Create(dir vfs.Key, name string) (vfs.Key, vfs.WritableFile, error) {
	var created *os.File
	n, err := f.create(dir, name, vfs.KindFile, func(path string) (err error) {
		created, err = f.root.OpenFile(path, createFlags, 0o666)
		return err
	})
	if err != nil {
		return 0, nil, err
	}
	if info, err := created.Stat(); err == nil { // it is asked for next, and is cheaper than by the path
		f.probed, f.probedInfo = n.names[0], info
	}
	return n.key, &file{fs: f, node: n, host: created, writable: true}, nil
}

// Mkdir implements [vfs.WritableFS].
func (f *FS) Mkdir(dir vfs.Key, name string) (vfs.Key, error) {
	n, err := f.create(dir, name, vfs.KindDir, func(path string) error { return f.root.Mkdir(path, 0o777) })
	if err != nil {
		return 0, err
	}
	return n.key, nil
}

// Symlink implements [vfs.WritableFS].
func (f *FS) Symlink(dir vfs.Key, name, target string) error {
	_, err := f.create(dir, name, vfs.KindSoftLink, func(path string) error {
		return f.root.Symlink(softLinkPrefix+latin1.Decode(target), path)
	})
	return err
}

// Link implements [vfs.WritableFS]. Hosts have no hard links to directories.
func (f *FS) Link(dir vfs.Key, name string, target vfs.Key) error {
	n, err := f.node(target)
	if err != nil {
		return err
	}
	if n.kind != vfs.KindFile {
		return vfs.ErrUnsupported
	}
	d, s, err := f.addName(dir, name, func(path string) error { return f.root.Link(f.followLinks(n.path()), path) })
	if err == nil {
		f.attach(d, s, n)
	}
	return err
}

// followLinks returns where the symbolic link at path leads, if there is one.
// [os.Root.Link] would make another link, which leads elsewhere from another folder.
func (f *FS) followLinks(path string) string {
	const mostLinks = 8 // as os.Root follows
	for range mostLinks {
		target, err := f.root.Readlink(path)
		if err != nil {
			break
		}
		// It is not cleaned, since ".." may follow a link.
		path = path[:strings.LastIndexByte(path, '/')+1] + filepath.ToSlash(target)
	}
	return path
}

func (f *FS) create(dir vfs.Key, name string, kind vfs.Kind, makeAt func(path string) error) (*node, error) {
	d, s, err := f.addName(dir, name, makeAt)
	if err != nil {
		return nil, err
	}
	return f.attach(d, s, f.newNode(kind)).node, nil
}

func (f *FS) addName(dir vfs.Key, name string, makeAt func(path string) error) (*node, spelling, error) {
	s := f.spell(dir, name)
	d, err := f.node(dir)
	if err != nil {
		return nil, s, err
	}
	if err := makeAt(d.join(s.host)); err != nil {
		return nil, s, translateChange(err)
	}
	d.index.add(s)
	f.removeSide(d, s.host) // one left by an earlier file must not describe the new
	f.changed(d)
	return d, s, nil
}

// changed notes that the guest has changed the entries of dir.
func (f *FS) changed(dir *node) {
	f.probed = nil
	if dir.archived {
		f.touch(dir)
	}
}

// Remove implements [vfs.WritableFS].
func (f *FS) Remove(dir vfs.Key, name string) error {
	e, err := f.entry(dir, name)
	if err != nil {
		return err
	}
	n := e.node
	err = f.root.Remove(e.path())
	if errors.Is(translate(err), vfs.ErrNotEmpty) && f.removeOrphans(n) {
		err = f.root.Remove(e.path())
	}
	if err != nil {
		return translateChange(err)
	}
	e.dir.index.remove(e.spelling)
	if len(n.names) > 1 && e == n.names[0] {
		f.moveSide(e.dir, e.host, n.names[1].dir, n.names[1].host)
	}
	f.removeSide(e.dir, e.host)
	f.forget(e)
	f.changed(e.dir)
	return nil
}

// removeOrphans empties a directory that looks empty to the guest because it
// holds only side files, and reports whether it did.
func (f *FS) removeOrphans(dir *node) bool {
	names, _, err := f.readDir(dir)
	if err != nil {
		return false
	}
	for _, name := range names {
		owner, ok := strings.CutSuffix(name, sideSuffix)
		if !ok {
			return false
		}
		if _, _, ok := f.readSide(dir.join(owner)); !ok {
			return false
		}
	}
	for _, name := range names {
		if f.root.Remove(dir.join(name)) != nil {
			return false
		}
	}
	return true
}

// Rename implements [vfs.WritableFS].
func (f *FS) Rename(dir vfs.Key, name string, newDir vfs.Key, newName string) error {
	e, err := f.entry(dir, name)
	if err != nil {
		return err
	}
	from := e.dir
	to, err := f.node(newDir)
	if err != nil {
		return err
	}
	s := f.spell(newDir, newName)
	if newName == e.amiga {
		s = e.spelling // an alias keeps its real name when it is moved
	}
	if from == to && s == e.spelling {
		return nil
	}
	// The host would replace what the guest cannot see, such as a dangling link.
	// A disk that ignores case, which any host may have, finds the object itself.
	sameName := false
	if there, err := f.root.Lstat(to.join(s.host)); err == nil {
		own, err := f.root.Lstat(e.path())
		sameName = err == nil && from == to && latin1.EqualFold(s.amiga, e.amiga) && os.SameFile(own, there)
		if !sameName {
			return vfs.ErrExists
		}
	}
	if err := f.root.Rename(e.path(), to.join(s.host)); err != nil {
		return translateChange(err)
	}
	from.index.remove(e.spelling)
	to.index.add(s)
	if !sameName {
		f.removeSide(to, s.host)
	}
	f.moveSide(from, e.host, to, s.host)
	delete(from.children, e.host)
	e.dir, e.spelling = to, s
	f.place(e)
	f.changed(from)
	f.changed(to)
	return nil
}
