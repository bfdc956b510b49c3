package cli

import (
	"context"
	"os"
	"time"

	"github.com/amigo-runtime/amigo/internal/system"
)

// runMachine is how every command runs a program: on the process's own streams, under
// the host's signals and a timeout, if that is not 0, and within the bound on memory.
// configure describes the run.
func runMachine(timeout time.Duration, configure func(context.Context, *system.Config) error) system.Result {
	ctx, stop, breaks := supervise(timeout)
	defer stop(nil)
	c := system.Config{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Breaks: breaks}
	if err := configure(ctx, &c); err != nil {
		return system.Result{Err: err}
	}
	if !c.Debug.Check { // which has a shadow for each of the machine's bytes
		boundMemory(c.Machine.Memory, stop)
	}
	return system.Run(ctx, c)
}
