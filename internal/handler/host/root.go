package host

import (
	"crypto/rand"
	"errors"
	"os"
	"path"
	"slices"
	"strings"
)

// A root is an [os.Root] that behaves alike on every host and kind of disk.
// root_windows.go has more of its methods.
type root struct{ *os.Root }

// Rename also changes the case of a name on a disk that ignores case. Some, such as
// FAT under Linux, see the same file under both names, and do nothing.
func (r root) Rename(from, to string) error {
	err := r.Root.Rename(from, to)
	if err != nil || !strings.EqualFold(from, to) || !r.keptItsName(from, to) {
		return err
	}
	aside := path.Dir(from) + "/renaming-" + rand.Text()
	if err := r.Root.Rename(from, aside); err != nil {
		return err
	}
	if err := r.Root.Rename(aside, to); err != nil {
		return errors.Join(err, r.Root.Rename(aside, from))
	}
	return nil
}

func (r root) keptItsName(from, to string) bool {
	dir, err := r.Open(path.Dir(to))
	if err != nil {
		return false
	}
	defer func() { _ = dir.Close() }()
	names, err := dir.Readdirnames(-1)
	return err == nil && slices.Contains(names, path.Base(from)) && !slices.Contains(names, path.Base(to))
}
