package outfile

import (
	"errors"
	"os"
	"path/filepath"
	"sync"
	"syscall"
)

// A Stream writes to what [IsStream] is true of. Opening a named pipe waits for a
// reader, so that is left to the first Write, which may block anyway.
type Stream struct {
	path string

	mutex  sync.Mutex // Close may come while a Write is blocked
	file   *os.File
	start  int64 // where the first byte went, in a plain file
	closed bool
}

// NewStream returns the stream at path.
func NewStream(path string) *Stream { return &Stream{path: path} }

func (s *Stream) Write(data []byte) (int, error) {
	file, err := s.open()
	if err != nil {
		return 0, err
	}
	return file.Write(data)
}

func (s *Stream) open() (*os.File, error) {
	s.mutex.Lock()
	file := s.file
	s.mutex.Unlock()
	if file != nil {
		return file, nil
	}
	file, err := openStream(s.path)
	if err != nil {
		return nil, err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		_ = closeStream(file) // nothing was written
		return nil, os.ErrClosed
	}
	if info, err := file.Stat(); err == nil {
		s.start = info.Size()
	}
	s.file = file
	return file, nil
}

// openStream shares the position of the standard streams, which may lead to a file
// that has the program's other output too.
func openStream(path string) (*os.File, error) {
	if file := standard(path); file != nil {
		return file, nil
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_APPEND|syscall.O_NOCTTY, 0)
}

// IsStandard reports whether path is a name for standard output or error.
func IsStandard(path string) bool { return standard(path) != nil }

func standard(path string) *os.File {
	switch filepath.Clean(path) {
	case "/dev/stdout", "/dev/fd/1":
		return os.Stdout
	case "/dev/stderr", "/dev/fd/2":
		return os.Stderr
	}
	return nil
}

func closeStream(file *os.File) error {
	if file == os.Stdout || file == os.Stderr {
		return nil
	}
	return file.Close()
}

// WriteAt changes what has been written. Unless that went to a plain file, it fails
// with [errors.ErrUnsupported].
func (s *Stream) WriteAt(data []byte, offset int64) (int, error) {
	if info, err := os.Stat(s.path); err != nil || !info.Mode().IsRegular() {
		return 0, errors.ErrUnsupported
	}
	file, err := os.OpenFile(s.path, os.O_WRONLY, 0) // the other may only append
	if err != nil {
		return 0, errors.ErrUnsupported
	}
	n, err := file.WriteAt(data, s.start+offset)
	return n, errors.Join(err, file.Close())
}

// Close ends the stream. It never waits for a reader.
func (s *Stream) Close() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return nil
	}
	s.closed = true
	if s.file != nil {
		return closeStream(s.file)
	}
	// A reader that waits for the pipe to be opened must see its end.
	if file, err := os.OpenFile(s.path, os.O_WRONLY|syscall.O_NONBLOCK|syscall.O_NOCTTY, 0); err == nil {
		return file.Close()
	}
	return nil
}
