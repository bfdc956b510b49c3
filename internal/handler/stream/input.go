package stream

import (
	"io"
	"io/fs"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/handler"
)

const (
	largestFetch = 1 << 16
	largestRead  = 32 << 20 // programs ask for "everything", and the input may be endless

	// Many programs take a short read of what is not a console for its end, so a
	// read waits this long for more. It cannot wait for all it asked for: the
	// other side of the pipe may want an answer first.
	patience = 50 * time.Millisecond
)

// An Input is a host stream that the guest reads. Nothing is taken from it until
// a program asks, and no more than it asks for, so that what it leaves is there
// for the host's next command.
type Input struct {
	reader     io.Reader
	exec       *exec.Library
	readers    *handler.Readers
	lastHandle int32

	data     []byte // fetched, and not yet read
	ended    bool
	fetching bool
	overdue  bool // the oldest read is to be content with data
	timer    *chipset.Timer

	checked bool
	seeker  io.ReadSeeker
}

// NewInput returns the input that reads from r, which may be nil.
func NewInput(r io.Reader) *Input { return &Input{reader: r, ended: r == nil} }

func (in *Input) attach(e *exec.Library) {
	if in.exec == nil {
		in.exec, in.readers = e, handler.NewReaders(e)
	}
}

// file returns the input if it is a file, whose reads never wait.
func (in *Input) file() io.ReadSeeker {
	if !in.checked {
		in.checked = true
		in.seeker, _ = in.reader.(io.ReadSeeker)
		if file, ok := in.reader.(fs.File); ok {
			if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
				in.seeker = nil
			}
		}
	}
	return in.seeker
}

// request takes an ACTION_READ or ACTION_WAIT_CHAR.
func (in *Input) request(p *dos.Packet) {
	file := in.file()
	if file == nil {
		if in.exec.VirtualClock() {
			in.fetchNow(p)
		}
		in.readers.Add(p)
		in.serve()
		return
	}
	current, size, err := extent(file)
	left := max(size-current, 0)
	switch {
	case err != nil:
		p.Fail(dos.ErrSeekError)
	case p.Action == abi.ACTION_READ:
		// An error ends the input, as it does for a pipe.
		n, _ := io.ReadFull(file, handler.Buffer(in.exec.Space(), p, int(min(int64(handler.Length(p)), left))))
		p.Reply(int32(n), 0)
	case left > 0:
		p.Reply(abi.DOSTRUE, 0)
	default:
		in.readers.Add(p) // its time runs out
	}
}

// serve answers the packets that can be, and fetches what the rest need.
func (in *Input) serve() {
	for p := in.readers.First(); p != nil; p = in.readers.First() {
		missing := min(handler.Length(p), largestRead) - len(in.data)
		if missing > 0 && !in.ended && (!in.overdue || len(in.data) == 0) {
			in.fetch(missing)
			break
		}
		in.data, in.overdue = in.data[in.readers.Answer(in.data):], false
	}
	in.timer.Stop()
	if len(in.data) == 0 {
		if in.readers.Waiting() && !in.ended {
			in.fetch(1)
		}
		return
	}
	in.readers.Announce(0)
	if in.readers.First() != nil {
		in.timer = in.exec.After(patience, func() {
			in.overdue = true
			in.serve()
		})
	}
}

// fetch has a goroutine make one read of the host's stream, which may block.
func (in *Input) fetch(size int) {
	if in.fetching {
		return
	}
	in.fetching = true
	go func() {
		buffer := make([]byte, min(size, largestFetch))
		n, err := io.ReadAtLeast(in.reader, buffer, 1)
		in.exec.Post(func() {
			in.data, in.ended, in.fetching = append(in.data, buffer[:n]...), err != nil, false
			in.serve()
		})
	}()
}

// fetchNow stops the machine until the host has all that p asks for, so that the
// run does not depend on when the data comes.
func (in *Input) fetchNow(p *dos.Packet) {
	wanted := 1
	if p.Action == abi.ACTION_READ {
		wanted = min(handler.Length(p), largestRead)
	}
	for len(in.data) < wanted && !in.ended {
		data, err := in.readFull(min(wanted-len(in.data), largestFetch))
		in.data, in.ended = append(in.data, data...), err != nil
	}
}

// readFull reads the host's stream, but gives up if the run is aborted meanwhile.
func (in *Input) readFull(size int) ([]byte, error) {
	buffer, done := make([]byte, size), make(chan error, 1)
	go func() {
		n, err := io.ReadFull(in.reader, buffer)
		buffer = buffer[:n]
		done <- err
	}()
	for {
		select {
		case err := <-done:
			return buffer, err
		case <-time.After(patience):
			in.exec.HaltIfAborted()
		}
	}
}
