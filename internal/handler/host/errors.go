package host

import (
	"errors"
	"io/fs"
	"syscall"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// translate returns the AmigaDOS error for one that the host gave when reading.
func translate(err error) error {
	if err == nil {
		return nil
	}
	if code, ok := errors.AsType[vfs.Error](err); ok {
		return code
	}
	errno, ok := errors.AsType[syscall.Errno](err)
	if !ok {
		return vfs.ErrNotFound // os.Root refused a path that leads out
	}
	switch code := codeOf(errno); code {
	case 0:
		return vfs.Code(errno)
	case vfs.ErrFull, vfs.ErrTooLarge: // whose usual words would seem to be about an Amiga's disk
		return vfs.Explain(code, "the host refused: "+errno.Error())
	default:
		return code
	}
}

// translateChange is translate for an attempt to change something.
func translateChange(err error) error {
	if errors.Is(err, fs.ErrPermission) {
		return vfs.ErrWriteProtected
	}
	return translate(err)
}
