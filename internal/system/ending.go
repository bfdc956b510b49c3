package system

import (
	"context"
	"errors"
	"slices"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
)

// Every run ends in the same steps, whatever ended it:
//
//  1. The guest stops. No output holds that up.
//  2. What it has written is saved, however long that takes: dos's buffers, the
//     caches of 68k file systems, the disk images, the output files.
//  3. The readers of its streams get what is left, unless they have stalled.
//
// Only then is the outcome reported.

// stop ends the run for a reason from outside the guest. Any goroutine may call it,
// at any time: once the guest has stopped, it only cuts the wait for readers short.
func (s *System) stop(reason error) {
	s.stopped.CompareAndSwap(nil, &reason)
	s.releaseKeyboard()
	s.Exec.Abort(reason)
	s.streams.Hurry(outlet.Brief)
	s.outputs.Hurry(outlet.Brief)
}

// Run runs the job and returns its return code. If ctx ends first, the error is
// its cause. ctx also limits how long [System.Close] waits for a reader.
func (s *System) Run(ctx context.Context) (int, error) {
	if ctx.Done() != nil {
		s.unwatch = context.AfterFunc(ctx, func() { s.stop(context.Cause(ctx)) })
	}
	defer s.releaseKeyboard()
	err := s.Exec.Run()
	s.streams.Release()
	s.outputs.Hurry(outlet.Long)
	for _, refine := range [...]func(error) error{s.debugOutcome, s.displayOutcome, s.explain, s.flushAfter} {
		fault := exec.Shielded(func() error {
			err = refine(err)
			return nil
		})
		if fault != nil {
			err = errors.Join(err, fault)
		}
	}
	s.outcome = err
	return s.code, err
}

// Close saves what is left, and frees all that the machine holds. Its error is
// what the outcome of Run has not told already.
func (s *System) Close() error {
	if s.Exec != nil {
		s.Exec.Close()
	}
	var errs []error
	for _, f := range slices.Backward(s.closers) {
		if err := exec.Shielded(f); err != nil && !errors.Is(s.outcome, err) {
			errs = append(errs, err)
		}
	}
	s.closers = nil
	if s.unwatch != nil {
		s.unwatch()
	}
	return errors.Join(errs...)
}

// closeStreams is the last step. Output that was lost because the run was told to
// stop counts as stopped, even if the guest had just ended by itself.
func (s *System) closeStreams() error {
	err := s.streams.Close()
	reason := s.stopped.Load()
	switch {
	case outlet.IsBrokenPipe(err) && s.outcome != nil:
		return nil
	case !errors.Is(err, outlet.ErrStalled) || reason == nil:
		return err
	case outlet.IsBrokenPipe(*reason):
		return *reason
	case errors.Is(s.outcome, *reason):
		return err
	}
	return errors.Join(*reason, err)
}
