package vamos

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/system"
)

// cyclesPerInstruction converts to and from the 68000 cycles that vamos counts.
// amigo counts only instructions.
const cyclesPerInstruction = 10

var errMaxCycles = errors.New("stopped by --max-cycles")

// Run runs the program on the machine that config becomes under the settings.
// It returns the exit status of vamos, and what stopped the run if the program
// did not end by itself. Each value from breaks is a Ctrl-C, and log gets the
// messages for the user.
func (s *Settings) Run(ctx context.Context, config system.Config, breaks <-chan struct{}, log func(string)) (status int, err error) {
	host := hostFolders{}
	defer host.removeTemporary()
	var machine *system.System
	if err = s.configure(&config, &host); err == nil {
		machine, err = system.New(config)
	}
	if err != nil {
		log(err.Error())
		return StatusRefused, err
	}
	ended := make(chan struct{})
	defer close(ended)
	go func() {
		for {
			select {
			case <-breaks:
				machine.Break()
			case <-ended:
				return
			}
		}
	}()

	code, err := machine.Run(ctx)
	hints, cycles := machine.Hints(), machine.Exec.Instructions()*cyclesPerInstruction
	err = errors.Join(err, machine.Close())
	if err != nil && !outlet.IsBrokenPipe(err) {
		log(err.Error())
	}
	if status = exitStatus(code, err); status != 0 && status != StatusRefused && !s.Quiet {
		for _, hint := range hints {
			log(hint)
		}
	}
	if s.Verbose {
		log(fmt.Sprintf("done. exit code=%d", status))
		log(fmt.Sprintf("total cycles: %d", cycles))
	}
	return status, err
}

func exitStatus(code int, err error) int {
	_, crashed := errors.AsType[*system.Crash](err)
	_, stuck := errors.AsType[*exec.Deadlock](err)
	switch {
	case err == nil:
		return code & 0xff
	case errors.Is(err, errMaxCycles):
		return 0
	case crashed, stuck, errors.Is(err, system.ErrInterrupted):
		return StatusCrash
	}
	return StatusRefused
}

func (s *Settings) configure(config *system.Config, host *hostFolders) error {
	const largest = exec.MaxFastMemory >> 10
	if s.RAM > 4<<20 || s.Stack > largest {
		return errors.New("the memory or the stack is too large; their sizes are in KiB")
	}
	config.Model, config.Breakable = m68k.Model(s.CPU), true
	// A program that runs in the little memory that vamos gives also runs in more.
	config.FastMemory = max(config.FastMemory, uint64(min(s.RAM, largest))<<10)
	config.StackSize = cmp.Or(uint32(s.Stack)<<10, config.StackSize)
	config.Job = system.Job{
		Program: s.Program, Args: s.Arguments, Env: s.Variables,
		AmigaPathOnly: s.PureAmigaPaths, RawArgs: s.RawArgument, Setup: s.setUp,
	}
	if s.RawArgument && len(s.Arguments) == 0 {
		config.Job.Program, config.Job.Command = "", s.Program
	}
	var err error
	config.Volumes, err = s.volumes(host)
	return err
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
