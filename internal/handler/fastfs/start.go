package fastfs

import (
	"encoding/binary"
	"errors"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A Starter starts the file system for entries of the device list, which say in
// a FileSysStartupMsg where their volume is.
type Starter struct {
	// Drive returns a unit of a built-in device, or nil for any other device.
	Drive func(device string, unit uint32) *trackdisk.Drive
	// Warn is told of damage, with the drive, if it is a built-in one, and the
	// name of its entry.
	Warn func(drive *trackdisk.Drive, name string, damage error)
}

// Start is a [dos.StartFunc].
func (s Starter) Start(startup *dos.Startup) (dos.Handler, error) {
	d := startup.DOS
	entry := startup.Node.In(d.Mem)
	ref := mem.BRef[abi.FileSysStartupMsg](entry.Startup.Get())
	message := ref.In(d.Mem)
	if !d.Mem.Kept(ref.Addr(), mem.SizeOf[abi.FileSysStartupMsg]()) || message.Environ.Get() == 0 {
		return nil, dos.ErrDeviceNotMounted
	}
	var env rdb.Environment
	if _, err := binary.Decode(d.Mem.Bytes(message.Environ.Get().Addr(), mem.SizeOf[abi.DosEnvec]()), binary.BigEndian, &env); err != nil {
		return nil, err
	}
	name, device := d.Mem.BText(&entry.Name), d.Mem.CString(message.Device.Get().Addr()+1)
	drive := s.Drive(device, message.Unit.Get())
	options := Options{Now: d.Exec.Now, Warn: func(err error) { s.Warn(drive, name, err) }}
	if drive == nil {
		return startOnGuestDevice(startup, device, message, env, options)
	}
	if layout := drive.Layout(); layout.Floppy { // whose size is the disk's, whatever the entry says
		env = layout.Partitions[0].Env
	}
	fs := New(Partition(drive, env), options)
	if _, err := fs.Volume(); errors.Is(err, vfs.ErrNotDOS) && (drive.Layout().Floppy || !blank(fs.medium)) {
		options.Warn(err)
	}
	server := handler.NewServer(fs)
	server.Unit = int32(message.Unit.Get())
	drive.Watch(func() { _ = server.MediumChanged() }) // which fails only if something was pending
	return server.Start(startup)
}

// blank reports whether a medium looks as if it is yet to be formatted.
func blank(m Medium) bool {
	var start [4]byte
	_, err := m.ReadAt(start[:], 0)
	return err == nil && start == [4]byte{}
}
