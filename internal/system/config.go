package system

import (
	"io"
	"io/fs"
	"time"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// Config describes a machine and its job. Names in it are UTF-8.
type Config struct {
	Model      m68k.Model
	FastMemory uint64 // bytes; as many as fit are given
	StackSize  uint32
	Interpret  bool // do not translate

	Virtual bool      // time moves with executed instructions
	Start   time.Time // where the virtual clock starts

	// Breakable says that [System.Break] may be called.
	Breakable bool

	Stdin          io.Reader
	Stdout, Stderr io.Writer

	HostDir string // becomes Work:, unless it lies in one of Volumes or that name is taken
	Volumes []Volume
	Assigns []Assign
	Dir     string // the current directory, as an Amiga path; "" for HostDir

	Job     Job
	Debug   Debug
	Display Display
	Ports   Ports
	Sound   Sound
}

// Volume is something of the host's to mount.
type Volume struct {
	Name     string // without the colon; an image or archive has its own if this is ""
	Path     string // a folder, disk image or archive
	FS       fs.FS  // in place of Path
	ReadOnly bool
}

// Assign gives a directory a name. Several with one name add up.
type Assign struct {
	Name string // without the colon
	Path string // an Amiga path
}

// Defaults returns the machine that a user gets without asking for another.
func Defaults() Config {
	return Config{
		Model:      m68k.M68020,
		FastMemory: 128 << 20,
		StackSize:  256 << 10,
		Start:      time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC),
		Stdout:     io.Discard,
		Stderr:     io.Discard,
		HostDir:    ".",
	}
}
