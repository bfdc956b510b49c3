// Package job is what a machine's first process does: it runs a program, a script,
// a command line or a tool, with the path and variables that the user has given.
package job

import (
	"errors"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell"
	"github.com/amigo-runtime/amigo/internal/app/shell/command"
	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/text"
)

// Why a job could not start. The errors that say more wrap these.
var (
	ErrNotFound      = errors.New("not found")
	ErrNotExecutable = errors.New("not an Amiga executable")
)

// A Job is a program, or else the Command of its Shell. With neither, and no Func, it
// is a Shell that reads standard input.
type Job struct {
	Program string // a host path, an Amiga path, or a name on the command path
	Args    []string
	Shell   config.Shell
	Stack   uint32
	// Attended says that somebody would see a window.
	Attended bool

	AmigaPathOnly bool // Program is never a host path
	RawArgs       bool // Args are already quoted

	// Setup, if not nil, runs before all of the above.
	Setup func() error
	// Func, if not nil, runs in place of a program.
	Func func() error
}

// Volumes is what a job needs of those that are mounted.
type Volumes interface {
	// Reach returns the Amiga path of a file of the host.
	Reach(hostPath string) (string, error)
	// Boot has run carry out the Startup-Sequence.
	Boot(run func()) error
}

// Check returns an error if the job contradicts itself.
func (j Job) Check() error {
	switch {
	case j.Shell.Command != "" && j.Program != "":
		return errors.New("a command line and a program cannot both be run")
	case j.Shell.Workbench && j.Program == "":
		return errors.New("name a program or a project to open as Workbench does")
	}
	return nil
}

type runner struct {
	Job
	dos     *dos.Library
	volumes Volumes
	shell   *shell.Shell
}

// Run does the job on the current process, which has its streams and directory. It
// returns the return code, or why the job could not run.
func (j Job) Run(d *dos.Library, volumes Volumes) (int, error) {
	cli, output, errorOutput := d.Cli().In(d.Mem), d.Output(), d.ErrorOutput()
	cli.DefaultStack.Set(int32((j.Stack + 3) / 4))
	cli.Background.Set(abi.DOSFALSE)
	r := runner{Job: j, dos: d, volumes: volumes}
	code, err := r.run()
	if err == nil {
		_ = d.Flush(output) // a reader that has gone is no failure of the job
		_ = d.Flush(errorOutput)
	}
	return code, err
}

func (r *runner) run() (int, error) {
	if r.Shell.Window {
		if err := r.enterWindow(); err != nil {
			return 0, err
		}
	}
	r.shell = shell.Install(r.dos)
	if err := r.prepare(); err != nil {
		return 0, err
	}
	switch {
	case r.Func != nil:
		return 0, r.Func()
	case r.Shell.Workbench:
		return 0, r.runTool()
	case r.Program != "":
		return r.runProgram()
	case r.Shell.Command != "":
		lines, err := text.Latin1([]byte(r.Shell.Command))
		if err != nil {
			return 0, fmt.Errorf("the command: %w", err)
		}
		return int(r.shell.RunLines(lines)), nil
	}
	return int(r.shell.RunInput()), nil
}

func (r *runner) prepare() error {
	if r.Setup != nil {
		if err := r.Setup(); err != nil {
			return err
		}
	}
	for _, dir := range r.Shell.Path {
		if err := command.ChangePath(r.dos, latin1.Lossy(dir), false); err != nil {
			return fmt.Errorf("cannot put %s on the command path: %w", dir, err)
		}
	}
	for _, variable := range r.Shell.Env {
		encoded, err := exactLatin1(variable)
		name, value, ok := strings.Cut(encoded, "=")
		if err == nil && !ok {
			err = errors.New("not NAME=VALUE")
		}
		if err == nil {
			err = r.dos.SetVarString(name, value, abi.GVF_GLOBAL_ONLY)
		}
		if err != nil {
			return fmt.Errorf("cannot set the variable %q: %w", variable, err)
		}
	}
	if r.Shell.Boot {
		return r.volumes.Boot(r.shell.Boot)
	}
	return nil
}

func exactLatin1(hostText string) (string, error) {
	encoded, exact := latin1.Encode(hostText)
	if !exact {
		return "", errors.New("it has a character that is not in the Amiga's character set, Latin-1")
	}
	return encoded, nil
}
