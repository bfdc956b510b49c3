package diskimage

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
)

const (
	maxUnpacked = 512 << 20
	pageSize    = 32 << 10
	// inMemory is how much of a disk is kept in memory: any floppy.
	inMemory = 4 << 20
)

var errTooLarge = errors.New("a compressed image may have 512 MiB at most")

// unpacked holds the sectors of a packed image while it is open: the first in
// memory, and the rest in a temporary file, made when they are first written.
type unpacked struct {
	size int64
	head []byte
	rest *os.File
}

// readAll reads a disk from r. If r fails, it returns what came before too.
func readAll(r io.Reader) (*unpacked, error) {
	u := &unpacked{}
	page, zeros := make([]byte, pageSize), make([]byte, pageSize)
	for {
		var damage error
		n := 0
		for n < pageSize && damage == nil {
			var more int
			more, damage = r.Read(page[n:])
			n += more
		}
		at := u.size
		u.size += int64(n)
		if u.size > maxUnpacked {
			return nil, errors.Join(errTooLarge, u.Close())
		}
		if !bytes.Equal(page[:n], zeros[:n]) {
			if _, err := u.WriteAt(page[:n], at); err != nil {
				return nil, errors.Join(err, u.Close())
			}
		}
		if errors.Is(damage, io.EOF) {
			return u, nil
		} else if damage != nil {
			return u, fmt.Errorf("unpacking failed in block %d: %w", u.size/SectorSize, damage)
		}
	}
}

// split divides p, which is at off, into its parts in memory and in the file.
func split(p []byte, off int64) (head, rest []byte) {
	n := min(max(inMemory-off, 0), int64(len(p)))
	return p[:n], p[n:]
}

func (u *unpacked) ReadAt(p []byte, off int64) (int, error) {
	var end error
	if left := max(u.size-off, 0); int64(len(p)) > left {
		p, end = p[:left], io.EOF
	}
	clear(p) // what has not been written is zeros
	head, rest := split(p, off)
	copy(head, u.head[min(off, int64(len(u.head))):])
	if len(rest) > 0 && u.rest != nil {
		if _, err := u.rest.ReadAt(rest, off+int64(len(head))-inMemory); err != nil && !errors.Is(err, io.EOF) {
			return 0, err
		}
	}
	return len(p), end
}

func (u *unpacked) WriteAt(p []byte, off int64) (int, error) {
	head, rest := split(p, off)
	if len(head) > 0 {
		u.head = append(u.head, make([]byte, max(int(off)+len(head)-len(u.head), 0))...)
		copy(u.head[off:], head)
	}
	if len(rest) == 0 {
		return len(p), nil
	}
	if u.rest == nil {
		file, err := os.CreateTemp("", "amigo-disk-*")
		if err != nil {
			return len(head), fmt.Errorf("there is no room to unpack the disk: %w", err)
		}
		u.rest = file
		_ = os.Remove(file.Name()) // so that a kill leaves nothing; Windows refuses, and Close tries again
	}
	n, err := u.rest.WriteAt(rest, off+int64(len(head))-inMemory)
	return len(head) + n, err
}

// Close frees the temporary file.
func (u *unpacked) Close() error {
	if u.rest == nil {
		return nil
	}
	err := u.rest.Close()
	if runtime.GOOS == "windows" {
		err = errors.Join(err, os.Remove(u.rest.Name()))
	}
	return err
}
