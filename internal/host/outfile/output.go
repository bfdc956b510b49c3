package outfile

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/amigo-runtime/amigo/internal/host/outlet"
)

type sink interface {
	io.Writer
	io.WriterAt
	Commit() error
	Discard()
}

// An Output is a file or stream of a [Set].
type Output struct {
	set        *Set
	role, path string
	finish     func() error

	sink      sink // for a file
	old       fs.FileInfo
	spared    bool // see [Set.Spare]
	displaced bool // see [Set.Placed]
	failed    error

	stream *Stream
	outlet *outlet.Writer
}

func (o *Output) Write(data []byte) (n int, err error) {
	switch {
	case o.outlet != nil:
		n, err = o.outlet.Write(data)
	case o.spared:
		return len(data), nil
	default:
		n, err = o.sink.Write(data)
	}
	return n, o.note(err)
}

// WriteAt implements [io.WriterAt]. On a pipe it fails with [errors.ErrUnsupported].
func (o *Output) WriteAt(data []byte, offset int64) (int, error) {
	switch {
	case o.outlet != nil:
		if err := o.outlet.Drain(); err != nil {
			return 0, o.note(err)
		}
		return o.stream.WriteAt(data, offset)
	case o.spared:
		return len(data), nil
	}
	n, err := o.sink.WriteAt(data, offset)
	return n, o.note(err)
}

// note keeps the first error, in words that name the output.
func (o *Output) note(err error) error {
	if err == nil {
		return nil
	}
	if o.failed != nil {
		return o.failed
	}
	// Only a standard stream's broken pipe is a reason to end in silence, so any
	// other cause is not wrapped.
	o.failed = fmt.Errorf("cannot write %s to %s: %s", o.role, o.path, Cause(err).Error())
	if outlet.IsBrokenPipe(err) {
		if IsStandard(o.path) {
			o.failed = err
		}
		if o.set.Broken != nil {
			o.set.Broken(o.failed)
		}
	}
	return o.failed
}

func (o *Output) spare() error {
	const other = "a file that the program opens"
	again := o.spared
	o.spared = true
	if log, inPlace := o.sink.(*Log); inPlace && !again && o.old.Size() > 0 && !log.restore() {
		return fmt.Errorf("%s has overwritten %s, which is %s", o.role, o.path, other)
	}
	return Clash(o.role, o.path, other)
}

func (o *Output) complete() error {
	var err error
	if o.finish != nil {
		err = o.finish()
	}
	return cmp.Or(o.Commit(), err) // which has the better words for a failed write
}

// Commit ends the output, and returns the first error in writing it. After one,
// a file that was to appear at the end does not.
func (o *Output) Commit() error {
	switch {
	case o.outlet != nil:
		_ = o.note(o.outlet.Drain())
		_ = o.note(o.stream.Close())
	case o.spared || o.failed != nil:
		o.sink.Discard()
	default:
		_ = o.note(o.commitFile())
	}
	return o.failed
}

// commitFile keeps both if the run has itself put a file where the output is to go.
func (o *Output) commitFile() error {
	whole, replaces := o.sink.(*File)
	if _, gone := os.Stat(o.path); !replaces || !o.displaced || gone != nil {
		return o.sink.Commit()
	}
	path, err := whole.commitBeside()
	if err != nil {
		return err
	}
	return fmt.Errorf("the program has given a file that name, so it is in %s", path)
}

// Discard ends an output that has not been committed.
func (o *Output) Discard() {
	if o.outlet != nil {
		_ = o.stream.Close() // the run's own failure is what counts
	} else {
		o.sink.Discard()
	}
}
