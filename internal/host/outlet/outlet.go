// Package outlet keeps an output whose reader has stalled from holding up the end
// of a run. The host gives no way to end a blocked write, so another goroutine
// makes it, and can be left behind.
package outlet

import (
	"errors"
	"io"
	"slices"
	"sync"
	"time"
)

const (
	chunkSize = 32 << 10
	// backlog is how much a released Writer keeps for a reader that is behind.
	backlog = 256 << 10
)

// How long a stalled reader is waited for.
const (
	// Brief is for a run that was told to stop. It is all that one call gets.
	Brief = 2 * time.Second
	// Long is for a run that has ended by itself. It starts again whenever the
	// reader has taken a chunk.
	Long = 10 * time.Second
)

// ErrStalled says that a reader was given up on.
var ErrStalled = errors.New("its reader has stopped reading, so the rest is lost")

// A Writer passes its data on to the host's. At first Write waits for that,
// however long it takes. Any goroutine may call its methods.
type Writer struct {
	host io.Writer

	turn    sync.Mutex    // held by the one caller that may wait
	changed chan struct{} // tells that caller to look again

	mutex    sync.Mutex
	queue    [][]byte
	queued   int // bytes, with those that the host is being given
	sending  bool
	moved    bool // the host has taken a chunk since anyone looked
	released bool
	patience time.Duration // 0 is for ever
	err      error
}

// New returns a Writer to host.
func New(host io.Writer) *Writer { return &Writer{host: host, changed: make(chan struct{}, 1)} }

// Release ends the waiting of Write, now and later, unless the reader is far behind.
// [Writer.Drain] then waits for the rest.
func (w *Writer) Release() { w.update(func() { w.released = true }) }

// Hurry is like Release, and also gives the reader up if it keeps a call waiting
// for longer than patience. Of several, the shortest counts.
func (w *Writer) Hurry(patience time.Duration) {
	w.update(func() {
		w.released = true
		if w.patience == 0 || patience < w.patience {
			w.patience = patience
		}
	})
}

// Write implements [io.Writer]. After an error it takes nothing more.
func (w *Writer) Write(data []byte) (int, error) {
	w.turn.Lock()
	defer w.turn.Unlock()
	var hurried time.Time
	taken := 0
	for chunk := range slices.Chunk(data, chunkSize) {
		w.enqueue(slices.Clone(chunk)) // the caller's memory may be gone before the reader is back
		if err := w.await(&hurried, func() bool { return w.queued == 0 || w.released && w.queued <= backlog }); err != nil {
			return taken, err
		}
		taken += len(chunk)
	}
	return taken, nil
}

// Drain waits until the host has taken all that was written.
func (w *Writer) Drain() error {
	w.turn.Lock()
	defer w.turn.Unlock()
	return w.await(new(time.Time), func() bool { return w.queued == 0 })
}

func (w *Writer) update(change func()) {
	w.mutex.Lock()
	change()
	w.mutex.Unlock()
	select {
	case w.changed <- struct{}{}:
	default:
	}
}

func (w *Writer) enqueue(chunk []byte) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.err != nil {
		return
	}
	w.queue, w.queued = append(w.queue, chunk), w.queued+len(chunk)
	if !w.sending {
		w.sending = true
		go w.send()
	}
}

// send empties the queue.
func (w *Writer) send() {
	for chunk := w.next(); chunk != nil; chunk = w.next() {
		_, err := w.host.Write(chunk)
		w.update(func() {
			w.queued, w.moved = w.queued-len(chunk), true
			if w.err == nil {
				w.err = err
			}
		})
	}
}

func (w *Writer) next() []byte {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if len(w.queue) == 0 || w.err != nil {
		w.queue, w.sending = nil, false
		return nil
	}
	chunk := w.queue[0]
	w.queue = w.queue[1:]
	return chunk
}

// await waits until done, which it asks with the mutex held, or an error. hurried
// is when the call first had to wait with limited patience.
func (w *Writer) await(hurried *time.Time, done func() bool) error {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for w.err == nil && !done() {
		var timeUp <-chan time.Time
		if w.patience != 0 {
			if hurried.IsZero() || w.patience > Brief && w.moved {
				*hurried, w.moved = time.Now(), false
			}
			left := w.patience - time.Since(*hurried)
			if left <= 0 {
				w.err = ErrStalled
				break
			}
			timeUp = time.After(left)
		}
		w.mutex.Unlock()
		select {
		case <-w.changed:
		case <-timeUp:
		}
		w.mutex.Lock()
	}
	return w.err
}
