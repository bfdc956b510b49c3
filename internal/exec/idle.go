package exec

import "github.com/amigo-runtime/amigo/internal/abi"

// WhenIdle has f called as an interrupt the next time that every task waits.
func (e *Library) WhenIdle(f func()) { e.whenIdle = append(e.whenIdle, f) }

// Dormant reports whether nothing is due that could wake a task: no timer, and
// no event from the host. Ask it from [Library.WhenIdle].
func (e *Library) Dormant() bool { return abi.IsEmpty(e.space, &e.base.TaskReady) && e.chips.Dormant() }

// idle takes interrupts while no task is ready, and sleeps if they wake none.
func (e *Library) idle() {
	e.checkTakeover()
	e.base.IdleCount.Add(1)
	e.enterSystemStack()
	e.chips.CatchUp()
	e.takeInterrupts()
	e.HaltIfAborted()
	if !abi.IsEmpty(e.space, &e.base.TaskReady) {
		return
	}
	if calls := e.whenIdle; calls != nil {
		e.whenIdle = nil
		for _, f := range calls {
			f()
		}
		return
	}
	if e.chips.Dormant() && !e.awaitsBreak() {
		if e.finishing {
			e.Halt(nil)
		}
		e.Halt(&Deadlock{Waits: e.describeTasks()})
	}
	e.chips.Sleep()
}

func (e *Library) awaitsBreak() bool {
	if !e.config.Breakable || e.finishing {
		return false
	}
	for _, t := range e.tasks {
		if !t.service && (t.block.SigWait.Get()|t.block.SigExcept.Get())&abi.SIGBREAKF_CTRL_C != 0 {
			return true
		}
	}
	return false
}
