// Package input is input.device. It merges the keyboard, the mouse, a timer and
// what programs write into one stream, and passes that down a chain of handlers
// on a task of its own.
package input

//go:generate go run ../../abi/mkglue -module input.device -type Device

import (
	"image"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/device/keyboard"
	"github.com/amigo-runtime/amigo/internal/device/timer"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// EventRef is the address of the first of a chain of events.
type EventRef = mem.Ref[abi.InputEvent]

const (
	taskPriority = 20
	wakeSignal   = 31
)

type base struct {
	abi.Library
	Handlers abi.List
	Requests abi.MsgPort // those that the task carries out
	Event    abi.InputEvent
}

// Device is input.device.
type Device struct {
	// Pointer, if not nil, says where the mouse pointer is, in dots. The host
	// gives positions and the Amiga takes movements, which start from there.
	Pointer func() image.Point

	exec    *exec.Library
	space   *mem.Space
	base    *base
	task    exec.TaskRef
	stopped bool

	source
	ticker
	foreign map[exec.InterruptRef]func() // programs' handlers, each with its claim on the timer
}

// Builtin describes the device to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 1, BaseSize: mem.SizeOf[base](),
		Commands: []uint16{
			abi.CMD_RESET, abi.CMD_STOP, abi.CMD_START, abi.IND_ADDHANDLER, abi.IND_REMHANDLER, abi.IND_WRITEEVENT,
			abi.IND_SETTHRESH, abi.IND_SETPERIOD, abi.IND_SETMPORT, abi.IND_SETMTYPE, abi.IND_SETMTRIG,
		},
		NewDevice: func(library exec.LibraryRef) exec.Device {
			d := &Device{exec: e, space: e.Space(), base: mem.Ref[base](library).In(e.Space()), foreign: map[exec.InterruptRef]func(){}}
			d.keyboard, d.mouse = keyboard.Open(e), gameport.Open(e).Mouse()
			d.reset()
			abi.NewList(d.space, &d.base.Handlers)
			d.task = e.Spawn(Table.Name, taskPriority, d.serve)
			if d.task == 0 {
				mem.Faultf("there is too little memory for input.device")
			}
			d.task.In(d.space).SigAlloc.Or(1 << wakeSignal)
			e.InitPort(d.requests(), d.task, wakeSignal)
			return d
		},
	}
}

// Open returns the machine's input.device.
func Open(e *exec.Library) *Device { return exec.Instance[*Device](e, Table.Name) }

// Task returns the task that calls the handlers.
func (d *Device) Task() exec.TaskRef { return d.task }

// AddHandler adds a handler written in Go, for good. It returns the events for
// the next handler, and may wait. It gets timer events only by [Device.NeedTimer].
func (d *Device) AddHandler(name string, pri int8, handle func(EventRef) EventRef) {
	ref := exec.InterruptRef(d.exec.Static(mem.SizeOf[abi.Interrupt]()))
	handler := ref.In(d.space)
	handler.Node.Type, handler.Node.Pri = abi.NT_INTERRUPT, pri
	handler.Node.Name.Set(d.exec.Constant(name))
	handler.Code.Set(d.exec.NewGate(name+"'s input handler", func(cpu *m68k.CPU) { cpu.D[0] = uint32(handle(EventRef(cpu.A[0]))) }))
	abi.Enqueue(d.space, &d.base.Handlers, ref)
}

// PeekQualifier returns the qualifier keys and mouse buttons that are down.
func (d *Device) PeekQualifier() uint16 { return uint16(d.keyboard.Qualifier()) | d.mouse.Buttons() }

// OpenUnit implements [exec.Device].
func (d *Device) OpenUnit(exec.IORef, uint32, uint32) exec.IOError { return 0 }

// CloseUnit implements [exec.Device].
func (d *Device) CloseUnit(exec.IORef) {}

// AbortIO implements [exec.Device].
func (d *Device) AbortIO(io exec.IORef) {
	if abi.Contains(d.space, &d.base.Requests.MsgList, io) {
		abi.Remove(d.space, io)
		d.exec.CompleteIO(io, abi.IOERR_ABORTED)
	}
}

// BeginIO implements [exec.Device].
func (d *Device) BeginIO(io exec.IORef) {
	request := io.In(d.space)
	var failure exec.IOError
	switch data := request.Data.Get(); request.Command.Get() {
	case abi.IND_ADDHANDLER, abi.IND_REMHANDLER, abi.IND_WRITEEVENT:
		d.exec.DeferIO(io)
		d.exec.PutMsg(d.requests(), exec.MessageRef(io))
		return
	case abi.CMD_RESET:
		d.reset()
	case abi.CMD_STOP:
		d.stopped = true
	case abi.CMD_START:
		d.stopped = false
		d.signal()
	case abi.IND_SETTHRESH:
		d.SetKeyRepeat(d.interval(io), d.period)
	case abi.IND_SETPERIOD:
		d.SetKeyRepeat(d.threshold, d.interval(io))
	case abi.IND_SETMPORT:
		d.mousePort = d.space.Byte(data)
	case abi.IND_SETMTYPE:
		d.mouseType = int8(d.space.Byte(data))
	case abi.IND_SETMTRIG:
		d.trigger = *mem.Ref[abi.GamePortTrigger](data).In(d.space)
	default:
		failure = abi.IOERR_NOCMD
	}
	d.exec.CompleteIO(io, failure)
}

func (d *Device) interval(io exec.IORef) time.Duration {
	return timer.Duration(&mem.Ref[abi.TimeRequest](io).In(d.space).Time)
}

func (d *Device) requests() exec.PortRef { return mem.RefOf(d.space, &d.base.Requests) }

func (d *Device) signal() { d.exec.Signal(d.task, 1<<wakeSignal) }

// serve is the task. The chain changes only here, so never under a handler.
func (d *Device) serve() {
	for {
		d.exec.Checkpoint()
		if io := d.exec.GetMsg(d.requests()); io != 0 {
			d.carryOut(exec.IORef(io))
		} else if !d.stopped && len(d.queue) > 0 {
			d.deliverNext()
		} else {
			d.exec.Wait(1 << wakeSignal)
		}
	}
}

func (d *Device) carryOut(io exec.IORef) {
	request := io.In(d.space)
	handler := exec.InterruptRef(request.Data.Get())
	switch release := d.foreign[handler]; request.Command.Get() {
	case abi.IND_ADDHANDLER:
		if release == nil {
			abi.Enqueue(d.space, &d.base.Handlers, handler)
			d.foreign[handler] = d.NeedTimer() // there is no telling whether it counts on it
		}
	case abi.IND_REMHANDLER:
		if release != nil {
			abi.Remove(d.space, handler)
			delete(d.foreign, handler)
			release()
		}
	case abi.IND_WRITEEVENT:
		d.propagate(EventRef(request.Data.Get()))
	}
	d.exec.CompleteIO(io, 0)
}

// propagate stamps an event, and gives each handler what the one before has left.
func (d *Device) propagate(events EventRef) {
	event := events.In(d.space)
	event.NextEvent.Set(0) // programs write one, and often leave this unset
	timer.Store(&event.TimeStamp, d.exec.SystemTime())
	for ref := range abi.Nodes[abi.Interrupt](d.space, &d.base.Handlers) {
		handler := ref.In(d.space)
		events = EventRef(d.exec.Call(handler.Code.Get(), exec.A(0, events), exec.A(1, handler.Data.Get())))
		if events == 0 {
			return
		}
	}
}
