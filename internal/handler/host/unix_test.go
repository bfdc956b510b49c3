//go:build unix

package host

import (
	"errors"
	"io/fs"
	"syscall"
	"testing"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

func TestNamedPipeIsNotOpened(t *testing.T) {
	f := mount(t, "file")
	f.must(errors.Join(syscall.Mkfifo(f.at("pipe"), 0o644), syscall.Mkfifo(f.at("file.uaem"), 0o644)))
	if _, err := f.Open(f.key("pipe")); !errors.Is(err, vfs.ErrWrongType) {
		t.Errorf("got %v", err)
	}
	if info := f.info("file"); info.Comment != "" {
		t.Errorf("got %+v", info)
	}
}

func TestHostErrors(t *testing.T) {
	for errno, want := range map[syscall.Errno]vfs.Error{
		syscall.ENOSPC:    vfs.ErrFull,
		syscall.EROFS:     vfs.ErrReadOnly,
		syscall.EACCES:    vfs.ErrWriteProtected,
		syscall.ENOTEMPTY: vfs.ErrNotEmpty,
		syscall.EIO:       vfs.ErrDamaged,
	} {
		if got := translateChange(&fs.PathError{Err: errno}); !errors.Is(got, want) {
			t.Errorf("%v became %v, want %v", errno, got, want)
		}
	}
}
