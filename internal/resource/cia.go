package resource

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	// shortestPeriod keeps a timer from taking all of the processor.
	shortestPeriod = 100 * time.Microsecond
	sources        = abi.CIAICRB_FLG + 1
)

// cia is ciaa.resource or ciab.resource: the owners of a chip's five interrupts.
//
// While a timer's interrupt has an owner, the resource asks the chip how the
// program has set it up, and interrupts at that rate. The count itself cannot be read.
type cia struct {
	exec             *exec.Library
	chip             *chipset.CIA
	owners           [sources]exec.InterruptRef
	timers           [2]*chipset.Timer
	enabled, pending uint8
	delivering       bool
}

// AddICRVector takes and enables an interrupt and returns NULL, or returns its owner.
func (c *cia) AddICRVector(_ exec.LibraryRef, bit uint8, handler exec.InterruptRef) exec.InterruptRef {
	if bit >= sources {
		mem.Faultf("a CIA has no interrupt %d", bit)
	}
	if c.owners[bit] != 0 {
		return c.owners[bit]
	}
	c.owners[bit] = handler
	if int(bit) < len(c.timers) {
		c.watch(bit, c.exec.Uptime())
	}
	c.AbleICR(0, abi.CIAICRF_SETCLR|1<<bit)
	return 0
}

// RemICRVector disables an interrupt and gives it back.
func (c *cia) RemICRVector(_ exec.LibraryRef, bit uint8, _ exec.InterruptRef) {
	if bit >= sources {
		return
	}
	if int(bit) < len(c.timers) {
		c.timers[bit].Stop()
	}
	c.owners[bit] = 0
	c.AbleICR(0, 1<<bit)
}

// AbleICR enables or disables interrupts, and returns those that were enabled.
func (c *cia) AbleICR(_ exec.LibraryRef, mask uint8) uint8 { return c.change(&c.enabled, mask) }

// SetICR causes or clears interrupts, and returns those that were pending.
func (c *cia) SetICR(_ exec.LibraryRef, mask uint8) uint8 { return c.change(&c.pending, mask) }

// change sets the bits of mask in register if its top bit is set, and otherwise
// clears them. The interrupts that are then due are taken at once.
func (c *cia) change(register *uint8, mask uint8) (old uint8) {
	old = *register
	if mask&abi.CIAICRF_SETCLR != 0 {
		*register |= mask & (1<<sources - 1)
	} else {
		*register &^= mask
	}
	if !c.delivering {
		c.deliver()
	}
	return old
}

func (c *cia) deliver() {
	c.delivering = true
	defer func() { c.delivering = false }()
	for c.pending&c.enabled != 0 {
		for bit := range c.owners {
			if c.pending&c.enabled&(1<<bit) == 0 {
				continue
			}
			c.pending &^= 1 << bit
			if c.owners[bit] != 0 {
				c.exec.CallInterrupt(c.owners[bit])
			}
		}
	}
}

// watch arranges the timer's next interrupt after the one that was due at last,
// or another look in a frame's time if it is stopped.
func (c *cia) watch(timer uint8, last time.Duration) {
	now := c.exec.Uptime()
	due := now + chipset.FrameTime
	period, runs := c.chip.Period(timer)
	if runs {
		due = max(last+period, now+shortestPeriod)
	}
	c.timers[timer] = c.exec.After(due-now, func() {
		expired := runs && c.chip.Expire(timer)
		c.watch(timer, due) // first, as the handler may remove itself
		if expired {
			c.SetICR(0, abi.CIAICRF_SETCLR|1<<timer)
		}
	})
}
