// Package audio is audio.device.
package audio

import (
	"math/bits"
	"slices"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/sound"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Name is what the device is opened by.
const Name = "audio.device"

const allChannels = 1<<abi.ADHARD_CHANNELS - 1

// Output is where sound goes.
type Output struct {
	// Play takes samples for left and right in turn, at [sound.Rate]. If it is
	// nil, the device only keeps time.
	Play func(samples []int16)
	// LongestPause is the most silence that Play is given between two sounds.
	LongestPause time.Duration
}

// Device is audio.device.
type Device struct {
	exec     *exec.Library
	space    *mem.Space
	channels [abi.ADHARD_CHANNELS]channel
	waiting  []*allocation // the highest precedence first
	lastKey  int16
	// cancels has, for each request in progress, what makes the device forget it.
	cancels map[exec.IORef]func()
	// replies wait for the end of a change, as they may run code that makes another.
	replies []func()
	player
}

// Builtin describes the device to exec. It calls connect before its first sound.
func Builtin(e *exec.Library, connect func(*Device) Output) exec.Builtin {
	return exec.Builtin{
		Table: &glue.Table{Name: Name}, Version: 40, Revision: 1,
		Commands: []uint16{
			abi.CMD_RESET, abi.CMD_READ, abi.CMD_WRITE, abi.CMD_UPDATE, abi.CMD_CLEAR, abi.CMD_STOP, abi.CMD_START,
			abi.CMD_FLUSH, abi.ADCMD_FREE, abi.ADCMD_SETPREC, abi.ADCMD_FINISH, abi.ADCMD_PERVOL, abi.ADCMD_LOCK,
			abi.ADCMD_WAITCYCLE, abi.ADCMD_ALLOCATE,
		},
		NewDevice: func(exec.LibraryRef) exec.Device {
			d := &Device{exec: e, space: e.Space(), cancels: map[exec.IORef]func(){}}
			d.connect = connect
			for i, side := range [...]int{sound.Left, sound.Right, sound.Right, sound.Left} {
				d.channels[i] = channel{bit: 1 << i, side: side, tone: newTone(minPeriod, 0)}
			}
			return d
		},
	}
}

func (d *Device) request(io exec.IORef) *abi.IOAudio { return mem.Ref[abi.IOAudio](io).In(d.space) }

// A request's io_Unit is no pointer, but a bit for each channel.
func unit(r *abi.IOAudio) uint8          { return uint8(r.Request.Unit.Get()) & allChannels }
func setUnit(r *abi.IOAudio, mask uint8) { r.Request.Unit.Set(mem.Ref[abi.Unit](mask)) }

// change calls f with the channels brought up to the present, then sends the
// replies that are due.
func (d *Device) change(f func()) {
	d.catchUp()
	f()
	d.schedule()
	for len(d.replies) > 0 {
		reply := d.replies[0]
		d.replies = d.replies[1:]
		reply()
	}
}

func (d *Device) later(reply func()) { d.replies = append(d.replies, reply) }

func (d *Device) complete(io exec.IORef, failure exec.IOError) {
	delete(d.cancels, io)
	d.later(func() { d.exec.CompleteIO(io, failure) })
}

// hold keeps a request that ends later.
func (d *Device) hold(io exec.IORef, cancel func()) {
	d.exec.DeferIO(io)
	d.cancels[io] = cancel
}

// forget drops a request without a reply, and reports whether it was in progress.
func (d *Device) forget(io exec.IORef) bool {
	cancel, held := d.cancels[io]
	if held {
		delete(d.cancels, io)
		cancel()
	}
	return held
}

// OpenUnit implements [exec.Device]. It allocates channels if the request lists
// any, and waits only for those that are locked.
func (d *Device) OpenUnit(io exec.IORef, _, _ uint32) exec.IOError {
	var failure exec.IOError
	task, over := d.exec.CurrentTask(), false
	a := d.newAllocation(io, func(result exec.IOError) { failure, over = result, true })
	a.noWait = true
	defer d.withdraw(a)
	d.change(func() { d.allocate(a) })
	if !over {
		done := a.done
		a.done = func(mask uint8, result exec.IOError) {
			done(mask, result)
			d.later(func() { d.exec.Wake(task) })
		}
		d.exec.WaitUntil(func() bool { return over })
	}
	return failure
}

// CloseUnit implements [exec.Device]. It frees the channels with the request's key.
func (d *Device) CloseUnit(io exec.IORef) {
	d.change(func() {
		d.forget(io)
		r := d.request(io)
		setUnit(r, 0)
		d.each(allChannels, r.AllocKey.Get(), d.free)
		d.retry()
	})
}

// AbortIO implements [exec.Device].
func (d *Device) AbortIO(io exec.IORef) {
	d.change(func() {
		if d.forget(io) {
			d.complete(io, abi.IOERR_ABORTED)
		}
	})
}

// BeginIO implements [exec.Device].
func (d *Device) BeginIO(io exec.IORef) {
	d.change(func() {
		d.forget(io)
		switch r := d.request(io); r.Request.Command.Get() {
		case abi.ADCMD_ALLOCATE:
			d.beginAllocate(io)
		case abi.ADCMD_LOCK:
			d.beginLock(io)
		case abi.CMD_READ, abi.CMD_WRITE, abi.ADCMD_WAITCYCLE:
			d.onOneChannel(io, r)
		default:
			d.onEachChannel(io, r)
		}
	})
}

// each calls f for the channels of mask that have key, and returns their bits.
func (d *Device) each(mask uint8, key int16, f func(*channel)) (owned uint8) {
	for i := range d.channels {
		if c := &d.channels[i]; mask&c.bit != 0 && key != 0 && c.key == key {
			owned |= c.bit
			f(c)
		}
	}
	return owned
}

func (d *Device) onEachChannel(io exec.IORef, r *abi.IOAudio) {
	act := d.action(r)
	if act == nil {
		d.complete(io, abi.IOERR_NOCMD)
		return
	}
	var failure exec.IOError
	asked := unit(r)
	owned := d.each(asked, r.AllocKey.Get(), act)
	if owned != asked {
		failure = abi.ADIOERR_NOALLOCATION
	}
	setUnit(r, owned)
	d.complete(io, failure)
	d.retry()
}

// action returns what a command for several channels does to each, or nil.
func (d *Device) action(r *abi.IOAudio) func(*channel) {
	atCycleEnd := r.Request.Flags&abi.ADIOF_SYNCCYCLE != 0
	switch r.Request.Command.Get() {
	case abi.CMD_UPDATE, abi.CMD_CLEAR:
		return func(*channel) {}
	case abi.CMD_RESET:
		return (*channel).reset
	case abi.CMD_FLUSH:
		return (*channel).flush
	case abi.CMD_STOP:
		return (*channel).stop
	case abi.CMD_START:
		return (*channel).start
	case abi.ADCMD_FREE:
		return d.free
	case abi.ADCMD_SETPREC:
		return func(c *channel) { c.precedence = r.Request.Message.Node.Pri }
	case abi.ADCMD_FINISH:
		return func(c *channel) { c.finish(atCycleEnd) }
	case abi.ADCMD_PERVOL:
		return func(c *channel) { c.retune(newTone(r.Period.Get(), r.Volume.Get()), atCycleEnd) }
	}
	return nil
}

func (d *Device) onOneChannel(io exec.IORef, r *abi.IOAudio) {
	lowest := uint8(1) << bits.TrailingZeros8(unit(r))
	owned := d.each(lowest, r.AllocKey.Get(), func(c *channel) {
		switch r.Request.Command.Get() {
		case abi.CMD_READ:
			r.Data.Set(0)
			if c.current != nil {
				r.Data.Set(c.current.io.Addr())
			}
			d.complete(io, 0)
		case abi.CMD_WRITE:
			d.beginWrite(io, c)
		case abi.ADCMD_WAITCYCLE:
			d.beginWaitCycle(io, c)
		}
	})
	setUnit(r, owned)
	if owned == 0 {
		d.complete(io, abi.ADIOERR_NOALLOCATION)
	}
}

func (d *Device) beginWrite(io exec.IORef, c *channel) {
	r := d.request(io)
	// The hardware counts words in 16 bits, and takes none for 65536.
	words := uint32(uint16(r.Length.Get()/2-1)) + 1
	w := &write{
		io: io, samples: d.space.Bytes(r.Data.Get()&^1, 2*words), cycles: int64(r.Cycles.Get()),
		done: func(failure exec.IOError) { d.complete(io, failure) },
	}
	if r.Request.Flags&abi.ADIOF_PERVOL != 0 {
		w.tone = newTone(r.Period.Get(), r.Volume.Get())
	}
	if r.Request.Flags&abi.ADIOF_WRITEMESSAGE != 0 {
		message := mem.RefOf(d.space, &r.WriteMsg)
		w.started = func() { d.later(func() { d.exec.ReplyMsg(message) }) }
	}
	d.hold(io, func() { c.remove(w) })
	c.add(w)
}

func (d *Device) beginWaitCycle(io exec.IORef, c *channel) {
	if c.current == nil {
		d.complete(io, 0)
		return
	}
	w := &waiter{func(failure exec.IOError) { d.complete(io, failure) }}
	c.waiters = append(c.waiters, w)
	d.hold(io, func() { c.waiters = without(c.waiters, w) })
}

func without[T any](list []*T, item *T) []*T {
	return slices.DeleteFunc(list, func(other *T) bool { return other == item })
}
