package disktool

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"time"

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
	config := system.Defaults()
	config.Volumes, config.Stderr = []system.Volume{{Name: "Work", FS: embed.FS{}}}, cmp.Or(d.options.Notices, config.Stderr)
	config.Job.Func = func(s *system.System) error {
		unit, layout := s.AddDrive(d.drive), d.drive.Layout()
		for _, v := range volumes {
			fileSystem := given
			if given == nil {
				fileSystem = layout.FileSystem(v.Env.DosType)
			}
			var device string
			if device, v.absent = s.AddPartition(unit, v.Partition, fileSystem); v.absent == nil {
				v.fs = dosfs.New(s.DOS, device)
			}
		}
		failure = work(d) // kept apart from a failure of the file system
		return nil
	}
	s, err := system.New(config)
	if err != nil {
		return err
	}
	provideRequesters(s.Exec)
	ctx, halt := context.WithCancelCause(context.Background())
	defer halt(nil)
	defer context.AfterFunc(d.ctx, func() { time.AfterFunc(windUp, func() { halt(context.Cause(d.ctx)) }) })()
	if _, err = s.Run(ctx); err != nil {
		err = fmt.Errorf("the disk's file system failed: %w", err)
	}
	return errors.Join(failure, err, s.Close())
}
