// Package cli is the amigo command: one file for each subcommand.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo"
	"github.com/amigo-runtime/amigo/internal/host/stack"
)

// amigo's own exit statuses. Any other is the program's return code.
const (
	statusTimeout       = 124
	statusFailed        = 125
	statusNotExecutable = 126
	statusNotFound      = 127
)

// exitStatus is an error that only sets the exit status: all has been said.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// Main runs the command line args, which begin with the binary's name, and
// returns the exit status.
func Main(args []string) int {
	stack.Reserve()
	args = implicitCommand(args)
	// Starting a program is the common case, and should not pay for the tree of
	// commands. Help and mistakes go the long way.
	if len(args) > 0 && args[0] == "run" {
		var opts options
		flags := pflag.NewFlagSet("run", pflag.ContinueOnError)
		flags.SetOutput(io.Discard)
		opts.register(flags)
		if flags.Parse(args[1:]) == nil && flags.NArg() > 0 {
			return report(opts.run(flags.Arg(0), flags.Args()[1:], nil))
		}
	}
	root := newRoot()
	root.SetArgs(args)
	return report(root.Execute())
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "amigo",
		Short: "Run 68k AmigaOS programs, with no ROM and no set-up",
		Example: `  amigo run vasmm68k_mot -Fhunkexe -o hello hello.s
  amigo run -V tools.lha tools:c/prog
  amigo shell`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see '%s --help')", err, cmd.CommandPath())
	})
	root.AddCommand(slices.Concat(
		shellCommands(), diskCommands(), toolCommands(), desktopCommands(), mediaCommands(),
		[]*cobra.Command{runCommand(), apiCommand(), versionCommand()},
	)...)
	return root
}

// report tells the user how a command ended, and returns the exit status.
func report(err error) int {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	// Only a bare ExitError is silent: one joined with another error is not.
	if exit, ok := err.(*amigo.ExitError); ok { //nolint:errorlint
		for _, hint := range exit.Hints {
			complain(hint)
		}
		return programStatus(exit.Code)
	}
	complain(err.Error())
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return statusTimeout
	case errors.Is(err, amigo.ErrInterrupted):
		return signalled(syscall.SIGINT).status()
	case errors.Is(err, amigo.ErrNotFound):
		return statusNotFound
	case errors.Is(err, amigo.ErrNotExecutable):
		return statusNotExecutable
	}
	if stop, ok := errors.AsType[signalled](err); ok {
		return stop.status()
	}
	return statusFailed
}

// programStatus fits a return code into a byte, and keeps a failure one.
func programStatus(code int) int {
	if low := code & 0xff; low != 0 {
		return low
	}
	return 0xff
}

// complain prints one of amigo's own messages. Names from the guest are in it,
// so control characters are shown rather than sent to the terminal.
func complain(text string) {
	text = strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && (r < ' ' || r >= 0x7f && r < 0xa0) {
			return '\ufffd'
		}
		return r
	}, text)
	fmt.Fprintln(os.Stderr, "amigo:", text)
}
