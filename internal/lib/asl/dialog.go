package asl

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/gadtools"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type gadgetRef = gadtools.GadgetRef

// A form is the contents of a requester's window.
type form interface {
	// rows returns how many rows of gadgets are below the list.
	rows() int
	// build makes the gadgets, from the bottom up.
	build()
	// fill shows what the gadgets do not start with, once they are in the window.
	fill()
	// read notes what has been typed.
	read()
	// answer stores the choice for the program.
	answer()
}

type outcome int

const (
	undecided outcome = iota
	accepted
	cancelled
	failed
)

// dialog is a requester while it is on show.
type dialog struct {
	*request
	gfx       *graphics.Library
	intuition *intuition.Library
	tools     *gadtools.Library

	form    form
	outcome outcome
	parent  intuition.WindowRef
	screen  intuition.ScreenRef
	visual  gadtools.VisualRef
	face    graphics.Face
	window  intuition.WindowRef

	first, last gadgetRef
	room        image.Rectangle // what no gadget has yet
	actions     map[gadgetRef]func(code int)
	lists       map[gadgetRef]mem.Addr // the memory of their lines
	strings     []mem.Addr
	message     abi.IntuiMessage // the one that is being acted on
	lastClick   abi.IntuiMessage
}

func (r *request) show(title string) outcome {
	d := &dialog{
		request: r, gfx: graphics.Open(r.exec), intuition: intuition.Open(r.exec), tools: gadtools.Open(r.exec),
		parent: intuition.WindowRef(r.tags[abi.ASLFR_Window]), screen: intuition.ScreenRef(r.tags[abi.ASLFR_Screen]),
	}
	if d.screen == 0 {
		if d.parent != 0 && !r.is(abi.ASLFR_PubScreenName) {
			d.screen = d.parent.In(r.space).WScreen.Get()
		} else if d.screen = d.intuition.LockPubScreen(r.text(abi.ASLFR_PubScreenName)); d.screen != 0 {
			defer d.intuition.UnlockPubScreen("", d.screen)
		} else {
			d.screen = d.intuition.LockPubScreen("")
			defer d.intuition.UnlockPubScreen("", d.screen)
		}
	}
	if d.visual = d.tools.GetVisualInfoA(d.screen, 0); d.visual == 0 {
		return failed
	}
	defer d.tools.FreeVisualInfo(d.visual)
	d.face = d.gfx.Face(d.drawInfo().In(r.space).Font.Get())
	d.form = r.begin(d)

	name := r.exec.AllocString(title)
	defer r.exec.FreeVec(name.Addr())
	if d.open(name); d.window == 0 {
		return failed
	}
	defer d.intuition.CloseWindow(d.window)
	defer d.takeDown()
	if d.parent != 0 && r.is(abi.ASLFR_SleepWindow) {
		defer d.lull()()
	}
	d.putUp()
	for d.outcome == undecided {
		d.await()
	}
	if *r.box = *imagery.BoxAt(r.space, &d.window.In(r.space).LeftEdge); d.outcome == accepted {
		d.form.read()
		d.form.answer()
	}
	return d.outcome
}

func (d *dialog) drawInfo() imagery.DrawInfoRef { return d.intuition.GetScreenDrawInfo(d.screen) }

func (d *dialog) open(title mem.Ref[mem.CString]) {
	const (
		flags = abi.WFLG_DRAGBAR | abi.WFLG_DEPTHGADGET | abi.WFLG_CLOSEGADGET | abi.WFLG_SIZEGADGET | abi.WFLG_SIZEBBOTTOM |
			abi.WFLG_ACTIVATE | abi.WFLG_RMBTRAP
		classes = abi.LISTVIEWIDCMP | abi.IDCMP_CLOSEWINDOW | abi.IDCMP_NEWSIZE | abi.IDCMP_REFRESHWINDOW | abi.IDCMP_VANILLAKEY
	)
	screen := d.screen.In(d.space)
	least := image.Pt(36*d.face.Width("n"), (d.form.rows()+1)*(d.rowHeight()+gap.Y)+5*d.face.Height()+24)
	least = image.Pt(min(least.X, screen.Width.Int()), min(least.Y, screen.Height.Int()))
	size := image.Pt(clamp(d.box.Width.Int(), least.X, screen.Width.Int()), clamp(d.box.Height.Int(), least.Y, screen.Height.Int()))
	d.window = d.intuition.OpenWindowTags(abi.WA_CustomScreen, uint32(d.screen), abi.WA_Title, uint32(title),
		abi.WA_Left, uint32(clamp(d.box.Left.Int(), 0, screen.Width.Int()-size.X)),
		abi.WA_Top, uint32(clamp(d.box.Top.Int(), 0, screen.Height.Int()-size.Y)),
		abi.WA_Width, uint32(size.X), abi.WA_Height, uint32(size.Y), abi.WA_MinWidth, uint32(least.X), abi.WA_MinHeight, uint32(least.Y),
		abi.WA_MaxWidth, uint32(screen.Width.Int()), abi.WA_MaxHeight, uint32(screen.Height.Int()), abi.WA_Flags, flags, abi.WA_IDCMP, classes)
	if d.window != 0 {
		d.intuition.ScreenToFront(d.screen)
	}
}

