package system

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/format/text"
	"github.com/amigo-runtime/amigo/internal/shell"
	"github.com/amigo-runtime/amigo/internal/shell/command"
	"github.com/amigo-runtime/amigo/internal/shell/syntax"
)

// Job is what the first process does. With no Program, Command or Func, it is a
// Shell that reads the standard input.
type Job struct {
	Program string // a host path, an Amiga path, or a name on the command path
	Args    []string
	Script  bool   // Program is a script for Execute
	Command string // lines for the Shell
	Boot    bool   // run S:Startup-Sequence first

	Window    bool // the console is a window
	Workbench bool // Program and Args are icons to open

	AmigaPathOnly bool // Program is never a host path
	RawArgs       bool // Args are already quoted

	Path []string // directories for the command path
	Env  []string // global variables, as NAME=VALUE

	// Setup, if not nil, runs on the first process before all of the above.
	Setup func(*System) error
	// Func, for tests and tools, runs on the first process in place of a program.
	Func func(*System) error
}

type shellState struct {
	shell *shell.Shell
}

// runJob returns the job's return code, or why it could not run.
func (s *System) runJob() (int, error) {
	job := s.config.Job
	if job.Window {
		if err := s.enterWindow(); err != nil {
			return 0, err
		}
	}
	s.shell = shell.Install(s.DOS)
	if err := s.prepareJob(job); err != nil {
		return 0, err
	}
	switch {
	case job.Func != nil:
		return 0, job.Func(s)
	case job.Workbench:
		return 0, s.runTool(job)
	case job.Program != "":
		return s.runProgram(job)
	case job.Command != "":
		lines, err := text.Latin1([]byte(job.Command))
		if err != nil {
			return 0, fmt.Errorf("the command: %w", err)
		}
		return int(s.shell.RunLines(lines)), nil
	}
	return int(s.shell.RunInput()), nil
}

func (s *System) prepareJob(job Job) error {
	if job.Setup != nil {
		if err := job.Setup(s); err != nil {
			return err
		}
	}
	for _, dir := range job.Path {
		if err := command.ChangePath(s.DOS, encode(dir), false); err != nil {
			return fmt.Errorf("cannot put %s on the command path: %w", dir, err)
		}
	}
	for _, variable := range job.Env {
		encoded, err := exactLatin1(variable)
		name, value, ok := strings.Cut(encoded, "=")
		if err == nil && !ok {
			err = errors.New("not NAME=VALUE")
		}
		if err == nil {
			err = s.DOS.SetVarString(name, value, abi.GVF_GLOBAL_ONLY)
		}
		if err != nil {
			return fmt.Errorf("cannot set the variable %q: %w", variable, err)
		}
	}
	if job.Boot {
		return s.boot()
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

func (s *System) runProgram(job Job) (int, error) {
	info, err := os.Stat(job.Program)
	name, onHost := encode(job.Program), err == nil && !info.IsDir() && !job.AmigaPathOnly
	if onHost {
		if name, err = s.amigaName(job.Program); err != nil {
			return 0, fmt.Errorf("%s: %w", job.Program, err)
		}
	}
	args := make([]string, len(job.Args))
	for i, arg := range job.Args {
		if args[i], err = exactLatin1(arg); err != nil {
			return 0, fmt.Errorf("cannot pass the argument %q: %w", arg, err)
		}
	}
	if job.Script {
		if _, err := s.DOS.Stat(name); err != nil {
			return 0, fmt.Errorf("%s: %w", job.Program, ErrNotFound)
		}
		name, args = s.DOS.Commands+"/Execute", slices.Insert(args, 0, name)
	}
	line := syntax.Join(args)
	if job.RawArgs {
		line = strings.Join(args, " ")
	}
	code, err := s.shell.RunProgram(name, line, onHost || job.Script)
	if err != nil {
		return 0, s.withHints(startError(job.Program, err))
	}
	return int(code), nil
}

// amigaName returns the name by which the Shell finds a file of the host.
// Programs print their name, so it stays relative if that leads there too.
func (s *System) amigaName(hostPath string) (string, error) {
	name, err := s.reachProgram(hostPath)
	if err != nil {
		return "", err
	}
	typed := encode(filepath.ToSlash(filepath.Clean(hostPath)))
	if dir, err := s.DOS.PathOf(s.DOS.GetCurrentDir()); err == nil && path.Join(dir, typed) == name {
		return typed, nil
	}
	return name, nil
}

// withHints adds to err what was looked for in vain.
func (s *System) withHints(err error) error {
	for _, hint := range s.Hints() {
		err = fmt.Errorf("%w\n%s", err, hint)
	}
	return err
}

func startError(program string, err error) error {
	_, unloadable := errors.AsType[*dos.LoadError](err)
	switch {
	case errors.Is(err, shell.ErrUnknownCommand):
		return fmt.Errorf("%s: %w", program, ErrNotFound)
	case !unloadable || errors.Is(err, dos.ErrNoFreeStore):
		return fmt.Errorf("%s: %w", program, err)
	case errors.Is(err, hunk.ErrNotExecutable):
		// The cause's text starts as ours does, and may say what the file is.
		detail := strings.TrimPrefix(err.Error(), hunk.ErrNotExecutable.Error())
		return fmt.Errorf("%s: %w%s", program, ErrNotExecutable, detail)
	}
	return fmt.Errorf("%s: %w: %w", program, ErrNotExecutable, err)
}
