package system

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/handler/host"
	"github.com/amigo-runtime/amigo/internal/handler/iofs"
	"github.com/amigo-runtime/amigo/internal/handler/pipe"
	"github.com/amigo-runtime/amigo/internal/handler/ram"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/shell/command"
)

const (
	// ownRAMDisk is what RAM: and the built-in volume together can hold before
	// they take the machine's fast memory, so that a small machine has a T:.
	ownRAMDisk       = 16 << 20
	systemVolumeSize = 16 << 20
)

type volumeState struct {
	startDir            string   // the Amiga path of Config.HostDir
	folders             []folder // those that are mounted
	peers               handler.Peers
	systemDisk, ramDisk string // the built-in volumes, each with its colon
	hostUnits           int
	ramHeld             int // of ownRAMDisk
}

// A folder is a volume that is a folder of the host.
type folder struct {
	volume, path string
}

// mountVolumes mounts the standard handlers and the user's volumes. It runs on
// the first process.
func (s *System) mountVolumes() error {
	s.provideFileSystems()
	s.peers.Opening = s.spare
	for _, volume := range s.config.Volumes {
		if err := s.mountVolume(volume); err != nil {
			return err
		}
	}
	if err := s.mountBuiltIn(); err != nil {
		return err
	}
	return s.mountHostDir()
}

// mountBuiltIn mounts the pipes, the RAM disk and the system volume. A disk keeps
// its label whatever that is, so they take other names if they must.
func (s *System) mountBuiltIn() error {
	pipes := s.freeName("PIPE")
	s.DOS.Pipes = pipes + ":"
	s.DOS.ProvideHandler("L:Queue-Handler", pipe.Start)
	if err := s.DOS.AddDevice(pipes, pipe.Start); err != nil {
		return err
	}
	s.ramDisk = "RAM:"
	if !s.isGiven("RAM") {
		device, size := s.freeName("RAM"), int64(ownRAMDisk+s.Exec.AvailMem(abi.MEMF_FAST|abi.MEMF_TOTAL))
		if _, err := s.Mount(device, ram.New(s.freeName("Ram Disk"), size, s.takeRAM, s.Exec.Now)); err != nil {
			return err
		}
		s.ramDisk = device + ":"
	}
	device := s.freeName("BOOT")
	s.systemDisk, s.DOS.Commands = device+":", device+":C"
	_, err := s.Mount(device, command.WithCommands(ram.New(s.freeName("Amigo"), systemVolumeSize, s.takeRAM, s.Exec.Now)))
	return err
}

// isGiven reports whether the user has given a volume this name.
func (s *System) isGiven(name string) bool {
	return slices.ContainsFunc(s.config.Volumes, func(v Volume) bool { return latin1.EqualFold(v.Name, name) })
}

// takeRAM is the [ram.Memory] of the volumes in memory. What they hold past
// ownRAMDisk comes out of the machine, as on an Amiga, so that a program which
// fills them costs the host no more than one which fills its memory.
func (s *System) takeRAM() ([]byte, func()) {
	if s.ramHeld < ownRAMDisk {
		s.ramHeld += ram.SlabSize
		return make([]byte, ram.SlabSize), func() { s.ramHeld -= ram.SlabSize }
	}
	// A handler cannot have a program's low-memory handlers called.
	at := s.Exec.AllocMem(ram.SlabSize, abi.MEMF_FAST|abi.MEMF_REVERSE|abi.MEMF_NO_EXPUNGE)
	if at == 0 {
		return nil, nil
	}
	s.Exec.Space().Discard(at, ram.SlabSize) // the blocks that stand for names are to cost nothing
	return s.Exec.Space().Writable(at, ram.SlabSize), func() { s.Exec.FreeMem(at, ram.SlabSize) }
}

