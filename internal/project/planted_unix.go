//go:build unix

package project

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// planted reports whether another user left the file in a shared folder such
// as /tmp. A project file mounts host folders, so a stranger's is not obeyed.
func planted(name string, info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok || stat.Uid == 0 || int(stat.Uid) == os.Getuid() {
		return false
	}
	dir, err := os.Stat(filepath.Dir(name))
	return err != nil || dir.Mode()&fs.ModeSticky != 0
}
