package disktool

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/host"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// A hostFolder is a folder as programs would see it, so that names and descriptions
// are kept just as "amigo run" expects them.
type hostFolder struct {
	*host.FS
	path string
}

// pathOf returns the host's path for one in the folder.
func (f *hostFolder) pathOf(path string) string {
	dir, _ := rootOf(f) // if that fails, so do the lookups, and the names are as they would be
	hostPath := f.path
	for name := range strings.SplitSeq(path, "/") {
		if name != "" {
			hostPath = filepath.Join(hostPath, f.HostName(dir.Key, name))
			dir.Entry, _ = f.Lookup(dir.Key, name)
		}
	}
	return hostPath
}

func inFolder(path string, work func(*hostFolder, object) (Totals, error)) (Totals, error) {
	files, err := host.Open(path, host.Options{})
	if err != nil {
		return Totals{}, HostError{err}
	}
	defer files.Close()
	folder := &hostFolder{files, path}
	root, err := rootOf(folder)
	if err != nil {
		return Totals{}, root.fail(err)
	}
	return work(folder, root)
}

// inNewFolder is inFolder for one that it makes if need be. A failure leaves none
// that is new and empty.
func inNewFolder(path string, work func(*hostFolder, object) (Totals, error)) (done Totals, err error) {
	var made []string
	for dir := filepath.Clean(path); isMissing(dir) && !slices.Contains(made, dir); dir = filepath.Dir(dir) {
		made = append(made, dir)
	}
	defer func() {
		for _, dir := range made {
			if err != nil {
				_ = os.Remove(dir) // which fails if anything is in it
			}
		}
	}()
	if err := os.MkdirAll(path, 0o777); err != nil {
		return Totals{}, HostError{err}
	}
	return inFolder(path, work)
}

func isMissing(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist)
}

// isImage reports whether an object is the file that has the disk itself.
func (d *Disk) isImage(o object) bool {
	folder, onHost := o.fs.(*hostFolder)
	if !onHost || o.Kind != vfs.KindFile {
		return false
	}
	file, err := folder.HostFile(o.Key)
	return err == nil && os.SameFile(file, d.file)
}

// Get copies a file or tree to the host: into hostPath if that is a folder, and
// otherwise under exactly that name. Of a root it copies the contents.
func (d *Disk) Get(path, hostPath string) (Totals, error) {
	from, err := d.find(path)
	if err != nil {
		return Totals{}, err
	}
	info, err := os.Stat(hostPath)
	isFolder := err == nil && info.IsDir() || from.Kind != vfs.KindDir && hostPath != "" && os.IsPathSeparator(hostPath[len(hostPath)-1])
	if from.name() == "" || isFolder {
		return inNewFolder(hostPath, func(_ *hostFolder, dir object) (Totals, error) {
			d.checkOwnName(from)
			return d.copy(from, dir, from.name())
		})
	}
	hostPath = filepath.Clean(hostPath)
	return inFolder(filepath.Dir(hostPath), func(folder *hostFolder, dir object) (Totals, error) {
		return d.copy(from, dir, folder.Pin(filepath.Base(hostPath)))
	})
}

// checkOwnName is checkAlias for an object that was asked for by its path.
func (d *Disk) checkOwnName(o object) {
	if o.name() == "" {
		return
	}
	if dir, err := o.fs.Parent(o.Key); err == nil {
		d.checkAlias(dir, o)
	}
}

// Unpack copies everything to a host folder, which it makes if need be. Each of
// several partitions gets a folder of its own there.
func (d *Disk) Unpack(hostPath string) (Totals, error) {
	if len(d.volumes) == 1 {
		return d.Get("", hostPath)
	}
	return inNewFolder(hostPath, func(_ *hostFolder, dir object) (all Totals, _ error) {
		for i, v := range d.volumes {
			root, err := v.root()
			if err != nil {
				d.problem(err)
				continue
			}
			name := v.Name
			twin := func(other *volume) bool { return latin1.EqualFold(other.Name, name) }
			if !vfs.ValidName(name) || slices.ContainsFunc(d.volumes[:i], twin) {
				name = fmt.Sprint("partition", i)
			}
			done, err := d.copy(root, dir, name)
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
	real, err := filepath.EvalSymlinks(absolute)
	if err != nil {
		_, err := os.Stat(hostPath) // which names it as the user did
		return Totals{}, HostError{cmp.Or(err, fs.ErrNotExist)}
	}
	parent := filepath.Dir(real)
	if real == absolute && filepath.Base(hostPath) == filepath.Base(real) {
		parent = filepath.Dir(filepath.Clean(hostPath))
	}
	return inFolder(parent, func(folder *hostFolder, parent object) (Totals, error) {
		from, err := parent.child(folder.Pin(filepath.Base(real)))
		if err != nil {
			return Totals{}, err
		}
		if d.isImage(from) {
			return Totals{}, errors.New("an image cannot be put into itself")
		}
		if name == "" && filepath.Base(hostPath) != "." { // "folder/." means its contents
			own := filepath.Base(absolute)
			name = host.AmigaPath(own)
			if vfs.IsAlias(name, own) {
				d.problem(aliasError(own, name))
			}
		}
		return d.copy(from, dir, name)
	})
}
