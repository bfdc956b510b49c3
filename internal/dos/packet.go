package dos

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// DoPkt sends a packet to a handler and waits for the answer. It returns
// dp_Res1, and leaves dp_Res2 in IoErr.
func (d *Library) DoPkt(port Port, action int32, arg1, arg2, arg3, arg4, arg5 uint32) int32 {
	result, _ := d.Send(port, action, arg1, arg2, arg3, arg4, arg5)
	return result
}

// Send is DoPkt for Go callers, with up to seven arguments. The error is
// dp_Res2 if dp_Res1 means failure for the action.
func (d *Library) Send(port Port, action int32, arguments ...uint32) (int32, error) {
	p := &Packet{Action: action}
	copy(p.Args[:], arguments)
	p.Port = uint32(d.ReplyPort())
	d.observe(port, p)
	switch server := d.servers[port]; {
	case port == 0:
		p.Fail(ErrActionNotKnown)
	case server != nil && server.idle() && d.self().PktWait.Get() == 0:
		server.call(p)
	default:
		d.exchange(port, p)
	}
	d.observe(port, p)
	d.Exec.Checkpoint()
	d.SetIoErr(p.res2)
	if p.res1 == failureResult(action) {
		return p.res1, Error(p.res2)
	}
	return p.res1, nil
}

func (d *Library) observe(port Port, p *Packet) {
	if d.ObservePackets != nil {
		d.ObservePackets(port, p, p.answered)
	}
}

// request is Send for the functions of the library, which let the user put a
// disk right and try again.
func (d *Library) request(port Port, action int32, arguments ...uint32) (int32, error) {
	for {
		result, err := d.Send(port, action, arguments...)
		if err == nil || d.Requester == nil || d.ErrorReport(int32(Code(err)), abi.REPORT_LOCK, 0, port) {
			return result, err
		}
	}
}

// command is request for an action whose result only says whether it worked.
func (d *Library) command(port Port, action int32, arguments ...uint32) error {
	_, err := d.request(port, action, arguments...)
	return err
}

// An envelope is a packet with a port for a sender that has none.
type envelope struct {
	abi.StandardPacket
	port abi.MsgPort
}

// newEnvelope returns an empty packet in a borrowed block.
func (d *Library) newEnvelope() (e *envelope, block mem.Addr) {
	block = d.borrow()
	e = mem.Ref[envelope](block).In(d.Mem)
	*e = envelope{}
	d.linkPacket(&e.StandardPacket)
	return e, block
}

// exchange sends p as a real packet, and waits for it to come back.
func (d *Library) exchange(port Port, p *Packet) {
	e, block := d.newEnvelope()
	e.Pkt.Type.Set(p.Action)
	for i, arg := range p.Args {
		packetArgs(&e.Pkt)[i].Set(arg)
	}
	replyPort := d.ReplyPort()
	if replyPort == 0 {
		replyPort = mem.RefOf(d.Mem, &e.port)
		d.Exec.InitPort(replyPort, d.sys.ThisTask.Get(), abi.SIGB_DOS)
	}
	d.SendPkt(mem.RefOf(d.Mem, &e.Pkt), port, replyPort)
	d.awaitMessage(replyPort, e.Pkt.Link.Get())
	for i := range p.Args {
		p.Args[i] = packetArgs(&e.Pkt)[i].Get()
	}
	p.Reply(e.Pkt.Res1.Get(), e.Pkt.Res2.Get())
	d.giveBack(block)
}

// ReplyPort returns the port of the running process, or 0 for a task.
func (d *Library) ReplyPort() Port {
	if process := d.Process(); process != 0 {
		return d.PortOf(process)
	}
	return 0
}

// awaitMessage waits for one message and takes it from the port. Others stay
// there: an Amiga would stop with an alert, which no program counts on.
func (d *Library) awaitMessage(port Port, message mem.Ref[abi.Message]) {
	if d.self().PktWait.Get() != 0 {
		d.WaitPkt()
		return
	}
	queue := &port.In(d.Mem).MsgList
	for !abi.Contains(d.Mem, queue, message) {
		d.Exec.Wait(abi.SIGF_DOS)
	}
	abi.Remove(d.Mem, message)
	d.keepPortSignal()
}

// keepPortSignal gives back the signal of the process's port, which a wait in
// dos has taken, if messages are there.
func (d *Library) keepPortSignal() {
	if port := d.ReplyPort(); port != 0 && !abi.IsEmpty(d.Mem, &port.In(d.Mem).MsgList) {
		d.Exec.Signal(d.sys.ThisTask.Get(), abi.SIGF_DOS)
	}
}

