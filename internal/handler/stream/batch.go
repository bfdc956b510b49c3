package stream

import (
	"io"
	"sync"
	"time"

	"github.com/amigo-runtime/amigo/internal/host/outlet"
)

const (
	batchSize  = 32 << 10
	batchDelay = 2 * time.Millisecond
)

// A Batch saves host calls for a program that writes a few bytes at a time. A
// write after a pause goes out at once; those that follow it closely are gathered
// for a moment. The writers of one Batch stay in order with each other.
//
// The zero Batch is ready for use, by any goroutine.
type Batch struct {
	// Broken, if not nil, is called on any goroutine when a pipe has lost its reader.
	Broken func(error)

	mutex   sync.Mutex
	owner   *batchWriter // of pending
	pending []byte
	last    time.Time // of a write to the host
	timer   *time.Timer
	err     error
}

type batchWriter struct {
	batch *Batch
	host  io.Writer
	err   error
}

// Writer returns a writer that passes its data on to host, perhaps from another
// goroutine. An error may be reported by a later write than the one that met it.
func (b *Batch) Writer(host io.Writer) io.Writer { return &batchWriter{batch: b, host: host} }

// Flush writes what has been gathered. It returns the first error that no write
// was there to report.
func (b *Batch) Flush() error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.flush()
	return b.err
}

func (b *Batch) flush() {
	if len(b.pending) > 0 {
		b.owner.send(b.pending)
		b.pending = b.pending[:0]
		if b.err == nil {
			b.err = b.owner.err
		}
	}
}

func (w *batchWriter) Write(data []byte) (int, error) {
	b := w.batch
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.owner != w || len(b.pending)+len(data) > batchSize {
		b.flush()
	}
	switch {
	case w.err != nil:
	case len(b.pending) > 0:
		b.pending = append(b.pending, data...)
	case len(data) >= batchSize/4 || time.Since(b.last) > batchDelay:
		w.send(data)
	default:
		b.owner, b.pending = w, append(b.pending, data...)
		if b.timer == nil {
			b.timer = time.AfterFunc(batchDelay, func() { _ = b.Flush() }) // the error is kept
		} else {
			b.timer.Reset(batchDelay)
		}
	}
	if w.err != nil {
		return 0, w.err
	}
	return len(data), nil
}

func (w *batchWriter) send(data []byte) {
	_, w.err = w.host.Write(data)
	w.batch.last = time.Now()
	if outlet.IsBrokenPipe(w.err) && w.batch.Broken != nil {
		w.batch.Broken(w.err)
	}
}

// Flush writes what the whole batch has gathered.
func (w *batchWriter) Flush() error { return w.batch.Flush() }
