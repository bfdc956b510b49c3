package dos

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// LockPort returns the port of the handler that a lock belongs to. The zero
// lock is the root of the process's default file system.
func (d *Library) LockPort(lock Lock) Port {
	if lock == 0 {
		return cmp.Or(d.self().FileSystemTask.Get(), d.root.BootProc.Get())
	}
	return lock.In(d.Mem).Task.Get()
}

func asLock(result int32, err error) (Lock, error) { return Lock(result), err }

// Lock locks a file or directory. Any mode but EXCLUSIVE_LOCK is shared, as old
// programs pass MODE_OLDFILE and the like.
func (d *Library) Lock(name string, mode int32) (Lock, error) {
	if d.diverted(vectorLock) {
		return asLock(d.callVector(vectorLock, name, uint32(mode)))
	}
	return d.lock(name, mode, 0)
}

func (d *Library) lock(name string, mode int32, depth int) (Lock, error) {
	return asLock(d.atPath(name, depth, d.locate(mode)))
}

func (d *Library) locate(mode int32) pathAction {
	if mode != abi.EXCLUSIVE_LOCK {
		mode = abi.SHARED_LOCK
	}
	return func(port Port, dir, name uint32) (int32, error) {
		return d.request(port, abi.ACTION_LOCATE_OBJECT, dir, name, uint32(mode))
	}
}

func (d *Library) lockAt(t target, name string) (Lock, error) {
	return asLock(d.atTarget(t, name, 0, d.locate(abi.SHARED_LOCK)))
}

// LockIn returns a shared lock on the object with this name in dir.
func (d *Library) LockIn(dir Lock, name string) (Lock, error) { return d.lockAt(d.targetAt(dir), name) }

// UnLock frees a lock, which may be zero. It leaves IoErr alone.
func (d *Library) UnLock(lock Lock) {
	if lock != 0 {
		code := d.IoErr()
		_, _ = d.Send(d.LockPort(lock), abi.ACTION_FREE_LOCK, uint32(lock)) // there is no way to report it
		d.SetIoErr(code)
	}
}

// DupLock returns another shared lock on the same object. Zero stays zero.
func (d *Library) DupLock(lock Lock) (Lock, error) {
	if lock == 0 {
		return 0, nil
	}
	return asLock(d.request(d.LockPort(lock), abi.ACTION_COPY_DIR, uint32(lock)))
}

// ParentDir locks the directory that an object is in. For a root it returns
// zero and no error.
func (d *Library) ParentDir(lock Lock) (Lock, error) {
	parent, err := d.request(d.LockPort(lock), abi.ACTION_PARENT, uint32(lock))
	if Code(err) == 0 {
		err = nil
	}
	return Lock(parent), err
}

// CreateDir makes a directory, and returns an exclusive lock on it.
func (d *Library) CreateDir(name string) (Lock, error) {
	if d.diverted(vectorCreateDir) {
		return asLock(d.callVector(vectorCreateDir, name))
	}
	return asLock(d.pathCommand(name, abi.ACTION_CREATE_DIR, 0, 0))
}

// MakeDirs makes a directory, and those above it, where they are missing.
func (d *Library) MakeDirs(name string) error {
	lock, err := d.Lock(name, abi.SHARED_LOCK)
	if errors.Is(err, ErrObjectNotFound) && path.Base(name) != "" {
		if err = d.MakeDirs(path.Dir(name)); err == nil {
			lock, err = d.CreateDir(name)
		}
	}
	d.UnLock(lock)
	return err
}

// ChangeMode makes a lock or an open file shared or exclusive.
func (d *Library) ChangeMode(kind int32, object uint32, mode int32) error {
	var port Port
	switch kind {
	case abi.CHANGE_LOCK:
		port = d.LockPort(Lock(object))
	case abi.CHANGE_FH:
		port = d.FilePort(File(object))
	default:
		return ErrObjectWrongType
	}
	return d.command(port, abi.ACTION_CHANGE_MODE, uint32(kind), object, uint32(mode))
}

// SameLock returns LOCK_SAME, LOCK_SAME_VOLUME or LOCK_DIFFERENT.
func (d *Library) SameLock(a, b Lock) int32 {
	if a == b {
		return abi.LOCK_SAME
	}
	if a == 0 || b == 0 {
		return abi.LOCK_DIFFERENT
	}
	first, second := a.In(d.Mem), b.In(d.Mem)
	port := first.Task.Get()
	if first.Volume != second.Volume || first.Task != second.Task {
		// Built-in volumes may be folders of the host that overlap.
		if d.IsBuiltIn(port) && d.IsBuiltIn(second.Task.Get()) && d.askSameLock(port, a, b) == nil {
			return abi.LOCK_SAME
		}
		return abi.LOCK_DIFFERENT
	}
	err := d.askSameLock(port, a, b)
	if err == nil || errors.Is(err, ErrActionNotKnown) && first.Key == second.Key {
		return abi.LOCK_SAME
	}
	return abi.LOCK_SAME_VOLUME
}

func (d *Library) askSameLock(port Port, a, b Lock) error {
	_, err := d.Send(port, abi.ACTION_SAME_LOCK, uint32(a), uint32(b))
	return err
}

// DupLockFromFH returns a shared lock on an open file.
func (d *Library) DupLockFromFH(file File) (Lock, error) {
	return asLock(d.toFile(file, abi.ACTION_COPY_DIR_FH, 0, 0))
}

// ParentOfFH locks the directory that an open file is in.
func (d *Library) ParentOfFH(file File) (Lock, error) {
	return asLock(d.toFile(file, abi.ACTION_PARENT_FH, 0, 0))
}

// PathOf returns the absolute path of a locked object.
func (d *Library) PathOf(lock Lock) (string, error) {
	const maxDepth = 4096 // a damaged disk can have directories that contain each other
	if lock == 0 {
		return "SYS:", nil
	}
	var names []string
	for at := lock; at != 0; {
		info, err := d.StatLock(at)
		var parent Lock
		if err == nil {
			parent, err = d.ParentDir(at)
		}
		if at != lock {
			d.UnLock(at)
		}
		if err == nil && len(names) == maxDepth {
			d.UnLock(parent)
			err = ErrTooManyLevels
		}
		if err != nil {
			return "", err
		}
		names, at = append(names, info.Name), parent
	}
	slices.Reverse(names)
	if volume := lock.In(d.Mem).Volume.Get(); volume != 0 {
		names[0] = cmp.Or(d.Mem.BText(&volume.In(d.Mem).Name), names[0])
	}
	return names[0] + ":" + strings.Join(names[1:], "/"), nil
}

// PathOfFile returns the absolute path of an open file.
func (d *Library) PathOfFile(file File) (string, error) {
	info, err := d.StatFile(file)
	if err != nil {
		return "", err
	}
	parent, err := d.ParentOfFH(file)
	if err != nil {
		return "", err
	}
	dir, err := d.PathOf(parent)
	d.UnLock(parent)
	return path.Join(dir, info.Name), err
}

// NameFromLock stores the absolute path of a locked object.
func (d *Library) NameFromLock(lock Lock, buffer mem.Addr, size int32) error {
	name, err := d.PathOf(lock)
	if err != nil {
		return err
	}
	return d.storeText(buffer, size, name)
}

// NameFromFH stores the absolute path of an open file.
func (d *Library) NameFromFH(file File, buffer mem.Addr, size int32) error {
	name, err := d.PathOfFile(file)
	if err != nil {
		return err
	}
	return d.storeText(buffer, size, name)
}
