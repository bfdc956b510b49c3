// Package dosfs is the reverse of package handler: it gives Go code any AmigaDOS
// volume as a [vfs.FS], by sending packets. That is how tools reach file systems
// written in 68k code. It must be used on a process, and takes it that nobody
// else changes the volume meanwhile.
package dosfs

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/datetime"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	rootKey = 1

	// maxEntries ends the listing of a directory that runs in a circle.
	maxEntries = 1 << 20
)

// FS implements [vfs.WritableFS].
type FS struct {
	dos         *dos.Library
	device      string  // with its colon
	nodes       []*node // by key, less rootKey
	longestHeld int     // of the names that have been tried
	linked      bool    // a hard link has been seen
}

// A node is a name on the volume. Handlers need not have keys, so it has its own.
type node struct {
	dos.FileInfo
	key      vfs.Key
	parent   *node
	children map[string]*node // by folded name
	names    []string         // nil unless the listing is current
}

// New returns the volume in a device of the device list.
func New(d *dos.Library, device string) *FS {
	f := &FS{dos: d, device: device + ":"}
	f.nodes = []*node{{key: rootKey, FileInfo: dos.FileInfo{Type: abi.ST_ROOT}}}
	return f
}

func translate(err error) error {
	if code, ok := errors.AsType[dos.Error](err); ok {
		return vfs.Error(code)
	}
	return err
}

func (f *FS) node(key vfs.Key) *node { return f.nodes[key-rootKey] }

func (f *FS) path(n *node) string {
	if n.parent == nil {
		return f.device
	}
	return f.join(n.parent, n.Name)
}

func (f *FS) join(dir *node, name string) string {
	if dir.parent == nil {
		return f.device + name
	}
	return f.path(dir) + "/" + name
}

func (f *FS) withLock(n *node, use func(dos.Lock) error) error {
	lock, err := f.dos.Lock(f.path(n), abi.SHARED_LOCK)
	if err == nil {
		err = use(lock)
		f.dos.UnLock(lock)
	}
	return translate(err)
}

func (f *FS) info() (info abi.InfoData, err error) {
	d := f.dos
	at := mem.Ref[abi.InfoData](d.Exec.MustAlloc(mem.SizeOf[abi.InfoData](), abi.MEMF_CLEAR))
	defer d.Exec.FreeMem(at.Addr(), mem.SizeOf[abi.InfoData]())
	err = f.withLock(f.nodes[0], func(lock dos.Lock) error { return d.Info(lock, at) })
	return *at.In(d.Mem), err
}

// Volume implements [vfs.FS].
func (f *FS) Volume() (vfs.Volume, error) {
	info, err := f.info()
	if err != nil {
		return vfs.Volume{}, err
	}
	node := info.VolumeNode.In(f.dos.Mem)
	return vfs.Volume{
		Name: f.dos.Mem.BText(&node.Name), Created: vfs.Date(dos.StampOf(&node.VolumeDate)), Root: rootKey,
		DOSType: uint32(info.DiskType.Get()), MaxName: vfs.MaxName, ReadOnly: info.DiskState.Get() == abi.ID_WRITE_PROTECTED,
	}, nil
}

// Usage implements [vfs.FS].
func (f *FS) Usage() (vfs.Usage, error) {
	info, err := f.info()
	return vfs.Usage{BlockSize: int(info.BytesPerBlock.Get()), Blocks: int64(info.NumBlocks.Get()), Used: int64(info.NumBlocksUsed.Get())}, err
}

// enter records what a directory has under a name.
func (f *FS) enter(dir *node, info dos.FileInfo) *node {
	n := dir.children[latin1.Fold(info.Name)]
	if n == nil {
		if dir.children == nil {
			dir.children = map[string]*node{}
		}
		n = &node{key: vfs.Key(rootKey + len(f.nodes)), parent: dir}
		f.nodes, dir.children[latin1.Fold(info.Name)] = append(f.nodes, n), n
	}
	n.FileInfo, dir.names = info, append(dir.names, info.Name)
	f.linked = f.linked || n.isHardLink()
	return n
}

func (n *node) isHardLink() bool { return n.Type == abi.ST_LINKDIR || n.Type == abi.ST_LINKFILE }

