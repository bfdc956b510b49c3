package handler

import (
	"slices"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
)

// Readers holds the packets that wait for input from outside the machine. While
// there are any, the machine is not deadlocked.
type Readers struct {
	// Inside says that the input comes from within the machine after all.
	Inside bool

	exec   *exec.Library
	reads  []*dos.Packet
	polls  []*poll
	expect func()
}

// A poll is an ACTION_WAIT_CHAR.
type poll struct {
	packet  *dos.Packet
	timeout *chipset.Timer
}

// NewReaders returns an empty set.
func NewReaders(e *exec.Library) *Readers { return &Readers{exec: e} }

// Add keeps an ACTION_READ, or an ACTION_WAIT_CHAR until its time is up.
func (r *Readers) Add(p *dos.Packet) {
	defer r.update()
	if p.Action == abi.ACTION_READ {
		r.reads = append(r.reads, p)
		return
	}
	// The manual says ticks, but WaitForChar passes its microseconds on.
	added := &poll{packet: p}
	added.timeout = r.exec.After(time.Duration(p.Args[0])*time.Microsecond, func() {
		r.polls = slices.DeleteFunc(r.polls, func(other *poll) bool { return other == added })
		r.update()
		p.Reply(abi.DOSFALSE, 0)
	})
	r.polls = append(r.polls, added)
}

// Waiting reports whether any packet waits.
func (r *Readers) Waiting() bool { return len(r.reads)+len(r.polls) > 0 }

// First returns the oldest read, or nil.
func (r *Readers) First() *dos.Packet {
	if len(r.reads) == 0 {
		return nil
	}
	return r.reads[0]
}

// Answer gives the oldest read as much of data as it asks for, and returns how
// much that is.
func (r *Readers) Answer(data []byte) int {
	p := r.reads[0]
	n := copy(Buffer(r.exec.Space(), p, min(Length(p), len(data))), data)
	r.reads = r.reads[1:]
	r.update()
	p.Reply(int32(n), 0)
	return n
}

// Announce tells all who poll that there is input, of so many lines.
func (r *Readers) Announce(lines int) {
	for _, poll := range r.polls {
		poll.timeout.Stop()
		poll.packet.Reply(abi.DOSTRUE, int32(lines))
	}
	r.polls = nil
	r.update()
}

// Cancel ends the reads of a handle that is being closed.
func (r *Readers) Cancel(handle uint32) {
	r.reads = slices.DeleteFunc(r.reads, func(p *dos.Packet) bool {
		if p.Args[0] != handle {
			return false
		}
		p.Reply(0, 0)
		return true
	})
	r.update()
}

func (r *Readers) update() {
	if waiting := r.Waiting() && !r.Inside; waiting && r.expect == nil {
		r.expect = r.exec.Expect()
	} else if !waiting && r.expect != nil {
		r.expect()
		r.expect = nil
	}
}
