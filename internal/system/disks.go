package system

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/trackdisk"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
	"github.com/amigo-runtime/amigo/internal/format/ffs"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/rdb"
	"github.com/amigo-runtime/amigo/internal/handler/archive"
	"github.com/amigo-runtime/amigo/internal/handler/fastfs"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	fileSystemStack    = 16 << 10
	fileSystemPriority = 10
)

var errMountedTwice = errors.New("it is mounted twice, which needs ,ro for both")

type diskState struct {
	floppies, hardDisks []*trackdisk.Drive
	archiveMemory       archive.Memory
}

// floppyDrives returns the units of trackdisk.device. Every Amiga has the first,
// if only empty.
func (s *System) floppyDrives() []*trackdisk.Drive {
	if s.floppies == nil {
		s.floppies = []*trackdisk.Drive{{}}
	}
	return s.floppies
}

// provideFileSystems makes the Fast File System available to device nodes.
func (s *System) provideFileSystems() {
	s.DOS.ProvideHandler("L:FastFileSystem", fastfs.Starter{Drive: s.drive, Warn: s.warnOfDamage}.Start)
}

func (s *System) drive(device string, unit uint32) *trackdisk.Drive {
	var drives []*trackdisk.Drive
	switch device {
	case trackdisk.FloppyName:
		drives = s.floppyDrives()
	case trackdisk.HardDiskName:
		drives = s.hardDisks
	}
	if unit >= uint32(len(drives)) {
		return nil
	}
	return drives[unit]
}

func (s *System) warnOfDamage(drive *trackdisk.Drive, name string, damage error) {
	where := strconv.Quote(latin1.Decode(name) + ":")
	if where = where[1 : len(where)-1]; drive != nil {
		where = drive.Path() + " (" + where + ")"
	}
	s.Exec.Noticef("%s: %v", where, damage)
}

