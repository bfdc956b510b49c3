// Package ram is the file system of RAM:. It keeps its files in memory, up to a
// fixed size.
package ram

import (
	"maps"
	"slices"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

const rootKey = 1

// FS is a file system in memory. It implements [vfs.WritableFS].
type FS struct {
	name    string
	now     func() time.Time
	created vfs.Date
	store   store
	objects map[vfs.Key]*object
	lastKey vfs.Key
}

// An object is a file, directory or soft link.
type object struct {
	key     vfs.Key
	kind    vfs.Kind
	meta    vfs.Meta
	names   []*entry          // its own first, then its hard links
	entries map[string]*entry // of a directory, by folded name
	removed int               // how many entries have gone since the map was made
	target  string            // of a soft link
	data    contents          // of a file
}

// An entry is a name in a directory.
type entry struct {
	name   string
	dir    *object
	object *object
	// Every name takes a block, so that empty files are bounded too. Nothing is
	// kept in it: it stands for what these structures cost.
	block block
}

// New returns an empty file system that holds up to size bytes of memory, and
// takes its dates from now.
func New(name string, size int64, memory Memory, now func() time.Time) *FS {
	f := &FS{name: name, now: now, store: store{memory: memory, limit: size / blockSize}, objects: map[vfs.Key]*object{}}
	f.created = f.newObject(vfs.KindDir).meta.Date
	return f
}

// Volume implements [vfs.FS].
func (f *FS) Volume() (vfs.Volume, error) {
	return vfs.Volume{Name: f.name, Created: f.created, Root: rootKey, MaxName: vfs.MaxName}, nil
}

// Usage implements [vfs.FS].
func (f *FS) Usage() (vfs.Usage, error) {
	return vfs.Usage{BlockSize: blockSize, Blocks: f.store.limit, Used: f.store.used}, nil
}

// Lookup implements [vfs.FS].
func (f *FS) Lookup(dir vfs.Key, name string) (vfs.Entry, error) {
	e, err := f.entry(dir, name)
	if err != nil {
		return vfs.Entry{}, err
	}
	return vfs.Entry{Key: e.object.key, Kind: e.object.kind, Link: e != e.object.names[0]}, nil
}

// List implements [vfs.FS]. The names are in alphabetical order.
func (f *FS) List(dir vfs.Key) ([]string, error) {
	d, err := f.object(dir)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(d.entries))
	for i, folded := range names {
		names[i] = d.entries[folded].name
	}
	return names, nil
}

// Parent implements [vfs.FS].
func (f *FS) Parent(key vfs.Key) (vfs.Key, error) {
	o, err := f.object(key)
	if err != nil || key == rootKey {
		return rootKey, err
	}
	return o.names[0].dir.key, nil
}

// Stat implements [vfs.FS].
func (f *FS) Stat(key vfs.Key) (vfs.Info, error) {
	o, err := f.object(key)
	if err != nil {
		return vfs.Info{}, err
	}
	info := vfs.Info{Kind: o.kind, Size: o.data.size, Meta: o.meta}
	if key != rootKey {
		info.Name = o.names[0].name
	}
	return info, nil
}

// ReadLink implements [vfs.FS].
func (f *FS) ReadLink(key vfs.Key) (string, error) {
	o, err := f.object(key)
	if err != nil {
		return "", err
	}
	return o.target, nil
}

// Open implements [vfs.FS].
func (f *FS) Open(key vfs.Key) (vfs.File, error) {
	o, err := f.object(key)
	if err != nil {
		return nil, err
	}
	return file{f, o}, nil
}

// Create implements [vfs.WritableFS].
func (f *FS) Create(dir vfs.Key, name string) (vfs.Key, vfs.WritableFile, error) {
	o, err := f.create(dir, name, vfs.KindFile)
	if err != nil {
		return 0, nil, err
	}
	return o.key, file{f, o}, nil
}

// Mkdir implements [vfs.WritableFS].
func (f *FS) Mkdir(dir vfs.Key, name string) (vfs.Key, error) {
	o, err := f.create(dir, name, vfs.KindDir)
	if err != nil {
		return 0, err
	}
	return o.key, nil
}

