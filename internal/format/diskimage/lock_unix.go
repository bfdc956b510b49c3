//go:build unix

package diskimage

import (
	"errors"
	"os"
	"syscall"
)

// lockFile takes a lock that ends when the file is closed or the process dies.
func lockFile(file *os.File) error {
	err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return ErrInUse
	}
	return os.NewSyscallError("flock", err)
}
