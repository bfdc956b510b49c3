package outfile

import (
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// openUnnamed returns a new file in dir that has no name, or nil if the host
// cannot make one. No program sees it, and not even kill -9 leaves it behind.
func openUnnamed(dir string) *os.File {
	file, err := os.OpenFile(dir, os.O_RDWR|unix.O_TMPFILE, 0o666)
	if err != nil {
		return nil
	}
	if _, err := os.Stat(handlePath(file)); err != nil { // it could never get a name
		_ = file.Close()
		return nil
	}
	return file
}

func giveName(file *os.File, path string) error {
	return unix.Linkat(unix.AT_FDCWD, handlePath(file), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}

func handlePath(file *os.File) string { return "/proc/self/fd/" + strconv.Itoa(int(file.Fd())) }
