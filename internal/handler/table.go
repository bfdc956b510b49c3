package handler

import (
	"errors"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A Table lists the packets that handlers of type H know. It is searched in
// order, so the frequent ones go first.
type Table[H any] []struct {
	Action int32
	// Do returns dp_Res1, or the error to fail with, or ErrKept.
	Do func(H, *dos.Packet) (int32, error)
}

// ErrKept is what an action returns if it answers the packet itself, now or later.
var ErrKept = errors.New("the action answers the packet itself")

// Dispatch has h carry out p, and answers it.
func (t Table[H]) Dispatch(h H, p *dos.Packet) {
	for _, row := range t {
		if row.Action == p.Action {
			switch result, err := row.Do(h, p); {
			case err == nil:
				p.Reply(result, 0)
			case !errors.Is(err, ErrKept):
				p.Fail(dosError(err))
			}
			return
		}
	}
	p.Fail(dos.ErrActionNotKnown)
}

// Coverage is a packet type that a handler knows, and what there is to say about it.
type Coverage struct {
	Action  int32
	Partial bool
	Note    string
}

// Coverage returns the packet types in t, with the notes that some of them have.
func (t Table[H]) Coverage(notes ...Coverage) []Coverage {
	for _, row := range t {
		if !slices.ContainsFunc(notes, func(c Coverage) bool { return c.Action == row.Action }) {
			notes = append(notes, Coverage{Action: row.Action})
		}
	}
	return notes
}

// Agree is the action for a packet that succeeds with nothing to do.
func Agree[H any](H, *dos.Packet) (int32, error) { return abi.DOSTRUE, nil }

// Deny is the action for a question whose answer is no.
func Deny[H any](H, *dos.Packet) (int32, error) { return abi.DOSFALSE, nil }

// Data returns the bytes that a packet like ACTION_WRITE carries.
func Data(space *mem.Space, p *dos.Packet) []byte {
	return space.Bytes(mem.Addr(p.Args[1]), uint32(Length(p)))
}

// Buffer returns the first n bytes of the buffer of an ACTION_READ, to be filled.
func Buffer(space *mem.Space, p *dos.Packet, n int) []byte {
	return space.Writable(mem.Addr(p.Args[1]), uint32(n))
}

// Length returns how many bytes an ACTION_READ or ACTION_WRITE asks to move.
func Length(p *dos.Packet) int { return int(max(int32(p.Args[2]), 0)) }

// Sender returns the task that waits for the answer to p.
func Sender(space *mem.Space, p *dos.Packet) mem.Ref[abi.Task] {
	return mem.Ref[abi.MsgPort](p.Port).In(space).SigTask.Get()
}

// BrokenPipe sends Ctrl-C to a task that writes where nobody reads any more, and
// returns the error for its packet.
func BrokenPipe(e *exec.Library, p *dos.Packet) error {
	if task := Sender(e.Space(), p); e.IsTask(task) {
		e.Signal(task, abi.SIGBREAKF_CTRL_C)
	}
	return dos.ErrBreak
}

// Handle returns the FileHandle that a packet like ACTION_FINDINPUT opens.
func Handle(space *mem.Space, p *dos.Packet) *abi.FileHandle {
	return mem.BRef[abi.FileHandle](p.Args[0]).In(space)
}

// Text returns the BCPL string that a packet's argument points to.
func Text(space *mem.Space, arg uint32) string {
	return space.BString(mem.BRef[mem.BString](arg).Addr())
}
