package vamos

import (
	"errors"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/debug/report"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
	"github.com/amigo-runtime/amigo/internal/stdio"
	"github.com/amigo-runtime/amigo/internal/system"
)

// cyclesPerInstruction converts to and from the 68000 cycles that vamos counts.
// amigo counts only instructions.
const cyclesPerInstruction = 10

var errMaxCycles = errors.New("stopped by --max-cycles")

// Configure describes the run. It makes the folders that the settings ask for, and
// cleanUp removes those that are temporary, also after an error.
func (s *Settings) Configure(c *system.Config) (cleanUp func(), err error) {
	const largest = exec.MaxFastMemory >> 10
	host := &hostFolders{}
	if s.RAM > 4<<20 || s.Stack > largest {
		return host.removeTemporary, errors.New("the memory or the stack is too large; their sizes are in KiB")
	}
	// A program that runs in the little memory that vamos gives also runs in more.
	c.Machine = config.Machine{CPU: s.CPU, Memory: max(config.DefaultMemory, int64(min(s.RAM, largest))<<10), Stack: int64(s.Stack) << 10}
	c.Program, c.Args, c.Shell.Env = s.Program, s.Arguments, s.Variables
	c.AmigaPathOnly, c.RawArgs, c.Setup = s.PureAmigaPaths, s.RawArgument, s.setUp
	if s.RawArgument && len(s.Arguments) == 0 {
		c.Program, c.Shell.Command = "", s.Program
	}
	c.Inputs = map[string]string{"the configuration file": s.fileRead}
	c.Volumes, err = s.volumes(host)
	return host.removeTemporary, err
}

// Report returns the exit status of vamos for a result, and the messages for the user.
func (s *Settings) Report(result system.Result) (status int, messages []string) {
	err := errors.Join(result.Err, result.Lost)
	if err != nil && !outlet.IsBrokenPipe(err) {
		messages = append(messages, err.Error())
	}
	status = exitStatus(result)
	if status != 0 && status != StatusRefused && !s.Quiet {
		messages = append(messages, result.Hints...)
	}
	if s.Verbose && result.Instructions > 0 {
		messages = append(messages, fmt.Sprintf("done. exit code=%d", status), fmt.Sprintf("total cycles: %d", result.Instructions*cyclesPerInstruction))
	}
	return status, messages
}

func exitStatus(result system.Result) int {
	_, crashed := errors.AsType[*report.Crashed](result.Err)
	_, stuck := errors.AsType[*exec.Deadlock](result.Err)
	switch {
	case crashed, stuck, errors.Is(result.Err, stdio.ErrInterrupted):
		return StatusCrash
	case result.Lost != nil:
		return StatusRefused
	case result.Err == nil:
		return result.Code & 0xff
	case errors.Is(result.Err, errMaxCycles):
		return 0
	}
	return StatusRefused
}

// setUp runs on the first process, once the volumes are mounted.
func (s *Settings) setUp(machine *system.System) error {
	// The processor of vamos takes no address errors, and programs have come to rely on that.
	machine.Exec.CPU().AllowOdd = true
	if s.MaxCycles > 0 {
		machine.Exec.LimitInstructions(int64(max(s.MaxCycles/cyclesPerInstruction, 1)), errMaxCycles)
	}
	for name, mode := range s.Modes {
		if (mode == "amiga" || mode == "off") && !strings.HasPrefix(name, "*") {
			machine.Exec.Withdraw(name)
		}
	}
	machine.Exec.SetLoader(loader{machine.DOS, s})
	return s.setUpNames(machine)
}

// A loader keeps off the disk the modules whose mode says so.
type loader struct {
	exec.Loader
	settings *Settings
}

func (l loader) LoadModule(name, drawer string, accept func(exec.SegmentRef) bool) {
	base := name[strings.LastIndexAny(name, ":/")+1:]
	mode, named := l.settings.Modes[base]
	if !named {
		mode = l.settings.Modes["*"+base[max(strings.LastIndexByte(base, '.'), 0):]]
	}
	if mode != "off" && mode != "vamos" {
		l.Loader.LoadModule(name, drawer, accept)
	}
}
