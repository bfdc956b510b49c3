package exec

import (
	"container/heap"
	"math"
	"time"
)

// instructionTime is how far one instruction moves the virtual clock.
const instructionTime = 20 * time.Nanosecond

type clock struct {
	booted   time.Time
	skipped  time.Duration // virtual time that passed in waits
	adjusted time.Duration // by the guest setting the date
	executed int64         // instructions before the current slice
	limit    int64
	atLimit  error
	timers   timerQueue
	sequence uint64

	scrubbed, quickestScrub time.Duration
}

func (e *Library) initClock() {
	e.booted = time.Now()
	e.limit = math.MaxInt64
	e.wakeup = make(chan struct{}, 1)
}

// VirtualClock reports whether time is counted in instructions. A run is then
// repeatable, so nothing may depend on how soon the host answers.
func (e *Library) VirtualClock() bool { return e.config.Virtual }

// Instructions returns how many instructions the machine has executed, a system
// call counting as a few.
func (e *Library) Instructions() int64 { return e.executed + sliceLength - int64(e.cpu.Budget) }

// LimitInstructions halts the machine with reason at the end of the time slice
// in which it passes count instructions.
func (e *Library) LimitInstructions(count int64, reason error) { e.limit, e.atLimit = count, reason }

// Uptime returns the time since the machine started.
func (e *Library) Uptime() time.Duration {
	if e.config.Virtual {
		return e.skipped + time.Duration(e.Instructions())*instructionTime
	}
	return time.Since(e.booted)
}

// Now returns the Amiga's date, in the time zone whose wall clock it shows.
func (e *Library) Now() time.Time {
	start := e.booted
	if e.config.Virtual {
		start = e.config.Start
	}
	return start.Add(e.Uptime() + e.adjusted)
}

// SystemTime returns the Amiga's date as the time since 1 January 1978.
func (e *Library) SystemTime() time.Duration {
	const epoch = 252460800 // in Unix time
	now := e.Now()
	_, zone := now.Zone()
	return max(time.Duration(now.Unix()+int64(zone)-epoch)*time.Second+time.Duration(now.Nanosecond()), 0)
}

// SetSystemTime sets the Amiga's date. The host's is not touched.
func (e *Library) SetSystemTime(t time.Duration) { e.adjusted += t - e.SystemTime() }

// Timer is a call that [Library.After] has arranged.
type Timer struct {
	due      time.Duration
	sequence uint64
	f        func()
	queue    *timerQueue
	index    int
}

// After calls f as an interrupt once delay has passed, so f cannot wait. While
// any timer is pending, the machine is not deadlocked.
func (e *Library) After(delay time.Duration, f func()) *Timer {
	now := e.Uptime()
	e.sequence++
	t := &Timer{due: now + min(delay, math.MaxInt64-now), sequence: e.sequence, f: f, queue: &e.timers}
	heap.Push(&e.timers, t)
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

// runTimers calls the timers that are due, but none that those add.
func (e *Library) runTimers() {
	now, last := e.Uptime(), e.sequence
	for len(e.timers) > 0 && e.timers[0].due <= now && e.timers[0].sequence <= last {
		t := e.timers[0]
		t.Stop()
		t.f()
	}
}

// endSlice starts the next time slice, and looks at the world outside.
func (e *Library) endSlice() {
	e.executed = e.Instructions()
	e.cpu.Budget = sliceLength
	e.HaltIfAborted()
	if e.executed > e.limit {
		e.Halt(e.atLimit)
	}
	e.tickHardware()
	e.scrubIfDue()
	if len(e.timers) > 0 && e.timers[0].due <= e.Uptime() || e.posted.Load() {
		e.eventsDue = true
	}
}

// scrubIfDue gives stray pages back to the host. Where that is slow even with
// nothing to give, as under an emulator, it is done less often. The quickest
// round tells, since a program can make any other as slow as it likes.
func (e *Library) scrubIfDue() {
	const interval, share = 4 * time.Millisecond, 4
	start := time.Since(e.booted)
	if start < e.scrubbed+interval+share*e.quickestScrub {
		return
	}
	e.space.Scrub()
	e.scrubbed = time.Since(e.booted)
	if took := e.scrubbed - start; e.quickestScrub == 0 || took < e.quickestScrub {
		e.quickestScrub = took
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
