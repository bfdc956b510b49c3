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

	"github.com/amigo-runtime/amigo/internal/host/fileid"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
)

// A Set is the output files of one run. It keeps them off the run's inputs and
// off each other. The zero Set is empty.
type Set struct {
	// Broken, if not nil, is called when a stream has lost its reader.
	Broken func(error)

	guarded []guarded

	mutex    sync.Mutex // Hurry may come from any goroutine
	outputs  []*Output
	patience time.Duration
}

type guarded struct {
	role string
	stat func() (fs.FileInfo, error) // which a run without outputs never calls
}

// A Manner is how an output takes the place of an earlier file.
type Manner bool

// The manners.
const (
	AtEnd   Manner = false // all at once: the file is of no use until it is whole
	Growing Manner = true  // at the first write: somebody may be following it
)

// GuardPath names a file that no later output may be. role is such as "the program".
func (s *Set) GuardPath(role, path string) {
	s.guarded = append(s.guarded, guarded{role, func() (fs.FileInfo, error) { return os.Stat(path) }})
}

// GuardStream is GuardPath for a reader or writer, which may be a file.
func (s *Set) GuardStream(role string, stream any) {
	if file, ok := stream.(*os.File); ok {
		s.guarded = append(s.guarded, guarded{role, file.Stat})
	}
}

// LeadsTo reports whether a stream writes to the plain file at path.
func LeadsTo(stream io.Writer, path string) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular() && fileid.Is(path, info)
}

// Open adds an output, and changes nothing at its path yet. role is such as "the
// printout". finish, if not nil, is called by [Set.Close] to write its rest.
func (s *Set) Open(role, path string, manner Manner, finish func() error) (*Output, error) {
	o := &Output{set: s, role: role, path: path, finish: finish}
	if IsStream(path) {
		o.stream = NewStream(path)
		o.outlet = outlet.New(o.stream)
		if !IsStandard(path) { // which has other writers to stay in order with
			o.outlet.Release() // a reader may come a little late
		}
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
	if log, inPlace := o.sink.(*Log); inPlace {
		o.old, _ = log.file.Stat() // it may be new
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
			if input, err := g.stat(); err == nil && os.SameFile(input, file) {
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

// Spare says that the run turns out to open a file, perhaps to replace it. If that
// and an output would spoil each other, the output is dropped, and Spare fails.
func (s *Set) Spare(file fs.FileInfo, replacing bool) error {
	for _, o := range s.outputs {
		if o.old == nil || !os.SameFile(o.old, file) {
			continue
		}
		if replacing || o.old.Size() > 0 {
			return o.spare()
		}
	}
	return nil
}

// Placed says that the run has made a file, or given it a new name. If that is where an
// output is to appear, both are kept.
func (s *Set) Placed(file fs.FileInfo) {
	for _, o := range s.outputs {
		o.displaced = o.displaced || o.sink != nil && fileid.Is(o.path, file)
	}
}

// Empty reports whether the set has no outputs.
func (s *Set) Empty() bool { return len(s.outputs) == 0 }

// Write makes an output of data at once. The same path may be written again.
func (s *Set) Write(role, path string, data []byte) error {
	o, err := s.Open(role, path, AtEnd, nil)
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

// Close ends the outputs, and returns the error of each. Those of a run that did not
// start leave their paths as they were.
func (s *Set) Close(started bool) (errs []error) {
	for _, o := range s.outputs {
		if started {
			errs = append(errs, o.complete())
		}
		o.Discard()
	}
	return errs
}
