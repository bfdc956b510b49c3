// Package archive mounts an LhA or ZIP archive as a write-protected volume,
// with the protection bits, comments and dates that it has.
package archive

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/lha"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// ErrNotArchive says that a file is of none of the formats.
var ErrNotArchive = errors.New("not an archive")

// An archive is believed about its sizes as far as the best that Deflate can
// do, and some more for the sake of small ones that hold empty disks.
const (
	maxRatio  = 1032
	allowance = 64 << 20
)

// Options say how an archive is mounted.
type Options struct {
	Name string // of the volume, in Latin-1
	// Warn, if set, is told of each damage when it is first met.
	Warn func(error)
	// Memory is what the archives of one machine share. An archive without one
	// has its own, in which its names may also take as much as its file.
	Memory *Memory
}

// FS implements [vfs.FS].
type FS struct {
	// Format is "LhA" or "ZIP".
	Format string

	options Options
	closer  io.Closer
	members catalogue
	tree    tree
	aliases map[vfs.Key]int64 // where the member is that has another name for a node
	budget  int64             // how much more its members may claim
	charged int64             // to Options.Memory, for its names
}

// A format is a kind of archive.
type format struct {
	name   string
	detect func(head []byte) bool
	open   func(r io.ReaderAt, size int64) (catalogue, error)
}

func formats() []format {
	return []format{
		{"LhA", lha.Detect, newLhACatalogue},
		{"ZIP", isZIP, newZIPCatalogue},
	}
}

// A catalogue is an archive's list of members, which stays in its file.
type catalogue interface {
	// each visits the members in order, until visit fails.
	each(visit func(member) error) error
	// at reads a member again.
	at(offset int64) (member, error)
}

// A member is an entry of an archive of either format.
type member struct {
	offset int64  // of its header
	path   string // in UTF-8 or Latin-1
	unix   bool   // its path has no drive, and letter case matters in it
	vfs.Info
	link func() (string, error) // a Unix path
	open func() (io.Reader, error)
}

// Open opens the archive at path. Without a name, the volume gets the file's.
func Open(path string, options Options) (*FS, error) {
	options.Name = cmp.Or(options.Name, VolumeName(path))
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	f, err := New(file, info.Size(), options)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), file.Close())
	}
	f.closer = file
	return f, nil
}

// VolumeName returns the name of a host file without its ending, as that of a volume.
func VolumeName(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return vfs.ImportName(cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name))
}

// New reads the list of an archive's members. Those that are damaged are left
// out, with a warning.
func New(r io.ReaderAt, size int64, options Options) (*FS, error) {
	if options.Memory == nil {
		options.Memory = &Memory{names: -size}
	}
	f := &FS{options: options, budget: allowance + maxRatio*size}
	head := make([]byte, 32)
	n, _ := r.ReadAt(head, 0)
	for _, format := range formats() {
		if format.detect(head[:n]) {
			members, err := format.open(r, size)
			if err != nil {
				return nil, err
			}
			f.Format, f.members = format.name, members
			break
		}
	}
	if f.members == nil {
		return nil, ErrNotArchive
	}
	f.tree, f.aliases = newTree(), map[vfs.Key]int64{}
	err := f.members.each(f.add)
	if errors.Is(err, errTooManyNames) || err != nil && f.tree.last == rootKey {
		return nil, errors.Join(err, f.Close())
	}
	f.warn(err)
	return f, nil
}

func (f *FS) warn(err error) {
	if err != nil && f.options.Warn != nil {
		f.options.Warn(err)
	}
}

// Close closes the archive's file.
func (f *FS) Close() error {
	f.options.Memory.names -= f.charged
	f.charged = 0
	if f.closer == nil {
		return nil
	}
	return f.closer.Close()
}

// Volume implements [vfs.FS].
func (f *FS) Volume() (vfs.Volume, error) {
	return vfs.Volume{Name: f.options.Name, Created: f.tree.node(rootKey).date, Root: rootKey, MaxName: vfs.MaxName, ReadOnly: true}, nil
}

// Usage implements [vfs.FS]. The volume is as large as its contents.
func (f *FS) Usage() (vfs.Usage, error) {
	const blockSize = 512
	var blocks int64
	for key := vfs.Key(rootKey); key <= f.tree.last; key++ {
		blocks += 1 + (int64(f.tree.node(key).size)+blockSize-1)/blockSize
	}
	return vfs.Usage{BlockSize: blockSize, Blocks: blocks, Used: blocks}, nil
}

// Lookup implements [vfs.FS].
func (f *FS) Lookup(dir vfs.Key, name string) (vfs.Entry, error) {
	key := f.tree.find(dir, name)
	if key == 0 {
		return vfs.Entry{}, vfs.ErrNotFound
	}
	return vfs.Entry{Key: key, Kind: f.tree.node(key).kind}, nil
}

// List implements [vfs.FS]. The names are in the archive's order.
func (f *FS) List(dir vfs.Key) ([]string, error) { return f.tree.names(dir), nil }

// Parent implements [vfs.FS].
func (f *FS) Parent(key vfs.Key) (vfs.Key, error) { return f.tree.node(key).parent, nil }

// Stat implements [vfs.FS].
func (f *FS) Stat(key vfs.Key) (vfs.Info, error) {
	n := f.tree.node(key)
	info := vfs.Info{Name: n.name, Kind: n.kind, Size: int64(n.size)}
	info.Protection, info.Date = uint32(n.protection), n.date
	if !n.commented {
		return info, nil
	}
	m, err := f.members.at(n.offset)
	info.Comment = strings.Clone(m.Comment[:min(len(m.Comment), vfs.MaxComment)])
	return info, err
}

// ReadLink implements [vfs.FS].
func (f *FS) ReadLink(key vfs.Key) (string, error) {
	m, err := f.members.at(f.tree.node(key).offset)
	if err != nil {
		return "", err
	}
	target, err := m.link()
	return vfs.ImportLink(target), err
}
