package amigo

import (
	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/script"
)

// The parts of a [Cmd]. The zero value of each is the default. Their fields are described
// where the links lead, and by
//
//	go doc -all github.com/amigo-runtime/amigo/internal/config
type (
	// Machine is the hardware: CPU, Memory, Stack, Interpret, VirtualClock and StartTime.
	// See [config.Machine].
	Machine = config.Machine
	// Volume mounts the folder, disk image or archive at Path, or any FS, as Name, perhaps
	// ReadOnly. See [config.Volume].
	Volume = config.Volume
	// Assign gives the Amiga directory at Path a Name. See [config.Assign].
	Assign = config.Assign
	// Shell is the command Path and the variables in Env, and other ways to start: Command,
	// Script, Boot, Window and Workbench. See [config.Shell].
	Shell = config.Shell
	// Display shows screens in a Browser, or has them worked by a Script, which is called
	// ScriptName, and by Drive. See [config.Display].
	Display = config.Display
	// Ports says what Serial, Parallel and Printer are connected to. See [config.Ports].
	Ports = config.Ports
	// Sound names a WAV File to record in. See [config.Sound].
	Sound = config.Sound
	// Debug turns on Trace with its TraceFilter, Check or CheckJSON, GDB and Profile. See
	// [config.Debug].
	Debug = config.Debug
)

// Monitor is the picture, keyboard and mouse of a machine, as Display.Drive gets them. It has
//
//	Do(lines string) error     // carry out lines of the script language
//	Screenshot() *image.RGBA   // the picture, or nil if the program has ended
//
// See [script.Monitor].
type Monitor = script.Monitor
