// Package pipe is the Queue-Handler, PIPE:. A file opened for writing and one
// opened for reading under the same name are the two ends of a pipe, whichever
// is opened first.
package pipe

import (
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	defaultQuantum = 1024
	defaultBuffers = 8

	// What all pipes together may hold. Each pipe and each handle counts as
	// overhead, but for the first few, so that full pipes can still be opened.
	memoryLimit  = 32 << 20
	overhead     = 512
	freeOverhead = 1024 * overhead
)

// A Handler keeps the pipes of one device.
type Handler struct {
	dos        *dos.Library
	port       mem.Ref[abi.MsgPort]
	pipes      map[string]*pipe // by folded name
	ends       map[uint32]*end  // by fh_Arg1
	lastHandle uint32
	held       int // bytes in the pipes
	overheads  int
}

type pipe struct {
	name             string
	capacity         int
	data             queue
	readers, writers int  // open ends
	written          bool // it has had a writer, so that it can end
	broken           bool // its last reader left before the end
	reads, writes    []*transfer
}

// An end is a handle on a pipe.
type end struct {
	*pipe
	writing bool
}

// A transfer is a read or write that is under way.
type transfer struct {
	packet  *dos.Packet
	done    int
	hurried bool // it will be answered as it is when every task waits
}

// Start is the handler's [dos.StartFunc].
func Start(startup *dos.Startup) (dos.Handler, error) {
	return &Handler{dos: startup.DOS, port: startup.Port, pipes: map[string]*pipe{}, ends: map[uint32]*end{}}, nil
}

// Handle implements [dos.Handler].
func (h *Handler) Handle(p *dos.Packet) { table.Dispatch(h, p) }

// Packets returns the packet types that a Handler knows.
func Packets() []handler.Coverage { return table.Coverage() }

var table = handler.Table[*Handler]{
	{Action: abi.ACTION_READ, Do: (*Handler).transfer},
	{Action: abi.ACTION_WRITE, Do: (*Handler).transfer},
	{Action: abi.ACTION_FINDINPUT, Do: (*Handler).open},
	{Action: abi.ACTION_FINDOUTPUT, Do: (*Handler).open},
	{Action: abi.ACTION_END, Do: (*Handler).close},
	{Action: abi.ACTION_EXAMINE_FH, Do: (*Handler).examine},
	{Action: abi.ACTION_IS_FILESYSTEM, Do: handler.Deny[*Handler]},
	{Action: abi.ACTION_FLUSH, Do: handler.Agree[*Handler]},
	{Action: abi.ACTION_NIL, Do: handler.Agree[*Handler]},
}

func (h *Handler) open(p *dos.Packet) (int32, error) {
	if h.held+h.overheads+2*overhead > memoryLimit+freeOverhead {
		return 0, dos.ErrNoFreeStore
	}
	writing := p.Action == abi.ACTION_FINDOUTPUT
	path := handler.Text(h.dos.Mem, p.Args[2])
	name, capacity := parsePath(path[strings.IndexByte(path, ':')+1:])
	var q *pipe
	if name == "" {
		q = h.standardPipe(p, writing)
	}
	if q == nil {
		q = h.pipes[latin1.Fold(name)]
	}
	if q == nil {
		q = &pipe{name: name, capacity: capacity}
		h.pipes[latin1.Fold(name)] = q
		h.overheads += overhead
	}
	if writing {
		q.writers, q.written = q.writers+1, true
	} else {
		q.readers, q.broken = q.readers+1, false
	}
	h.lastHandle++
	h.ends[h.lastHandle] = &end{q, writing}
	h.overheads += overhead
	handler.Handle(h.dos.Mem, p).Arg1.Set(int32(h.lastHandle))
	return abi.DOSTRUE, nil
}

// parsePath takes apart name[/quantum[/buffers]]. No buffers means no limit.
func parsePath(path string) (name string, capacity int) {
	name, options, _ := strings.Cut(path, "/")
	if options == "" {
		return name, defaultQuantum * defaultBuffers
	}
	quantumText, buffersText, counted := strings.Cut(options, "/")
	quantum, err := strconv.ParseUint(quantumText, 10, 31)
	buffers := uint64(defaultBuffers)
	if counted && err == nil {
		buffers, err = strconv.ParseUint(buffersText, 10, 31)
	}
	switch {
	case err != nil:
		return path, defaultQuantum * defaultBuffers // the slashes are part of the name
	case quantum*buffers == 0:
		return name, memoryLimit
	}
	return name, int(min(quantum*buffers, memoryLimit))
}

// standardPipe returns the pipe that is the sender's input or output, if it is
// one. That is what the empty name means from V45 on; before, it was a name like
// any other, and so it stays for a process without such a pipe.
func (h *Handler) standardPipe(p *dos.Packet, writing bool) *pipe {
	space := h.dos.Mem
	process := mem.Ref[abi.Process](handler.Sender(space, p)).In(space)
	if process.Task.Node.Type != abi.NT_PROCESS {
		return nil
	}
	file := process.CIS.Get()
	if writing {
		file = process.COS.Get()
	}
	if file != 0 && file.In(space).Type.Get() == h.port {
		if e := h.ends[uint32(file.In(space).Arg1.Get())]; e != nil {
			return e.pipe
		}
	}
	return nil
}

