//go:build unix

package tty

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// WaitForInput reports whether there is something to read within the given time,
// which a signal may cut short. It says yes if it cannot tell.
func WaitForInput(file *os.File, patience time.Duration) (ready bool, err error) {
	count, err := 1, os.ErrClosed
	Control(file, func(fd int) {
		// Select, because poll does not work on macOS's terminals.
		err = nil
		if fd < unix.FD_SETSIZE {
			var set unix.FdSet
			set.Set(fd)
			count, err = unix.Select(fd+1, &set, nil, nil, new(unix.NsecToTimeval(int64(patience))))
		}
	})
	if errors.Is(err, unix.EINTR) {
		return false, nil
	}
	return err == nil && count > 0, err
}
