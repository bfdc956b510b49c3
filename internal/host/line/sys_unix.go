//go:build linux || darwin

package line

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
	"golang.org/x/term"

	"github.com/amigo-runtime/amigo/internal/host/tty"
)

// pause is the time between two looks at a terminal's queue.
const pause = 10 * time.Millisecond

func isDevice(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode()&fs.ModeCharDevice != 0
}

// A serialPort is a terminal device. Its driver may refuse any control, as that
// of a pseudo-terminal does, and still carry data; so such errors are ignored.
type serialPort struct {
	*os.File
	before *term.State
}

func openDevice(path string) (io.ReadWriteCloser, error) {
	file, err := os.OpenFile(path, os.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	port := serialPort{File: file}
	tty.Control(file, func(fd int) { port.before, err = term.MakeRaw(fd) })
	if err != nil {
		_ = file.Close() // it is no terminal, and may not support waiting without blocking
		return os.OpenFile(path, os.O_RDWR, 0)
	}
	return port, nil
}

// Close puts the settings back, since they outlive the process.
func (p serialPort) Close() error {
	tty.Control(p.File, func(fd int) { _ = term.Restore(fd, p.before) })
	return p.File.Close()
}

func (p serialPort) unsent() (count int) {
	tty.Control(p.File, func(fd int) { count, _ = unix.IoctlGetInt(fd, unix.TIOCOUTQ) })
	return count
}

// drain does its waiting outside the driver, where Close could not end it.
func (p serialPort) drain() {
	for p.unsent() > 0 {
		time.Sleep(pause)
	}
	tty.Control(p.File, func(fd int) { // for what is in the chip
		if t, err := unix.IoctlGetTermios(fd, getTermios); err == nil {
			_ = unix.IoctlSetTermios(fd, setTermiosDrained, t)
		}
	})
}

func (p serialPort) configure(s Settings) {
	p.drain()
	tty.Control(p.File, func(fd int) {
		t, err := unix.IoctlGetTermios(fd, getTermios)
		if err != nil {
			return
		}
		t.Cflag &^= unix.CSIZE | unix.CSTOPB | unix.PARENB | unix.PARODD | unix.CRTSCTS
		t.Cflag |= unix.CLOCAL | unix.CREAD
		t.Cflag |= [...]flags{unix.CS5, unix.CS6, unix.CS7, unix.CS8}[max(s.DataBits, 5)-5]
		t.Cflag |= when(s.StopBits == 2, unix.CSTOPB) | when(s.Handshake, unix.CRTSCTS)
		t.Cflag |= when(s.Parity, unix.PARENB) | when(s.Odd, unix.PARODD)
		setSpeed(t, s.Baud)
		_ = unix.IoctlSetTermios(fd, setTermiosDrained, t)
	})
}

func when(condition bool, flag flags) flags {
	if condition {
		return flag
	}
	return 0
}

func (p serialPort) sendBreak(length time.Duration) {
	p.drain()
	tty.Control(p.File, func(fd int) {
		_ = unix.IoctlSetInt(fd, unix.TIOCSBRK, 0)
		time.Sleep(length)
		_ = unix.IoctlSetInt(fd, unix.TIOCCBRK, 0)
	})
}

func (p serialPort) signals() Signals {
	s := Signals{true, true, true}
	tty.Control(p.File, func(fd int) {
		if bits, err := unix.IoctlGetInt(fd, unix.TIOCMGET); err == nil {
			s = Signals{bits&unix.TIOCM_DSR != 0, bits&unix.TIOCM_CTS != 0, bits&unix.TIOCM_CD != 0}
		}
	})
	return s
}

// A pseudoTerminal keeps its far end open, so that peers can come and go.
type pseudoTerminal struct {
	*os.File
	far *os.File
}

func openPseudoTerminal() (io.ReadWriteCloser, string, error) {
	near, far, err := pty.Open()
	if err != nil {
		return nil, "", err
	}
	defer near.Close()
	// Only a file that was made without blocking lets Close end a read.
	fd, err := unix.FcntlInt(near.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, "", errors.Join(err, far.Close())
	}
	_, err = term.MakeRaw(int(far.Fd()))
	err = errors.Join(err, unix.SetNonblock(fd, true))
	p := pseudoTerminal{os.NewFile(uintptr(fd), near.Name()), far}
	if err != nil {
		return nil, "", errors.Join(err, p.Close())
	}
	return p, far.Name(), nil
}

// Close gives the peer time to read, since hanging up discards its input.
func (p pseudoTerminal) Close() error {
	for waited := time.Duration(0); waited < patience; waited += pause {
		time.Sleep(pause)
		if unread, _ := tty.WaitForInput(p.far, 0); !unread {
			break
		}
	}
	return errors.Join(p.File.Close(), p.far.Close())
}
