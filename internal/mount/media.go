package mount

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler/archive"
)

var errMountedTwice = errors.New("it is mounted twice, which needs ,ro for both")

// mountFile mounts a disk image or an archive.
func (t *Table) mountFile(volume config.Volume, file fs.FileInfo) error {
	if err := diskimage.CheckKind(file); err != nil {
		return mountError(volume.Path, err)
	}
	if !t.peers.AddMedium(file) {
		return mountError(volume.Path, errMountedTwice)
	}
	name := latin1.Lossy(volume.Name)
	warn := func(damage error) { t.exec.Noticef("%s: %v", volume.Path, damage) }
	files, err := archive.Open(volume.Path, archive.Options{Name: name, Warn: warn, Memory: &t.archiveMemory})
	if err == nil {
		return t.mountArchive(files)
	}
	if !errors.Is(err, archive.ErrNotArchive) {
		return fmt.Errorf("cannot mount %w", err)
	}
	image, err := diskimage.Open(volume.Path, volume.ReadOnly)
	if errors.Is(err, diskimage.ErrInUse) {
		err = fmt.Errorf("%w; add ,ro to read it meanwhile", err)
	}
	if err != nil {
		return fmt.Errorf("cannot mount %w", err)
	}
	t.onClose(image.Close)
	if !image.ReadOnly() && !t.peers.WriteMedium(file) {
		return mountError(volume.Path, errMountedTwice)
	}
	if !image.ReadOnly() && image.Container == diskimage.Gzip {
		t.holdFolders(volume.Path)
	}
	layout, damage := image.Layout()
	if len(layout.Partitions) == 0 && damage != nil {
		return fmt.Errorf("cannot mount %s: %w", volume.Path, damage)
	} else if damage != nil {
		warn(damage)
	}
	if err := t.mountDisk(trackdisk.NewDrive(image, layout), name); err != nil {
		return fmt.Errorf("cannot mount %s: %w", volume.Path, err)
	}
	return nil
}

// holdFolders keeps a file's path leading to it.
func (t *Table) holdFolders(path string) {
	path, err := realPath(path)
	for ; err == nil && path != filepath.Dir(path); path = filepath.Dir(path) {
		if folder, err := os.Stat(filepath.Dir(path)); err == nil {
			t.peers.HoldFolder(folder)
		}
	}
}

func (t *Table) mountArchive(files *archive.FS) error {
	if v, _ := files.Volume(); !t.isFree(v.Name) { // an archive always has its volume
		return errors.Join(fmt.Errorf("the name %s: is given to two volumes", latin1.Decode(v.Name)), files.Close())
	}
	_, err := t.Mount(t.hostDevice(), files)
	return err
}
