// Package eventqueue holds the events of keyboard.device or a game port until a
// program reads them.
package eventqueue

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// capacity is how many events wait before new ones are lost.
const capacity = 32

// Queue pairs events with read requests.
type Queue struct {
	Exec *exec.Library

	events  []abi.InputEvent
	readers []exec.IORef
}

// Add queues an event.
func (q *Queue) Add(event abi.InputEvent) {
	if len(q.events) < capacity {
		q.events = append(q.events, event)
	}
	if len(q.readers) > 0 {
		io := q.readers[0]
		q.readers = q.readers[1:]
		q.answer(io)
	}
}

// Read completes a request as soon as there is an event for it.
func (q *Queue) Read(io exec.IORef) {
	switch {
	case io.In(q.Exec.Space()).Length.Get() < mem.SizeOf[abi.InputEvent]():
		q.Exec.CompleteIO(io, abi.IOERR_BADLENGTH)
	case len(q.events) > 0:
		q.answer(io)
	default:
		q.Forget(io)
		q.Exec.DeferIO(io)
		q.readers = append(q.readers, io)
	}
}

func (q *Queue) answer(io exec.IORef) {
	space, size := q.Exec.Space(), mem.SizeOf[abi.InputEvent]()
	request := io.In(space)
	count := min(len(q.events), int(request.Length.Get()/size))
	buffer := mem.Ref[abi.InputEvent](request.Data.Get())
	for i, event := range q.events[:count] {
		if i+1 < count {
			event.NextEvent.Set(mem.Index(buffer, i+1))
		}
		*mem.Index(buffer, i).In(space) = event
	}
	q.events = q.events[count:]
	request.Actual.Set(uint32(count) * size)
	q.Exec.CompleteIO(io, 0)
}

// Waiting reports whether any request waits.
func (q *Queue) Waiting() bool { return len(q.readers) > 0 }

// Clear throws the events away.
func (q *Queue) Clear() { q.events = nil }

// Forget drops a request without an answer, and reports whether it was waiting.
func (q *Queue) Forget(io exec.IORef) bool {
	before := len(q.readers)
	q.readers = slices.DeleteFunc(q.readers, func(reader exec.IORef) bool { return reader == io })
	return len(q.readers) < before
}

// Abort ends a request, if it waits.
func (q *Queue) Abort(io exec.IORef) {
	if q.Forget(io) {
		q.Exec.CompleteIO(io, abi.IOERR_ABORTED)
	}
}

// Flush ends every request that waits.
func (q *Queue) Flush() {
	for _, io := range slices.Clone(q.readers) {
		q.Abort(io)
	}
}
