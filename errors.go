package amigo

import (
	"errors"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/debug/report"
	"github.com/amigo-runtime/amigo/internal/job"
	"github.com/amigo-runtime/amigo/internal/stdio"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/system"
)

// Why a program could not start, for [errors.Is].
var (
	ErrNotFound      = job.ErrNotFound
	ErrNotExecutable = job.ErrNotExecutable
)

// ErrInterrupted ends a run on a terminal at the second Ctrl-C in a row.
var ErrInterrupted = stdio.ErrInterrupted

// ExitError is the end of a program whose return code is not 0.
type ExitError struct {
	Code int
	// Hints name the libraries, devices and volumes that it looked for in vain.
	Hints []string
}

func (e *ExitError) Error() string { return withHints(fmt.Sprint("return code ", e.Code), e.Hints) }

// CrashError is the end of a program that took a processor exception, raised a
// dead-end alert, called a function that amigo does not have, or took over the
// hardware.
type CrashError struct {
	// Reason is one line, such as "division by zero".
	Reason string
	// Report adds the place, the registers, the instructions there and the last
	// system calls.
	Report string
	// Hints are as in [ExitError].
	Hints []string
}

func (e *CrashError) Error() string { return withHints(e.Report, e.Hints) }

// DeadlockError is the end of a run in which every task waits and nothing can
// wake one.
type DeadlockError struct {
	// Waits says who waits for what, a task an entry.
	Waits []string
}

func (e *DeadlockError) Error() string { return (&exec.Deadlock{Waits: e.Waits}).Error() }

func withHints(text string, hints []string) string {
	return strings.Join(append([]string{text}, hints...), "\n")
}

func publicError(result system.Result) error {
	if crash, ok := errors.AsType[*report.Crashed](result.Err); ok {
		return &CrashError{Reason: crash.Reason, Report: crash.Report, Hints: result.Hints}
	}
	if deadlock, ok := errors.AsType[*exec.Deadlock](result.Err); ok {
		return &DeadlockError{Waits: deadlock.Waits}
	}
	if result.Err == nil && result.Code != 0 {
		return &ExitError{Code: result.Code, Hints: result.Hints}
	}
	return result.Err
}
