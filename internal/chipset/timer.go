package chipset

import (
	"container/heap"
	"math"
	"time"
)

// Timer is a call that [Clock.After] has arranged.
type Timer struct {
	due      time.Duration
	sequence uint64
	f        func()
	queue    *timerQueue
	index    int
}

// After calls f as an interrupt once delay has passed, so f cannot wait. While
// any timer is pending, the machine is not deadlocked.
func (c *Clock) After(delay time.Duration, f func()) *Timer {
	now := c.Uptime()
	c.sequence++
	t := &Timer{due: now + min(delay, math.MaxInt64-now), sequence: c.sequence, f: f, queue: &c.timers}
	heap.Push(&c.timers, t)
	return t
}

// Stop cancels the call, and reports whether it was still to come. The timer may be nil.
func (t *Timer) Stop() bool {
	if t == nil || t.queue == nil {
		return false
	}
	heap.Remove(t.queue, t.index)
	return true
}

func (c *Clock) timerDue(now time.Duration) bool { return len(c.timers) > 0 && c.timers[0].due <= now }

// runTimers calls the timers that are due, but none that those add.
func (c *Clock) runTimers() {
	now, last := c.Uptime(), c.sequence
	for c.timerDue(now) && c.timers[0].sequence <= last {
		t := c.timers[0]
		t.Stop()
		t.f()
	}
}

// timerQueue is a heap with the earliest timer first; equal ones keep their order.
type timerQueue []*Timer

func (q timerQueue) Len() int { return len(q) }

func (q timerQueue) Less(i, j int) bool {
	return q[i].due < q[j].due || q[i].due == q[j].due && q[i].sequence < q[j].sequence
}

func (q timerQueue) Swap(i, j int) {
	q[i], q[j] = q[j], q[i]
	q[i].index, q[j].index = i, j
}

func (q *timerQueue) Push(x any) {
	t := x.(*Timer)
	t.index = len(*q)
	*q = append(*q, t)
}

func (q *timerQueue) Pop() any {
	last := len(*q) - 1
	t := (*q)[last]
	(*q)[last], t.queue = nil, nil
	*q = (*q)[:last]
	return t
}
