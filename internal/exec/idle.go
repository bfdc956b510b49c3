package exec

import "github.com/amigo-runtime/amigo/internal/abi"

// WhenIdle has f called as an interrupt the next time that every task waits.
func (s *scheduler) WhenIdle(f func()) { s.whenIdle = append(s.whenIdle, f) }

// Dormant reports whether nothing is due that could wake a task: no timer, and
// no event from the host. Ask it from [Library.WhenIdle].
func (s *scheduler) Dormant() bool {
	return abi.IsEmpty(s.space, &s.base.TaskReady) && s.chips.Dormant()
}

// idle takes interrupts while no task is ready, and sleeps if they wake none.
func (s *scheduler) idle() {
	s.checkTakeover()
	s.base.IdleCount.Add(1)
	s.enterSystemStack()
	s.chips.CatchUp()
	s.interrupts.takeInterrupts()
	s.HaltIfAborted()
	if !abi.IsEmpty(s.space, &s.base.TaskReady) {
		return
	}
	if calls := s.whenIdle; calls != nil {
		s.whenIdle = nil
		for _, f := range calls {
			f()
		}
		return
	}
	if s.chips.Dormant() && !s.awaitsBreak() {
		if s.finishing {
			s.Halt(nil)
		}
		s.Halt(&Deadlock{Waits: s.reporter.describeTasks()})
	}
	s.chips.Sleep()
}

func (s *scheduler) awaitsBreak() bool {
	if !s.breakable || s.finishing {
		return false
	}
	for _, t := range s.tasks {
		if !t.service && (t.block.SigWait.Get()|t.block.SigExcept.Get())&abi.SIGBREAKF_CTRL_C != 0 {
			return true
		}
	}
	return false
}
