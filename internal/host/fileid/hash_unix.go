//go:build unix

package fileid

import (
	"io/fs"
	"syscall"
)

// hash returns a number that is the same for all of a file's names.
func hash(file fs.FileInfo) uint64 {
	if stat, ok := file.Sys().(*syscall.Stat_t); ok {
		return stat.Ino
	}
	return 0
}
