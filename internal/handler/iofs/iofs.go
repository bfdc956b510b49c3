// Package iofs mounts any [fs.FS] as a write-protected volume: an embedded tree,
// a zip file or an archive. The tree must not change while it is mounted.
//
// A file's protection bits, date and comment are those of the [vfs.Meta] that
// its FileInfo's Sys method returns, if it does. If the tree is an
// [fs.ReadLinkFS] its symbolic links are soft links.
package iofs

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

const rootKey = 1

// FS adapts an [fs.FS]. It implements [vfs.FS].
type FS struct {
	tree  fs.FS
	name  string
	nodes []*node // by key, less rootKey
}

type node struct {
	key, parent vfs.Key
	kind        vfs.Kind
	name, path  string
	entry       fs.DirEntry // nil for the root

	// A directory is read when it is first entered.
	names    []string
	children map[string][]*node // by folded name
}

// New returns the volume called name, in Latin-1, that shows tree.
func New(name string, tree fs.FS) *FS {
	return &FS{tree: tree, name: name, nodes: []*node{{key: rootKey, kind: vfs.KindDir, path: "."}}}
}

// Close closes the tree, if it can be closed.
func (f *FS) Close() error {
	if closer, ok := f.tree.(io.Closer); ok {
		return closer.Close()
	}
	return nil
}

// Volume implements [vfs.FS].
func (f *FS) Volume() (vfs.Volume, error) {
	root, err := f.Stat(rootKey)
	return vfs.Volume{Name: f.name, Created: root.Date, Root: rootKey, MaxName: 255, ReadOnly: true}, err
}

// Usage implements [vfs.FS]. The volume is as large as its contents.
func (f *FS) Usage() (vfs.Usage, error) {
	const blockSize = 512
	var blocks int64
	err := fs.WalkDir(f.tree, ".", func(_ string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		blocks++
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
			blocks += (info.Size() + blockSize - 1) / blockSize
		}
		return nil
	})
	return vfs.Usage{BlockSize: blockSize, Blocks: blocks, Used: blocks}, err
}

// Lookup implements [vfs.FS].
func (f *FS) Lookup(dir vfs.Key, name string) (vfs.Entry, error) {
	d, err := f.directory(dir)
	if err != nil {
		return vfs.Entry{}, err
	}
	name = vfs.Shorten(name)
	alike := d.children[latin1.Fold(name)]
	if len(alike) == 0 {
		return vfs.Entry{}, vfs.ErrNotFound
	}
	n := alike[max(slices.IndexFunc(alike, func(n *node) bool { return n.name == name }), 0)]
	return vfs.Entry{Key: n.key, Kind: n.kind}, nil
}

// List implements [vfs.FS].
func (f *FS) List(dir vfs.Key) ([]string, error) {
	d, err := f.directory(dir)
	if err != nil {
		return nil, err
	}
	return d.names, nil
}

// Parent implements [vfs.FS].
func (f *FS) Parent(key vfs.Key) (vfs.Key, error) { return f.node(key).parent, nil }

// Stat implements [vfs.FS].
func (f *FS) Stat(key vfs.Key) (vfs.Info, error) {
	n := f.node(key)
	stat, err := f.stat(n)
	if err != nil {
		return vfs.Info{}, err
	}
	meta, ok := stat.Sys().(vfs.Meta)
	if !ok {
		meta.Date = vfs.DateOf(stat.ModTime())
	}
	info := vfs.Info{Name: n.name, Kind: n.kind, Meta: meta}
	if n.kind == vfs.KindFile {
		info.Size = stat.Size()
	}
	return info, nil
}

// ReadLink implements [vfs.FS]. A target with a colon is an Amiga path already.
func (f *FS) ReadLink(key vfs.Key) (string, error) {
	target, err := fs.ReadLink(f.tree, f.node(key).path)
	if err != nil {
		return "", err
	}
	if !strings.Contains(target, ":") {
		return vfs.ImportLink(path.Clean(target)), nil
	}
	target = latin1.Lossy(target)
	return target, nil
}

// Open implements [vfs.FS].
func (f *FS) Open(key vfs.Key) (vfs.File, error) {
	n := f.node(key)
	stat, err := f.stat(n)
	if err != nil {
		return nil, err
	}
	opened := &file{tree: f.tree, path: n.path, size: stat.Size()}
	if err := opened.rewind(); err != nil {
		return nil, err
	}
	return opened, nil
}

func (f *FS) node(key vfs.Key) *node { return f.nodes[key-rootKey] }

func (f *FS) stat(n *node) (fs.FileInfo, error) {
	if n.entry == nil {
		return fs.Stat(f.tree, ".")
	}
	return n.entry.Info()
}

func (f *FS) directory(key vfs.Key) (*node, error) {
	d := f.node(key)
	if d.children != nil {
		return d, nil
	}
	entries, err := fs.ReadDir(f.tree, d.path)
	if err != nil {
		return nil, err
	}
	d.children = make(map[string][]*node, len(entries))
	for _, entry := range entries {
		n := &node{key: vfs.Key(rootKey + len(f.nodes)), parent: key, entry: entry}
		n.name, n.path = vfs.ImportName(entry.Name()), path.Join(d.path, entry.Name())
		if entry.IsDir() {
			n.kind = vfs.KindDir
		} else if entry.Type()&fs.ModeSymlink != 0 {
			n.kind = vfs.KindSoftLink
		}
		folded := latin1.Fold(n.name)
		d.children[folded] = append(d.children[folded], n)
		d.names, f.nodes = append(d.names, n.name), append(f.nodes, n)
	}
	return d, nil
}

// file gives random access to an fs.File that may only be readable in order, as
// a compressed one is.
type file struct {
	fs.File
	tree           fs.FS
	path           string
	size, position int64
}

func (f *file) Size() (int64, error) { return f.size, nil }

func (f *file) ReadAt(p []byte, offset int64) (int, error) {
	if offset >= f.size {
		return 0, io.EOF
	}
	if random, ok := f.File.(io.ReaderAt); ok {
		return random.ReadAt(p, offset)
	}
	if offset < f.position {
		if err := f.rewind(); err != nil {
			return 0, err
		}
	}
	skipped, err := io.CopyN(io.Discard, f.File, offset-f.position)
	f.position += skipped
	if err != nil {
		return 0, err
	}
	n, err := io.ReadFull(f.File, p)
	f.position += int64(n)
	if f.position == f.size && errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	return n, err
}

func (f *file) rewind() error {
	opened, err := f.tree.Open(f.path)
	if err != nil {
		return err
	}
	if f.File != nil {
		_ = f.Close() // it was only read
	}
	f.File, f.position = opened, 0
	return nil
}
