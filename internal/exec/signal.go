package exec

import (
	"math/bits"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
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

// signals is how tasks wait and wake each other.
type signals struct {
	guest
	clock       *chipset.Clock
	sched       *scheduler
	dispatcher  *dispatcher
	interrupts  *interrupts
	reporter    *reporter
	taskControl *taskControl
}

// AllocSignal reserves and clears one of the caller's signals; -1 asks for any.
// It returns the signal's number, or -1.
func (sg *signals) AllocSignal(number int8) int32 {
	block := sg.sched.current.block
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
func (sg *signals) FreeSignal(number int8) { sg.sched.current.block.SigAlloc.Clear(1 << uint8(number)) }

// SetSignal sets the caller's signals in mask, and returns the old state of all.
func (sg *signals) SetSignal(signals, mask uint32) uint32 {
	sg.sched.Checkpoint() // so that a Go loop that looks for Ctrl-C can get it
	block := sg.CurrentTask().In(sg.space)
	old := block.SigRecvd.Get()
	block.SigRecvd.Set(old&^mask | signals&mask)
	sg.noteException(block)
	return old
}

// SetExcept chooses which of the signals in mask run the caller's tc_ExceptCode,
// and returns the old choice.
func (sg *signals) SetExcept(signals, mask uint32) uint32 {
	block := sg.sched.current.block
	old := block.SigExcept.Get()
	block.SigExcept.Set(old&^mask | signals&mask)
	sg.noteException(block)
	return old
}

func (sg *signals) noteException(block *abi.Task) {
	if block.SigRecvd.Has(block.SigExcept.Get()) {
		sg.sched.attention = true
	}
}

// takeException runs the current task's exception code, if it is due.
func (sg *signals) takeException(t *task) {
	block := t.block
	for {
		signals := block.SigRecvd.Get() & block.SigExcept.Get()
		if signals == 0 {
			return
		}
		block.SigRecvd.Clear(signals)
		block.SigExcept.Clear(signals)
		if code := block.ExceptCode.Get(); code != 0 {
			block.SigExcept.Or(sg.dispatcher.Call(code, D(0, signals), A(1, block.ExceptData.Get()), A(6, sg.Base())))
		}
	}
}

// Signal sends signals to a task, and wakes it if it waits for one of them.
func (sg *signals) Signal(ref TaskRef, signals uint32) {
	block := ref.In(sg.space)
	block.SigRecvd.Or(signals)
	sg.noteException(block)
	if block.State == abi.TS_WAIT && block.SigRecvd.Has(block.SigWait.Get()|block.SigExcept.Get()) {
		abi.Remove(sg.space, ref)
		sg.sched.makeReady(ref)
		sg.sched.attention = sg.sched.attention || block.Node.Pri > sg.sched.current.block.Node.Pri
	}
}

// Wait sleeps until one of signals has arrived, clears those that have, and
// returns them. Other tasks run meanwhile, even under Forbid or Disable.
func (sg *signals) Wait(signals uint32) uint32 {
	t := sg.sched.current
	t.mustLive()
	if t == sg.sched.idler || sg.interrupts.InInterrupt() {
		sg.reporter.Crashf("Wait in an interrupt")
	}
	sg.cpu.Budget -= callCost
	if sg.cpu.Budget <= 0 {
		sg.sched.attend()
	}
	block := t.block
	for {
		block.SigWait.Set(signals)
		if got := block.SigRecvd.Get() & signals; got != 0 {
			block.SigRecvd.Clear(got)
			return got
		}
		if !t.excepted() {
			block.State = abi.TS_WAIT
			abi.AddTail(sg.space, &sg.base.TaskWait, t.ref)
			// A tc_Launch hook tells a task that is inside Wait by this count.
			sg.base.IDNestCnt++
			sg.sched.switchAway(t)
			sg.base.IDNestCnt--
		}
		if t.excepted() {
			sg.takeException(t)
		}
	}
}

// WaitUntil sleeps until done reports true. Whoever makes it so must then call
// [Library.Wake]. It uses no signal that the task's program can allocate.
func (sg *signals) WaitUntil(done func() bool) {
	for !done() {
		sg.Wait(abi.SIGF_SINGLE)
	}
	sg.sched.current.block.SigRecvd.Clear(abi.SIGF_SINGLE)
}

// Wake makes a task in [Library.WaitUntil] look again. The task may be gone.
func (sg *signals) Wake(ref TaskRef) {
	if sg.taskControl.IsTask(ref) {
		sg.Signal(ref, abi.SIGF_SINGLE)
	}
}

// Sleep makes the current task wait for delay.
func (sg *signals) Sleep(delay time.Duration) {
	task, over := sg.sched.current.ref, false
	timer := sg.clock.After(delay, func() {
		over = true
		sg.Wake(task)
	})
	defer timer.Stop()
	sg.WaitUntil(func() bool { return over })
}
