package host

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// The host holds a date as the modification time, and a file's write protection
// as its permissions. It cannot hold the E bit, since a program that was
// downloaded has no permission to execute, and must run all the same. Anything
// else needs a side file.

// Stat implements [vfs.FS].
func (f *FS) Stat(key vfs.Key) (vfs.Info, error) {
	n, err := f.node(key)
	if err != nil {
		return vfs.Info{}, err
	}
	stat, err := f.HostFile(key)
	if err != nil {
		return vfs.Info{}, err
	}
	info := vfs.Info{Kind: n.kind, Meta: f.describe(n, stat)}
	if key != rootKey {
		info.Name = n.names[0].amiga
	}
	if n.kind == vfs.KindFile {
		info.Size = stat.Size()
	}
	return info, nil
}

// HostFile implements [vfs.Hosted].
func (f *FS) HostFile(key vfs.Key) (fs.FileInfo, error) {
	n, err := f.node(key)
	if err != nil {
		return nil, err
	}
	if f.probed != nil && f.probed.node == n {
		return f.probedInfo, nil
	}
	return f.stat(n)
}

func (f *FS) stat(n *node) (info fs.FileInfo, err error) {
	if n.kind == vfs.KindSoftLink {
		info, err = f.root.Lstat(n.path())
	} else {
		info, err = f.root.Stat(n.path())
	}
	return info, translate(err)
}

// describe combines what the host holds of n with its side file.
func (f *FS) describe(n *node, stat fs.FileInfo) vfs.Meta {
	meta := f.hostMeta(stat)
	if side, written, ok := f.sideOf(n); ok {
		if n.written || stat.ModTime().After(written) && side.Date != meta.Date {
			side.Date = meta.Date
			side.Protection &^= vfs.Archived
		}
		meta = side
	}
	n.archived = meta.Protection&vfs.Archived != 0
	meta.Protection |= n.extra
	meta.Owner = n.owner
	return meta
}

func (f *FS) hostMeta(stat fs.FileInfo) vfs.Meta {
	meta := vfs.Meta{Date: vfs.DateOf(stat.ModTime().In(f.location))}
	if isFile(stat.Mode()) {
		if stat.Mode()&0o200 == 0 {
			meta.Protection |= vfs.DenyWrite
		}
		if stat.Mode()&0o400 == 0 {
			meta.Protection |= vfs.DenyRead
		}
	}
	return meta
}

// SetMeta implements [vfs.WritableFS]. The owner, and the protection bits for
// group and others, last only as long as the run.
func (f *FS) SetMeta(key vfs.Key, meta vfs.Meta) error {
	n, err := f.node(key)
	if err != nil {
		return err
	}
	stat, err := f.stat(n)
	if err != nil {
		return err
	}
	f.probed = nil
	extra, owner := meta.Protection&^sideBits, meta.Owner
	meta.Protection, meta.Owner = meta.Protection&sideBits, 0

	// What the host refuses here goes into the side file.
	if mode := modeFor(stat.Mode(), meta.Protection); mode != stat.Mode() {
		_ = f.root.Chmod(n.path(), mode)
	}
	if meta.Date != f.hostMeta(stat).Date {
		n.dated = meta.Date.In(f.location)
		_ = f.root.Chtimes(n.path(), time.Time{}, n.dated)
	}
	if stat, err = f.stat(n); err != nil {
		return err
	}
	if key == rootKey {
		// Its side file would lie outside the folder.
		extra |= meta.Protection
	} else if err := f.storeSide(n, meta, stat); err != nil {
		return err
	}
	n.extra, n.owner = extra, owner
	return nil
}

// modeFor returns the permissions that express as much of protection as is safe.
// Read permission is never taken away: the host's backups would miss the file.
func modeFor(mode fs.FileMode, protection uint32) fs.FileMode {
	if !isFile(mode) {
		return mode
	}
	if protection&vfs.DenyRead == 0 {
		mode |= 0o400
	}
	if protection&vfs.DenyWrite != 0 {
		return mode &^ 0o222
	}
	return mode | 0o200
}

