package outfile

import (
	"os"
	"sync"
	"syscall"
)

// A Stream writes to what [IsStream] is true of. Opening a named pipe waits for a
// reader, so that is left to the first Write, which may block anyway.
type Stream struct {
	path string

	mutex  sync.Mutex // Close may come while a Write is blocked
	file   *os.File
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
	// /dev/stdout may lead to a file that has the program's other output.
	file, err := os.OpenFile(s.path, os.O_WRONLY|os.O_APPEND|syscall.O_NOCTTY, 0)
	if err != nil {
		return nil, err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		_ = file.Close() // nothing was written
		return nil, os.ErrClosed
	}
	s.file = file
	return file, nil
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
		return s.file.Close()
	}
	// A reader that waits for the pipe to be opened must see its end.
	if file, err := os.OpenFile(s.path, os.O_WRONLY|syscall.O_NONBLOCK|syscall.O_NOCTTY, 0); err == nil {
		return file.Close()
	}
	return nil
}
