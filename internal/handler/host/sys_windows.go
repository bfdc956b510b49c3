package host

import (
	"syscall"

	"golang.org/x/sys/windows"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// codeOf translates the errors that package io/fs has no name for.
func codeOf(errno syscall.Errno) vfs.Error {
	switch errno {
	case windows.ERROR_DISK_FULL, windows.ERROR_HANDLE_DISK_FULL:
		return vfs.ErrFull
	case windows.ERROR_DIR_NOT_EMPTY, syscall.ENOTEMPTY:
		return vfs.ErrNotEmpty
	case windows.ERROR_WRITE_PROTECT:
		return vfs.ErrReadOnly
	case windows.ERROR_DIRECTORY, syscall.EISDIR:
		return vfs.ErrWrongType
	case windows.ERROR_INVALID_NAME, windows.ERROR_FILENAME_EXCED_RANGE:
		return vfs.ErrInvalidName
	case windows.ERROR_NOT_SAME_DEVICE:
		return vfs.ErrCrossDevice
	case windows.ERROR_SHARING_VIOLATION, windows.ERROR_LOCK_VIOLATION:
		return vfs.ErrInUse
	case windows.ERROR_PRIVILEGE_NOT_HELD:
		return vfs.ErrUnsupported
	}
	return 0
}

// diskSpace returns the size in bytes of the disk that holds path, and how much
// of it may still be written.
func diskSpace(path string) (total, free uint64, err error) {
	name, err := windows.UTF16PtrFromString(path)
	if err == nil {
		err = windows.GetDiskFreeSpaceEx(name, &free, &total, nil)
	}
	return total, free, err
}
