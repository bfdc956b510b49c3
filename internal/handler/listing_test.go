package handler_test

import (
	"slices"
	"testing"
	"testing/fstest"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/handlertest"
	"github.com/amigo-runtime/amigo/internal/handler/iofs"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A grudging file system will not find one file, nor describe another.
type grudging struct{ vfs.FS }

func (g grudging) Lookup(dir vfs.Key, name string) (vfs.Entry, error) {
	if name == "b" {
		return vfs.Entry{}, vfs.ErrInUse
	}
	return g.FS.Lookup(dir, name)
}

func (g grudging) Stat(key vfs.Key) (vfs.Info, error) {
	info, err := g.FS.Stat(key)
	if info.Name == "c" {
		return vfs.Info{}, vfs.ErrReadProtected
	}
	return info, err
}

func TestScanGoesPastWhatCannotBeExamined(t *testing.T) {
	tree := iofs.New("Tree", fstest.MapFS{"a": {}, "b": {}, "c": {}, "d": {}})
	handlertest.On(t, grudging{tree}, func(d *dos.Library) error {
		dir, err := d.Lock("TEST:", abi.SHARED_LOCK)
		if err != nil {
			return err
		}
		defer d.UnLock(dir)
		var names []string
		for info, err := range d.Entries(dir) {
			if err != nil {
				return err
			}
			names = append(names, info.Name)
		}
		if !slices.Equal(names, []string{"a", "b", "c", "d"}) {
			t.Errorf("ExNext found %q", names)
		}

		const size = 1000
		control := mem.Ref[abi.ExAllControl](d.Exec.AllocMem(mem.SizeOf[abi.ExAllControl](), abi.MEMF_CLEAR))
		err = d.ExAll(dir, d.Exec.AllocMem(size, 0), size, abi.ED_COMMENT, control)
		wantError(t, "ExAll", err, dos.ErrNoMoreEntries)
		if got := control.In(d.Mem).Entries.Get(); got != 4 {
			t.Errorf("ExAll found %d", got)
		}
		_, err = d.ReadFile("b")
		wantError(t, "reading", err, dos.ErrObjectInUse)
		return nil
	})
}
