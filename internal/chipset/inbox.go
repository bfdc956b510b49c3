package chipset

import (
	"sync"
	"sync/atomic"
)

// inbox is how the host's goroutines reach the machine.
type inbox struct {
	mutex  sync.Mutex
	posts  []func()
	closed bool

	posted   atomic.Bool
	wakeup   chan struct{}
	expected int
}

// Post has f called as an interrupt, so f cannot wait. Any goroutine may call it;
// after the run it does nothing.
func (c *Clock) Post(f func()) {
	in := &c.inbox
	in.mutex.Lock()
	if !in.closed {
		in.posts = append(in.posts, f)
		in.posted.Store(true)
	}
	in.mutex.Unlock()
	in.rouse()
}

// Expect says that the host may post an event that wakes a task, so that the
// machine is not deadlocked, until done is called. Calling done again is harmless.
func (c *Clock) Expect() (done func()) {
	c.inbox.expected++
	return sync.OnceFunc(func() { c.inbox.expected-- })
}

func (in *inbox) rouse() {
	select {
	case in.wakeup <- struct{}{}:
	default:
	}
}

func (in *inbox) run() {
	if !in.posted.Load() {
		return
	}
	in.mutex.Lock()
	posts := in.posts
	in.posts = nil
	in.posted.Store(false)
	in.mutex.Unlock()
	for _, f := range posts {
		f()
	}
}

func (in *inbox) close() {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	in.closed, in.posts = true, nil
}