func (h *Handler) transfer(p *dos.Packet) (int32, error) {
	e := h.ends[p.Args[0]]
	switch {
	case e == nil:
		return 0, dos.ErrInvalidLock
	case e.writing && p.Action == abi.ACTION_WRITE:
		e.writes = append(e.writes, &transfer{packet: p})
	case !e.writing && p.Action == abi.ACTION_READ:
		e.reads = append(e.reads, &transfer{packet: p})
	case e.writing:
		return 0, dos.ErrReadProtected
	default:
		return 0, dos.ErrWriteProtected
	}
	h.flow(e.pipe)
	return 0, handler.ErrKept
}

// flow moves what can be moved. A read is answered when it is full or the pipe
// has ended, since programs take a short read of a file for its end; or when the
// machine would otherwise stand still, since the writer may want an answer first.
func (h *Handler) flow(q *pipe) {
	for moved := true; moved; {
		moved = h.fill(q) || h.drain(q)
	}
	if len(q.reads) > 0 && q.reads[0].done > 0 && !q.reads[0].hurried {
		t := q.reads[0]
		t.hurried = true
		h.dos.Exec.WhenIdle(func() {
			if len(q.reads) > 0 && q.reads[0] == t {
				q.reads = finish(q.reads)
				h.flow(q)
			}
		})
	}
}

// fill advances the oldest write, and reports whether it could.
func (h *Handler) fill(q *pipe) bool {
	if len(q.writes) == 0 {
		return false
	}
	t := q.writes[0]
	if q.broken {
		q.writes = q.writes[1:]
		t.packet.Fail(handler.BrokenPipe(h.dos.Exec, t.packet))
		return true
	}
	rest := handler.Data(h.dos.Mem, t.packet)[t.done:]
	// Even when memory is used up, an empty pipe takes a little, or its reader would starve.
	room := memoryLimit - h.held - max(h.overheads-freeOverhead, 0)
	n := min(len(rest), q.capacity-q.data.size, max(room, overhead-q.data.size, 0))
	q.data.put(rest[:n])
	t.done, h.held = t.done+n, h.held+n
	if n == len(rest) {
		q.writes = finish(q.writes)
	}
	return n > 0 || n == len(rest)
}

// drain advances the oldest read, and reports whether it could.
func (h *Handler) drain(q *pipe) bool {
	if len(q.reads) == 0 {
		return false
	}
	t := q.reads[0]
	n := min(handler.Length(t.packet)-t.done, q.data.size)
	for end := t.done + n; t.done < end; {
		part := q.data.take(end - t.done)
		h.dos.Mem.Write(mem.Addr(t.packet.Args[1])+mem.Addr(t.done), part)
		t.done += len(part)
	}
	h.held -= n
	if t.done == handler.Length(t.packet) || q.written && q.writers == 0 {
		q.reads = finish(q.reads)
		return true
	}
	return n > 0
}

// finish answers the first of some transfers, and returns the rest.
func finish(transfers []*transfer) []*transfer {
	transfers[0].packet.Reply(int32(transfers[0].done), 0)
	return transfers[1:]
}

func (h *Handler) close(p *dos.Packet) (int32, error) {
	e := h.ends[p.Args[0]]
	if e == nil {
		return 0, dos.ErrInvalidLock
	}
	delete(h.ends, p.Args[0])
	h.overheads -= overhead
	cancel := func(t *transfer) bool {
		if t.packet.Args[0] != p.Args[0] {
			return false
		}
		t.packet.Reply(int32(t.done), 0)
		return true
	}
	e.reads, e.writes = slices.DeleteFunc(e.reads, cancel), slices.DeleteFunc(e.writes, cancel)
	if e.writing {
		e.writers--
	} else {
		e.readers--
		if e.readers == 0 {
			h.held -= e.data.size
			e.data, e.broken = queue{}, e.writers > 0
		}
	}
	h.flow(e.pipe)
	// What a writer left waits for a reader, even if it is nothing but the end.
	if e.readers+e.writers == 0 && (!e.writing || e.broken) {
		delete(h.pipes, latin1.Fold(e.name))
		h.overheads -= overhead
	}
	return abi.DOSTRUE, nil
}

func (h *Handler) examine(p *dos.Packet) (int32, error) {
	e := h.ends[p.Args[0]]
	if e == nil {
		return 0, dos.ErrInvalidLock
	}
	d := handler.Description{Type: abi.ST_PIPEFILE}
	d.Name, d.Size = e.name, int64(e.data.size)
	d.Store(mem.BRef[abi.FileInfoBlock](p.Args[1]).In(h.dos.Mem))
	return abi.DOSTRUE, nil
}
