package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/amigo-runtime/amigo"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
	"github.com/amigo-runtime/amigo/internal/host/terminal"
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
		lastWords(err, exit.Hints...)
		return programStatus(exit.Code)
	}
	if outlet.IsBrokenPipe(err) { // as in "amigo run prog | head"
		return signalled(syscall.SIGPIPE).status()
	}
	lastWords(err, err.Error())
	return failureStatus(err)
}

func failureStatus(err error) int {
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

// lastWords prints the messages with which a command ends, unless their reader
// has stalled.
func lastWords(outcome error, messages ...string) {
	stderr := outlet.New(os.Stderr)
	stderr.Hurry(outlet.Long)
	if _, told := errors.AsType[signalled](outcome); told || errors.Is(outcome, context.DeadlineExceeded) {
		stderr.Hurry(outlet.Brief)
	}
	for _, text := range messages {
		complain(stderr, text)
	}
	_ = stderr.Drain() // there is nowhere else to report to
}

// complain prints one of amigo's own messages, which may have names from the guest in it.
func complain(stderr io.Writer, text string) {
	fmt.Fprintln(terminal.PlainWriter{Writer: stderr}, "amigo:", text)
}
