package amigo

import (
	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/script"
)

// The parts of a [Cmd]. The zero value of each is the default, and its fields are
// described where the link leads.
type (
	// Machine is the hardware: the processor, the memory and the clock. See [config.Machine].
	Machine = config.Machine
	// Volume is a folder, disk image or archive of the host's, or any file system,
	// as an Amiga volume. See [config.Volume].
	Volume = config.Volume
	// Assign names an Amiga directory. See [config.Assign].
	Assign = config.Assign
	// Shell is the command path and the variables, and what runs in place of a
	// program. See [config.Shell].
	Shell = config.Shell
	// Display says where screens are shown, and what drives them. See [config.Display].
	Display = config.Display
	// Ports says what the ports and the printer are connected to. See [config.Ports].
	Ports = config.Ports
	// Sound says where sound goes. See [config.Sound].
	Sound = config.Sound
	// Debug turns on the debugging tools. See [config.Debug].
	Debug = config.Debug
)

// Monitor is the picture, keyboard and mouse of a machine, as Display.Drive gets
// them. Its methods are [script.Monitor.Do] and [script.Monitor.Screenshot].
type Monitor = script.Monitor
