// Package amigo runs 68k AmigaOS programs, in the manner of os/exec. There is no
// ROM and nothing to set up: every [Cmd] gets a machine of its own, and any
// number can run at once.
package amigo

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/amigo-runtime/amigo/internal/system"
)

// Cmd is a program and the machine to run it on. Set its fields before it
// starts. It cannot be run twice.
type Cmd struct {
	// Path is the program: a host path, an Amiga path, or a name on the command path.
	Path string
	// Args are the arguments, without the program's name. They reach the program
	// whole, whatever spaces or quotes they hold.
	Args []string

	// Stdin, Stdout and Stderr are the program's streams. Nil is an empty input,
	// or output that is thrown away. A terminal becomes the Amiga's console, and
	// is the only kind of stream whose bytes are converted.
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	// HostDir is the host folder that is Work: and the current directory. If it
	// is empty, the calling process's is used.
	HostDir string
	// Dir, if not empty, is the Amiga path of another current directory.
	Dir string
	// Volumes and Assigns are all else that the program can reach of the host.
	Volumes []Volume
	Assigns []Assign

	Machine Machine
	Shell   Shell
	Display Display
	Ports   Ports
	Sound   Sound
	Debug   Debug

	// Breaks, if not nil, sends the program a Ctrl-C for each value received. A
	// program that waits for Ctrl-C alone is then not in a deadlock.
	Breaks <-chan struct{}

	ctx     context.Context
	system  *system.System
	done    chan struct{}
	outcome error
}

// Command returns a Cmd that runs the program at path. The machine is stopped
// if ctx ends first.
func Command(ctx context.Context, path string, args ...string) *Cmd {
	return &Cmd{Path: path, Args: args, ctx: ctx}
}

// Run runs the program to its end, and returns what [Cmd.Wait] would.
func (c *Cmd) Run() error {
	if err := c.boot(); err != nil {
		return err
	}
	c.run()
	return c.outcome
}

// Output runs the program and returns its standard output.
func (c *Cmd) Output() ([]byte, error) {
	if c.Stdout != nil {
		return nil, errors.New("amigo: Stdout is already set")
	}
	var out bytes.Buffer
	c.Stdout = &out
	err := c.Run()
	return out.Bytes(), err
}

// Start starts the program and does not wait for it.
func (c *Cmd) Start() error {
	if err := c.boot(); err != nil {
		return err
	}
	go c.run()
	return nil
}

// Wait waits for a started program to end. The error is nil for return code 0,
// and otherwise an [*ExitError], a [*CrashError], a [*DeadlockError], the cause
// of the context's end, or what kept the program from starting.
func (c *Cmd) Wait() error {
	if c.done == nil {
		return errors.New("amigo: not started")
	}
	<-c.done
	return c.outcome
}

func (c *Cmd) boot() error {
	if c.done != nil {
		return errors.New("amigo: already started")
	}
	var err error
	c.system, err = system.New(system.Config{
		Program: c.Path, Args: c.Args, Stdin: c.Stdin, Stdout: c.Stdout, Stderr: c.Stderr,
		HostDir: c.HostDir, Dir: c.Dir, Volumes: slices.Clone(c.Volumes), Assigns: slices.Clone(c.Assigns),
		Machine: c.Machine, Shell: c.Shell, Display: c.Display, Ports: c.Ports, Sound: c.Sound, Debug: c.Debug,
		Breaks: c.Breaks,
	})
	if err != nil {
		return err
	}
	c.done = make(chan struct{})
	return nil
}

func (c *Cmd) run() {
	defer close(c.done)
	ctx := c.ctx
	if ctx == nil {
		ctx = context.Background()
	}
	result := c.system.Run(ctx)
	c.outcome = publicError(result)
	if result.Lost != nil {
		c.outcome = errors.Join(c.outcome, result.Lost)
	}
}
