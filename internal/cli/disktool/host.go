package disktool

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/host"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// inFolder calls work with a host folder as programs would see it, so that
// names and descriptions are kept just as "amigo run" expects them.
func inFolder(path string, work func(object) (Totals, error)) (Totals, error) {
	folder, err := host.Open(path, host.Options{})
	if err != nil {
		return Totals{}, err
	}
	defer folder.Close()
	root, err := rootOf(folder)
	if err != nil {
		return Totals{}, err
	}
	return work(root)
}

// Get copies a file or tree to the host: into hostPath if that is a folder, and
// otherwise under that name. Of a root it copies the contents.
func (d *Disk) Get(path, hostPath string) (Totals, error) {
	from, err := d.find(path)
	if err != nil {
		return Totals{}, err
	}
	name := from.name()
	if info, err := os.Stat(hostPath); name == "" {
		if err := os.MkdirAll(hostPath, 0o777); err != nil {
			return Totals{}, err
		}
	} else if err != nil || !info.IsDir() {
		hostPath = filepath.Clean(hostPath)
		hostPath, name = filepath.Dir(hostPath), vfs.ImportName(filepath.Base(hostPath))
	}
	return inFolder(hostPath, func(dir object) (Totals, error) { return d.copy(from, dir, name, "") })
}

// Unpack copies everything to a host folder, which it makes if need be. Each of
// several partitions gets a folder of its own there.
func (d *Disk) Unpack(hostPath string) (Totals, error) {
	if len(d.volumes) == 1 {
		return d.Get("", hostPath)
	}
	if err := os.MkdirAll(hostPath, 0o777); err != nil {
		return Totals{}, err
	}
	return inFolder(hostPath, func(dir object) (all Totals, _ error) {
		for i, v := range d.volumes {
			root, err := v.root()
			if err != nil {
				d.problem(err)
				continue
			}
			name := v.Name
			if !vfs.ValidName(name) {
				name = fmt.Sprint("partition", i)
			}
			done, err := d.copy(root, dir, name, "")
			all = Totals{all.Files + done.Files, all.Directories + done.Directories, all.Bytes + done.Bytes}
			if err != nil {
				return all, err
			}
		}
		return all, nil
	})
}

// Put copies a host file or tree to the disk: into path if that is a directory,
// and otherwise under that name.
func (d *Disk) Put(hostPath, path string) (Totals, error) {
	dir, name, err := d.locate(path)
	if err != nil {
		return Totals{}, err
	}
	absolute, err := filepath.Abs(hostPath)
	if err != nil {
		return Totals{}, err
	}
	if name != "" {
		if there, err := dir.child(name); err == nil && there.Kind == vfs.KindDir {
			dir, name = there, ""
		}
	}
	if name == "" && filepath.Base(hostPath) != "." { // "folder/." means its contents
		name = vfs.ImportName(filepath.Base(absolute))
	}
	if absolute, err = filepath.EvalSymlinks(absolute); err != nil {
		return Totals{}, err
	}
	return inFolder(filepath.Dir(absolute), func(parent object) (Totals, error) {
		from, err := parent.child(vfs.ImportName(filepath.Base(absolute)))
		if err != nil {
			return Totals{}, err
		}
		self := d.pathIn(filepath.Dir(absolute))
		if from.path == self {
			return Totals{}, errors.New("an image cannot be put into itself")
		}
		return d.copy(from, dir, name, self)
	})
}

// pathIn returns the path of the image as seen from a host folder.
func (d *Disk) pathIn(folder string) string {
	path, err := filepath.Abs(d.path)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err == nil {
		path, _ = filepath.Rel(folder, path) // on another drive it is not in the folder
	}
	path, _ = latin1.Encode(filepath.ToSlash(path))
	return path
}