// Symlink implements [vfs.WritableFS].
func (f *FS) Symlink(dir vfs.Key, name, target string) error {
	if len(target) >= blockSize {
		return vfs.ErrTooLarge
	}
	o, err := f.create(dir, name, vfs.KindSoftLink)
	if err == nil {
		o.target = target
	}
	return err
}

// Link implements [vfs.WritableFS].
func (f *FS) Link(dir vfs.Key, name string, target vfs.Key) error {
	o, err := f.object(target)
	if err != nil {
		return err
	}
	if target == rootKey {
		return vfs.ErrWrongType
	}
	e, err := f.newEntry(dir, name)
	if err == nil {
		f.addName(e, o)
	}
	return err
}

// Remove implements [vfs.WritableFS].
func (f *FS) Remove(dir vfs.Key, name string) error {
	e, err := f.entry(dir, name)
	if err != nil {
		return err
	}
	o := e.object
	if e == o.names[0] && len(o.entries) > 0 {
		return vfs.ErrNotEmpty
	}
	f.detach(e)
	f.store.giveBack(e.block)
	o.names = slices.DeleteFunc(o.names, func(other *entry) bool { return other == e })
	if len(o.names) < cap(o.names)/4 {
		o.names = slices.Clone(o.names)
	}
	if len(o.names) == 0 {
		f.store.giveBack(o.data.blocks...)
		o.data = contents{}
		delete(f.objects, o.key)
	}
	return nil
}

// Rename implements [vfs.WritableFS].
func (f *FS) Rename(dir vfs.Key, name string, newDir vfs.Key, newName string) error {
	e, err := f.entry(dir, name)
	if err != nil {
		return err
	}
	d, err := f.object(newDir)
	if err != nil {
		return err
	}
	f.detach(e)
	e.dir, e.name = d, newName
	f.attach(e)
	return nil
}

// SetMeta implements [vfs.WritableFS].
func (f *FS) SetMeta(key vfs.Key, meta vfs.Meta) error {
	o, err := f.object(key)
	if err == nil {
		o.meta = meta
	}
	return err
}

// Relabel implements [vfs.WritableFS].
func (f *FS) Relabel(name string) error {
	f.name = name
	return nil
}

func (f *FS) object(key vfs.Key) (*object, error) {
	if o := f.objects[key]; o != nil {
		return o, nil
	}
	return nil, vfs.ErrNotFound
}

func (f *FS) entry(dir vfs.Key, name string) (*entry, error) {
	if d := f.objects[dir]; d != nil {
		if e := d.entries[latin1.Fold(name)]; e != nil {
			return e, nil
		}
	}
	return nil, vfs.ErrNotFound
}

func (f *FS) create(dir vfs.Key, name string, kind vfs.Kind) (*object, error) {
	e, err := f.newEntry(dir, name)
	if err != nil {
		return nil, err
	}
	o := f.newObject(kind)
	f.addName(e, o)
	return o, nil
}

func (f *FS) newObject(kind vfs.Kind) *object {
	for f.lastKey++; f.lastKey == 0 || f.objects[f.lastKey] != nil; {
		f.lastKey++
	}
	o := &object{key: f.lastKey, kind: kind}
	f.objects[o.key] = o
	f.touch(o)
	return o
}

// newEntry takes the block for a new name in dir.
func (f *FS) newEntry(dir vfs.Key, name string) (*entry, error) {
	d, err := f.object(dir)
	if err != nil {
		return nil, err
	}
	b, err := f.store.take(token)
	return &entry{name: name, dir: d, block: b}, err
}

func (f *FS) addName(e *entry, o *object) {
	e.object = o
	o.names = append(o.names, e)
	f.attach(e)
}

func (f *FS) attach(e *entry) {
	if e.dir.entries == nil {
		e.dir.entries = map[string]*entry{}
	}
	e.dir.entries[latin1.Fold(e.name)] = e
	f.touch(e.dir)
}

func (f *FS) detach(e *entry) {
	d := e.dir
	delete(d.entries, latin1.Fold(e.name))
	d.removed++
	if d.removed > len(d.entries) { // a map never shrinks by itself
		d.entries, d.removed = maps.Collect(maps.All(d.entries)), 0
	}
	f.touch(d)
}

func (f *FS) touch(o *object) {
	o.meta.Date = vfs.DateOf(f.now())
	o.meta.Protection &^= vfs.Archived
}
