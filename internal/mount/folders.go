package mount

import (
	"path/filepath"

	"github.com/amigo-runtime/amigo/internal/handler/host"
)

// A folder is a volume that is a folder of the host.
type folder struct {
	volume, path string
}

func (t *Table) mountFolder(name, path string, readOnly bool) error {
	fileSystem, err := host.Open(path, host.Options{Name: name, ReadOnly: readOnly, Location: t.exec.Now().Location()})
	if err != nil {
		return mountError(path, err)
	}
	t.folders = append(t.folders, folder{name, path})
	_, err = t.Mount(t.hostDevice(), fileSystem)
	return err
}

// mountHostDir gives the host's current folder an Amiga path.
func (t *Table) mountHostDir() error {
	if path, ok := t.AmigaPath(t.options.HostDir); ok {
		t.startDir = path
		return nil
	}
	if t.isGiven("Work") {
		t.startDir = "Work:"
		return nil
	}
	name := "Work"
	if !t.isFree(name) { // a disk has that label
		name = t.freeName("Host")
	}
	t.startDir = name + ":"
	return t.mountFolder(name, t.options.HostDir, false)
}

// Reach returns the Amiga path of a file of the host. If that lies in no
// volume, its folder is mounted.
func (t *Table) Reach(path string) (string, error) {
	if amiga, ok := t.AmigaPath(path); ok {
		return amiga, nil
	}
	resolved, err := realPath(path)
	if err != nil {
		return "", err
	}
	name := t.freeName("Program")
	if err := t.mountFolder(name, filepath.Dir(resolved), false); err != nil {
		return "", err
	}
	return name + ":" + host.AmigaPath(filepath.Base(resolved)), nil
}

// AmigaPath returns the Amiga path of something on the host, if it lies in a
// mounted folder. Of folders that are nested, it takes the innermost.
func (t *Table) AmigaPath(path string) (amiga string, ok bool) {
	if len(t.folders) == 0 {
		return "", false
	}
	path, err := realPath(path)
	if err != nil {
		return "", false
	}
	longest := -1
	for _, f := range t.folders {
		root, err := realPath(f.path)
		if err != nil || len(root) <= longest {
			continue
		}
		if inside, err := filepath.Rel(root, path); err == nil && filepath.IsLocal(inside) {
			amiga, ok, longest = f.volume+":"+host.AmigaPath(inside), true, len(root)
		}
	}
	return amiga, ok
}

func realPath(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}
