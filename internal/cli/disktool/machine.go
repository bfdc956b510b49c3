package disktool

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"time"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/handler/dosfs"
	"github.com/amigo-runtime/amigo/internal/system"
)

// windUp is how long a 68k file system gets to clean up once the work is to stop.
const windUp = 3 * time.Second

// withMachine does the work inside a machine, in which the volumes that are not
// FFS are served by their own 68k handlers. A disk can bring any code as its
// handler, so the machine reaches nothing of the host but that disk.
func (d *Disk) withMachine(volumes []*volume, work func(*Disk) error) error {
	var given *rdb.FileSystem
	if d.options.Handler != nil {
		given = &rdb.FileSystem{Code: d.options.Handler}
	}
	var failure error
	c := system.Config{Volumes: []config.Volume{{Name: "Work", FS: embed.FS{}}}, Stderr: d.options.Notices}
	c.Func = func(s *system.System) error {
		unit, layout := s.Volumes.AddDrive(d.drive), d.drive.Layout()
		for _, v := range volumes {
			fileSystem := given
			if given == nil {
				fileSystem = layout.FileSystem(v.Env.DosType)
			}
			var device string
			device, v.absent = s.Volumes.AddPartition(unit, v.Partition, fileSystem)
			if v.absent == nil {
				v.fs = dosfs.New(s.DOS, device)
			}
		}
		failure = work(d) // kept apart from a failure of the file system
		return nil
	}
	ctx, halt := context.WithCancelCause(context.Background())
	defer halt(nil)
	defer context.AfterFunc(d.ctx, func() { time.AfterFunc(windUp, func() { halt(context.Cause(d.ctx)) }) })()
	result := system.Run(ctx, c)
	if err := errors.Join(result.Err, result.Lost); err != nil {
		return errors.Join(failure, fmt.Errorf("the disk's file system failed: %w", err))
	}
	return failure
}
