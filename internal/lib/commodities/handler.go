package commodities

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// mostQueued limits the events and the messages that wait.
const mostQueued = 4096

// listen returns input.device, with the handler in its chain.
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

// chain returns copies of the events that are linked from first on.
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
	l.outgoing = slices.Delete(l.outgoing, 0, count)
	if len(l.outgoing) > 0 {
		l.input.Wake()
	}
	if count == 0 { // a handler is never given NULL, and later ones may have been woken
		l.base.passed[0] = abi.InputEvent{}
		head.Set(mem.RefOf(l.space, &l.base.passed[0]))
	}
	return head.Get()
}

// pass queues events for the next input handler.
func (l *Library) pass(events ...abi.InputEvent) {
	if len(l.outgoing) < mostQueued {
		l.outgoing = append(l.outgoing, events...)
	}
}
