// Package outfile makes the files that a user names as outputs, in such a way that
// a failure leaves what was there before, and nothing else.
package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/amigo-runtime/amigo/internal/host/fileid"
)

// A File is written beside its target, which it replaces all at once. It ends
// with Commit, CommitNew or Discard. Its errors name the target.
type File struct {
	file      *os.File
	name      string // as the user gave it
	target    string // with links followed
	temporary string // "" while it has no name
	ended     bool
}

// Create begins the file that is to be at path, with the permissions of the one
// that is there now, if any.
func Create(path string) (*File, error) {
	f := &File{name: path, target: Resolve(path)}
	old, err := os.Stat(path)
	switch {
	case err == nil && !old.Mode().IsRegular():
		return nil, f.fail("create", errors.New("it is not a plain file"))
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, f.fail("create", err)
	}
	if err := f.open(); err != nil {
		return nil, f.fail("create", err)
	}
	if old != nil {
		_ = f.file.Chmod(old.Mode().Perm()) // some disks have no permissions
	}
	return f, nil
}

func (f *File) open() (err error) {
	f.file = openUnnamed(filepath.Dir(f.target))
	if f.file == nil {
		f.temporary = f.newName()
		f.file, err = os.OpenFile(f.temporary, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	}
	return err
}

func (f *File) newName() string { return filepath.Join(filepath.Dir(f.target), TemporaryName()) }

// TemporaryName returns a name for a file that is not whole yet. It is short
// enough for any file system.
func TemporaryName() string { return fmt.Sprintf(".amigo-%016x", rand.Uint64()) }

// Resolve returns the path at which writing to path would make a file,
// with every link followed, even one that leads to nothing yet.
func Resolve(path string) string {
	const mostLinks = 40
	for range mostLinks {
		dir, name := filepath.Split(path)
		if real, err := filepath.EvalSymlinks(dir + "."); err == nil && name != "" {
			path = filepath.Join(real, name)
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Dir(path) + string(filepath.Separator) + target
		}
		path = target
	}
	return path
}

// SameTarget reports whether two outputs would be one file, even if there is none yet.
func SameTarget(a, b string) bool {
	a, b = Resolve(a), Resolve(b)
	return fileid.Same(a, b) || filepath.Base(a) == filepath.Base(b) && fileid.Same(filepath.Dir(a), filepath.Dir(b))
}

// fail words an error about the temporary file as one about the target.
func (f *File) fail(operation string, err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: operation, Path: f.name, Err: Cause(err)}
}

// Cause returns an error without the name of its file, which may be a temporary one.
func Cause(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return inner.Err
	}
	if inner, ok := errors.AsType[*os.LinkError](err); ok {
		return inner.Err
	}
	return err
}

func (f *File) Write(data []byte) (int, error) {
	n, err := f.file.Write(data)
	return n, f.fail("write", err)
}

// WriteAt implements [io.WriterAt].
func (f *File) WriteAt(data []byte, offset int64) (int, error) {
	n, err := f.file.WriteAt(data, offset)
	return n, f.fail("write", err)
}

// ReadAt implements [io.ReaderAt].
func (f *File) ReadAt(data []byte, offset int64) (int, error) { return f.file.ReadAt(data, offset) }

// Truncate sets the file's size.
func (f *File) Truncate(size int64) error { return f.fail("write", f.file.Truncate(size)) }

// Sync waits until the disk has what was written.
func (f *File) Sync() error { return f.fail("write", f.file.Sync()) }

// Stat describes the new file.
func (f *File) Stat() (fs.FileInfo, error) { return f.file.Stat() }

// Commit puts the file in its target's place. If it cannot, it discards it.
func (f *File) Commit() error {
	return f.commit(func(temporary, target string) error {
		err := os.Rename(temporary, target)
		if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EBUSY) {
			return f.copyOver(err)
		}
		return err
	})
}

// copyOver is for a target that can be written but not replaced: another user's in
// a sticky folder, or one that is mounted into a container.
func (f *File) copyOver(refusal error) error {
	from, err := os.Open(f.temporary)
	if err != nil {
		return refusal
	}
	defer from.Close()
	to, err := os.OpenFile(f.target, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return refusal
	}
	_, err = io.Copy(to, from)
	if err := cmp.Or(err, to.Close()); err != nil {
		f.ended = true // the only whole copy must stay
		return fmt.Errorf("%s; the whole file is %s", Cause(err).Error(), f.temporary)
	}
	_ = from.Close() // Windows deletes nothing that is open
	return os.Remove(f.temporary)
}

// commitBeside is like Commit, but leaves the target alone. It returns the name that
// the file gets instead.
func (f *File) commitBeside() (path string, err error) {
	path = filepath.Join(filepath.Dir(f.target), fmt.Sprintf("%08x-%s", rand.Uint32(), filepath.Base(f.target)))
	f.target = path
	return path, f.CommitNew()
}

// CommitNew is like Commit, but fails if there is a target by now.
func (f *File) CommitNew() error {
	return f.commit(func(temporary, target string) error {
		if os.Link(temporary, target) == nil {
			return os.Remove(temporary)
		}
		if _, err := os.Lstat(target); err == nil {
			return fs.ErrExist
		}
		return os.Rename(temporary, target) // the disk has no hard links
	})
}

func (f *File) commit(move func(temporary, target string) error) error {
	defer f.Discard()
	if f.temporary == "" {
		name := f.newName()
		if err := giveName(f.file, name); err != nil {
			return f.fail("create", err)
		}
		f.temporary = name
	}
	if err := f.file.Close(); err != nil {
		return f.fail("write", err)
	}
	if err := move(f.temporary, f.target); err != nil {
		return f.fail("create", err)
	}
	f.ended = true
	return nil
}

// Discard drops the file, unless it has been committed.
func (f *File) Discard() {
	if f.ended {
		return
	}
	f.ended = true
	_ = f.file.Close() // what it holds no longer matters
	if f.temporary != "" {
		_ = os.Remove(f.temporary)
	}
}

// IsStream reports whether path leads to something that cannot be replaced, only
// written to: a device, a named pipe, or a name such as /dev/stdout for what the
// process has open.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return false
	}
	path = filepath.Clean(path)
	return !info.Mode().IsRegular() || IsStandard(path) || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

// Write makes a file of data, whole or not at all.
func Write(path string, data []byte) error {
	if IsStream(path) {
		stream := NewStream(path)
		_, err := stream.Write(data)
		return errors.Join(err, stream.Close())
	}
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}