func (n *node) kind() vfs.Kind {
	switch {
	case n.Type == abi.ST_SOFTLINK:
		return vfs.KindSoftLink
	case n.IsDir():
		return vfs.KindDir
	}
	return vfs.KindFile
}

// List implements [vfs.FS].
func (f *FS) List(key vfs.Key) ([]string, error) {
	dir := f.node(key)
	if dir.names != nil {
		return dir.names, nil
	}
	dir.names = []string{}
	err := f.withLock(dir, func(lock dos.Lock) error {
		for info, err := range f.dos.Entries(lock) {
			if err != nil || len(dir.names) == maxEntries {
				return cmp.Or[error](err, vfs.ErrDamaged)
			}
			f.enter(dir, info)
		}
		return nil
	})
	return dir.names, err
}

func (f *FS) child(dir *node, name string) (*node, error) {
	if _, err := f.List(dir.key); err != nil {
		return nil, err
	}
	if n := dir.children[latin1.Fold(name)]; n != nil {
		return n, nil
	}
	return nil, vfs.ErrNotFound
}

// Lookup implements [vfs.FS].
func (f *FS) Lookup(dir vfs.Key, name string) (vfs.Entry, error) {
	n, err := f.child(f.node(dir), name)
	if err != nil {
		return vfs.Entry{}, err
	}
	target := n
	if n.isHardLink() {
		if target, err = f.resolve(n); err != nil {
			return vfs.Entry{}, err
		}
	}
	return vfs.Entry{Key: target.key, Kind: target.kind(), Link: target != n}, nil
}

// resolve returns the node that a lock on a hard link says it is on.
func (f *FS) resolve(link *node) (*node, error) {
	var path string
	err := f.withLock(link, func(lock dos.Lock) (err error) {
		path, err = f.dos.PathOf(lock)
		return err
	})
	_, path, _ = strings.Cut(path, ":")
	n := f.nodes[0]
	for name := range strings.SplitSeq(path, "/") {
		if err == nil {
			n, err = f.child(n, name)
		}
	}
	return n, err
}

// Parent implements [vfs.FS].
func (f *FS) Parent(key vfs.Key) (vfs.Key, error) { return f.node(key).parent.key, nil }

// Stat implements [vfs.FS].
func (f *FS) Stat(key vfs.Key) (vfs.Info, error) {
	n := f.node(key)
	meta := vfs.Meta{Protection: n.Protection, Owner: uint32(n.UID)<<16 | uint32(n.GID), Date: vfs.Date(n.Date), Comment: n.Comment}
	info := vfs.Info{Name: n.Name, Kind: n.kind(), Meta: meta}
	if info.Kind == vfs.KindFile {
		info.Size = int64(n.Size)
	}
	return info, nil
}

// ReadLink implements [vfs.FS].
func (f *FS) ReadLink(key vfs.Key) (target string, err error) {
	n := f.node(key)
	err = f.withLock(n.parent, func(lock dos.Lock) (err error) {
		target, err = f.dos.LinkTarget(lock, n.Name)
		return err
	})
	return target, err
}

// add has create make a new name, which is given to it as a path.
func (f *FS) add(key vfs.Key, name string, kind int32, create func(path string) error) (*node, error) {
	dir := f.node(key)
	if _, err := f.child(dir, name); !errors.Is(err, vfs.ErrNotFound) {
		return nil, cmp.Or[error](err, vfs.ErrExists)
	}
	if err := f.checkLength(dir, name); err != nil {
		return nil, err
	}
	if err := create(f.join(dir, name)); err != nil {
		return nil, translate(err)
	}
	return f.enter(dir, dos.FileInfo{Name: name, Type: kind, Date: f.dos.Now()}), nil
}

// checkLength fails for a name that the handler would cut short, and perhaps take for
// another's. No packet tells its limit, so a directory of that name is tried.
func (f *FS) checkLength(dir *node, name string) error {
	const shortName = 30 // which every handler holds
	if len(name) <= max(shortName, f.longestHeld) {
		return nil
	}
	tooLong := vfs.Explain(vfs.ErrInvalidName, "the name is too long for this volume")
	path := f.join(dir, name)
	lock, err := f.dos.CreateDir(path)
	if errors.Is(err, dos.ErrObjectExists) {
		return tooLong
	} else if err != nil {
		return translate(err)
	}
	info, err := f.dos.StatLock(lock)
	f.dos.UnLock(lock)
	if err := cmp.Or(err, f.dos.DeleteFile(path)); err != nil {
		return translate(err)
	}
	if len(info.Name) < len(name) {
		return tooLong
	}
	f.longestHeld = len(name)
	return nil
}

