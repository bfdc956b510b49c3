// Package config has the parts of a run's description. The command line, amigo.toml
// and vamos's options fill them in, the Go API gives them to its users under the
// same names, and each part of the system reads its own.
//
// They are public through those names: a field may be added, and none changed. The
// zero value of each is the default. Text in them is UTF-8.
package config

import (
	"io/fs"

	"github.com/amigo-runtime/amigo/internal/script"
)

// Volume is a folder, disk image or archive of the host's, or any file system,
// as an Amiga volume.
type Volume struct {
	// Name is without the colon. If it is empty, an image or archive has its own.
	Name string
	// Path is the host path.
	Path string
	// FS, if not nil, is mounted in place of Path, and cannot be written.
	FS fs.FS
	// ReadOnly protects the volume from writing.
	ReadOnly bool
}

// Assign names an Amiga directory. Several with one name add up.
type Assign struct {
	// Name is without the colon.
	Name string
	// Path is an Amiga path.
	Path string
}

// Shell is the environment that the Shell gives a program, and its other uses.
// A run with neither a program nor a Command is a Shell that reads standard input.
type Shell struct {
	// Path is the command path: Amiga directories, searched before C:.
	Path []string
	// Env holds global variables, each as NAME=VALUE.
	Env []string
	// Command is one or more lines for the Shell, to run in place of the program.
	Command string
	// Script says that the program is a script, to be run by Execute.
	Script bool
	// Boot runs S:Startup-Sequence first. Unless SYS: is given, the first volume
	// that has such a file becomes SYS:.
	Boot bool
	// Window makes the console a window on the Workbench screen, in place of the
	// standard streams. It needs a [Display].
	Window bool
	// Workbench starts the program as if its icon had been opened, with those of
	// its arguments selected. If it is a project, its default tool runs.
	Workbench bool
}

// Display says where the program's screens are shown, and what drives them. With
// the zero value nobody is there, and requesters are cancelled.
type Display struct {
	// Browser, if not nil, has the picture, keyboard and mouse served as a web
	// page on the loopback interface. It is called with the page's address when
	// the program first shows something, and the machine waits until it returns.
	Browser func(address string)

	// Script is the contents of a file of commands such as `wait idle`, `click
	// "OK"` and `screenshot ok.png`. docs/developing/gui-testing.md lists them. If it has a
	// mistake, the program is not started. ScriptName names it in errors.
	Script     []byte
	ScriptName string

	// Drive, if not nil, is called after Script. The machine runs only while it
	// is in [script.Monitor.Do], and again when it has returned. An error from it ends
	// the run, and is the run's error.
	Drive func(*script.Monitor) error
}

// Ports says what the Amiga's ports and its printer are connected to.
type Ports struct {
	// Serial and Parallel are each "pty" for a new pseudo-terminal, whose path
	// is reported on Stderr; "tcp:HOST:PORT"; a device of the host; or a file to
	// write. Empty is nothing.
	Serial, Parallel string
	// Printer is the file to print to: a PDF if it ends in ".pdf", or else text.
	Printer string
}

// Sound says where the Amiga's sound goes. With the zero value it plays in the
// browser page, if that is the display.
type Sound struct {
	// File, if not empty, is the host path of a WAV file to record in instead.
	File string
}

// Debug turns on the debugging tools, which report to Stderr. One that is off
// costs nothing.
type Debug struct {
	// Trace prints every system call.
	Trace bool
	// TraceFilter limits that to some modules, such as "dos", and functions. A
	// name after "-" is left out; "packets" adds DOS packets, and "all" every call.
	TraceFilter []string

	// Check reports misuse of memory and of the system, and leaks. If it finds
	// an error, so does Run.
	Check bool
	// CheckJSON makes those reports one line of JSON, at the end.
	CheckJSON bool

	// GDB is a TCP address or port at which to wait for gdb before the program
	// starts. Without a host it is on the loopback interface.
	GDB string

	// Profile is a host file to write a pprof profile to.
	Profile string
}
