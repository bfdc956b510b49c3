// Package handlertest holds what every file system that can be written must pass:
// a 68k conformance program, and a comparison with RAM: on random operations.
package handlertest

import (
	_ "embed"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/system"
)

//go:embed testdata/conformance
var conformance []byte

// Conform runs the conformance program on an empty file system.
func Conform(t *testing.T, fileSystem vfs.FS) {
	t.Helper()
	code := int32(-1)
	result := On(t, fileSystem, func(d *dos.Library) error {
		const path = "RAM:conformance"
		if err := d.WriteFile(path, conformance); err != nil {
			return err
		}
		segments, err := d.Load(path)
		if err != nil {
			return err
		}
		code, err = d.RunCommand(segments, 1<<16, d.Exec.AllocString("\n").Addr(), 1)
		return err
	})
	if code != 0 {
		t.Errorf("return code %d\n%s", code, result.Stderr)
	}
}

// On calls f in a new machine whose current directory is the root of a file
// system, which is mounted as TEST: and is closed afterwards.
func On(t testing.TB, fileSystem vfs.FS, f func(*dos.Library) error) guesttest.Result {
	t.Helper()
	return guesttest.Inside(t, func(s *system.System) {
		if err := enter(s, fileSystem, f); err != nil {
			t.Error(err)
		}
	})
}

func enter(s *system.System, fileSystem vfs.FS, f func(*dos.Library) error) error {
	if _, err := s.Volumes.Mount("TEST", fileSystem); err != nil {
		return err
	}
	root, err := s.DOS.Lock("TEST:", abi.SHARED_LOCK)
	if err != nil {
		return err
	}
	defer s.DOS.CurrentDir(s.DOS.CurrentDir(root))
	return f(s.DOS)
}
