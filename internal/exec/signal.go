package exec

import (
	"math/bits"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// allocBit takes bit number from the set of used ones, or with -1 the highest
// free one. It returns -1 if that cannot be had.
func allocBit(used uint32, number int8, width int8) int32 {
	if number == -1 {
		return int32(bits.Len32(^used&uint32(1<<width-1))) - 1
	}
	if number < 0 || number >= width || used&(1<<number) != 0 {
		return -1
	}
	return int32(number)
}

// AllocSignal reserves and clears one of the caller's signals; -1 asks for any.
// It returns the signal's number, or -1.
func (e *Library) AllocSignal(number int8) int32 {
	block := e.current.block
	got := allocBit(block.SigAlloc.Get(), number, 32)
	if got >= 0 {
		block.SigAlloc.Or(1 << got)
		block.SigRecvd.Clear(1 << got)
		block.SigExcept.Clear(1 << got)
		block.SigWait.Clear(1 << got)
	}
	return got
}

// FreeSignal gives a signal back. -1 does nothing.
func (e *Library) FreeSignal(number int8) { e.current.block.SigAlloc.Clear(1 << uint8(number)) }

// SetSignal sets the caller's signals in mask, and returns the old state of all.
func (e *Library) SetSignal(signals, mask uint32) uint32 {
	e.Checkpoint() // so that a Go loop that looks for Ctrl-C can get it
	block := e.CurrentTask().In(e.space)
	old := block.SigRecvd.Get()
	block.SigRecvd.Set(old&^mask | signals&mask)
	e.noteException(block)
	return old
}

// SetExcept chooses which of the signals in mask run the caller's tc_ExceptCode,
// and returns the old choice.
func (e *Library) SetExcept(signals, mask uint32) uint32 {
	block := e.current.block
	old := block.SigExcept.Get()
	block.SigExcept.Set(old&^mask | signals&mask)
	e.noteException(block)
	return old
}

func (e *Library) noteException(block *abi.Task) {
	if block.SigRecvd.Has(block.SigExcept.Get()) {
		e.attention = true
	}
}

// takeException runs the current task's exception code, if it is due.
func (e *Library) takeException(t *task) {
	block := t.block
	for {
		signals := block.SigRecvd.Get() & block.SigExcept.Get()
		if signals == 0 {
			return
		}
		block.SigRecvd.Clear(signals)
		block.SigExcept.Clear(signals)
		if code := block.ExceptCode.Get(); code != 0 {
			block.SigExcept.Or(e.Call(code, D(0, signals), A(1, block.ExceptData.Get()), A(6, e.Base())))
		}
	}
}

// Signal sends signals to a task, and wakes it if it waits for one of them.
func (e *Library) Signal(ref TaskRef, signals uint32) {
	block := ref.In(e.space)
	block.SigRecvd.Or(signals)
	e.noteException(block)
	if block.State == abi.TS_WAIT && block.SigRecvd.Has(block.SigWait.Get()|block.SigExcept.Get()) {
		abi.Remove(e.space, ref)
		e.makeReady(ref)
		e.attention = e.attention || block.Node.Pri > e.current.block.Node.Pri
	}
}

// Wait sleeps until one of signals has arrived, clears those that have, and
// returns them. Other tasks run meanwhile, even under Forbid or Disable.
func (e *Library) Wait(signals uint32) uint32 {
	t := e.current
	t.mustLive()
	if t == e.idler || e.InInterrupt() {
		e.Crashf("Wait in an interrupt")
	}
	if e.cpu.Budget -= callCost; e.cpu.Budget <= 0 {
		e.attend()
	}
	block := t.block
	for {
		block.SigWait.Set(signals)
		if got := block.SigRecvd.Get() & signals; got != 0 {
			block.SigRecvd.Clear(got)
			return got
		}
		if !block.SigRecvd.Has(block.SigExcept.Get()) {
			block.State = abi.TS_WAIT
			abi.AddTail(e.space, &e.base.TaskWait, t.ref)
			// A tc_Launch hook tells a task that is inside Wait by this count.
			e.base.IDNestCnt++
			e.switchAway(t)
			e.base.IDNestCnt--
		}
		e.takeException(t)
	}
}

// WaitUntil sleeps until done reports true. Whoever makes it so must then call
// [Library.Wake]. It uses no signal that the task's program can allocate.
func (e *Library) WaitUntil(done func() bool) {
	for !done() {
		e.Wait(abi.SIGF_SINGLE)
	}
	e.current.block.SigRecvd.Clear(abi.SIGF_SINGLE)
}

// Wake makes a task in [Library.WaitUntil] look again. The task may be gone.
func (e *Library) Wake(ref TaskRef) {
	if e.IsTask(ref) {
		e.Signal(ref, abi.SIGF_SINGLE)
	}
}

// Sleep makes the current task wait for delay.
func (e *Library) Sleep(delay time.Duration) {
	task, over := e.current.ref, false
	timer := e.After(delay, func() {
		over = true
		e.Wake(task)
	})
	defer timer.Stop()
	e.WaitUntil(func() bool { return over })
}
