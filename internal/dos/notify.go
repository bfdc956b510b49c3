package dos

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type (
	notifyRequest = mem.Ref[abi.NotifyRequest]
	notifyMessage = mem.Ref[abi.NotifyMessage]
)

// The notifier sends messages for the Go handlers, and takes their replies.
type notifier struct {
	port Port
	sent map[notifyMessage]notifyRequest // the request is 0 once it has ended
}

// StartNotify has a file system watch a file or directory, which need not exist.
func (d *Library) StartNotify(request mem.Ref[abi.NotifyRequest]) error {
	r := request.In(d.Mem)
	name := d.Mem.Text(&r.Name)
	t, err := d.watchedTarget(name)
	if err != nil {
		return err
	}
	dir, err := d.lockAt(t, "")
	d.release(t)
	if err != nil {
		return err
	}
	full, err := d.PathOf(dir)
	d.UnLock(dir)
	if err != nil {
		return err
	}
	if _, rest, _ := path.Volume(name); rest != "" {
		full = path.Join(full, rest)
	}
	text, err := d.NewCString(full)
	if err != nil {
		return err
	}
	r.FullName.Set(text)
	r.Handler.Set(t.port)
	r.MsgCount.Set(0)
	r.Flags.Clear(abi.NRF_MAGIC)
	if err = d.command(t.port, abi.ACTION_ADD_NOTIFY, uint32(request)); err != nil {
		d.forgetRequest(r)
	}
	return err
}

// watchedTarget returns the directory of an assign that has the object, or the
// first if none has.
func (d *Library) watchedTarget(name string) (target, error) {
	first, err := d.resolve(name, 0)
	for t, more := first, first.flags&abi.DVPF_ASSIGN != 0; more; more = d.advance(&t) {
		if lock, err := d.lockAt(t, name); err == nil {
			d.UnLock(lock)
			return t, nil
		}
	}
	return first, err
}

func (d *Library) forgetRequest(r *abi.NotifyRequest) {
	d.free(swap(&r.FullName, mem.Ref[mem.CString](0)).Addr())
	r.Handler.Set(0)
}

// EndNotify stops a request, and takes back its messages that are still queued.
func (d *Library) EndNotify(request mem.Ref[abi.NotifyRequest]) {
	r := request.In(d.Mem)
	if request == 0 || r.Handler.Get() == 0 {
		return
	}
	d.DoPkt(r.Handler.Get(), abi.ACTION_REMOVE_NOTIFY, uint32(request), 0, 0, 0, 0)
	for message, owner := range d.notifier.sent {
		if owner == request {
			d.notifier.sent[message] = 0
		}
	}
	if port := r.Port().Get(); r.Flags.Has(abi.NRF_SEND_MESSAGE) && port != 0 {
		for message := range abi.Nodes[abi.NotifyMessage](d.Mem, &port.In(d.Mem).MsgList) {
			if m := message.In(d.Mem); m.Class.Get() == abi.NOTIFY_CLASS && m.NReq.Get() == request {
				abi.Remove(d.Mem, message)
				d.Exec.ReplyMsg(exec.MessageRef(message))
			}
		}
	}
	r.MsgCount.Set(0)
	d.forgetRequest(r)
}

// Notify tells the owner of a request of a change, in the way that it asked
// for. It never waits. Without memory the notification is lost.
func (d *Library) Notify(request mem.Ref[abi.NotifyRequest]) {
	r := request.In(d.Mem)
	switch {
	case r.Flags.Has(abi.NRF_SEND_SIGNAL):
		if task := r.Task.Get(); d.Exec.IsTask(task) {
			d.Exec.Signal(task, 1<<(r.SignalNum&31))
		}
	case !r.Flags.Has(abi.NRF_SEND_MESSAGE):
	case r.Flags.Has(abi.NRF_WAIT_REPLY) && r.MsgCount.Get() != 0:
		r.Flags.Or(abi.NRF_MAGIC) // to be sent when the reply comes
	default:
		d.startNotifier()
		message, err := allocate[abi.NotifyMessage](d)
		if err != nil {
			return
		}
		m := message.In(d.Mem)
		m.ExecMessage.ReplyPort.Set(d.notifier.port)
		m.ExecMessage.Length.Set(uint16(mem.SizeOf[abi.NotifyMessage]()))
		m.Class.Set(abi.NOTIFY_CLASS)
		m.Code.Set(abi.NOTIFY_CODE)
		m.NReq.Set(request)
		r.MsgCount.Add(1)
		d.notifier.sent[message] = request
		d.Exec.PutMsg(r.Port().Get(), exec.MessageRef(message))
	}
}

func (d *Library) startNotifier() {
	if n := &d.notifier; n.port == 0 {
		n.port = Port(d.Exec.Static(mem.SizeOf[abi.MsgPort]()))
		n.sent = map[notifyMessage]notifyRequest{}
		d.Exec.InitPort(n.port, 0, 0)
		d.Exec.ServePort(n.port, d.takeNotifyReply)
	}
}

func (d *Library) takeNotifyReply() {
	message := notifyMessage(d.Exec.GetMsg(d.notifier.port))
	request, ours := d.notifier.sent[message]
	if !ours {
		return
	}
	delete(d.notifier.sent, message)
	d.free(message.Addr())
	if request == 0 {
		return
	}
	r := request.In(d.Mem)
	r.MsgCount.Add(-1)
	if r.Flags.Has(abi.NRF_MAGIC) {
		r.Flags.Clear(abi.NRF_MAGIC)
		d.Notify(request)
	}
}
