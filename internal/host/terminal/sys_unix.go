//go:build unix

package terminal

import (
	"errors"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"

	"golang.org/x/sys/unix"
)

// enableSequences has nothing to do: a Unix terminal always takes them.
func enableSequences(*os.File) (undo func()) { return func() {} }

// takeKeyboard makes each key arrive at once and unechoed. Output is processed as
// before, so a line feed still starts a line, as on the Amiga.
func takeKeyboard(file *os.File) (keys io.Reader, restore func()) {
	var old *unix.Termios
	control(file, func(fd int) {
		var err error
		if old, err = unix.IoctlGetTermios(fd, getTermios); err != nil {
			old = nil
			return
		}
		raw := *old
		raw.Iflag &^= unix.ICRNL | unix.INLCR | unix.IGNCR | unix.IXON | unix.ISTRIP
		raw.Lflag &^= unix.ICANON | unix.ECHO | unix.ECHONL | unix.ISIG | unix.IEXTEN
		raw.Cc[unix.VMIN], raw.Cc[unix.VTIME] = 1, 0
		_ = unix.IoctlSetTermios(fd, setTermios, &raw) // if not, keys come a line at a time
	})
	k := &keyboard{file: file}
	return k, func() {
		k.stopped.Store(true)
		if old != nil {
			control(file, func(fd int) { _ = unix.IoctlSetTermios(fd, setTermios, old) }) // the terminal is gone
		}
	}
}

// A keyboard reads only when there are keys, so that none is taken after the run
// from a host program that lives on.
type keyboard struct {
	file    *os.File
	stopped atomic.Bool
}

func (k *keyboard) Read(buffer []byte) (int, error) {
	for ready := 0; ready <= 0; {
		// Select, because poll does not work on macOS's terminals.
		err := os.ErrClosed
		control(k.file, func(fd int) {
			var set unix.FdSet
			if fd >= unix.FD_SETSIZE {
				ready, err = 1, nil
				return
			}
			set.Set(fd)
			ready, err = unix.Select(fd+1, &set, nil, nil, &unix.Timeval{Usec: 250_000})
		})
		if k.stopped.Load() || err != nil && !errors.Is(err, unix.EINTR) {
			return 0, io.EOF
		}
	}
	return k.file.Read(buffer)
}

// watchSignals reports changes of size, and restores the terminal before a signal
// ends the process.
func (t *Terminal) watchSignals() (stop func()) {
	signals, done := make(chan os.Signal, 4), make(chan struct{})
	for _, s := range [...]os.Signal{syscall.SIGWINCH, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGPIPE} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	go func() {
		for {
			select {
			case <-done:
				return
			case s := <-signals:
				switch s {
				case syscall.SIGWINCH:
					t.resized()
				case syscall.SIGPIPE:
					// The write fails instead, and the program ends by itself.
				default:
					t.ReleaseKeyboard()
					_ = t.Close() // which stops the watch, so that the signal now has its usual effect
					_ = syscall.Kill(os.Getpid(), s.(syscall.Signal))
				}
			}
		}
	}()
	return func() {
		signal.Stop(signals)
		close(done)
	}
}