func packetArgs(packet *abi.DosPacket) *[7]mem.Long { return mem.As[[7]mem.Long](&packet.Arg1) }

// linkPacket points the message and the packet at each other.
func (d *Library) linkPacket(sp *abi.StandardPacket) mem.Ref[abi.DosPacket] {
	packet := mem.RefOf(d.Mem, &sp.Pkt)
	sp.Msg.Node.Name.Set(mem.Ref[mem.CString](packet))
	sp.Msg.Length.Set(uint16(mem.SizeOf[abi.StandardPacket]()))
	sp.Pkt.Link.Set(mem.RefOf(d.Mem, &sp.Msg))
	return packet
}

func (d *Library) packetOf(message mem.Ref[abi.Message]) mem.Ref[abi.DosPacket] {
	return mem.Ref[abi.DosPacket](message.In(d.Mem).Node.Name.Get())
}

// SendPkt sends a packet without waiting. It will come back to replyPort.
func (d *Library) SendPkt(packet mem.Ref[abi.DosPacket], port, replyPort Port) {
	p := packet.In(d.Mem)
	if p.Link.Get() == 0 || port == 0 {
		d.SetIoErr(int32(ErrQueuePacketFailure))
		return
	}
	p.Port.Set(replyPort)
	message := p.Link.In(d.Mem)
	message.Node.Name.Set(mem.Ref[mem.CString](packet))
	message.ReplyPort.Set(replyPort)
	d.Exec.PutMsg(port, p.Link.Get())
}

// WaitPkt waits for a packet at the process's port, or has pr_PktWait do so.
func (d *Library) WaitPkt() mem.Ref[abi.DosPacket] {
	if wait := d.self().PktWait.Get(); wait != 0 {
		return d.packetOf(mem.Ref[abi.Message](d.Exec.Call(wait)))
	}
	port := mem.RefOf(d.Mem, &d.self().MsgPort)
	d.Exec.WaitPort(port)
	return d.packetOf(d.Exec.GetMsg(port))
}

// ReplyPkt sends a packet back with its results.
func (d *Library) ReplyPkt(packet mem.Ref[abi.DosPacket], res1, res2 int32) {
	if packet != 0 {
		d.returnPacket(packet, res1, res2, d.ReplyPort())
	}
}

// returnPacket leaves the handler's port in dp_Port, as a reply does: programs
// send the same packet again to whatever they find there.
func (d *Library) returnPacket(packet mem.Ref[abi.DosPacket], res1, res2 int32, from Port) {
	p := packet.In(d.Mem)
	p.Res1.Set(res1)
	p.Res2.Set(res2)
	d.SendPkt(packet, p.Port.Get(), from)
}

// QueuePacket sends a packet to the port in its dp_Port, as BCPL code does.
func (d *Library) QueuePacket(packet mem.Ref[abi.DosPacket]) bool {
	p := packet.In(d.Mem)
	sendable := p.Link.Get() != 0 && p.Port.Get() != 0
	d.SendPkt(packet, p.Port.Get(), d.ReplyPort())
	return sendable
}

// addPacketVectors supplies GetPacket and QueuePacket, which 1.x had and later
// versions keep as private functions.
func (d *Library) addPacketVectors() {
	const getPacket, queuePacket = -162, -168
	set := func(offset int16, name string, f func(argument uint32) uint32) {
		d.Exec.SetFunction(exec.LibraryRef(d.base), offset, d.Exec.NewGate(name, func(cpu *m68k.CPU) {
			cpu.D[0] = f(cpu.D[1])
			cpu.D[1] = cpu.D[0]
		}))
	}
	set(getPacket, "dos.library/GetPacket", func(wait uint32) uint32 {
		if wait == 0 && abi.IsEmpty(d.Mem, &d.self().MsgPort.MsgList) {
			return 0
		}
		return uint32(d.WaitPkt())
	})
	set(queuePacket, "dos.library/QueuePacket", func(packet uint32) uint32 {
		return uint32(truth(d.QueuePacket(mem.Ref[abi.DosPacket](packet))))
	})
}

// AbortPkt does nothing, as in every version of AmigaDOS.
func (d *Library) AbortPkt(_ Port, _ mem.Ref[abi.DosPacket]) {}
