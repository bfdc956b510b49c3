package exec

import (
	"errors"
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func (s *scheduler) end(outcome error) {
	if !s.halted {
		s.halted, s.outcome = true, outcome
	}
}

// Halt makes [Library.Run] return outcome, which is nil for a normal end. It
// does not return.
func (s *scheduler) Halt(outcome error) {
	s.end(outcome)
	t := s.current
	t.frozen = true
	if t.yield != nil && !t.dead {
		t.yield(struct{}{})
	}
	panic(unwind{to: t, depth: endOfTask})
}

// Finish ends the run normally once the processes that work in the background,
// such as a program that has detached itself, have ended or can only wait.
func (s *scheduler) Finish() {
	s.finishing = true
	s.endIfFinished()
	if s.halted {
		s.Halt(nil)
	}
}

// FinishAfter makes the removal of a task count as [Library.Finish].
func (s *scheduler) FinishAfter(ref TaskRef) {
	s.taskControl.AfterTask(ref, func() { s.finishing = true })
}

func (s *scheduler) endIfFinished() {
	for _, t := range s.tasks {
		if t != s.current && !t.service && t.block.Node.Type == abi.NT_PROCESS {
			return
		}
	}
	s.end(nil)
}

// MarkBackground undoes [Library.MarkService], so that the run goes on for a process.
func (s *scheduler) MarkBackground(ref TaskRef) {
	if t := s.tasks[ref]; t != nil {
		t.service = false
	}
}

// Abort halts the machine with an [*Aborted] at its next opportunity, whatever
// the guest has disabled. Any goroutine may call it. It does nothing to a machine
// that has been revived, whose run has already ended.
func (s *scheduler) Abort(reason error) {
	s.reviving.Lock()
	defer s.reviving.Unlock()
	if !s.revived {
		s.abort(reason)
	}
}

func (s *scheduler) abort(reason error) {
	s.aborted.CompareAndSwap(nil, &reason)
	s.chips.Rouse()
}

// Aborted returns what [Library.Abort] was called with, or nil. A debugger that
// holds the machine still asks now and then, so that a timeout can end the run.
func (s *scheduler) Aborted() error {
	if reason := s.aborted.Load(); reason != nil {
		return *reason
	}
	return nil
}

// HaltIfAborted is where [Library.Abort] takes effect. What tidies up after a run
// passes through it.
func (s *scheduler) HaltIfAborted() {
	reason := s.Aborted()
	if reason == nil || s.halted {
		return
	}
	outcome := &Aborted{Reason: reason, Tasks: s.reporter.describeTasks()}
	t := s.current
	if !t.service || t.dead || s.interrupts.InInterrupt() {
		s.Halt(outcome)
	}
	// A file system that is stopped halfway must be able to go on.
	s.end(outcome)
	s.makeReady(t.ref)
	s.switchAway(t)
}

// Revive readies a halted machine for another [Library.Run], in which only the
// services run, and the tasks that are added for it. That lets file systems
// write what they hold back, however the programs have ended. Only abort, which
// any goroutine may call, cuts that run short.
func (s *scheduler) Revive() (abort func(error)) {
	for _, t := range s.tasks {
		t.frozen = t.frozen || !t.service
	}
	s.halted, s.outcome, s.finishing = false, nil, false
	s.reviving.Lock()
	s.revived = true
	s.aborted.Store(nil)
	s.reviving.Unlock()
	s.limit = math.MaxInt64
	s.current, s.interrupts.interruptDepth = s.idler, 0
	s.base.IDNestCnt, s.base.TDNestCnt = -1, -1
	s.chips.Reset() // the program may have been stopped for what it put in the registers
	return s.abort
}

// Shielded calls f, which works on a halted machine, and returns the fault that it
// meets if the guest has left the system's structures corrupt. If f would have
// halted the machine, it just ends there.
func Shielded(f func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil, unwind:
		case *mem.Fault:
			err = cause
		default:
			panic(cause)
		}
	}()
	return f()
}

// ErrReboot is the outcome of a run that called ColdReboot.
var ErrReboot = errors.New("the program asked for a reboot")

// ColdReboot ends the run, which is all that a reset leaves of it.
func (s *scheduler) ColdReboot() { s.Halt(ErrReboot) }
