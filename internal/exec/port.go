package exec

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// InitPort makes port an empty port that signals task with this signal number.
func (e *Library) InitPort(port PortRef, task TaskRef, signal uint8) {
	p := port.In(e.space)
	p.Node.Type, p.Flags, p.SigBit = abi.NT_MSGPORT, abi.PA_SIGNAL, signal
	p.SigTask.Set(task)
	abi.NewList(e.space, &p.MsgList)
}

// CreateMsgPort returns a new port that signals the caller, or 0.
//
//glue:also flags
func (e *Library) CreateMsgPort() PortRef {
	signal := e.AllocSignal(-1)
	if signal < 0 {
		return 0
	}
	port := Alloc[abi.MsgPort](e)
	if port == 0 {
		e.FreeSignal(int8(signal))
		return 0
	}
	e.InitPort(port, e.CurrentTask(), uint8(signal))
	return port
}

// DeleteMsgPort frees a port from CreateMsgPort, and its signal. 0 does nothing.
func (e *Library) DeleteMsgPort(port PortRef) {
	if port != 0 {
		e.FreeSignal(int8(port.In(e.space).SigBit))
		Free(e, port)
	}
}

// AddPort empties port and makes it public.
func (e *Library) AddPort(port PortRef) {
	p := port.In(e.space)
	p.Node.Type = abi.NT_MSGPORT
	abi.NewList(e.space, &p.MsgList)
	abi.Enqueue(e.space, &e.base.PortList, port)
}

// RemPort makes port private again.
func (e *Library) RemPort(port PortRef) { abi.Remove(e.space, port) }

// FindPort returns the public port with this name, or 0.
//
//glue:also flags
func (e *Library) FindPort(name string) PortRef {
	return abi.FindName[abi.MsgPort](e.space, &e.base.PortList, name)
}

// portCall is the fourth port action, which the manuals leave out: mp_SigTask
// is a subroutine to call.
const portCall = 3

// ServePort has arrived called whenever a message is put to port, in place of
// the port's action and on the sender's task. With nil the port is ordinary again.
func (e *Library) ServePort(port PortRef, arrived func()) {
	if arrived == nil {
		delete(e.servedPorts, port)
		return
	}
	if e.servedPorts == nil {
		e.servedPorts = map[PortRef]func(){}
	}
	e.servedPorts[port] = arrived
	port.In(e.space).Flags = abi.PA_IGNORE
}

// PutMsg queues message at port.
func (e *Library) PutMsg(port PortRef, message MessageRef) { e.deliver(port, message, abi.NT_MESSAGE) }

// ReplyMsg queues message at its reply port, or marks it free if it has none.
func (e *Library) ReplyMsg(message MessageRef) {
	m := message.In(e.space)
	if port := m.ReplyPort.Get(); port != 0 {
		e.deliver(port, message, abi.NT_REPLYMSG)
	} else {
		m.Node.Type = abi.NT_FREEMSG
	}
}

func (e *Library) deliver(port PortRef, message MessageRef, nodeType uint8) {
	p := port.In(e.space)
	message.In(e.space).Node.Type = nodeType
	abi.AddTail(e.space, &p.MsgList, message)
	switch action, target := p.Flags&abi.PF_ACTION, p.SigTask.Get(); {
	case action == abi.PA_IGNORE:
		if arrived := e.servedPorts[port]; arrived != nil {
			arrived()
		}
	case target == 0:
	case action == abi.PA_SIGNAL:
		e.Signal(target, 1<<(p.SigBit&31))
	case action == abi.PA_SOFTINT:
		e.Cause(InterruptRef(target))
	case action == portCall:
		e.Call(mem.Addr(target), A(1, port), A(6, e.Base()))
	}
}

// GetMsg takes the first message from port, or returns 0.
//
//glue:also flags
func (e *Library) GetMsg(port PortRef) MessageRef {
	return abi.RemHead[abi.Message](e.space, &port.In(e.space).MsgList)
}

// WaitPort waits until port has a message, and returns it without taking it.
func (e *Library) WaitPort(port PortRef) MessageRef {
	p := port.In(e.space)
	for {
		if first := abi.First[abi.Message](e.space, &p.MsgList); first != 0 {
			return first
		}
		e.Wait(1 << (p.SigBit & 31))
	}
}
