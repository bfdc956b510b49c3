package chipset

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// EClockFrequency is the rate of a PAL Amiga's timers, in hertz.
const EClockFrequency = 709379

const (
	ciaABase = 0xbfe001
	ciaBBase = 0xbfd000

	registerStep = 0x100
)

// A CIA's registers by number. Timer B's follow timer A's.
const (
	portA    = 0x0
	latchLow = 0x4
	todLow   = 0x8 // the first of the time of day's three bytes
	control  = 0xe
)

// Bits of a timer's control register.
const (
	timerRuns    = 0x01
	timerOneShot = 0x08
)

// CIA is one of the two 8520s. Its timers, 0 for A and 1 for B, do not count
// down in the registers, which keep what the program has written.
type CIA struct {
	space *mem.Space
	base  mem.Addr
}

func (c *CIA) get(register uint8) uint8 {
	return c.space.Byte(c.base + mem.Addr(register)*registerStep)
}

func (c *CIA) set(register, value uint8) {
	c.space.SetByte(c.base+mem.Addr(register)*registerStep, value)
}

// Period returns the time in which a timer runs out, and whether it is started.
func (c *CIA) Period(timer uint8) (period time.Duration, runs bool) {
	latch := latchLow + 2*timer
	ticks := 1 + time.Duration(c.get(latch)) + time.Duration(c.get(latch+1))<<8
	return ticks * time.Second / EClockFrequency, c.get(control+timer)&timerRuns != 0
}

// Expire lets a timer run out, which stops it if it is set for one shot. It
// reports false if the timer was not running.
func (c *CIA) Expire(timer uint8) bool {
	mode := c.get(control + timer)
	if mode&timerOneShot != 0 {
		c.set(control+timer, mode&^timerRuns)
	}
	return mode&timerRuns != 0
}

// countTOD adds to the time of day, which a program may have set.
func (c *CIA) countTOD(pulses int64) {
	for register := uint8(todLow); register < todLow+3; register++ {
		pulses += int64(c.get(register))
		c.set(register, uint8(pulses))
		pulses >>= 8
	}
}

// pullLow pulls lines of port A low, as a pressed button does, or lets them go.
func (c *CIA) pullLow(lines uint8, low bool) {
	port := c.get(portA) | lines
	if low {
		port &^= lines
	}
	c.set(portA, port)
}
