package system

import (
	"io"
	"io/fs"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
)

// Config is the one description of a run. Every command and the Go API fill it in,
// and the zero value of each field is the default. amigo.Cmd describes those that it
// has too.
type Config struct {
	Program string
	Args    []string

	Stdin          io.Reader
	Stdout, Stderr io.Writer

	HostDir, Dir string
	Volumes      []config.Volume
	Assigns      []config.Assign

	Machine config.Machine
	Shell   config.Shell
	Display config.Display
	Ports   config.Ports
	Sound   config.Sound
	Debug   config.Debug

	Breaks <-chan struct{}

	// The rest is for amigo's own commands and tests.

	AmigaPathOnly bool // Program is never a host path
	RawArgs       bool // Args are already quoted

	JIT     jit.Options
	DumpJIT string // the regions to list on Stderr, as for jitdump.New; "" for none

	// Inputs are other files that the command has read, by their roles. No output
	// may be one of them.
	Inputs map[string]string
	// Opening, if not nil, hears of each host file that the program opens.
	Opening func(file fs.FileInfo, replacing bool)
	// Setup, if not nil, runs on the first process before the job.
	Setup func(*System) error
	// Func, if not nil, runs there in place of a program.
	Func func(*System) error
}

// GuardInputs keeps outputs off the files that the run is known to use.
func (c *Config) GuardInputs(outputs *outfile.Set) {
	outputs.GuardPath("the program", c.Program)
	for role, path := range c.Inputs {
		outputs.GuardPath(role, path)
	}
	for _, volume := range c.Volumes {
		outputs.GuardPath("a mounted volume", volume.Path)
	}
	outputs.GuardStream("standard input", c.Stdin)
	outputs.GuardStream("standard output", c.Stdout)
	outputs.GuardStream("standard error", c.Stderr)
}

// checkStreams returns an error if the program's output would go into a mounted file.
func (c *Config) checkStreams() error {
	for _, volume := range c.Volumes {
		if outfile.LeadsTo(c.Stdout, volume.Path) {
			return outfile.Clash("standard output", volume.Path, "a mounted volume")
		}
	}
	return nil
}