// mountFile mounts a disk image or an archive. It runs on the first process.
func (s *System) mountFile(volume Volume, file fs.FileInfo) error {
	if err := diskimage.CheckKind(file); err != nil {
		return mountError(volume.Path, err)
	}
	if !s.peers.AddMedium(file) {
		return mountError(volume.Path, errMountedTwice)
	}
	name := encode(volume.Name)
	warn := func(damage error) { s.Exec.Noticef("%s: %v", volume.Path, damage) }
	files, err := archive.Open(volume.Path, archive.Options{Name: name, Warn: warn, Memory: &s.archiveMemory})
	if err == nil {
		return s.mountArchive(files)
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
	s.onClose(image.Close)
	if !image.ReadOnly() && !s.peers.WriteMedium(file) {
		return mountError(volume.Path, errMountedTwice)
	}
	if !image.ReadOnly() && image.Container == diskimage.Gzip {
		s.holdFolders(volume.Path)
	}
	layout, damage := image.Layout()
	if len(layout.Partitions) == 0 && damage != nil {
		return fmt.Errorf("cannot mount %s: %w", volume.Path, damage)
	} else if damage != nil {
		warn(damage)
	}
	if err := s.mountDisk(trackdisk.NewDrive(image, layout), name); err != nil {
		return fmt.Errorf("cannot mount %s: %w", volume.Path, err)
	}
	return nil
}

// holdFolders keeps a file's path leading to it.
func (s *System) holdFolders(path string) {
	path, err := realPath(path)
	for ; err == nil && path != filepath.Dir(path); path = filepath.Dir(path) {
		if folder, err := os.Stat(filepath.Dir(path)); err == nil {
			s.peers.HoldFolder(folder)
		}
	}
}

func (s *System) mountArchive(files *archive.FS) error {
	if v, _ := files.Volume(); !s.isFree(v.Name) { // an archive always has its volume
		return errors.Join(fmt.Errorf("the name %s: is given to two volumes", latin1.Decode(v.Name)), files.Close())
	}
	_, err := s.Mount(s.hostDevice(), files)
	return err
}

// mountDisk mounts a disk's partitions. The user's name for the disk, if any, is
// that of its drive, or else an assign to its first partition.
func (s *System) mountDisk(drive *trackdisk.Drive, name string) error {
	layout, unit := drive.Layout(), s.AddDrive(drive)
	for _, p := range layout.Partitions {
		if p.NoMount {
			continue
		}
		if !layout.Partitioned {
			p.Name, name = name, ""
		}
		device, err := s.AddPartition(unit, p, layout.FileSystem(p.Env.DosType))
		if err != nil {
			return err
		}
		if name != "" && s.isFree(name) {
			if err := s.DOS.AssignPath(name, device+":"); err != nil {
				return err
			}
		}
		name = ""
		// A handler that is to come from L: starts when its drive is first used,
		// so that a Mountlist of the user's can have the partition instead.
		if entry := s.DOS.EntryNamed(device).In(s.DOS.Mem); entry.Handler.Get() == 0 {
			if _, err := s.DOS.HandlerOf(device + ":"); err != nil {
				s.warnOfDamage(drive, device, fmt.Errorf("its file system does not start: %w", err))
			}
		}
	}
	return nil
}

// A DiskUnit is a unit of one of the disk devices.
type DiskUnit struct {
	Device string
	Number uint32
}

// AddDrive makes a drive the next unit of trackdisk.device or scsi.device.
func (s *System) AddDrive(drive *trackdisk.Drive) DiskUnit {
	if drive.Layout().Floppy {
		s.floppies = append(s.floppies, drive)
		return DiskUnit{trackdisk.FloppyName, uint32(len(s.floppies) - 1)}
	}
	s.hardDisks = append(s.hardDisks, drive)
	return DiskUnit{trackdisk.HardDiskName, uint32(len(s.hardDisks) - 1)}
}

// AddPartition enters a partition in the device list, and returns the name that
// it got. Unless it is an FFS one, fileSystem is its handler if that is not nil.
func (s *System) AddPartition(unit DiskUnit, p rdb.Partition, fileSystem *rdb.FileSystem) (string, error) {
	d, name := s.DOS, s.driveName(unit, p.Name)
	entry, err := d.MakeDosEntry(name, abi.DLT_DEVICE)
	if err != nil {
		return "", err
	}
	startup, err := s.newStartupMessage(unit, p.Env)
	if err != nil {
		return "", err
	}
	node := entry.In(d.Mem)
	node.Startup.Set(uint32(mem.BCPL(startup)))
	node.StackSize.Set(fileSystemStack)
	node.Priority.Set(fileSystemPriority)
	node.GlobVec.Set(^mem.BRef[mem.Long](0)) // not BCPL
	switch usual := diskimage.UsualHandler(p.Env.DosType); {
	case ffs.IsDOSType(p.Env.DosType):
	case fileSystem != nil:
		code, err := d.LoadBytes(name, fileSystem.Code)
		if err != nil {
			return "", fmt.Errorf("the file system for %q: %w", latin1.Decode(name), err)
		}
		node.SegList.Set(code)
		node.StackSize.Set(int32(min(max(fileSystem.StackSize, fileSystemStack), 1<<20)))
	case usual != "":
		file, err := d.NewBString("L:" + usual)
		if err != nil {
			return "", err
		}
		node.Handler.Set(file)
	}
	return name, d.AddDosEntry(entry)
}

// driveName returns wanted if it is free. Like the Amiga, it otherwise adds a
// number to it.
func (s *System) driveName(unit DiskUnit, wanted string) string {
	prefix, n := wanted+".", 1
	switch {
	case vfs.ValidName(wanted) && s.isFree(wanted):
		return wanted
	case vfs.ValidName(wanted):
	case unit.Device == trackdisk.FloppyName:
		prefix, n = "DF", int(unit.Number)
	default:
		prefix, n = "DH", 0
	}
	for !s.isFree(prefix + strconv.Itoa(n)) {
		n++
	}
	return prefix + strconv.Itoa(n)
}

func (s *System) newStartupMessage(unit DiskUnit, env rdb.Environment) (mem.Ref[abi.FileSysStartupMsg], error) {
	space, size := s.DOS.Mem, mem.SizeOf[abi.FileSysStartupMsg]()
	device, err := s.DOS.NewBString(unit.Device)
	at := s.Exec.AllocVec(size+mem.SizeOf[abi.DosEnvec](), abi.MEMF_PUBLIC|abi.MEMF_CLEAR)
	if err != nil || at == 0 {
		return 0, dos.ErrNoFreeStore
	}
	message, environment := mem.Ref[abi.FileSysStartupMsg](at), mem.Ref[abi.DosEnvec](at+mem.Addr(size))
	message.In(space).Unit.Set(unit.Number)
	message.In(space).Device.Set(device)
	message.In(space).Environ.Set(mem.BCPL(environment))
	env.Mask = cmp.Or(env.Mask, ^uint32(0))
	_, err = binary.Encode(space.Writable(environment.Addr(), mem.SizeOf[abi.DosEnvec]()), binary.BigEndian, env)
	return message, err
}
