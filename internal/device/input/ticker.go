package input

import (
	"sync"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
)

const tickPeriod = 100 * time.Millisecond

// ticker makes timer events only while they are needed, so that an idle machine
// sleeps and a deadlock is found.
type ticker struct {
	claims   int
	nextTick *chipset.Timer
}

// NeedTimer has IECLASS_TIMER events made ten times a second until done is
// called. Calling done again is harmless.
func (d *Device) NeedTimer() (done func()) {
	d.claims++
	if d.claims == 1 {
		d.nextTick = d.exec.After(tickPeriod, d.tick)
	}
	return sync.OnceFunc(func() {
		d.claims--
		if d.claims == 0 {
			d.nextTick.Stop()
		}
	})
}

func (d *Device) tick() {
	d.nextTick = d.exec.After(tickPeriod, d.tick)
	d.postOnce(abi.IECLASS_TIMER)
}

// Wake sends an IECLASS_NULL event down the chain, for a handler that has work
// to do on the device's task.
func (d *Device) Wake() { d.postOnce(abi.IECLASS_NULL) }

// postOnce queues an event that says nothing but its class, unless one waits.
func (d *Device) postOnce(class uint8) {
	for i := range d.queue {
		if d.queue[i].Class == class {
			return
		}
	}
	event := abi.InputEvent{Class: class}
	event.Qualifier.Set(d.PeekQualifier())
	d.post(pending{InputEvent: event})
}
