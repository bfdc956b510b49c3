package porthandler

import (
	"bytes"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/handler/conhandler"
)

// aux is AUX:, a console whose keyboard and display are an ANSI terminal on the
// serial port. It has the port while any file is open.
type aux struct {
	*replies
	startup *dos.Startup
	console *conhandler.Console
	line    *connection
	files   int
}

func (r *replies) startAux(s *dos.Startup) (dos.Handler, error) {
	return &aux{replies: r, startup: s}, nil
}

// MayWait marks a [dos.WaitingHandler].
func (*aux) MayWait() {}

// Handle implements [dos.Handler].
func (a *aux) Handle(p *dos.Packet) {
	opens := p.Action == abi.ACTION_FINDINPUT || p.Action == abi.ACTION_FINDOUTPUT || p.Action == abi.ACTION_FINDUPDATE
	switch {
	case opens && a.files == 0:
		if err := a.begin(handler.Text(a.exec.Space(), p.Args[2])); err != nil {
			p.Fail(err)
			return
		}
		fallthrough
	case opens:
		a.files++
	case p.Action == abi.ACTION_IS_FILESYSTEM:
		p.Reply(abi.DOSFALSE, 0)
		return
	case a.files == 0:
		p.Fail(dos.ErrActionNotKnown)
		return
	case p.Action == abi.ACTION_END:
		a.files--
		if a.files == 0 {
			a.console.Handle(&dos.Packet{Action: p.Action, Args: p.Args})
			a.line.close(func() { p.Reply(abi.DOSTRUE, 0) })
			return
		}
	}
	a.console.Handle(p)
}

func (a *aux) begin(path string) error {
	o, err := parseOptions(path)
	if err != nil {
		return err
	}
	if a.line, err = a.connect(serialDevice, o); err != nil {
		return err
	}
	a.console = conhandler.New(terminal{a.line})
	if _, err = a.console.Start(a.startup); err == nil && o.raw {
		a.console.Handle(&dos.Packet{Action: abi.ACTION_SCREEN_MODE, Args: [7]uint32{conhandler.ModeRaw}})
	}
	return err
}

// A terminal is the [conhandler.Device] at the other end of a connection.
type terminal struct{ *connection }

func (terminal) Size() (columns, rows int) { return 80, 24 }

func (t terminal) Write(text []byte) (int, error) {
	if len(text) == 0 || t.closed != nil {
		return len(text), nil
	}
	ansi := bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n")), []byte("\x9b"), []byte("\x1b["))
	size := uint32(len(ansi))
	data := t.exec.AllocMem(size, abi.MEMF_PUBLIC)
	if data == 0 {
		return 0, dos.ErrNoFreeStore
	}
	t.space.Write(data, ansi)
	t.send(abi.CMD_WRITE, data, size, func(bool) { t.exec.FreeMem(data, size) })
	return len(text), nil
}

func (t terminal) Listen(deliver func(keys []byte)) {
	var escape []byte // an ESC, with the rest of its sequence on the way
	var receive func([]byte)
	receive = func(data []byte) {
		if data == nil {
			deliver(nil)
			return
		}
		data, escape = append(escape, data...), nil
		if last := len(data) - 1; data[last] == 0x1b && t.closed == nil && t.available() > 0 {
			data, escape = data[:last], []byte{0x1b}
		}
		if len(data) > 0 {
			deliver(bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\x1b["), []byte("\x9b")), []byte("\x7f"), []byte("\b")))
		}
		t.fetch(receive)
	}
	t.fetch(receive)
}
