package outfile

import (
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
)

// A Log is written in place, so that it can be read while it grows. What the file
// held before stays until there is something to take its place, and can be
// had back until the end. It ends with Commit or Discard.
type Log struct {
	file    *os.File
	created string // the file's own path, if there was none before
	begun   bool
	backup  *File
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
	l.begun, l.backup = true, backUp(l.file.Name())
	return l.file.Truncate(0)
}

// backUp returns a copy of a file, or nil.
func backUp(path string) *File {
	const largest = 64 << 20 // more is an earlier log, and would hold the run up
	if info, err := os.Stat(path); err != nil || info.Size() == 0 || info.Size() > largest {
		return nil
	}
	old, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer old.Close()
	backup, err := Create(path)
	if err != nil {
		return nil
	}
	if _, err := io.Copy(backup, old); err != nil {
		backup.Discard()
		return nil
	}
	return backup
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

// Commit closes the file, which is empty if nothing was written.
func (l *Log) Commit() error {
	var err error
	if !l.begun {
		err = l.file.Truncate(0)
	}
	l.created = ""
	l.dropBackup()
	return errors.Join(err, l.file.Close())
}

func (l *Log) dropBackup() {
	if l.backup != nil {
		l.backup.Discard()
		l.backup = nil
	}
}

// Discard closes a file that has not been committed, and removes a new one that is empty.
// What has been written stays.
func (l *Log) Discard() {
	info, err := l.file.Stat()
	_ = l.file.Close() // the run's own failure is what counts
	l.dropBackup()
	if err == nil && info.Size() == 0 && l.created != "" {
		_ = os.Remove(l.created)
	}
}

// restore puts back what the file held before, and reports whether it could.
func (l *Log) restore() bool {
	if l.backup == nil {
		return !l.begun
	}
	if l.file.Truncate(0) != nil {
		return false
	}
	_, err := io.Copy(io.NewOffsetWriter(l.file, 0), io.NewSectionReader(l.backup, 0, math.MaxInt64))
	return err == nil
}
