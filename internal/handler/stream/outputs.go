package stream

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"runtime"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/host/outlet"
)

// Outputs are a run's standard output and error. They stay in order with each
// other, and a reader that stalls cannot keep the run from ending.
type Outputs struct {
	Stdout, Stderr io.Writer

	batch   Batch
	outlets []namedOutlet
}

type namedOutlet struct {
	*outlet.Writer
	name string
}

// NewOutputs returns the outputs that lead to the host's. broken is as in [Batch].
func NewOutputs(stdout, stderr io.Writer, broken func(error)) *Outputs {
	o := &Outputs{batch: Batch{Broken: broken}}
	o.Stdout = o.connect("standard output", stdout)
	if sameStream(stdout, stderr) {
		o.Stderr = o.Stdout
	} else {
		o.Stderr = o.connect("standard error", stderr)
	}
	return o
}

func (o *Outputs) connect(name string, host io.Writer) io.Writer {
	w := host
	if mayStall(host) {
		guarded := outlet.New(host)
		w, o.outlets = guarded, append(o.outlets, namedOutlet{guarded, name})
	}
	// Any other writer costs no system call, and its owner may look at it
	// whenever the machine stands still.
	if _, ok := host.(*os.File); ok {
		return o.batch.Writer(w)
	}
	return w
}

func mayStall(w io.Writer) bool {
	switch w := w.(type) {
	case *bytes.Buffer, *strings.Builder:
		return false
	case *os.File:
		info, err := w.Stat()
		return err != nil || !info.Mode().IsRegular()
	}
	return w != io.Discard
}

func sameStream(a, b io.Writer) bool {
	first, isFile := a.(*os.File)
	second, both := b.(*os.File)
	if !isFile || !both {
		return reflect.ValueOf(a).Comparable() && a == b
	}
	// Two openings of a plain file have a position each, and Windows cannot
	// tell pipes apart.
	x, _ := first.Stat() // SameFile takes a nil for no file
	y, _ := second.Stat()
	return runtime.GOOS != "windows" && os.SameFile(x, y) && !x.Mode().IsRegular()
}

// Release keeps writes from waiting for a reader; see [outlet.Writer.Release].
func (o *Outputs) Release() {
	for _, w := range o.outlets {
		w.Release()
	}
}

// Hurry limits how long a reader is waited for; see [outlet.Writer.Hurry]. Any
// goroutine may call it.
func (o *Outputs) Hurry(patience time.Duration) {
	for _, w := range o.outlets {
		w.Hurry(patience)
	}
}

// Close waits until the readers have everything, or are given up on. It returns
// the first error that no write was there to report.
func (o *Outputs) Close() error {
	err := o.batch.Flush()
	for _, w := range o.outlets {
		switch failure := w.Drain(); {
		case errors.Is(failure, outlet.ErrStalled):
			err = fmt.Errorf("%s: %w", w.name, failure)
		case err == nil && outlet.IsBrokenPipe(failure):
			err = failure
		}
	}
	return err
}
