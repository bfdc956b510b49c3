package chipset

import "time"

// NextSlice counts what the processor has executed, and gives it a new budget.
// It returns the instructions so far.
func (c *Chips) NextSlice() int64 {
	clock := &c.Clock
	clock.executed = clock.Instructions()
	clock.cpu.Budget = SliceLength
	return clock.executed
}

// Advance moves the chips on after a time slice, and notes whether an event is
// due. It returns [Clock.HostTime], so that a slice costs one look at the host's clock.
func (c *Chips) Advance() (host time.Duration) {
	clock := &c.Clock
	host = clock.HostTime()
	now := host
	if clock.virtual {
		now = clock.virtualUptime()
	}
	if c.polling.active(clock.cpu) {
		c.Beam.step(now)
		clock.shortenSlice(pollingSlice)
	} else {
		c.Beam.advance(now)
	}
	if clock.timerDue(now) || clock.inbox.posted.Load() {
		c.eventsDue = true
	}
	return host
}

// CatchUp is [Chips.Advance] for a processor that has nothing to run, and may
// have slept.
func (c *Chips) CatchUp() {
	c.Beam.Position()
	c.eventsDue = true
}

// Pending reports whether there is an event to run or an interrupt to take.
func (c *Chips) Pending() bool { return c.eventsDue || c.Paula.requests != 0 }

// RunEvents calls the timers that are due, and then what the host has posted. It
// looks for them only once after [Chips.Advance] or [Chips.CatchUp].
func (c *Chips) RunEvents() {
	if c.eventsDue {
		c.eventsDue = false
		c.Clock.runTimers()
		c.Clock.inbox.run()
	}
}

// Dormant reports whether nothing is to come: no timer, and no event from the host.
func (c *Chips) Dormant() bool {
	clock := &c.Clock
	return len(clock.timers) == 0 && clock.inbox.expected == 0 && !clock.inbox.posted.Load()
}

// Sleep lets the time until the next timer pass, unless the host has something
// to say sooner. The virtual clock jumps, but not while a person may be about to act.
func (c *Chips) Sleep() {
	clock := &c.Clock
	if len(clock.timers) == 0 {
		<-clock.inbox.wakeup
		return
	}
	delay := clock.timers[0].due - clock.Uptime()
	if !clock.virtual || clock.inbox.expected > 0 {
		timer := time.NewTimer(delay)
		defer timer.Stop()
		select {
		case <-clock.inbox.wakeup:
			return
		case <-timer.C:
		}
	}
	if clock.virtual {
		clock.skipped += max(delay, 0)
	}
}

// Rouse ends the current [Chips.Sleep], or else the next. Any goroutine may call it.
func (c *Chips) Rouse() { c.Clock.inbox.rouse() }

// Close drops what the host has posted, and all that it posts later.
func (c *Chips) Close() { c.Clock.inbox.close() }
