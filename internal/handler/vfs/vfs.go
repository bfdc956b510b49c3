// Package vfs says what a file system must do to be mounted as an AmigaDOS
// volume. It knows nothing of the guest: package handler turns packets into
// these calls.
//
// The handler does all that file systems have in common, so an implementation
// need not check for it. It walks paths, refuses invalid names and cuts long
// ones, enforces locks, protection bits and write protection, keeps file
// positions, and makes sure that a new name is free and that a directory is not
// moved into itself. Calls never overlap.
//
// Names, comments and link targets are strings of Latin-1 bytes. Names match in
// any letter case; see [latin1.Fold].
package vfs

import (
	"io"
	"io/fs"
)

// A Key identifies a file, directory or soft link for as long as it exists,
// whatever it is renamed to and through whichever hard link it was found.
// Programs see it as fl_Key. A disk uses the number of the header block.
type Key uint32

// Kind tells the types of object apart.
type Kind uint8

// The kinds of object.
const (
	KindFile Kind = iota
	KindDir
	KindSoftLink
)

// An Entry is what a name in a directory leads to.
type Entry struct {
	Key  Key // for a hard link, the key of its target
	Kind Kind
	Link bool // the name is a hard link, and not the object's own
}

// Meta is the part of an object's description that programs may set.
type Meta struct {
	Protection uint32 // as fib_Protection: the low four bits deny
	Owner      uint32 // user in the high word, group in the low
	Date       Date
	Comment    string // at most MaxComment bytes
}

// The longest name and comment that a FileInfoBlock holds.
const (
	MaxName    = 107
	MaxComment = 79
)

// Info describes an object.
type Info struct {
	Name string // as stored; the root's is ignored
	Kind Kind
	Size int64
	Meta
}

// Volume describes a file system as a whole.
type Volume struct {
	Name     string
	Created  Date
	Root     Key
	DOSType  uint32 // id_DiskType; 0 stands for ID_DOS_DISK
	MaxName  int    // longer names are cut to this length
	ReadOnly bool
}

// Usage tells how full a file system is.
type Usage struct {
	BlockSize    int
	Blocks, Used int64
}

// FS is a file system that can be read. Unless it is also a [WritableFS] its
// volume is write-protected. If it is an [io.Closer] it is closed when the
// machine stops, after its files.
type FS interface {
	// Volume is called when the file system is mounted, and again whenever
	// the medium may have changed. It fails with ErrNoDisk or ErrNotDOS if
	// there is no volume.
	Volume() (Volume, error)
	// Usage measures the volume.
	Usage() (Usage, error)
	// Lookup finds name in dir, or fails with ErrNotFound.
	Lookup(dir Key, name string) (Entry, error)
	// List returns the names in dir, in the order in which programs get them.
	List(dir Key) ([]string, error)
	// Parent returns the directory that holds an object's own name. It is not
	// called for the root.
	Parent(key Key) (Key, error)
	// Stat describes an object.
	Stat(key Key) (Info, error)
	// ReadLink returns the target of a soft link, which is an Amiga path.
	ReadLink(key Key) (string, error)
	// Open opens a file. All of the guest's handles on it share the result, so
	// a file is never open twice at once.
	Open(key Key) (File, error)
}

// File is an open file that can be read.
type File interface {
	io.ReaderAt
	io.Closer
	// Size returns the file's present length.
	Size() (int64, error)
}

// WritableFile is an open file of a [WritableFS]. A write never starts beyond
// the end. By the time a changed file is closed it has the present date and has
// lost its Archived bit.
type WritableFile interface {
	File
	io.WriterAt
	// Truncate shortens the file, or extends it with zeros.
	Truncate(size int64) error
}

// Appender is a file that others may be extending too.
type Appender interface {
	WritableFile
	// Append writes p at the end, wherever that is by then, and returns where p ends.
	Append(p []byte) (end int64, err error)
}

// WritableFS is a file system that can be changed. Its Open returns a
// [WritableFile]. A directory whose entries change gets the present date and
// loses its Archived bit. What a file system cannot do fails with
// ErrUnsupported.
type WritableFS interface {
	FS
	// Create makes an empty file and opens it.
	Create(dir Key, name string) (Key, WritableFile, error)
	// Mkdir makes an empty directory.
	Mkdir(dir Key, name string) (Key, error)
	// Link makes a hard link to a file or directory.
	Link(dir Key, name string, target Key) error
	// Symlink makes a soft link.
	Symlink(dir Key, name, target string) error
	// Remove deletes a name. An object that has hard links lives on under one
	// of their names. The own name of a directory that holds anything fails
	// with ErrNotEmpty. The object is neither open nor locked.
	Remove(dir Key, name string) error
	// Rename moves a name, which may be of an open file. The new name is free,
	// or is the old one in any letter case.
	Rename(dir Key, name string, newDir Key, newName string) error
	// SetMeta replaces an object's Meta. The object may be an open file.
	SetMeta(key Key, meta Meta) error
	// Relabel renames the volume.
	Relabel(name string) error
}

// Volatile is a file system that others change while it is mounted.
type Volatile interface {
	FS
	// Refresh is called before each packet. What the file system has learnt
	// since the last call it need not ask for again until the next.
	Refresh()
}

// Hosted is a file system whose objects are the host's, and so may also be reached
// by other names and through other volumes.
type Hosted interface {
	FS
	// HostFile describes an object as the host does, for [os.SameFile].
	HostFile(key Key) (fs.FileInfo, error)
}

// Aliaser is a file system whose names come from outside the Amiga; see [ImportName].
type Aliaser interface {
	FS
	// ForeignName returns the name that one in dir stands for, if that is an alias.
	ForeignName(dir Key, name string) (foreign string, aliased bool)
}

// Disk is a file system on a medium that programs can also reach below it.
type Disk interface {
	FS
	// Flush writes out all pending changes.
	Flush() error
	// Reload forgets all that was read from the medium. Volume is called next.
	Reload() error
	// Format writes an empty volume.
	Format(name string, dosType uint32) error
	// Serialize sets the volume's creation date to the present.
	Serialize() error
}
