package audio

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
)

// MaxChoices is how many sets of channels an allocation can choose from.
const MaxChoices = 16

type allocation struct {
	choices    []byte
	precedence int8
	key        int16 // 0 until it has one
	noWait     bool
	done       func(mask uint8, failure exec.IOError)
}

// lock is an ADCMD_LOCK. Its channels stay locked after it is replied.
type lock struct {
	io      exec.IORef
	mask    uint8
	replied bool
}

// newAllocation returns the allocation that io asks for, whose result goes there.
func (d *Device) newAllocation(io exec.IORef, done func(exec.IOError)) *allocation {
	r := d.request(io)
	a := &allocation{
		choices:    slices.Clone(d.space.Bytes(r.Data.Get(), min(r.Length.Get(), MaxChoices))),
		precedence: r.Request.Message.Node.Pri,
		key:        r.AllocKey.Get(),
		noWait:     r.Request.Flags&abi.ADIOF_NOWAIT != 0,
	}
	a.done = func(mask uint8, failure exec.IOError) {
		setUnit(r, mask)
		r.AllocKey.Set(a.key)
		done(failure)
	}
	return a
}

func (d *Device) beginAllocate(io exec.IORef) {
	a := d.newAllocation(io, func(failure exec.IOError) { d.complete(io, failure) })
	if !d.allocate(a) {
		setUnit(d.request(io), 0)
		d.hold(io, func() { d.withdraw(a) })
	}
}

// allocate ends an allocation, or queues it and returns false.
func (d *Device) allocate(a *allocation) bool {
	if d.try(a) {
		return true
	}
	at := slices.IndexFunc(d.waiting, func(other *allocation) bool { return other.precedence < a.precedence })
	if at < 0 {
		at = len(d.waiting)
	}
	d.waiting = slices.Insert(d.waiting, at, a)
	return false
}

func (d *Device) withdraw(a *allocation) { d.waiting = without(d.waiting, a) }

func (d *Device) retry() { d.waiting = slices.DeleteFunc(d.waiting, d.try) }

// try ends an allocation, unless it has to wait.
func (d *Device) try(a *allocation) bool {
	mask, possible := d.choose(a.choices, a.precedence)
	if !possible {
		if a.noWait {
			a.done(0, abi.ADIOERR_ALLOCFAILED)
		}
		return a.noWait
	}
	locks := d.locks(mask)
	for _, l := range locks {
		d.replyLock(l, abi.ADIOERR_CHANNELSTOLEN)
	}
	if len(locks) > 0 {
		return false
	}
	if a.key == 0 {
		a.key = d.newKey()
	}
	for i := range d.channels {
		if c := &d.channels[i]; mask&c.bit != 0 {
			c.reset()
			c.key, c.precedence = a.key, a.precedence
		}
	}
	a.done(mask, 0)
	return true
}

// choose returns the first of the sets of channels that steal the least.
func (d *Device) choose(choices []byte, precedence int8) (mask uint8, possible bool) {
	least := int(precedence)
	for _, choice := range choices {
		stolen := abi.ADALLOC_MINPREC - 1
		for i := range d.channels {
			if c := &d.channels[i]; choice&c.bit != 0 && c.key != 0 {
				stolen = max(stolen, int(c.precedence))
			}
		}
		if stolen < least {
			mask, least, possible = choice&allChannels, stolen, true
		}
	}
	return mask, possible || len(choices) == 0
}

func (d *Device) newKey() int16 {
	for {
		d.lastKey++
		if d.lastKey != 0 && d.owned(d.lastKey) == 0 {
			return d.lastKey
		}
	}
}

func (d *Device) owned(key int16) uint8 { return d.each(allChannels, key, func(*channel) {}) }

func (d *Device) free(c *channel) {
	c.reset()
	c.key = 0
	d.unlock(c)
}

func (d *Device) locks(mask uint8) (locks []*lock) {
	for i := range d.channels {
		if c := &d.channels[i]; mask&c.bit != 0 && c.lock != nil {
			locks = append(locks, c.lock)
		}
	}
	return locks
}

func (d *Device) beginLock(io exec.IORef) {
	r := d.request(io)
	l, key := &lock{io: io, mask: unit(r)}, r.AllocKey.Get()
	switch {
	case l.mask&^d.owned(key) != 0:
		setUnit(r, 0)
		d.complete(io, abi.ADIOERR_NOALLOCATION)
	case l.mask == 0:
		d.complete(io, 0)
	default:
		d.each(l.mask, key, func(c *channel) {
			d.unlock(c)
			c.lock = l
		})
		d.hold(io, func() {
			l.replied = true
			d.each(l.mask, key, d.unlock)
		})
	}
}

func (d *Device) unlock(c *channel) {
	l := c.lock
	if l == nil {
		return
	}
	c.lock = nil
	l.mask &^= c.bit
	if !l.replied {
		setUnit(d.request(l.io), l.mask)
	}
	if l.mask == 0 {
		d.replyLock(l, 0)
	}
}

func (d *Device) replyLock(l *lock, failure exec.IOError) {
	if !l.replied {
		l.replied = true
		d.complete(l.io, failure)
	}
}
