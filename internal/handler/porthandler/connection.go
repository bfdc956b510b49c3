package porthandler

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const bufferSize = 512

// replies is the port that all requests come back to. It causes a software
// interrupt, so a handler can read and write at once without waiting for either.
type replies struct {
	exec    *exec.Library
	port    exec.PortRef
	waiting map[exec.IORef]func()
}

func (r *replies) prepare() {
	if r.port != 0 {
		return
	}
	e, space := r.exec, r.exec.Space()
	r.port, r.waiting = exec.PortRef(e.Static(mem.SizeOf[abi.MsgPort]())), map[exec.IORef]func(){}
	interrupt := mem.Ref[abi.Interrupt](e.Static(mem.SizeOf[abi.Interrupt]()))
	interrupt.In(space).Node.Type = abi.NT_INTERRUPT
	interrupt.In(space).Code.Set(e.NewGate("the Port-Handler", func(*m68k.CPU) {
		for range len(r.waiting) {
			if done := r.waiting[exec.IORef(e.GetMsg(r.port))]; done != nil {
				done()
			}
		}
		if !abi.IsEmpty(space, &r.port.In(space).MsgList) {
			e.Cause(interrupt)
		}
	}))
	port := r.port.In(space)
	port.Flags = abi.PA_SOFTINT
	port.SigTask.Set(mem.Ref[abi.Task](interrupt))
	abi.NewList(space, &port.MsgList)
}

// A connection is an open device.
type connection struct {
	*replies
	space    *mem.Space
	opened   exec.IORef // copied for each request; the input buffer follows it
	isSerial bool
	pending  int
	reading  exec.IORef
	closed   func() // set once it is closing
}

func (c *connection) request(io exec.IORef) *abi.IOExtSer {
	return mem.Ref[abi.IOExtSer](io).In(c.space)
}

func (r *replies) connect(device string, o options) (*connection, error) {
	r.prepare()
	c := &connection{replies: r, space: r.exec.Space(), isSerial: device == serialDevice}
	c.opened = r.exec.CreateIORequest(r.port, mem.SizeOf[abi.IOExtSer]()+bufferSize)
	if c.opened == 0 {
		return nil, dos.ErrNoFreeStore
	}
	if c.isSerial {
		c.request(c.opened).SerFlags = abi.SERF_SHARED | abi.SERF_XDISABLED
	}
	err := dos.ErrObjectInUse
	if o.unit != 0 {
		err = dos.ErrObjectNotFound
	}
	if r.exec.OpenDevice(device, o.unit, c.opened, 0) == 0 {
		if !c.isSerial || !o.apply(c.request(c.opened)) || c.do(abi.SDCMD_SETPARAMS, 0, 0) == 0 {
			return c, nil
		}
		err = dos.ErrBadNumber
	}
	c.close(func() {})
	return nil, err
}

func (c *connection) fill(io exec.IORef, command uint16, data mem.Addr, length uint32) {
	r := &c.request(io).IOSer
	r.Command.Set(command)
	r.Data.Set(data)
	r.Length.Set(length)
}

// do carries out a command that ends at once.
func (c *connection) do(command uint16, data mem.Addr, length uint32) exec.IOError {
	c.fill(c.opened, command, data, length)
	return c.exec.DoIO(c.opened)
}

// send starts a command, and has done called when it ends.
func (c *connection) send(command uint16, data mem.Addr, length uint32, done func(ok bool)) exec.IORef {
	size := mem.SizeOf[abi.IOExtSer]()
	io := exec.IORef(c.exec.AllocMem(size, abi.MEMF_PUBLIC))
	if io == 0 {
		done(false)
		return 0
	}
	*c.request(io) = *c.request(c.opened)
	c.fill(io, command, data, length)
	c.pending++
	c.waiting[io] = func() {
		ok := c.request(io).IOSer.Error == 0
		delete(c.waiting, io)
		c.exec.FreeMem(io.Addr(), size)
		done(ok)
		c.pending--
		c.closeIfIdle()
	}
	c.exec.SendIO(io)
	return io
}

// available returns how many bytes can be read without waiting.
func (c *connection) available() uint32 {
	if !c.isSerial || c.do(abi.SDCMD_QUERY, 0, 0) != 0 {
		return 0
	}
	return c.request(c.opened).IOSer.Actual.Get()
}

// fetch reads what has arrived, or else the next byte, unless a read is under
// way. It delivers nil if that fails.
func (c *connection) fetch(deliver func([]byte)) {
	if c.reading != 0 || c.closed != nil {
		return
	}
	buffer, length := c.opened.Addr()+mem.Addr(mem.SizeOf[abi.IOExtSer]()), min(max(c.available(), 1), bufferSize)
	c.exec.Disable() // the reply must not come before the request is noted
	defer c.exec.Enable()
	c.reading = c.send(abi.CMD_READ, buffer, length, func(ok bool) {
		var data []byte
		c.reading = 0
		if ok {
			data = append(data, c.space.Bytes(buffer, length)...)
		}
		deliver(data)
	})
}

// close calls done once all that was written has gone, and the device is closed.
func (c *connection) close(done func()) {
	c.pending++
	c.closed = done
	if c.reading != 0 {
		c.exec.AbortIO(c.reading)
	}
	c.pending--
	c.closeIfIdle()
}

func (c *connection) closeIfIdle() {
	if c.closed != nil && c.pending == 0 {
		c.exec.CloseDevice(c.opened)
		c.exec.DeleteIORequest(c.opened)
		c.closed()
	}
}
