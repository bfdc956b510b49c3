package audio

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
)

const (
	minPeriod = 124 // the hardware fetches samples no faster
	maxVolume = 64
)

// tone is a period and a volume. The zero value is none.
type tone struct {
	period int64
	volume int
}

// newTone reads its arguments as the hardware's registers do.
func newTone(period, volume uint16) tone {
	return tone{max(int64(period-1)+1, minPeriod), min(int(volume&0x7f), maxVolume)}
}

type write struct {
	io      exec.IORef // 0 for a Voice's
	samples []byte     // read as they are played, since programs change them meanwhile
	cycles  int64      // still to end; 0 for ever
	tone    tone
	started func() // may be nil
	done    func(exec.IOError)
}

// waiter waits for the end of a cycle.
type waiter struct{ done func(exec.IOError) }

type channel struct {
	bit  uint8
	side int

	key        int16 // 0 while it is free
	precedence int8
	lock       *lock

	current *write
	queue   []*write
	waiters []*waiter
	stopped bool

	tone      tone
	nextTone  tone // from the end of the cycle
	finishing bool // at the end of the cycle
	position  int
	remaining int64 // ticks of the sample at position
	level     int   // as the mixer has it
}

func (c *channel) sounding() bool { return c.current != nil && !c.stopped }

func (c *channel) add(w *write) {
	c.queue = append(c.queue, w)
	c.startNext()
}

func (c *channel) startNext() {
	if c.current != nil || c.stopped || len(c.queue) == 0 {
		return
	}
	c.current, c.queue = c.queue[0], c.queue[1:]
	if c.current.tone != (tone{}) {
		c.tone = c.current.tone
	}
	c.position, c.remaining = 0, c.tone.period
	if c.current.started != nil {
		c.current.started()
	}
}

// remove takes a write off the channel, and does not complete it.
func (c *channel) remove(w *write) {
	if w != c.current {
		c.queue = without(c.queue, w)
		return
	}
	c.current, c.finishing, c.nextTone = nil, false, tone{}
	c.release(0)
	c.startNext()
}

func (c *channel) end(failure exec.IOError) {
	c.current.done(failure)
	c.remove(c.current)
}

func (c *channel) release(failure exec.IOError) {
	for _, w := range c.waiters {
		w.done(failure)
	}
	c.waiters = nil
}

func (c *channel) stop() { c.stopped = true }

func (c *channel) start() {
	c.stopped = false
	c.startNext()
}

func (c *channel) flush() {
	queue := c.queue
	c.queue = nil
	c.release(abi.IOERR_ABORTED)
	if c.current != nil {
		c.end(abi.IOERR_ABORTED)
	}
	for _, w := range queue {
		w.done(abi.IOERR_ABORTED)
	}
}

func (c *channel) reset() {
	c.flush()
	c.stopped, c.tone = false, newTone(minPeriod, 0)
}

func (c *channel) finish(atCycleEnd bool) {
	switch {
	case c.current == nil:
	case atCycleEnd:
		c.finishing = true
	default:
		c.end(0)
	}
}

func (c *channel) retune(t tone, atCycleEnd bool) {
	if atCycleEnd && c.current != nil {
		c.nextTone = t
	} else {
		c.tone, c.nextTone = t, tone{}
	}
}

func (c *channel) endCycle() {
	c.position = 0
	if c.nextTone != (tone{}) {
		c.tone, c.nextTone = c.nextTone, tone{}
	}
	c.release(0)
	if c.current.cycles == 1 || c.finishing {
		c.end(0)
	} else if c.current.cycles > 0 {
		c.current.cycles--
	}
}

// untilCycleEnd returns the ticks to the end of a sounding channel's cycle.
func (c *channel) untilCycleEnd() int64 {
	return c.remaining + int64(len(c.current.samples)-c.position-1)*c.tone.period
}

// run plays for some ticks, and returns for how many of them there was sound.
// It calls step for every change of level.
func (c *channel) run(ticks int64, step func(after int64, side, change int)) (passed int64) {
	for {
		level := 0
		if c.sounding() {
			level = int(int8(c.current.samples[c.position])) * c.tone.volume
		}
		if level != c.level {
			step(passed, c.side, level-c.level)
			c.level = level
		}
		if !c.sounding() {
			return passed
		}
		if c.remaining > ticks-passed {
			c.remaining -= ticks - passed
			return ticks
		}
		passed += c.remaining
		c.position++
		if c.position == len(c.current.samples) {
			c.endCycle()
		}
		c.remaining = c.tone.period
	}
}