// lull blocks the parent window's input with an empty requester, until wake is called.
func (d *dialog) lull() (wake func()) {
	blocker := exec.Alloc[abi.Requester](d.exec)
	if blocker == 0 {
		return func() {}
	}
	blocked := d.intuition.Request(blocker, d.parent)
	return func() {
		if blocked {
			d.intuition.EndRequest(blocker, d.parent)
		}
		exec.Free(d.exec, blocker)
	}
}

// putUp makes the gadgets for the window's size, and shows them.
func (d *dialog) putUp() {
	w := d.window.In(d.space)
	inside := image.Rect(int(w.BorderLeft), int(w.BorderTop), w.Width.Int()-int(w.BorderRight), w.Height.Int()-int(w.BorderBottom))
	d.room = image.Rectangle{Min: inside.Min.Add(gap), Max: inside.Max.Sub(gap)}
	d.actions, d.lists = map[gadgetRef]func(int){}, map[gadgetRef]mem.Addr{}
	list, release := d.intuition.Objects().Push()
	defer release()
	d.first = d.tools.CreateContext(mem.Ref[mem.Ptr[abi.Gadget]](list))
	d.last = d.first
	if d.form.build(); d.last == 0 {
		d.outcome = failed
		return
	}
	d.gfx.Erase(w.RPort.Get(), inside)
	d.intuition.AddGList(d.window, d.first, 0xffff, -1, 0)
	d.intuition.RefreshWindowFrame(d.window)
	d.intuition.RefreshGList(d.first, d.window, 0, -1)
	d.form.fill()
}

func (d *dialog) takeDown() {
	d.intuition.RemoveGList(d.window, d.first, -1)
	d.tools.FreeGadgets(d.first)
	for _, block := range d.lists {
		d.exec.FreeVec(block)
	}
	for _, text := range d.strings {
		d.exec.FreeVec(text)
	}
	d.first, d.lists, d.strings = 0, nil, nil
}

// sharedPort returns the parent window's port if the requester answers its messages.
func (d *dialog) sharedPort() exec.PortRef {
	if d.parent == 0 || d.is(abi.ASLFR_PrivateIDCMP) {
		return 0
	}
	port := d.parent.In(d.space).UserPort.Get()
	if port == 0 || port.In(d.space).SigTask.Get() != d.exec.CurrentTask() {
		return 0
	}
	return port
}

// await acts on one message, or waits for one.
func (d *dialog) await() {
	d.exec.Checkpoint()
	port := d.window.In(d.space).UserPort.Get()
	signals := uint32(1) << port.In(d.space).SigBit
	if shared := d.sharedPort(); shared != 0 {
		if message := d.exec.GetMsg(shared); message != 0 {
			if _, called := d.callOld(abi.FILF_DOMSGFUNC, message.Addr()); !called {
				d.passes(abi.ASLFR_IntuiMsgFunc, message.Addr())
			}
			d.exec.ReplyMsg(message)
			return
		}
		signals |= 1 << shared.In(d.space).SigBit
	}
	message := d.tools.GT_GetIMsg(port)
	if message == 0 {
		d.exec.Wait(signals)
		return
	}
	d.message = *message.In(d.space)
	d.tools.GT_ReplyIMsg(message)
	d.act(d.message.Class.Get(), int(d.message.Code.Get()))
}

func (d *dialog) act(class uint32, code int) {
	const escape = 0x1b
	switch {
	case class == abi.IDCMP_CLOSEWINDOW, class == abi.IDCMP_VANILLAKEY && code == escape:
		d.outcome = cancelled
	case class == abi.IDCMP_VANILLAKEY && code == '\r':
		d.outcome = accepted
	case class == abi.IDCMP_NEWSIZE:
		d.form.read()
		d.takeDown()
		d.putUp()
	case class == abi.IDCMP_REFRESHWINDOW:
		d.tools.GT_BeginRefresh(d.window)
		d.tools.GT_EndRefresh(d.window, 1)
	case class == abi.IDCMP_GADGETUP, class == abi.IDCMP_MOUSEMOVE:
		if action := d.actions[gadgetRef(d.message.IAddress.Get())]; action != nil {
			action(code)
		}
	}
}

// isDoubleClick reports whether the click on a list's line repeats the one before.
func (d *dialog) isDoubleClick() bool {
	was, is := d.lastClick, d.message
	d.lastClick = is
	return was.IAddress == is.IAddress && was.Code == is.Code &&
		d.intuition.DoubleClick(was.Seconds.Get(), was.Micros.Get(), is.Seconds.Get(), is.Micros.Get())
}
