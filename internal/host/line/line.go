// Package line is the host's end of a serial or parallel cable: a file, a
// pseudo-terminal, a serial port or a TCP connection. The machine's side never
// blocks, and a side that is slow holds the other up, so no byte is lost.
package line

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"net"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

const (
	// Chunk is the most that one [Line.Send] takes.
	Chunk = 16 << 10

	queueLength = 64
	// patience is how long a peer that has stopped reading is waited for.
	patience    = 2 * time.Second
	dialTimeout = 10 * time.Second
)

// Settings are what a serial port is set to.
type Settings struct {
	Baud, DataBits, StopBits int
	Parity, Odd, Handshake   bool
}

// Signals are the inputs of a serial port.
type Signals struct{ DSR, CTS, Carrier bool }

// hardware is a stream that is a serial port.
type hardware interface {
	configure(Settings)
	sendBreak(time.Duration)
	signals() Signals
	// unsent returns how many bytes the driver holds, and drain waits for them to go.
	unsent() int
	drain()
}

// A Line is an open connection.
type Line struct {
	// Terminal is the path for the peer to open, if the line is a pseudo-terminal.
	Terminal string

	stream     io.ReadWriteCloser
	outputOnly bool        // it is a file or a named pipe
	file       io.Writer   // in place of stream; it never blocks, and so needs no queue
	jobs       chan func() // for the writing goroutine
	idle       chan struct{}

	mutex    sync.Mutex
	changed  sync.Cond
	inbox    []byte
	ended    bool
	borrowed bool
	failure  error
	notify   func()
}

// IsFile reports whether a target is a file to write, and so for [ToFile].
func IsFile(target string) bool {
	if strings.HasPrefix(target, "tcp:") || target == "pty" || isDevice(target) {
		return false
	}
	info, err := os.Stat(target)
	return err != nil || info.Mode()&fs.ModeNamedPipe == 0 || outfile.IsStandard(target)
}

// ToFile returns a line that only sends, to a file that its owner closes.
func ToFile(file io.Writer) *Line {
	l := &Line{file: file, outputOnly: true, ended: true}
	l.changed.L = &l.mutex
	return l
}

// Open connects to "pty", "tcp:HOST:PORT", a device, or else a named pipe, which it
// only writes.
func Open(target string) (*Line, error) {
	l := &Line{}
	var err error
	if address, ok := strings.CutPrefix(target, "tcp:"); ok {
		l.stream, err = net.DialTimeout("tcp", address, dialTimeout)
	} else if target == "pty" {
		l.stream, l.Terminal, err = openPseudoTerminal()
	} else if isDevice(target) {
		l.stream, err = openDevice(target)
	} else {
		l.stream, err = os.OpenFile(target, os.O_RDWR, 0) // as its own reader, so that others may come and go
		l.outputOnly, l.ended = true, true
	}
	if err != nil {
		return nil, err
	}
	l.changed.L = &l.mutex
	if !l.outputOnly {
		go l.readAll()
	}
	l.jobs, l.idle = make(chan func(), queueLength), make(chan struct{}, 1)
	go l.writeAll()
	return l, nil
}

// update changes the line's state, and tells all who wait for that.
func (l *Line) update(change func()) {
	l.mutex.Lock()
	change()
	notify := l.notify
	l.notify = nil
	l.changed.Broadcast()
	l.mutex.Unlock()
	if notify != nil {
		notify()
	}
}

func (l *Line) readAll() {
	buffer := make([]byte, Chunk)
	for ended := false; !ended; {
		n, err := l.stream.Read(buffer)
		l.update(func() { l.inbox, l.ended = append(l.inbox, buffer[:n]...), l.ended || err != nil })
		l.mutex.Lock()
		for len(l.inbox) >= Chunk && !l.ended {
			l.changed.Wait()
		}
		ended = l.ended
		l.mutex.Unlock()
	}
}

func (l *Line) writeAll() {
	defer close(l.idle)
	for job := range l.jobs {
		l.update(func() {}) // there is room in the queue
		job()
		select {
		case l.idle <- struct{}{}:
		default:
		}
	}
}

func (l *Line) write(data []byte) {
	if _, err := l.stream.Write(data); err != nil {
		l.update(func() { l.failure = cmp.Or(l.failure, err) })
	}
}

func (l *Line) enqueue(job func()) bool {
	select {
	case l.jobs <- job:
		return true
	default:
		return false
	}
}

// Notify has f called once, on any goroutine, when there may be more to receive
// or room to send.
func (l *Line) Notify(f func()) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.notify = f
}

// Receive returns what has arrived, and whether more can follow.
func (l *Line) Receive() (data []byte, open bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	data, l.inbox = l.inbox, nil
	l.changed.Broadcast()
	return data, !l.ended
}

// Send takes as much of data as there is room for, which may be none.
func (l *Line) Send(data []byte) (int, error) {
	data = data[:min(len(data), Chunk)]
	if l.file != nil {
		return l.file.Write(data)
	}
	l.mutex.Lock()
	err := l.failure
	l.mutex.Unlock()
	if err != nil || len(l.jobs) == queueLength {
		return 0, err
	}
	kept := slices.Clone(data)
	l.enqueue(func() { l.write(kept) })
	return len(data), nil
}

// Configure sets a serial port, once what was sent before has gone. It reports
// false if the line is too busy to be asked. Other lines have no settings.
func (l *Line) Configure(s Settings) bool {
	port, ok := l.stream.(hardware)
	return !ok || l.enqueue(func() { port.configure(s) })
}

// Break is like [Line.Configure], and has a serial port send a break.
func (l *Line) Break(length time.Duration) bool {
	port, ok := l.stream.(hardware)
	return !ok || l.enqueue(func() { port.sendBreak(min(length, patience/2)) })
}

// Signals returns a serial port's inputs. Other lines have all of them on, until
// the peer hangs up.
func (l *Line) Signals() Signals {
	if port, ok := l.stream.(hardware); ok {
		return port.signals()
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	on := l.outputOnly || !l.ended
	return Signals{on, on, on}
}

var errStalled = errors.New("the other end stopped reading, and output was lost")

// Close ends a line from [Open]. It sends what is left, for as long as the peer takes
// it, and hangs up.
func (l *Line) Close() error {
	port, isPort := l.stream.(hardware)
	var err error
	for isPort && err == nil && !l.enqueue(port.drain) {
		_, err = l.awaitJob()
	}
	close(l.jobs)
	for more := true; more && err == nil; {
		more, err = l.awaitJob()
	}
	l.update(func() { l.ended = true })
	return cmp.Or(err, l.stream.Close())
}

// awaitJob waits for the end of a job, and reports whether there may be more. At
// a low baud rate one takes long, but then the port shows that it is sending.
func (l *Line) awaitJob() (more bool, err error) {
	unsent := func() int { return 0 }
	if port, ok := l.stream.(hardware); ok {
		unsent = port.unsent
	}
	for {
		before := unsent()
		select {
		case _, more = <-l.idle:
			return more, nil
		case <-time.After(patience):
			if unsent() == before {
				return false, errStalled
			}
		}
	}
}
