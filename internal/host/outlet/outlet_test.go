package outlet

import (
	"bytes"
	"errors"
	"io"
	"testing"
	"testing/synctest"
	"time"
)

// stalled runs a test on a virtual clock, with a Writer whose reader is the test's.
func stalled(t *testing.T, test func(t *testing.T, w *Writer, reader *io.PipeReader)) {
	synctest.Test(t, func(t *testing.T) {
		reader, writer := io.Pipe()
		defer reader.Close()
		test(t, New(writer), reader)
	})
}

func TestSlowReaderGetsEverything(t *testing.T) {
	stalled(t, func(t *testing.T, w *Writer, reader *io.PipeReader) {
		want := bytes.Repeat([]byte("0123456789"), 100_000)
		got := make([]byte, len(want))
		go func() {
			time.Sleep(time.Hour)
			_, _ = io.ReadFull(reader, got) // the comparison shows a failure
		}()
		_, err := w.Write(want[:500_000])
		w.Release()
		_, later := w.Write(want[500_000:])
		err = errors.Join(err, later, w.Drain())
		synctest.Wait()
		if err != nil || !bytes.Equal(got, want) {
			t.Errorf("the data differs, %v", err)
		}
	})
}

func TestHurryFreesAWriteAtOnceAndDrainGivesUp(t *testing.T) {
	stalled(t, func(t *testing.T, w *Writer, _ *io.PipeReader) {
		start := time.Now()
		time.AfterFunc(time.Minute, func() { w.Hurry(Long) })
		if _, err := w.Write([]byte("text")); err != nil || time.Since(start) != time.Minute {
			t.Errorf("Write returned %v after %s", err, time.Since(start))
		}
		time.AfterFunc(time.Second, func() { w.Hurry(Brief) })
		if err := w.Drain(); !errors.Is(err, ErrStalled) || time.Since(start) != time.Minute+Brief {
			t.Errorf("Drain returned %v after %s", err, time.Since(start))
		}
	})
}

func TestTricklingReaderCannotProlongAHurriedWrite(t *testing.T) {
	stalled(t, func(t *testing.T, w *Writer, reader *io.PipeReader) {
		start := time.Now()
		go func() {
			time.Sleep(Brief / 2)
			_, _ = reader.Read(make([]byte, chunkSize))
		}()
		w.Hurry(Brief)
		if _, err := w.Write(make([]byte, 10*backlog)); !errors.Is(err, ErrStalled) || time.Since(start) != Brief {
			t.Errorf("Write returned %v after %s", err, time.Since(start))
		}
	})
}

func TestSteadyReaderIsWaitedForAfterANaturalEnd(t *testing.T) {
	stalled(t, func(t *testing.T, w *Writer, reader *io.PipeReader) {
		const chunks = 2 * backlog / chunkSize
		go func() {
			for range chunks {
				time.Sleep(Long / 2)
				_, _ = reader.Read(make([]byte, chunkSize))
			}
		}()
		w.Hurry(Long)
		if _, err := w.Write(make([]byte, chunks*chunkSize)); err != nil || w.Drain() != nil {
			t.Errorf("Write returned %v, and Drain %v", err, w.Drain())
		}
	})
}

func TestHostsErrorIsKept(t *testing.T) {
	stalled(t, func(t *testing.T, w *Writer, reader *io.PipeReader) {
		reader.Close()
		if _, err := w.Write([]byte("text")); !errors.Is(err, io.ErrClosedPipe) || !errors.Is(w.Drain(), io.ErrClosedPipe) {
			t.Errorf("Write returned %v", err)
		}
	})
}
