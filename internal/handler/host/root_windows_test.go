package host

import (
	"errors"
	"testing"

	"golang.org/x/sys/windows"

	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

func TestLockedFileIsDescribed(t *testing.T) {
	f := mount(t, "locked")
	name, err := windows.UTF16PtrFromString(f.at("locked"))
	f.must(err)
	other, err := windows.CreateFile(name, windows.GENERIC_READ|windows.GENERIC_WRITE, 0, nil, windows.OPEN_EXISTING, 0, 0)
	f.must(err)
	defer func() { f.must(windows.CloseHandle(other)) }()
	if info := f.info("locked"); info.Size != int64(len("locked")) || info.Kind != vfs.KindFile {
		t.Errorf("got %+v", info)
	}
	if _, err := f.Open(f.key("locked")); !errors.Is(err, vfs.ErrInUse) {
		t.Errorf("opening gave %v", err)
	}
	if err := f.Remove(rootKey, "locked"); !errors.Is(err, vfs.ErrInUse) {
		t.Errorf("deleting gave %v", err)
	}
}
