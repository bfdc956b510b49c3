package outfile

import (
	"errors"
	"io/fs"
	"os"
)

// A Log is written in place, so that it can be read while it grows. What the file
// held before stays until there is something to take its place. It ends with
// Commit or Discard.
type Log struct {
	file    *os.File
	created string // the file's own path, if there was none before
	begun   bool
}

// OpenLog opens the file at path, or makes it.
func OpenLog(path string) (*Log, error) {
	l := &Log{}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		l.created = Resolve(path)
	}
	var err error
	l.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	return l, nil
}

func (l *Log) begin() error {
	if l.begun {
		return nil
	}
	l.begun = true
	return l.file.Truncate(0)
}

func (l *Log) Write(data []byte) (int, error) {
	if err := l.begin(); err != nil {
		return 0, err
	}
	return l.file.Write(data)
}

// WriteAt implements [io.WriterAt].
func (l *Log) WriteAt(data []byte, offset int64) (int, error) {
	if err := l.begin(); err != nil {
		return 0, err
	}
	return l.file.WriteAt(data, offset)
}

// Begun reports whether what the file held before is gone.
func (l *Log) Begun() bool { return l.begun }

// Commit closes the file, which is empty if nothing was written.
func (l *Log) Commit() error { return errors.Join(l.begin(), l.file.Close()) }

// Discard closes the file. If nothing was written or committed, all is as before OpenLog.
func (l *Log) Discard() {
	_ = l.file.Close() // the run's own failure is what counts
	if !l.begun && l.created != "" {
		_ = os.Remove(l.created)
	}
}
