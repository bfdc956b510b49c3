package chipset

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

const (
	// SliceLength is the instructions between looks at the clock and the host.
	// It also bounds the pages that a program can scribble on between two scrubs.
	SliceLength = 1 << 14

	// instructionTime is how far one instruction moves the virtual clock.
	instructionTime = 20 * time.Nanosecond
)

// Clock is a machine's one time, with the calls that wait for a moment in it or
// for the host.
type Clock struct {
	cpu      *m68k.CPU
	virtual  bool
	booted   time.Time     // on the host
	skipped  time.Duration // virtual time that passed in waits
	executed int64         // instructions before the current slice

	bootDate time.Time
	adjusted time.Duration // by the guest setting the date

	timers   timerQueue
	sequence uint64
	inbox    inbox
}

func (c *Clock) start(config Config) {
	c.cpu, c.virtual, c.booted = config.CPU, config.Virtual, time.Now()
	c.bootDate = c.booted
	if c.virtual {
		c.bootDate = config.Start
	}
	c.cpu.Budget = SliceLength
	c.inbox.wakeup = make(chan struct{}, 1)
}

// VirtualClock reports whether time is counted in instructions. A run is then
// repeatable, so nothing may depend on how soon the host answers.
func (c *Clock) VirtualClock() bool { return c.virtual }

// Instructions returns how many instructions the machine has executed, a system
// call counting as a few.
func (c *Clock) Instructions() int64 { return c.executed + SliceLength - int64(c.cpu.Budget) }

// Uptime returns the time since the machine started.
func (c *Clock) Uptime() time.Duration {
	if c.virtual {
		return c.virtualUptime()
	}
	return c.HostTime()
}

// virtualUptime is the one place where the processor's work becomes time.
func (c *Clock) virtualUptime() time.Duration {
	return c.skipped + time.Duration(c.Instructions())*instructionTime
}

// HostTime returns how long the machine has run by the host's clock. Nothing that
// the guest can see may depend on it.
func (c *Clock) HostTime() time.Duration { return time.Since(c.booted) }

// Now returns the Amiga's date, in the time zone whose wall clock it shows.
func (c *Clock) Now() time.Time { return c.bootDate.Add(c.Uptime() + c.adjusted) }

// SystemTime returns the Amiga's date as the time since 1 January 1978.
func (c *Clock) SystemTime() time.Duration {
	const epoch = 252460800 // in Unix time
	now := c.Now()
	_, zone := now.Zone()
	return max(time.Duration(now.Unix()+int64(zone)-epoch)*time.Second+time.Duration(now.Nanosecond()), 0)
}

// SetSystemTime sets the Amiga's date. The host's is not touched.
func (c *Clock) SetSystemTime(t time.Duration) { c.adjusted += t - c.SystemTime() }

// shortenSlice cuts the slice that is about to begin to so many instructions.
func (c *Clock) shortenSlice(length int32) {
	c.executed -= int64(c.cpu.Budget - length)
	c.cpu.Budget = length
}
