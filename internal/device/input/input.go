// Package input is input.device: the chain of handlers, and the events that
// programs write to it. File systems announce their disks that way.
package input

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// base is the device's base structure.
type base struct {
	abi.Library
	Handlers abi.List
}

// Device implements [exec.Device]. It has no keyboard or mouse behind it.
type Device struct {
	exec     *exec.Library
	space    *mem.Space
	handlers *abi.List
}

// Builtin returns input.device.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &glue.Table{Name: "input.device"}, Version: 40, BaseSize: mem.SizeOf[base](),
		NewDevice: func(library exec.LibraryRef) exec.Device {
			d := &Device{exec: e, space: e.Space(), handlers: &mem.Ref[base](library).In(e.Space()).Handlers}
			abi.NewList(d.space, d.handlers)
			return d
		},
	}
}

// OpenUnit implements [exec.Device].
func (d *Device) OpenUnit(exec.IORef, uint32, uint32) exec.IOError { return 0 }

// CloseUnit implements [exec.Device].
func (d *Device) CloseUnit(exec.IORef) {}

// AbortIO implements [exec.Device]. No request ever waits.
func (d *Device) AbortIO(exec.IORef) {}

// BeginIO implements [exec.Device].
func (d *Device) BeginIO(io exec.IORef) {
	request := mem.Ref[abi.IOStdReq](io).In(d.space)
	var failure exec.IOError
	switch data := request.Data.Get(); request.Command.Get() {
	case abi.IND_ADDHANDLER:
		abi.Enqueue(d.space, d.handlers, exec.InterruptRef(data))
	case abi.IND_REMHANDLER:
		abi.Remove(d.space, exec.InterruptRef(data))
	case abi.IND_WRITEEVENT:
		d.propagate(mem.Ref[abi.InputEvent](data))
	default:
		failure = abi.IOERR_NOCMD
	}
	d.exec.CompleteIO(io, failure)
}

// propagate gives each handler the events that the one before has left.
func (d *Device) propagate(events mem.Ref[abi.InputEvent]) {
	events.In(d.space).NextEvent.Set(0) // programs write one, and often leave this unset
	for ref := range abi.Nodes[abi.Interrupt](d.space, d.handlers) {
		handler := ref.In(d.space)
		events = mem.Ref[abi.InputEvent](d.exec.Call(handler.Code.Get(), exec.A(0, events), exec.A(1, handler.Data.Get())))
		if events == 0 {
			return
		}
	}
}
