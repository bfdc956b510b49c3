// Package stream is the handler of standard input, output and error when they are
// not a terminal. Bytes pass through unchanged.
package stream

import (
	"io"
	"io/fs"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/handler/vfs"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A Stream is a handler whose files all read one input and write one output.
type Stream struct {
	in  *Input
	out io.Writer
	mem *mem.Space
}

// New returns a stream. Without an input it is always at its end, and without an
// output it discards what is written. Streams may share an input.
func New(in *Input, out io.Writer) *Stream {
	if in == nil {
		in = NewInput(nil)
	}
	if out == nil {
		out = io.Discard
	}
	return &Stream{in: in, out: out}
}

// Start is the stream's [dos.StartFunc].
func (s *Stream) Start(startup *dos.Startup) (dos.Handler, error) {
	s.mem = startup.DOS.Mem
	s.in.attach(startup.DOS.Exec)
	return s, nil
}

// Handle implements [dos.Handler].
func (s *Stream) Handle(p *dos.Packet) { table.Dispatch(s, p) }

// Packets returns the packet types that a Stream knows.
func Packets() []handler.Coverage { return table.Coverage() }

var table = handler.Table[*Stream]{
	{Action: abi.ACTION_WRITE, Do: (*Stream).write},
	{Action: abi.ACTION_READ, Do: (*Stream).read},
	{Action: abi.ACTION_WAIT_CHAR, Do: (*Stream).read},
	{Action: abi.ACTION_SEEK, Do: (*Stream).seek},
	{Action: abi.ACTION_EXAMINE_FH, Do: (*Stream).examine},
	{Action: abi.ACTION_FINDINPUT, Do: (*Stream).open},
	{Action: abi.ACTION_FINDOUTPUT, Do: (*Stream).open},
	{Action: abi.ACTION_FINDUPDATE, Do: (*Stream).open},
	{Action: abi.ACTION_END, Do: (*Stream).end},
	{Action: abi.ACTION_IS_FILESYSTEM, Do: handler.Deny[*Stream]},
	{Action: abi.ACTION_FLUSH, Do: handler.Agree[*Stream]},
	{Action: abi.ACTION_NIL, Do: handler.Agree[*Stream]},
}

func (s *Stream) open(p *dos.Packet) (int32, error) {
	s.in.lastHandle++
	handler.Handle(s.mem, p).Arg1.Set(s.in.lastHandle)
	return abi.DOSTRUE, nil
}

func (s *Stream) end(p *dos.Packet) (int32, error) {
	s.in.readers.Cancel(p.Args[0])
	return abi.DOSTRUE, nil
}

func (s *Stream) write(p *dos.Packet) (int32, error) {
	n, err := s.out.Write(handler.Data(s.mem, p))
	if outlet.IsBrokenPipe(err) {
		s.in.exec.HaltIfAborted() // by [Batch.Broken], and then the program is not to complain
		return 0, handler.BrokenPipe(s.in.exec, p)
	} else if err != nil {
		return 0, dos.ErrDiskFull // the nearest that AmigaDOS has
	}
	return int32(n), nil
}

func (s *Stream) read(p *dos.Packet) (int32, error) {
	s.in.request(p)
	return 0, handler.ErrKept
}

// seek works on an input that is redirected from a file, as it would on an Amiga.
func (s *Stream) seek(p *dos.Packet) (int32, error) {
	file := s.in.file()
	if file == nil {
		return 0, dos.ErrActionNotKnown
	}
	current, size, err := extent(file)
	if err != nil {
		return 0, dos.ErrSeekError
	}
	target, err := handler.Position(p, current, size)
	if err != nil || target > size {
		return 0, dos.ErrSeekError
	}
	if _, err := file.Seek(target, io.SeekStart); err != nil {
		return 0, dos.ErrSeekError
	}
	return int32(current), nil
}

func (s *Stream) examine(p *dos.Packet) (int32, error) {
	d := handler.Description{Type: abi.ST_PIPEFILE}
	if file := s.in.file(); file != nil {
		_, size, err := extent(file)
		if err != nil {
			return 0, dos.ErrSeekError
		}
		d.Type, d.Size = abi.ST_FILE, size
		if stat, ok := file.(fs.File); ok {
			if info, err := stat.Stat(); err == nil {
				d.Date = vfs.DateOf(info.ModTime())
			}
		}
	}
	d.Store(mem.BRef[abi.FileInfoBlock](p.Args[1]).In(s.mem))
	return abi.DOSTRUE, nil
}

func extent(file io.Seeker) (current, size int64, err error) {
	if current, err = file.Seek(0, io.SeekCurrent); err != nil {
		return 0, 0, err
	}
	if size, err = file.Seek(0, io.SeekEnd); err != nil {
		return 0, 0, err
	}
	_, err = file.Seek(current, io.SeekStart)
	return current, size, err
}
