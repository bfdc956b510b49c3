package fastfs

import (
	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
)

// Partition returns the part of a built-in drive's disk that env describes.
func Partition(drive *trackdisk.Drive, env rdb.Environment) Medium {
	return partition{drive.Window(env.Extent()), drive, diskimage.VolumeLayout(env)}
}

type partition struct {
	*trackdisk.Window
	drive  *trackdisk.Drive
	layout ffs.Layout
}

func (p partition) Describe() (ffs.Layout, bool, error) {
	if !p.drive.Loaded() {
		return ffs.Layout{}, false, vfs.ErrNoDisk
	}
	return p.layout, p.drive.Protected(), nil
}
