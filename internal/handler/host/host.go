// Package host is the file system of a folder on the host. Nothing outside the
// folder can be reached through it: every access goes through an [os.Root].
//
// Names are found in any letter case (index.go) and translated (name.go), and
// what the host cannot hold of a file's description goes into a side file
// (meta.go).
package host

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

const (
	rootKey = 1

	// A soft link holds an Amiga path, which means nothing to the host. It is
	// stored as a symbolic link to this prefix and the path, and so leads
	// nowhere there. Other symbolic links are followed, and look like what they
	// lead to.
	softLinkPrefix = "amiga:"
)

// FS is a host folder. It implements [vfs.WritableFS] and [vfs.Volatile].
type FS struct {
	root     root
	name     string
	readOnly bool
	location *time.Location
	nodes    map[vfs.Key]*node
	lastKey  vfs.Key
	pinned   spelling // see [FS.Pin]

	// The last answer of probe, until Refresh or a change:
	probed     *entry
	probedInfo fs.FileInfo
}

// Options say how a folder is mounted.
type Options struct {
	Name     string // of the volume, in Latin-1
	ReadOnly bool
	Location *time.Location // of the guest's clock; nil is the host's own
}

// A node is an object that the guest has come across. Only its identity is
// kept: all else is asked of the host each time, because the host may change it.
type node struct {
	key      vfs.Key
	kind     vfs.Kind
	special  bool     // a device, socket or named pipe, which might never open
	names    []*entry // its own first, then the hard links made in this run
	children map[string]*entry
	index    *index

	archived bool   // as last seen
	written  bool   // since its side file was last brought up to date
	extra    uint32 // protection bits that not even a side file holds
	owner    uint32

	dated time.Time // by SetMeta, since it was last written
}

// An entry is a name in a directory.
type entry struct {
	spelling
	dir  *node
	node *node
}

// Open returns the file system of the folder at path.
func Open(path string, options Options) (*FS, error) {
	folder, err := os.OpenRoot(path)
	if err != nil {
		return nil, err
	}
	f := &FS{root: root{folder}, name: options.Name, readOnly: options.ReadOnly, location: options.Location, nodes: map[vfs.Key]*node{}}
	if f.location == nil {
		f.location = time.Local
	}
	f.newNode(vfs.KindDir)
	return f, nil
}

// Close lets go of the folder.
func (f *FS) Close() error { return f.root.Close() }

// Refresh implements [vfs.Volatile].
func (f *FS) Refresh() { f.probed = nil }

// Volume implements [vfs.FS].
func (f *FS) Volume() (vfs.Volume, error) {
	// Long names are not cut, since two that begin alike would become one.
	const maxName = 255
	info, err := f.root.Stat(".")
	if err != nil {
		return vfs.Volume{}, vfs.ErrNoDisk
	}
	created := vfs.DateOf(info.ModTime().UTC())
	return vfs.Volume{Name: f.name, Created: created, Root: rootKey, MaxName: maxName, ReadOnly: f.readOnly}, nil
}

// Usage implements [vfs.FS]. It reports less than 2 GiB, because programs
// multiply blocks by their size in 32 bits, and take an overflow for a full disk.
func (f *FS) Usage() (vfs.Usage, error) {
	const blockSize, mostBlocks = 512, 1<<31/512 - 1
	total, free, err := diskSpace(f.root.Name())
	if err != nil {
		return vfs.Usage{}, translate(err)
	}
	blocks := int64(min(total/blockSize, mostBlocks))
	return vfs.Usage{BlockSize: blockSize, Blocks: blocks, Used: blocks - int64(min(free/blockSize, uint64(blocks)))}, nil
}

// Lookup implements [vfs.FS].
func (f *FS) Lookup(dir vfs.Key, name string) (vfs.Entry, error) {
	e, err := f.entry(dir, name)
	if err != nil {
		return vfs.Entry{}, err
	}
	return vfs.Entry{Key: e.node.key, Kind: e.node.kind, Link: e != e.node.names[0]}, nil
}

