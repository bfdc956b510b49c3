package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/amigo-runtime/amigo/internal/host/outlet"
)

// A Set is the output files of one run. It keeps them off the run's inputs and
// off each other. The zero Set is empty.
type Set struct {
	guarded []guarded

	mutex    sync.Mutex // Hurry may come from any goroutine
	outputs  []*Output
	patience time.Duration
}

type guarded struct {
	role string
	file fs.FileInfo
}

// A Manner is how an output takes the place of an earlier file.
type Manner bool

// The manners.
const (
	AtEnd   Manner = false // all at once: the file is of no use until it is whole
	Growing Manner = true  // at the first write: somebody may be following it
)

type sink interface {
	io.Writer
	io.WriterAt
	Commit() error
	Discard()
}

// An Output is a file or stream of a [Set].
type Output struct {
	role, path string

	sink   sink // for a file
	old    fs.FileInfo
	spared bool
	failed error

	stream *Stream
	outlet *outlet.Writer
}

// Guard names a file that no output may be. role is such as "a mounted disk".
func (s *Set) Guard(role string, file fs.FileInfo) {
	s.guarded = append(s.guarded, guarded{role, file})
}

// Open adds an output, and changes nothing at its path yet. role is such as "the printout".
func (s *Set) Open(role, path string, manner Manner) (*Output, error) {
	o := &Output{role: role, path: path}
	if IsStream(path) {
		o.stream = NewStream(path)
		o.outlet = outlet.New(o.stream)
		o.outlet.Release() // a reader may come a little late
	} else if err := s.openFile(o, manner); err != nil {
		return nil, err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.outputs = append(s.outputs, o)
	if o.outlet != nil && s.patience != 0 {
		o.outlet.Hurry(s.patience)
	}
	return o, nil
}

func (s *Set) openFile(o *Output, manner Manner) (err error) {
	if err := s.check(o.role, o.path); err != nil {
		return err
	}
	o.old, _ = os.Stat(o.path) // there may be none
	o.sink, err = openSink(o.path, o.old != nil, manner)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", o.role, err)
	}
	return nil
}

func openSink(path string, exists bool, manner Manner) (sink, error) {
	if manner == AtEnd && !exists {
		return Create(path)
	}
	// A file that is protected is not replaced, and one in a protected folder
	// can only be written in place.
	log, err := OpenLog(path)
	if err != nil || manner == Growing {
		return log, err
	}
	whole, err := Create(path)
	if errors.Is(err, fs.ErrPermission) {
		return log, nil
	}
	log.Discard()
	return whole, err
}

// check returns an error if writing to path would destroy an input or another output.
func (s *Set) check(role, path string) error {
	if file, err := os.Stat(path); err == nil && file.Mode().IsRegular() {
		for _, g := range s.guarded {
			if os.SameFile(g.file, file) {
				return Clash(role, path, g.role)
			}
		}
	}
	for _, other := range s.outputs {
		if other.sink != nil && SameTarget(other.path, path) {
			return Clash(role, path, other.role)
		}
	}
	return nil
}

// Clash returns the error for an output whose file has another role too.
func Clash(role, path, other string) error {
	return fmt.Errorf("%s would overwrite %s, which is %s", role, path, other)
}

// Spare says that the run turns out to use a file. If an output was to replace
// that, it no longer does, and Spare returns the error.
func (s *Set) Spare(file fs.FileInfo) error {
	for _, o := range s.outputs {
		log, inPlace := o.sink.(*Log)
		if o.old != nil && o.old.Size() > 0 && os.SameFile(o.old, file) && (!inPlace || !log.Begun()) {
			o.spared = true
			return Clash(o.role, o.path, "a file that the program opens")
		}
	}
	return nil
}

// Write makes an output of data at once. The same path may be written again.
func (s *Set) Write(role, path string, data []byte) error {
	o, err := s.Open(role, path, AtEnd)
	if err != nil {
		return err
	}
	_, _ = o.Write(data) // Commit reports the error
	err = o.Commit()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.outputs = slices.DeleteFunc(s.outputs, func(other *Output) bool { return other == o })
	return err
}

// Hurry limits how long the streams wait for their readers; see [outlet.Writer.Hurry].
func (s *Set) Hurry(patience time.Duration) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.patience = min(cmp.Or(s.patience, patience), patience)
	for _, o := range s.outputs {
		if o.outlet != nil {
			o.outlet.Hurry(patience)
		}
	}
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

// WriteAt implements [io.WriterAt]. On a stream it fails with [errors.ErrUnsupported].
func (o *Output) WriteAt(data []byte, offset int64) (int, error) {
	switch {
	case o.outlet != nil:
		return 0, errors.ErrUnsupported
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
	if o.failed == nil {
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		}
		// The cause is not wrapped: a broken pipe here is no reason to end in silence.
		o.failed = fmt.Errorf("cannot write %s to %s: %s", o.role, o.path, err.Error())
	}
	return o.failed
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
		_ = o.note(o.sink.Commit())
	}
	return o.failed
}

// Discard ends an output that has not been committed.
func (o *Output) Discard() {
	if o.outlet != nil {
		_ = o.stream.Close() // the run's own failure is what counts
	} else {
		o.sink.Discard()
	}
}
