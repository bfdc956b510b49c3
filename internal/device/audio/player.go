package audio

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/host/sound"
)

// slice is the most ticks that are mixed at once, and so how far the output lags.
const slice = sound.Clock / 50

// player ties the channels to the machine's clock. They are played after the
// fact, up to the present, so a timer that is late changes nothing in the sound.
type player struct {
	connect      func(*Device) Output // nil once it has been called
	mixer        *sound.Mixer         // nil with nothing connected
	longestPause int64
	now          int64 // the tick that the channels have reached
	pause        int64 // ticks of silence that the mixer has not had
	timer        *chipset.Timer
}

func ticks(t time.Duration) int64 {
	return int64(t/time.Second)*sound.Clock + int64(t%time.Second)*sound.Clock/int64(time.Second)
}

func (d *Device) sounding() bool {
	for i := range d.channels {
		if d.channels[i].sounding() {
			return true
		}
	}
	return false
}

func (d *Device) catchUp() {
	for now := ticks(d.exec.Uptime()); d.now < now; {
		length := now - d.now
		if d.sounding() {
			length = min(length, slice)
			d.endPause()
		}
		var busy int64
		for i := range d.channels {
			busy = max(busy, d.channels[i].run(length, d.step))
		}
		if d.mixer != nil {
			d.mixer.Advance(busy)
			d.pause += length - busy
		}
		d.now += length
	}
}

func (d *Device) step(after int64, side, change int) {
	if d.mixer != nil {
		d.mixer.Step(after, side, change)
	}
}

func (d *Device) endPause() {
	if connect := d.connect; connect != nil {
		d.connect = nil
		if output := connect(d); output.Play != nil {
			d.mixer, d.longestPause = sound.NewMixer(output.Play), ticks(output.LongestPause)
		}
	}
	for left := min(d.pause, d.longestPause); left > 0; left -= slice {
		d.mixer.Advance(min(left, slice))
	}
	d.pause = 0
}

// schedule sets the timer for the next reply that is due, or the next slice.
func (d *Device) schedule() {
	d.timer.Stop()
	if !d.sounding() {
		return
	}
	wait := int64(slice)
	for i := range d.channels {
		c := &d.channels[i]
		switch {
		case !c.sounding():
		case c.finishing || len(c.waiters) > 0 || c.nextTone != (tone{}):
			wait = min(wait, c.untilCycleEnd())
		case c.current.cycles > 0:
			cycle := int64(len(c.current.samples)) * c.tone.period
			wait = min(wait, c.untilCycleEnd()+(c.current.cycles-1)*cycle)
		}
	}
	d.timer = d.exec.After(time.Duration(wait)*time.Second/sound.Clock+1, func() { d.change(func() {}) })
}

// Finish gives the output the last of the sound, when the machine has stopped.
func (d *Device) Finish() {
	if d.mixer != nil {
		d.mixer.Finish()
	}
}
