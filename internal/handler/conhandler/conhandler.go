// Package conhandler is the CON-Handler: CON:, RAW:, CONSOLE: and "*". It edits
// lines, keeps their history and sends break signals, on any [Device].
package conhandler

import (
	"io"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/handler"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A Device is a keyboard and a display that behave as the console.device does:
// text is Latin-1, and keys and commands are the Amiga's control sequences.
type Device interface {
	io.Writer
	// Listen starts the keyboard. It is called once, when a program first shows
	// an interest in it. From then on the device calls deliver, on any
	// goroutine, with whole keys, and with nil if there will be no more.
	Listen(deliver func(keys []byte))
	// Size returns the size of the display in characters.
	Size() (columns, rows int)
}

// The modes of SetMode.
const (
	ModeCooked = 0
	ModeRaw    = 1
	// ModeMedium is cooked, but reports Tab and the history keys to the reader.
	ModeMedium = 2
	// ModeCompleting is amigo's own, for its Shell. It is ModeMedium with the
	// history left to the console; and Ctrl-C drops the line, which reads as empty.
	ModeCompleting = 0x102
)

// A Console is the handler of one Device.
type Console struct {
	// Interrupt, if set, is called when Ctrl-C is typed twice and no program has
	// begun to read in between.
	Interrupt func()

	device     Device
	window     *window // the device, if it is a window
	exec       *exec.Library
	mem        *mem.Space
	readers    *handler.Readers
	mode       int32
	lastHandle uint32
	restores   map[uint32]int32 // the mode to go back to when a RAW: handle closes

	// Break signals go to these.
	reader, writer mem.Ref[abi.MsgPort]
	interrupted    bool

	listening, ended bool
	typed            []byte // keys that wait for a reader
	lines            []line // what readers get next
	editor           editor
	held             []*dos.Packet // writes, during Ctrl-S
	release          func()        // set during Ctrl-S

	request mem.Ref[abi.IOStdReq] // see diskInfo
}

// New returns the console of a device.
func New(device Device) *Console {
	return &Console{device: device, editor: editor{display: display{device: device}}, restores: map[uint32]int32{}}
}

// Start is the console's [dos.StartFunc]. It may be started under several names.
func (c *Console) Start(startup *dos.Startup) (dos.Handler, error) {
	if c.exec == nil {
		c.exec, c.mem = startup.DOS.Exec, startup.DOS.Mem
		c.readers = handler.NewReaders(c.exec)
	}
	return c, nil
}

// Handle implements [dos.Handler].
func (c *Console) Handle(p *dos.Packet) { table.Dispatch(c, p) }

// Packets returns the packet types that a Console knows.
func Packets() []handler.Coverage { return table.Coverage() }

var table = handler.Table[*Console]{
	{Action: abi.ACTION_WRITE, Do: (*Console).write},
	{Action: abi.ACTION_READ, Do: (*Console).read},
	{Action: abi.ACTION_WAIT_CHAR, Do: (*Console).read},
	{Action: abi.ACTION_SCREEN_MODE, Do: (*Console).screenMode},
	{Action: abi.ACTION_FINDINPUT, Do: (*Console).open},
	{Action: abi.ACTION_FINDOUTPUT, Do: (*Console).open},
	{Action: abi.ACTION_FINDUPDATE, Do: (*Console).open},
	{Action: abi.ACTION_END, Do: (*Console).end},
	{Action: abi.ACTION_CHANGE_SIGNAL, Do: (*Console).changeSignal},
	{Action: abi.ACTION_FORCE, Do: (*Console).force},
	{Action: abi.ACTION_STACK, Do: (*Console).inject},
	{Action: abi.ACTION_QUEUE, Do: (*Console).inject},
	{Action: abi.ACTION_DROP, Do: (*Console).drop},
	{Action: abi.ACTION_DISK_INFO, Do: (*Console).diskInfo},
	{Action: abi.ACTION_UNDISK_INFO, Do: handler.Agree[*Console]},
	{Action: abi.ACTION_SHOWWINDOW, Do: handler.Agree[*Console]},
	{Action: abi.ACTION_IS_FILESYSTEM, Do: handler.Deny[*Console]},
	{Action: abi.ACTION_FLUSH, Do: handler.Agree[*Console]},
	{Action: abi.ACTION_NIL, Do: handler.Agree[*Console]},
}

func (c *Console) open(p *dos.Packet) (int32, error) {
	c.lastHandle++
	file := handler.Handle(c.mem, p)
	file.Arg1.Set(int32(c.lastHandle))
	file.Port.Set(abi.DOSTRUE) // interactive
	if strings.HasPrefix(latin1.Fold(handler.Text(c.mem, p.Args[2])), "RAW:") && c.mode != ModeRaw {
		c.restores[c.lastHandle] = c.mode
		c.setMode(ModeRaw)
	}
	return abi.DOSTRUE, nil
}

func (c *Console) end(p *dos.Packet) (int32, error) {
	c.readers.Cancel(p.Args[0])
	if mode, ok := c.restores[p.Args[0]]; ok {
		delete(c.restores, p.Args[0])
		c.setMode(mode)
	}
	return abi.DOSTRUE, nil
}

func (c *Console) write(p *dos.Packet) (int32, error) {
	if !c.inBackground(handler.Sender(c.mem, p)) {
		c.writer = mem.Ref[abi.MsgPort](p.Port)
	}
	if c.release != nil {
		c.held = append(c.held, p)
	} else {
		c.show(p)
	}
	return 0, handler.ErrKept
}

func (c *Console) show(p *dos.Packet) {
	if err := c.editor.print(handler.Data(c.mem, p)); err != nil {
		p.Fail(dos.ErrDiskFull)
	} else {
		p.Reply(int32(handler.Length(p)), 0)
	}
}

func (c *Console) inBackground(task mem.Ref[abi.Task]) bool {
	process := mem.Ref[abi.Process](task).In(c.mem)
	return process.Task.Node.Type == abi.NT_PROCESS && process.CLI.Get() != 0 && process.CLI.In(c.mem).Background.Get() != 0
}

func (c *Console) screenMode(p *dos.Packet) (int32, error) {
	switch mode := int32(p.Args[0]); mode {
	case ModeCooked, ModeMedium, ModeCompleting:
		c.setMode(mode)
	default: // programs pass TRUE and DOSTRUE alike
		c.setMode(ModeRaw)
	}
	return abi.DOSTRUE, nil
}

func (c *Console) changeSignal(p *dos.Packet) (int32, error) {
	old := c.reader
	if port := mem.Ref[abi.MsgPort](p.Args[1]); port != 0 {
		c.reader = port
	}
	p.Reply(abi.DOSTRUE, int32(old))
	return 0, handler.ErrKept
}

func (c *Console) diskInfo(p *dos.Packet) (int32, error) {
	const cooked, raw = 'C'<<24 | 'O'<<16 | 'N'<<8, 'R'<<24 | 'A'<<16 | 'W'<<8
	info := mem.BRef[abi.InfoData](p.Args[0]).In(c.mem)
	*info = abi.InfoData{}
	info.DiskType.Set(cooked)
	if c.mode == ModeRaw {
		info.DiskType.Set(raw)
	}
	if c.window != nil {
		mem.As[mem.APtr](&info.VolumeNode).Set(c.window.ref.Addr())
		info.InUse.Set(int32(c.window.request))
		return abi.DOSTRUE, nil
	}
	// Programs follow id_InUse to a ConUnit to learn the size of the display, without
	// looking first, so a terminal has one for them to find.
	if c.request == 0 {
		size := mem.SizeOf[abi.IOStdReq]() + mem.SizeOf[abi.ConUnit]()
		c.request = mem.Ref[abi.IOStdReq](c.exec.AllocMem(size, abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
		if c.request == 0 {
			return 0, dos.ErrNoFreeStore
		}
	}
	unitRef := mem.Index(c.request, 1)
	c.request.In(c.mem).Unit.Set(mem.Ref[abi.Unit](unitRef))
	unit := mem.Ref[abi.ConUnit](unitRef).In(c.mem)
	columns, rows := c.device.Size()
	unit.XMax.SetInt(columns - 1)
	unit.YMax.SetInt(rows - 1)
	info.InUse.Set(int32(c.request))
	return abi.DOSTRUE, nil
}
