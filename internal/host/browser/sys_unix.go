//go:build unix

package browser

import (
	"io"
	"os"
	"os/exec"
	"syscall"
)

// detach keeps the terminal's Ctrl-C, which is for the Amiga, from the browser.
func detach(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }

// readRandom fills secret from the host's secure generator.
func readRandom(secret []byte) error {
	source, err := os.Open("/dev/urandom")
	if err != nil {
		return err
	}
	defer source.Close()
	_, err = io.ReadFull(source, secret)
	return err
}
