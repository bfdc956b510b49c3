package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// secondBreak is how soon after one Ctrl-C another ends the run. A later one is
// for the program again: a Shell takes many in its life.
const secondBreak = 3 * time.Second

// signalled is why a run ended that a host signal stopped.
type signalled syscall.Signal

func (s signalled) Error() string { return "stopped: " + syscall.Signal(s).String() }

func (s signalled) status() int { return 128 + int(s) }

type timedOut time.Duration

func (t timedOut) Error() string { return fmt.Sprintf("timeout: no end after %s", time.Duration(t)) }

func (timedOut) Unwrap() error { return context.DeadlineExceeded }

// supervise returns a context that the host's signals end, and a timeout if that is
// not 0, and the Ctrl-Cs that are for the program. They never end the process: a run
// has what the program wrote to save, and is waited for however long that takes.
func supervise(timeout time.Duration) (_ context.Context, stop context.CancelCauseFunc, _ <-chan struct{}) {
	ctx, stop := context.WithCancelCause(context.Background())
	if timeout > 0 {
		time.AfterFunc(timeout, func() { stop(timedOut(timeout)) })
	}
	breaks := make(chan struct{}, 1)
	go watch(ctx, stop, catchSignals(), breaks)
	return ctx, stop, breaks
}

// catchSignals keeps the signals that ask for an end from ending the process.
func catchSignals() chan os.Signal {
	signal.Ignore(syscall.SIGPIPE) // the write fails instead, and that ends the run
	signals := make(chan os.Signal, 4)
	// A script starts background jobs with SIGINT ignored, and may still send one a Ctrl-C.
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	for _, s := range [...]os.Signal{syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGABRT, syscall.SIGTRAP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	return signals
}

// watch turns the host's signals into Ctrl-C or an orderly end of the run.
func watch(ctx context.Context, cancel context.CancelCauseFunc, signals <-chan os.Signal, breaks chan<- struct{}) {
	var lastBreak time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case got := <-signals:
			if got != os.Interrupt || time.Since(lastBreak) < secondBreak {
				cancel(signalled(got.(syscall.Signal)))
				return
			}
			lastBreak = time.Now()
			select {
			case breaks <- struct{}{}:
			default:
			}
		}
	}
}

// interruptible calls work, which has files to finish or to clean up, with a
// context that any of the signals ends. It then fails, even if work does not.
func interruptible(work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals, watched := catchSignals(), make(chan struct{})
	go func() {
		defer close(watched)
		if got, ok := <-signals; ok {
			cancel(signalled(got.(syscall.Signal)))
		}
	}()
	err := work(ctx)
	signal.Stop(signals)
	close(signals)
	<-watched
	if stop := context.Cause(ctx); !errors.Is(err, stop) && stop != nil {
		err = errors.Join(stop, err)
	}
	cancel(nil)
	return err
}

// unlessStopped calls read, which may wait for a named pipe, and gives it up if ctx ends.
func unlessStopped(ctx context.Context, read func() error) error {
	done := make(chan error, 1)
	go func() { done <- read() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
