package amigo

import (
	"errors"

	"github.com/amigo-runtime/amigo/internal/system"
)

// Shell is the environment that the Shell gives a program, and its other uses.
// A [Cmd] with neither Path nor Command is a Shell that reads Stdin.
type Shell struct {
	// Path is the command path: Amiga directories, searched before C:.
	Path []string
	// Env holds global variables, each as NAME=VALUE.
	Env []string
	// Command is one or more lines for the Shell, to run in place of Cmd.Path.
	Command string
	// Script says that Cmd.Path is a script, to be run by Execute.
	Script bool
	// Boot runs S:Startup-Sequence first. Unless SYS: is given, the first volume
	// that has such a file becomes SYS:.
	Boot bool
	// Window makes the console a window on the Workbench screen, in place of the
	// standard streams. It needs a [Display].
	Window bool
	// Workbench starts Cmd.Path as if its icon had been opened, with those of
	// Cmd.Args selected. If it is a project, its default tool runs.
	Workbench bool
}

func (s Shell) configure(config *system.Config) error {
	job := &config.Job
	if s.Command != "" && job.Program != "" {
		return errors.New("a command line and a program cannot both be run")
	}
	job.Path, job.Env, job.Command, job.Script, job.Boot = s.Path, s.Env, s.Command, s.Script, s.Boot
	if s.Workbench && job.Program == "" {
		return errors.New("name a program or a project to open as Workbench does")
	}
	job.Window, job.Workbench = s.Window, s.Workbench
	return nil
}
