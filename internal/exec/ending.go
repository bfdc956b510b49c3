package exec

import (
	"errors"
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func (e *Library) end(outcome error) {
	if !e.halted {
		e.halted, e.outcome = true, outcome
	}
}

// Halt makes [Library.Run] return outcome, which is nil for a normal end. It
// does not return.
func (e *Library) Halt(outcome error) {
	e.end(outcome)
	t := e.current
	t.frozen = true
	if t.yield != nil && !t.dead {
		t.yield(struct{}{})
	}
	panic(unwind{to: t, depth: endOfTask})
}

// Finish ends the run normally once the processes that work in the background,
// such as a program that has detached itself, have ended or can only wait.
func (e *Library) Finish() {
	e.finishing = true
	e.endIfFinished()
	if e.halted {
		e.Halt(nil)
	}
}

// FinishAfter makes the removal of a task count as [Library.Finish].
func (e *Library) FinishAfter(ref TaskRef) { e.AfterTask(ref, func() { e.finishing = true }) }

func (e *Library) endIfFinished() {
	for _, t := range e.tasks {
		if t != e.current && !t.service && t.block.Node.Type == abi.NT_PROCESS {
			return
		}
	}
	e.end(nil)
}

// MarkBackground undoes [Library.MarkService], so that the run goes on for a process.
func (e *Library) MarkBackground(ref TaskRef) {
	if t := e.tasks[ref]; t != nil {
		t.service = false
	}
}

// Abort halts the machine with an [*Aborted] at its next opportunity, whatever
// the guest has disabled. Any goroutine may call it. It does nothing to a machine
// that has been revived, whose run has already ended.
func (e *Library) Abort(reason error) {
	e.reviving.Lock()
	defer e.reviving.Unlock()
	if !e.revived {
		e.abort(reason)
	}
}

func (e *Library) abort(reason error) {
	e.aborted.CompareAndSwap(nil, &reason)
	e.chips.Rouse()
}

// Aborted returns what [Library.Abort] was called with, or nil. A debugger that
// holds the machine still asks now and then, so that a timeout can end the run.
func (e *Library) Aborted() error {
	if reason := e.aborted.Load(); reason != nil {
		return *reason
	}
	return nil
}

// HaltIfAborted is where [Library.Abort] takes effect. What tidies up after a run
// passes through it.
func (e *Library) HaltIfAborted() {
	reason := e.Aborted()
	if reason == nil || e.halted {
		return
	}
	outcome := &Aborted{Reason: reason, Tasks: e.describeTasks()}
	t := e.current
	if !t.service || t.dead || e.InInterrupt() {
		e.Halt(outcome)
	}
	// A file system that is stopped halfway must be able to go on.
	e.end(outcome)
	e.makeReady(t.ref)
	e.switchAway(t)
}

// Revive readies a halted machine for another [Library.Run], in which only the
// services run, and the tasks that are added for it. That lets file systems
// write what they hold back, however the programs have ended. Only abort, which
// any goroutine may call, cuts that run short.
func (e *Library) Revive() (abort func(error)) {
	for _, t := range e.tasks {
		t.frozen = t.frozen || !t.service
	}
	e.halted, e.outcome, e.finishing = false, nil, false
	e.reviving.Lock()
	e.revived = true
	e.aborted.Store(nil)
	e.reviving.Unlock()
	e.limit = math.MaxInt64
	e.current, e.interruptDepth = e.idler, 0
	e.base.IDNestCnt, e.base.TDNestCnt = -1, -1
	e.chips.Reset() // the program may have been stopped for what it put in the registers
	return e.abort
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
func (e *Library) ColdReboot() { e.Halt(ErrReboot) }