// List implements [vfs.FS]. The names are in alphabetical order.
func (f *FS) List(dir vfs.Key) ([]string, error) {
	d, err := f.node(dir)
	if err != nil {
		return nil, err
	}
	d.index = nil // a listing is always fresh
	if err := f.sift(d); err != nil {
		return nil, err
	}
	return d.index.list(), nil
}

// Parent implements [vfs.FS].
func (f *FS) Parent(key vfs.Key) (vfs.Key, error) {
	n, err := f.node(key)
	if err != nil || key == rootKey {
		return rootKey, err
	}
	return n.names[0].dir.key, nil
}

// ReadLink implements [vfs.FS].
func (f *FS) ReadLink(key vfs.Key) (string, error) {
	n, err := f.node(key)
	if err != nil {
		return "", err
	}
	target, err := f.root.Readlink(n.path())
	target = latin1.Lossy(strings.TrimPrefix(target, softLinkPrefix))
	return target, translate(err)
}

// Relabel implements [vfs.WritableFS]. The folder keeps its own name.
func (f *FS) Relabel(name string) error {
	f.name = name
	return nil
}

func (f *FS) node(key vfs.Key) (*node, error) {
	if n := f.nodes[key]; n != nil {
		return n, nil
	}
	return nil, vfs.ErrNotFound
}

func (f *FS) newNode(kind vfs.Kind) *node {
	for f.lastKey++; f.lastKey == 0 || f.nodes[f.lastKey] != nil; {
		f.lastKey++
	}
	n := &node{key: f.lastKey, kind: kind}
	f.nodes[n.key] = n
	return n
}

// probe returns the entry for s in dir if the host has it now.
func (f *FS) probe(dir *node, s spelling) (*entry, error) {
	if e := f.probed; e != nil && e.dir == dir && e.spelling == s {
		return e, nil
	}
	path := dir.join(s.host)
	info, err := f.root.Lstat(path)
	if err != nil {
		return nil, translate(err)
	}
	kind := vfs.KindFile
	if info.Mode()&(fs.ModeSymlink|fs.ModeIrregular) != 0 { // Windows' junctions are irregular
		if target, _ := f.root.Readlink(path); strings.HasPrefix(target, softLinkPrefix) {
			kind = vfs.KindSoftLink
		} else if info, err = f.root.Stat(path); err != nil {
			return nil, vfs.ErrNotFound // it dangles, loops, or leads out of the folder
		}
	}
	if info.IsDir() {
		kind = vfs.KindDir
	}
	e := dir.children[s.host]
	if e == nil || e.node.kind != kind {
		e = f.attach(dir, s, f.newNode(kind))
	}
	e.spelling, e.node.special = s, !isFile(info.Mode())
	f.probed, f.probedInfo = e, info
	return e, nil
}

// isFile reports whether an object is a file of data. On Windows, one that OneDrive
// or the like keeps is irregular.
func isFile(mode fs.FileMode) bool { return (mode &^ fs.ModeIrregular).IsRegular() }

// attach records that s in dir is a name of n.
func (f *FS) attach(dir *node, s spelling, n *node) *entry {
	e := &entry{spelling: s, dir: dir, node: n}
	n.names = append(n.names, e)
	f.place(e)
	return e
}

// place puts e among its directory's children, in place of one that the host
// has removed.
func (f *FS) place(e *entry) {
	if stale := e.dir.children[e.host]; stale != nil {
		f.forget(stale)
	}
	if e.dir.children == nil {
		e.dir.children = map[string]*entry{}
	}
	e.dir.children[e.host] = e
}

// forget drops a name, and with its last name an object and all below it.
func (f *FS) forget(e *entry) {
	delete(e.dir.children, e.host)
	n := e.node
	if len(n.names) > 1 {
		n.names = slices.DeleteFunc(n.names, func(other *entry) bool { return other == e })
		return
	}
	for _, child := range n.children {
		f.forget(child)
	}
	delete(f.nodes, n.key)
}

// path returns where n is, relative to the root.
func (n *node) path() string {
	if n.key == rootKey {
		return "."
	}
	return n.names[0].path()
}

func (e *entry) path() string { return e.dir.join(e.host) }

func (n *node) join(name string) string {
	if n.key == rootKey {
		return name
	}
	return n.path() + "/" + name
}
