package commodities

import (
	"fmt"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// route is the way of the message that is going through the tree.
type route struct {
	next     *object   // nil at the end of a list
	returns  []*object // it goes on after each of these
	disposed bool
}

// travel takes an event through the tree, and passes it on unless it is disposed of.
func (l *Library) travel(event abi.InputEvent) {
	m := &l.base.current
	*m = message{event: event}
	m.kind.Set(abi.CXM_IEVENT)
	l.route = route{next: l.root.first()}
	for !l.disposed {
		l.exec.Checkpoint()
		if o := l.next; o != nil {
			l.next = o.successor()
			if o.active {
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