// Mount serves a file system as a device, until the machine is closed. It must be
// called on a process.
func (s *System) Mount(device string, fileSystem vfs.FS) (*handler.Server, error) {
	server := handler.NewServer(fileSystem)
	s.peers.Join(server)
	s.onClose(server.Close)
	if _, err := s.DOS.Mount(device, server.Start); err != nil {
		return nil, fmt.Errorf("cannot mount %s: %w", latin1.Decode(device), err)
	}
	return server, nil
}

func (s *System) isFree(name string) bool { return s.DOS.EntryNamed(name) == 0 }

func (s *System) mountVolume(volume Volume) error {
	name, exact := latin1.Encode(volume.Name)
	switch {
	case name == "":
	case !exact || !vfs.ValidName(name) || len(name) > vfs.MaxName:
		return fmt.Errorf("%q cannot be the name of a volume", volume.Name)
	case !s.isFree(name):
		return fmt.Errorf("the name %s: is given to two volumes", volume.Name)
	}
	if volume.FS != nil {
		if name == "" {
			return errors.New("a volume that is an fs.FS needs a name")
		}
		_, err := s.Mount(s.hostDevice(), iofs.New(name, volume.FS))
		return err
	}
	info, err := os.Stat(volume.Path)
	switch {
	case err != nil:
		return mountError(volume.Path, err)
	case !info.IsDir():
		return s.mountFile(volume, info)
	case name == "":
		return fmt.Errorf("the folder %s needs a name to be mounted by, as in NAME:%[1]s", volume.Path)
	}
	return s.mountFolder(name, volume.Path, volume.ReadOnly)
}

func mountError(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("cannot mount %s: %w", path, err)
}

func (s *System) mountFolder(name, path string, readOnly bool) error {
	fileSystem, err := host.Open(path, host.Options{Name: name, ReadOnly: readOnly, Location: s.Exec.Now().Location()})
	if err != nil {
		return mountError(path, err)
	}
	s.folders = append(s.folders, folder{name, path})
	_, err = s.Mount(s.hostDevice(), fileSystem)
	return err
}

// hostDevice returns the name for the next drive that holds something of the host's.
func (s *System) hostDevice() string {
	for {
		name := "HOST" + strconv.Itoa(s.hostUnits)
		s.hostUnits++
		if s.isFree(name) && !s.isGiven(name) {
			return name
		}
	}
}

// mountHostDir gives the host's current folder an Amiga path.
func (s *System) mountHostDir() error {
	if path, ok := s.AmigaPath(s.config.HostDir); ok {
		s.startDir = path
		return nil
	}
	if s.isGiven("Work") {
		s.startDir = "Work:"
		return nil
	}
	name := "Work"
	if !s.isFree(name) { // a disk has that label
		name = s.freeName("Host")
	}
	s.startDir = name + ":"
	return s.mountFolder(name, s.config.HostDir, false)
}

// freeName returns stem, with a number after it if that is taken.
func (s *System) freeName(stem string) string {
	name := stem
	for n := 2; !s.isFree(name); n++ {
		name = stem + strconv.Itoa(n)
	}
	return name
}

// reachProgram returns the Amiga path of a file of the host. If that lies in no
// volume, its folder is mounted.
func (s *System) reachProgram(path string) (string, error) {
	if amiga, ok := s.AmigaPath(path); ok {
		return amiga, nil
	}
	resolved, err := realPath(path)
	if err != nil {
		return "", err
	}
	name := s.freeName("Program")
	if err := s.mountFolder(name, filepath.Dir(resolved), false); err != nil {
		return "", err
	}
	return name + ":" + host.AmigaPath(filepath.Base(resolved)), nil
}

// AmigaPath returns the Amiga path of something on the host, if it lies in a
// mounted folder. Of folders that are nested, it takes the innermost.
func (s *System) AmigaPath(path string) (amiga string, ok bool) {
	if len(s.folders) == 0 {
		return "", false
	}
	path, err := realPath(path)
	if err != nil {
		return "", false
	}
	longest := -1
	for _, f := range s.folders {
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
