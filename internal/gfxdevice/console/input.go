package console

import (
	"fmt"
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// typeAhead is the most input that waits for a reader.
const typeAhead = 1 << 20

func (u *Unit) read(io exec.IORef) {
	if len(u.input) > 0 || io.In(u.d.space).Length.Get() == 0 {
		u.answer(io)
		return
	}
	u.d.exec.DeferIO(io)
	io.In(u.d.space).Message.Node.Type = abi.NT_MESSAGE
	abi.AddTail(u.d.space, &u.con.MP.MsgList, io)
}

func (u *Unit) answer(io exec.IORef) {
	request := io.In(u.d.space)
	count := min(request.Length.Get(), uint32(len(u.input)))
	u.d.space.Write(request.Data.Get(), u.input[:count])
	u.input = u.input[count:]
	request.Actual.Set(count)
	u.d.exec.CompleteIO(io, 0)
}

// nextRead takes the oldest read that waits, or returns 0.
func (u *Unit) nextRead() exec.IORef {
	return exec.IORef(abi.RemHead[abi.Node](u.d.space, &u.con.MP.MsgList))
}

func (u *Unit) abortReads() {
	for io := u.nextRead(); io != 0; io = u.nextRead() {
		u.d.exec.CompleteIO(io, abi.IOERR_ABORTED)
		u.d.exec.Checkpoint()
	}
}

// feed adds to the input. A read that a program has sent to the unit of a CON:
// window comes before the Listener.
func (u *Unit) feed(text string) {
	if len(u.input)+len(text) <= typeAhead {
		u.input = append(u.input, text...)
	}
	for len(u.input) > 0 && !abi.IsEmpty(u.d.space, &u.con.MP.MsgList) {
		u.answer(u.nextRead())
		u.d.exec.Checkpoint()
	}
	if u.Listener != nil && len(u.input) > 0 {
		typed := u.input
		u.input = nil
		u.d.later(u, func() { u.Listener(typed) })
	}
}

// pace asks for timer events for as long as they are reported.
func (u *Unit) pace() {
	if wanted := hasBit(&u.con.RawEvents, abi.IECLASS_TIMER); wanted && u.endTicks == nil {
		u.endTicks = input.Open(u.d.exec).NeedTimer()
	} else if !wanted && u.endTicks != nil {
		u.endTicks()
		u.endTicks = nil
	}
}

// CDInputHandler shows events to the consoles that they concern, and returns them.
func (d *Device) CDInputHandler(events input.EventRef, _ mem.Addr) input.EventRef {
	var guard abi.LoopGuard
	for ref := events; ref != 0; ref = ref.In(d.space).NextEvent.Get() {
		guard.Visit(ref.Addr())
		event := *ref.In(d.space)
		for _, u := range d.units {
			if u.concerns(&event) {
				mouse := u.mouse()
				d.later(u, func() { u.handle(&event, mouse) })
			}
		}
	}
	return events
}

func (u *Unit) concerns(e *abi.InputEvent) bool {
	switch e.Class {
	case abi.IECLASS_EVENT, abi.IECLASS_CLOSEWINDOW, abi.IECLASS_SIZEWINDOW, abi.IECLASS_REFRESHWINDOW,
		abi.IECLASS_ACTIVEWINDOW, abi.IECLASS_INACTIVEWINDOW, abi.IECLASS_CHANGEWINDOW:
		return e.EventAddress().Get() == u.windowRef.Addr()
	case abi.IECLASS_NEWPREFS, abi.IECLASS_DISKINSERTED, abi.IECLASS_DISKREMOVED:
		return true
	}
	return u.d.intuition.Base().ActiveWindow.Get() == u.windowRef
}

// mouse returns where the pointer is in the window's RastPort.
func (u *Unit) mouse() image.Point {
	w := u.window
	at := image.Pt(w.MouseX.Int(), w.MouseY.Int())
	if w.Flags.Has(abi.WFLG_GIMMEZEROZERO) {
		return at.Sub(image.Pt(int(w.BorderLeft), int(w.BorderTop)))
	}
	return at
}

// handle acts on an event. Whatever waits may find the unit closed afterwards.
func (u *Unit) handle(e *abi.InputEvent, mouse image.Point) {
	reported := hasBit(&u.con.RawEvents, int(e.Class))
	switch e.Class {
	case abi.IECLASS_RAWKEY:
		if !reported {
			u.press(e)
		}
	case abi.IECLASS_RAWMOUSE:
		if u.snips && !reported {
			u.drag(e.Code.Get(), mouse)
		}
	case abi.IECLASS_REFRESHWINDOW:
		// The program has had no message, so it will not end the refresh.
		if !reported {
			u.d.intuition.BeginRefresh(u.windowRef)
			u.d.intuition.EndRefresh(u.windowRef, 1)
		}
		u.update(func() { u.stale = u.mapped })
	case abi.IECLASS_EVENT:
		u.update(func() { u.stale = u.stale || u.mapped && e.Code.Get() == abi.IECODE_REFRESH })
	case abi.IECLASS_SIZEWINDOW, abi.IECLASS_ACTIVEWINDOW, abi.IECLASS_INACTIVEWINDOW:
		u.update(func() {})
	case abi.IECLASS_CLOSEWINDOW:
		if u.OnClose != nil {
			u.OnClose()
		}
	}
	if reported && u.alive() {
		u.feed(fmt.Sprintf("\x9b%d;%d;%d;%d;%d;%d;%d;%d|", e.Class, e.SubClass, e.Code.Get(), e.Qualifier.Get(),
			uint16(e.X.Get()), uint16(e.Y.Get()), e.TimeStamp.Secs.Get(), e.TimeStamp.Micro.Get()))
	}
}

func (u *Unit) press(e *abi.InputEvent) {
	text := u.d.keys.Text(e, u.keyMap())
	switch shortcut := u.snips && e.Qualifier.Has(abi.IEQUALIFIER_RCOMMAND); {
	case shortcut && (text == "c" || text == "C"):
		u.copySelection()
	case shortcut && (text == "v" || text == "V"):
		u.paste()
	default:
		u.feed(text)
	}
}