// Mkdir implements [vfs.WritableFS].
func (f *FS) Mkdir(dir vfs.Key, name string) (vfs.Key, error) {
	n, err := f.add(dir, name, abi.ST_USERDIR, func(path string) error {
		lock, err := f.dos.CreateDir(path)
		f.dos.UnLock(lock)
		return err
	})
	if err != nil {
		return 0, err
	}
	return n.key, nil
}

// Link implements [vfs.WritableFS].
func (f *FS) Link(dir vfs.Key, name string, target vfs.Key) error {
	kind := int32(abi.ST_LINKFILE)
	if f.node(target).IsDir() {
		kind = abi.ST_LINKDIR
	}
	_, err := f.add(dir, name, kind, func(path string) error {
		return f.withLock(f.node(target), func(lock dos.Lock) error { return f.dos.MakeLink(path, uint32(lock), false) })
	})
	return err
}

// Symlink implements [vfs.WritableFS].
func (f *FS) Symlink(dir vfs.Key, name, target string) error {
	_, err := f.add(dir, name, abi.ST_SOFTLINK, func(path string) error { return f.dos.MakeSoftLink(path, target) })
	return err
}

func (n *node) leave() {
	delete(n.parent.children, latin1.Fold(n.Name))
	n.parent.names = slices.DeleteFunc(slices.Clone(n.parent.names), func(name string) bool { return name == n.Name })
}

// Remove implements [vfs.WritableFS].
func (f *FS) Remove(dir vfs.Key, name string) error {
	n, err := f.child(f.node(dir), name)
	if err != nil {
		return err
	}
	if err := f.dos.DeleteFile(f.path(n)); err != nil {
		return translate(err)
	}
	n.leave()
	if f.linked { // any link may have become the object itself
		for _, other := range f.nodes {
			other.names = nil
		}
	}
	return nil
}

// Rename implements [vfs.WritableFS].
func (f *FS) Rename(dir vfs.Key, name string, newDir vfs.Key, newName string) error {
	n, err := f.child(f.node(dir), name)
	if err != nil {
		return err
	}
	to := f.node(newDir)
	if err := f.dos.Rename(f.path(n), f.join(to, newName)); err != nil {
		return translate(err)
	}
	n.leave()
	if to.children == nil {
		to.children = map[string]*node{}
	}
	n.parent, n.Name = to, newName
	to.children[latin1.Fold(newName)], to.names = n, nil
	return nil
}

// SetMeta implements [vfs.WritableFS]. What the file system has no place for is
// dropped, as by the Copy command.
func (f *FS) SetMeta(key vfs.Key, meta vfs.Meta) (err error) {
	n := f.node(key)
	set := func(failure error) {
		if !errors.Is(failure, dos.ErrActionNotKnown) {
			err = cmp.Or(err, translate(failure))
		}
	}
	path := f.path(n)
	if meta.Comment != n.Comment {
		set(f.dos.SetComment(path, meta.Comment))
	}
	if meta.Owner != uint32(n.UID)<<16|uint32(n.GID) {
		set(f.dos.SetOwner(path, meta.Owner))
	}
	set(f.dos.SetDate(path, datetime.Stamp(meta.Date)))
	if meta.Protection != n.Protection {
		set(f.dos.SetProtection(path, meta.Protection))
	}
	n.Comment, n.Protection, n.Date = meta.Comment, meta.Protection, datetime.Stamp(meta.Date)
	n.UID, n.GID = uint16(meta.Owner>>16), uint16(meta.Owner)
	return err
}

// Relabel implements [vfs.WritableFS].
func (f *FS) Relabel(name string) error { return translate(f.dos.Relabel(f.device, name)) }

// Format writes an empty volume.
func (f *FS) Format(name string, dosType uint32) error {
	f.nodes[0].children, f.nodes[0].names = nil, nil
	return translate(f.dos.Initialize(f.device, name, dosType))
}
