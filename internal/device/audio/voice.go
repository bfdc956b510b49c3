package audio

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/exec"
)

// Voice is a set of channels on which Go code plays one sound. None of its
// methods waits.
type Voice struct {
	device *Device
	key    int16
	mask   uint8
}

// Claim allocates one of several sets of channels, as ADCMD_ALLOCATE does. It
// returns nil if that cannot be done at once.
func (d *Device) Claim(choices []byte, precedence int8) (voice *Voice) {
	d.change(func() {
		if mask, _ := d.choose(choices, precedence); mask == 0 || len(d.locks(mask)) > 0 {
			return
		}
		a := &allocation{choices: choices, precedence: precedence}
		a.done = func(mask uint8, _ exec.IOError) { voice = &Voice{d, a.key, mask} }
		d.try(a)
	})
	return voice
}

// Channels returns a bit for each channel that the voice was given.
func (v *Voice) Channels() uint8 { return v.mask }

// Play queues signed samples, at least one, on all of the channels. It calls
// done when they have been played, or with false if a channel was lost first.
func (v *Voice) Play(samples []byte, period, volume uint16, done func(played bool)) {
	d := v.device
	d.change(func() {
		if d.owned(v.key)&v.mask != v.mask {
			d.later(func() { done(false) })
			return
		}
		left, played := bits.OnesCount8(v.mask), true
		ended := func(failure exec.IOError) {
			played = played && failure == 0
			left--
			if left == 0 {
				d.later(func() { done(played) })
			}
		}
		d.each(v.mask, v.key, func(c *channel) {
			c.add(&write{samples: samples, cycles: 1, tone: newTone(period, volume), done: ended})
		})
	})
}

// Stop holds the sound where it is.
func (v *Voice) Stop() { v.each((*channel).stop) }

// Start goes on after Stop.
func (v *Voice) Start() { v.each((*channel).start) }

// Free gives the channels back, and drops what is queued.
func (v *Voice) Free() { v.each(v.device.free) }

func (v *Voice) each(f func(*channel)) {
	v.device.change(func() {
		v.device.each(v.mask, v.key, f)
		v.device.retry()
	})
}
