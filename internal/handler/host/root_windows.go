package host

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Lstat also describes a file that another program has locked, or that the user
// may not read. [os.Root] asks for the right to read it, which is not needed.
func (r root) Lstat(path string) (fs.FileInfo, error) {
	info, err := r.Root.Lstat(path)
	if !isUnreadable(err) {
		return info, err
	}
	file, again := r.openItself(path, 0)
	if again != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return file.Stat()
}

// Stat does the same, unless it would have to follow a link.
func (r root) Stat(path string) (fs.FileInfo, error) {
	info, err := r.Root.Stat(path)
	if isUnreadable(err) {
		own, again := r.Lstat(path)
		if again == nil && own.Mode()&(fs.ModeSymlink|fs.ModeIrregular) == 0 {
			return own, nil
		}
	}
	return info, err
}

func isUnreadable(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
}

// Remove also deletes where the newer call for that is "not implemented", as in
// Wine 8. [os.Root] goes back to the older one only after "not supported", which
// is what FAT says, and two other answers.
func (r root) Remove(path string) error {
	err := r.Root.Remove(path)
	if !errors.Is(err, windows.ERROR_INVALID_FUNCTION) {
		return err
	}
	info, err := r.Lstat(path)
	if err != nil {
		return err
	}
	// The older call refuses a read-only file.
	readOnly := info.Mode()&0o200 == 0 && r.Chmod(path, info.Mode()|0o200) == nil
	err = r.markDeleted(path)
	if err != nil && readOnly {
		_ = r.Chmod(path, info.Mode())
	}
	return err
}

func (r root) markDeleted(path string) error {
	file, err := r.openItself(path, windows.DELETE)
	if err != nil {
		return err
	}
	deleteFile := byte(1)
	err = windows.SetFileInformationByHandle(windows.Handle(file.Fd()), windows.FileDispositionInfo, &deleteFile, 1)
	return errors.Join(err, file.Close())
}

// openItself opens an object for its attributes and access, and no more. It stays
// in the root: [os.Root] finds the directory, and no link is followed from there.
func (r root) openItself(path string, access uint32) (*os.File, error) {
	dirPath, name := filepath.Split(path)
	if name == "." || !filepath.IsLocal(name) {
		return nil, windows.ERROR_INVALID_NAME
	}
	dir, err := r.Open(dirPath + ".")
	if err != nil {
		return nil, err
	}
	defer func() { _ = dir.Close() }()
	object := windows.OBJECT_ATTRIBUTES{RootDirectory: windows.Handle(dir.Fd()), Attributes: windows.OBJ_CASE_INSENSITIVE}
	object.Length = uint32(unsafe.Sizeof(object))
	object.ObjectName, err = windows.NewNTUnicodeString(name)
	if err != nil {
		return nil, err
	}
	const (
		share   = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
		options = windows.FILE_OPEN_REPARSE_POINT | windows.FILE_OPEN_FOR_BACKUP_INTENT | windows.FILE_SYNCHRONOUS_IO_NONALERT
	)
	access |= windows.FILE_READ_ATTRIBUTES | windows.SYNCHRONIZE
	var handle windows.Handle
	err = windows.NtCreateFile(&handle, access, &object, new(windows.IO_STATUS_BLOCK), nil, 0, share, windows.FILE_OPEN, options, 0, 0)
	if status, failed := errors.AsType[windows.NTStatus](err); failed {
		return nil, status.Errno()
	}
	return os.NewFile(uintptr(handle), path), nil
}
