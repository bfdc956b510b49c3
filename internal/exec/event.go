package exec

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// events is how the host reaches the scheduler.
type events struct {
	postMutex sync.Mutex
	posts     []func()
	closed    bool
	revived   bool
	posted    atomic.Bool
	wakeup    chan struct{}

	eventsDue bool
	expected  int
	whenIdle  []func()
}

// Post has the scheduler call f as an interrupt, so f cannot wait. Any goroutine
// may call it; after the run it does nothing.
func (e *Library) Post(f func()) {
	e.postMutex.Lock()
	if !e.closed {
		e.posts = append(e.posts, f)
		e.posted.Store(true)
	}
	e.postMutex.Unlock()
	e.wakeIdler()
}

// Expect says that the host may post an event that wakes a task, so that the
// machine is not deadlocked, until done is called. Calling done again is harmless.
func (e *Library) Expect() (done func()) {
	e.expected++
	return sync.OnceFunc(func() { e.expected-- })
}

// WhenIdle has f called as an interrupt the next time that every task waits.
func (e *Library) WhenIdle(f func()) { e.whenIdle = append(e.whenIdle, f) }

// Dormant reports whether nothing is due that could wake a task: no timer, and
// no event from the host. Ask it from [Library.WhenIdle].
func (e *Library) Dormant() bool {
	return abi.IsEmpty(e.space, &e.base.TaskReady) && len(e.timers) == 0 && e.expected == 0 && !e.posted.Load()
}

func (e *Library) wakeIdler() {
	select {
	case e.wakeup <- struct{}{}:
	default:
	}
}

func (e *Library) closeEvents() {
	e.postMutex.Lock()
	defer e.postMutex.Unlock()
	e.closed, e.posts = true, nil
}

func (e *Library) runEvents() {
	e.eventsDue = false
	e.runTimers()
	if !e.posted.Load() {
		return
	}
	e.postMutex.Lock()
	posts := e.posts
	e.posts = nil
	e.posted.Store(false)
	e.postMutex.Unlock()
	for _, f := range posts {
		f()
	}
}

// idle takes interrupts while no task is ready, and sleeps if they wake none.
func (e *Library) idle() {
	e.checkTakeover()
	e.base.IdleCount.Add(1)
	e.enterSystemStack()
	e.eventsDue = true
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
	if len(e.timers) == 0 {
		if !e.posted.Load() && e.expected == 0 && !e.awaitsBreak() {
			if e.finishing {
				e.Halt(nil)
			}
			e.Halt(&Deadlock{Waits: e.describeTasks()})
		}
		<-e.wakeup
		return
	}
	e.sleep(e.timers[0].due - e.Uptime())
}

// sleep lets delay pass, unless the host has something to say sooner. The
// virtual clock jumps, but not while a person may be about to act.
func (e *Library) sleep(delay time.Duration) {
	if !e.config.Virtual || e.expected > 0 {
		timer := time.NewTimer(delay)
		defer timer.Stop()
		select {
		case <-e.wakeup:
			return
		case <-timer.C:
		}
	}
	if e.config.Virtual {
		e.skipped += max(delay, 0)
	}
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
