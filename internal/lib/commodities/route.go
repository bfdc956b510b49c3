package commodities

import (
	"fmt"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// message is a CxMsg.
type message struct {
	abi.Message
	kind, id mem.Long
	event    abi.InputEvent
}

// MessageRef is the address of a CxMsg.
type MessageRef = mem.Ref[message]

// route is the way of the message that is going through the tree.
type route struct {
	next     *object   // nil at the end of a list
	returns  []*object // it goes on after each of these
	disposed bool
}

// mostQueued limits the events and the messages that wait.
const mostQueued = 4096

func (l *Library) replies() exec.PortRef { return mem.RefOf(l.space, &l.base.replies) }

func (l *Library) current() MessageRef { return mem.RefOf(l.space, &l.base.current) }

func (l *Library) listen() *input.Device {
	const priority = 53 // before Intuition
	if l.input == nil {
		l.input = input.Open(l.exec)
		l.input.AddHandler(Table.Name, priority, l.handle)
	}
	return l.input
}

// pace asks for timer events for as long as an object may see them.
func (l *Library) pace() {
	if active := slices.ContainsFunc(l.root.children, func(o *object) bool { return o.active }); active && l.endTicks == nil {
		l.endTicks = l.listen().NeedTimer()
	} else if !active && l.endTicks != nil {
		l.endTicks()
		l.endTicks = nil
	}
}

func (l *Library) chain(first input.EventRef) (events []abi.InputEvent) {
	for ref := first; ref != 0 && len(events) < mostQueued; ref = ref.In(l.space).NextEvent.Get() {
		event := *ref.In(l.space)
		event.NextEvent.Set(0)
		events = append(events, event)
	}
	return events
}

// AddIEvents sends copies of a chain of events through the tree and on.
func (l *Library) AddIEvents(events input.EventRef) {
	if len(l.added) < mostQueued {
		l.added = append(l.added, l.chain(events)...)
		l.listen().Wake()
	}
}

// handle is the input handler.
func (l *Library) handle(first input.EventRef) input.EventRef {
	events := append(l.added, l.chain(first)...)
	l.added = nil
	for _, event := range events {
		if event.Class != abi.IECLASS_NULL {
			l.travel(event)
		}
	}
	var head mem.Ptr[abi.InputEvent]
	link, count := &head, copy(l.base.passed[:], l.outgoing)
	for i := range count {
		link.Set(mem.RefOf(l.space, &l.base.passed[i]))
		link = &l.base.passed[i].NextEvent
	}
	link.Set(0)
	if l.outgoing = slices.Delete(l.outgoing, 0, count); len(l.outgoing) > 0 {
		l.input.Wake()
	}
	if count == 0 { // a handler is never given NULL, and later ones may have been woken
		l.base.passed[0] = abi.InputEvent{}
		head.Set(mem.RefOf(l.space, &l.base.passed[0]))
	}
	return head.Get()
}

func (l *Library) pass(events ...abi.InputEvent) {
	if len(l.outgoing) < mostQueued {
		l.outgoing = append(l.outgoing, events...)
	}
}

func (o *object) first() *object {
	if o == nil || len(o.children) == 0 {
		return nil
	}
	return o.children[0]
}

func (o *object) successor() *object {
	if o == nil || o.parent == nil {
		return nil
	}
	if rest := o.parent.children[slices.Index(o.parent.children, o)+1:]; len(rest) > 0 {
		return rest[0]
	}
	return nil
}

func (l *Library) travel(event abi.InputEvent) {
	m := &l.base.current
	*m = message{event: event}
	m.kind.Set(abi.CXM_IEVENT)
	l.route = route{next: l.root.first()}
	for !l.disposed {
		l.exec.Checkpoint()
		if o := l.next; o != nil {
			if l.next = o.successor(); o.active {
				l.visit(o, m)
			}
		} else if last := len(l.returns) - 1; last >= 0 {
			l.next, l.returns = l.returns[last].successor(), l.returns[:last]
		} else {
			l.pass(m.event)
			return
		}
	}
}

func (l *Library) visit(o *object, m *message) {
	switch o.kind {
	case abi.CX_BROKER:
		l.divert(o, o)
	case abi.CX_FILTER:
		if o.errors&abi.COERR_BADFILTER == 0 && matches(&m.event, &o.expression) {
			l.divert(o, o)
		}
	case abi.CX_TYPEFILTER:
		if m.kind.Has(o.arg1) {
			l.divert(o, o)
		}
	case abi.CX_SEND:
		l.send(exec.PortRef(o.arg1), abi.CXM_IEVENT, o.arg2, &m.event)
	case abi.CX_SIGNAL:
		if task := exec.TaskRef(o.arg1); l.exec.IsTask(task) {
			l.exec.Signal(task, 1<<(o.arg2%32))
		}
	case abi.CX_TRANSLATE:
		events := l.chain(input.EventRef(o.arg1))
		slices.Reverse(events) // programs build the chain backwards
		l.pass(events...)
		l.disposed = true
	case abi.CX_ZERO:
		l.disposed = true
	case abi.CX_DEBUG:
		for _, c := range fmt.Appendf(nil, "CxDebug %d: class %#x code %#x qualifier %#x\n", o.arg1, m.event.Class, m.event.Code.Get(), m.event.Qualifier.Get()) {
			l.exec.RawPutChar(c)
		}
	case abi.CX_CUSTOM:
		m.id.Set(o.arg2)
		arguments, release := l.exec.Reserve(8) // it is a C function
		defer release()
		l.space.SetLong(arguments, uint32(l.current()))
		l.space.SetLong(arguments+4, uint32(o.ref))
		l.exec.Call(mem.Addr(o.arg1), exec.A(0, l.current()), exec.A(1, o.ref))
	}
}

func (l *Library) divert(head, back *object) {
	const deepest = 64
	if len(l.returns) < deepest {
		l.next, l.returns = head.first(), append(l.returns, back)
	}
}

func (l *Library) send(port exec.PortRef, kind, id uint32, event *abi.InputEvent) {
	if port == 0 || len(l.sent) >= mostQueued {
		return
	}
	ref := exec.Alloc[message](l.exec)
	if ref == 0 {
		return
	}
	m := ref.In(l.space)
	m.ReplyPort.Set(l.replies())
	m.Length.Set(uint16(mem.SizeOf[message]()))
	m.kind.Set(kind)
	if m.id.Set(id); event != nil {
		m.event = *event
	}
	l.sent[ref] = true
	l.exec.PutMsg(port, exec.MessageRef(ref))
}

// CxMsgType returns CXM_IEVENT or CXM_COMMAND.
func (l *Library) CxMsgType(m MessageRef) uint32 { return m.In(l.space).kind.Get() }

// CxMsgID returns the number of the object that has sent a message, or its command.
func (l *Library) CxMsgID(m MessageRef) uint32 { return m.In(l.space).id.Get() }

// CxMsgData returns a message's event, or NULL for a command.
func (l *Library) CxMsgData(m MessageRef) input.EventRef {
	if m == 0 || l.CxMsgType(m) != abi.CXM_IEVENT {
		return 0
	}
	return mem.RefOf(l.space, &m.In(l.space).event)
}

// DivertCxMsg sends a message down the list of head, and then on after back.
func (l *Library) DivertCxMsg(m MessageRef, head, back Ref) {
	if m == l.current() {
		l.divert(l.objects[head], l.objects[back])
	}
}

// RouteCxMsg makes an object the next that a message goes to.
func (l *Library) RouteCxMsg(m MessageRef, next Ref) {
	if m == l.current() {
		l.next = l.objects[next]
	}
}

// DisposeCxMsg ends a message's way, so that its event goes no further.
func (l *Library) DisposeCxMsg(m MessageRef) {
	if m == l.current() {
		l.disposed = true
	} else if l.sent[m] {
		delete(l.sent, m)
		exec.Free(l.exec, m)
	}
}