// touch brings the side file of an object that was changed up to date. Should
// that fail, describe still sees that the object is the newer of the two.
func (f *FS) touch(n *node) {
	defer func() { n.written = false }()
	if meta, _, ok := f.sideOf(n); ok {
		if stat, err := f.stat(n); err == nil {
			meta.Date = f.hostMeta(stat).Date
			meta.Protection &^= vfs.Archived
			_ = f.storeSide(n, meta, stat)
		}
	}
}

// storeSide gives n a side file if the host does not hold all of meta, and
// otherwise takes it away.
func (f *FS) storeSide(n *node, meta vfs.Meta, stat fs.FileInfo) error {
	e := n.names[0]
	n.archived, n.written = meta.Protection&vfs.Archived != 0, false
	path, needed := e.path()+sideSuffix, meta != f.hostMeta(stat)
	switch there := f.exists(path); {
	case there && f.isSide(e.path()):
	case there && needed:
		return vfs.Explain(vfs.ErrExists, "its comment, date or protection needs a side file, and a file of yours has that name")
	case !needed:
		return nil
	}
	// The guest has not changed the directory, so it keeps its date.
	if before, err := f.root.Stat(e.dir.path()); err == nil {
		defer func() { _ = f.root.Chtimes(e.dir.path(), time.Time{}, before.ModTime()) }()
	}
	// The old one is removed, not rewritten, in case it is a link.
	if err := f.root.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return translateChange(err)
	}
	e.dir.index.setSide(e.host, needed)
	if !needed {
		return nil
	}
	side, err := f.root.OpenFile(path, createFlags, 0o666)
	if err == nil {
		_, err = side.WriteString(formatSide(meta))
		if err = errors.Join(err, side.Close()); err != nil {
			_ = f.root.Remove(path) // half of one would pass for a file of the user's
		}
	}
	return translateChange(err)
}

// isSide reports whether the name that a side file of path would have is one, and
// not a file of the user's. An empty one was cut short, if it has its object.
func (f *FS) isSide(path string) bool {
	if _, _, ok := f.readSide(path); ok {
		return true
	}
	info, err := f.root.Lstat(path + sideSuffix)
	return err == nil && isFile(info.Mode()) && info.Size() == 0 && f.exists(path)
}

func (f *FS) sideOf(n *node) (meta vfs.Meta, written time.Time, ok bool) {
	if n.key == rootKey || !f.mayHaveSide(n.names[0].dir, n.names[0].host) {
		return meta, written, false
	}
	return f.readSide(n.path())
}

// readSide returns what the side file of path says, and when it was written.
func (f *FS) readSide(path string) (meta vfs.Meta, written time.Time, ok bool) {
	const longest = 1024
	side, err := f.open(path+sideSuffix, os.O_RDONLY)
	if err != nil {
		return meta, written, false
	}
	defer func() { _ = side.Close() }()
	stat, err := side.Stat()
	if err != nil || !isFile(stat.Mode()) {
		return meta, written, false
	}
	text, err := io.ReadAll(io.LimitReader(side, longest))
	meta, ok = parseSide(string(text))
	return meta, stat.ModTime(), ok && err == nil
}

// removeSide deletes the side file of a name that has come or gone. One that
// stays behind does little harm, so there is no error.
func (f *FS) removeSide(dir *node, hostName string) {
	if f.hasSide(dir, hostName) && f.root.Remove(dir.join(hostName)+sideSuffix) == nil {
		dir.index.setSide(hostName, false)
	}
}

// moveSide gives a side file a new name, unless a file of the user's has that.
func (f *FS) moveSide(from *node, name string, to *node, newName string) {
	if !f.hasSide(from, name) {
		return
	}
	if target := to.join(newName); f.exists(target+sideSuffix) && !f.isSide(target) {
		return
	}
	if f.root.Rename(from.join(name)+sideSuffix, to.join(newName)+sideSuffix) == nil {
		from.index.setSide(name, false)
		to.index.setSide(newName, true)
	}
}

// hasSide reports whether there is a side file that describes a name, whether or
// not the name still exists.
func (f *FS) hasSide(dir *node, hostName string) bool {
	if !f.mayHaveSide(dir, hostName) {
		return false
	}
	_, _, ok := f.readSide(dir.join(hostName))
	return ok
}
