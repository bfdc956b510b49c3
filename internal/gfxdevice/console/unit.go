package console

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/lib/keymap"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// block is a ConUnit with its private part.
type block struct {
	abi.ConUnit
	_        [2]byte
	rastPort abi.RastPort
}

// A Unit is the console of one window.
type Unit struct {
	// Listener, if set, gets the input in place of CMD_READ, and OnClose hears of
	// the close gadget. Both are called on the device's task.
	Listener func(input []byte)
	OnClose  func()

	d         *Device
	ref       mem.Ref[block]
	con       *abi.ConUnit
	windowRef intuition.WindowRef
	window    *abi.Window
	closed    bool

	mapped   bool // it redraws its text when the window has been covered or resized
	snips    bool // its text can be selected
	noRedraw bool // a new size clears it

	input    []byte
	endTicks func() // not nil while timer events are reported

	layout
	page
	painter
	parser
	selection
}

// layout is what a program has chosen in place of what the window's size gives.
// Each is negative if it has not.
type layout struct{ left, top, columns, rows int }

func (d *Device) newUnit(window intuition.WindowRef, kind, flags uint32) *Unit {
	ref := exec.Alloc[block](d.exec)
	if ref == 0 {
		return nil
	}
	u := &Unit{
		d: d, ref: ref, con: &ref.In(d.space).ConUnit, windowRef: window, window: window.In(d.space),
		mapped: kind != abi.CONU_STANDARD, snips: kind == abi.CONU_SNIPMAP, noRedraw: flags&abi.CONFLAG_NODRAW_ON_NEWSIZE != 0,
	}
	u.con.Window.Set(window)
	u.con.MP.Flags = abi.PA_IGNORE
	abi.NewList(d.space, &u.con.MP.MsgList)
	u.con.KeyMapStruct = *d.keys.AskKeyMapDefault().In(d.space)
	u.reset()
	d.units = append(d.units, u)
	u.update(func() {})
	return u
}

// alive is false too if a program has closed the window before its console.
func (u *Unit) alive() bool { return !u.closed && u.d.intuition.IsOpen(u.windowRef) }

func (u *Unit) close() {
	u.update(func() { u.cursorOff = true })
	u.closed = true
	u.abortReads()
	u.con.RawEvents = [3]uint8{}
	u.pace()
	exec.Free(u.d.exec, u.ref)
}

func (u *Unit) keyMap() keymap.Ref { return mem.RefOf(u.d.space, &u.con.KeyMapStruct) }

func (u *Unit) rastPort() graphics.RastPortRef {
	return mem.RefOf(u.d.space, &u.ref.In(u.d.space).rastPort)
}

// reset goes back to how a unit opens, with the font that the window has now.
func (u *Unit) reset() {
	const tabWidth = 8
	port := u.rastPort().In(u.d.space)
	*port = *u.window.RPort.In(u.d.space)
	port.Mask = 0xff
	font := port.Font.Get()
	if font == 0 || font.In(u.d.space).Flags&abi.FPF_PROPORTIONAL != 0 {
		font = u.d.gfx.DefaultFont()
	}
	f, con := font.In(u.d.space), u.con
	con.Font.Set(font)
	con.TxHeight, con.TxWidth, con.TxBaseline = f.YSize, f.XSize, f.Baseline
	con.Mask, con.Modes, con.RawEvents = -1, [3]uint8{}, [3]uint8{}
	for _, mode := range [...]int{abi.M_LNM, abi.PMB_ASM, abi.PMB_AWM} {
		setBit(&con.Modes, mode, true)
	}
	var stops []int
	for i := range len(con.TabStops) - 1 {
		stops = append(stops, tabWidth*i)
	}
	u.setTabStops(stops)
	u.layout, u.parser = layout{-1, -1, -1, -1}, parser{}
	u.cell = image.Pt(max(int(f.XSize.Get()), 1), max(int(f.YSize.Get()), 1))
	u.normal = rendition{pen: 1}
	u.rendition, u.background, u.cursorOff = u.normal, 0, false
	u.pace()
}

func hasBit(bits *[3]uint8, n int) bool { return n < 24 && bits[n/8]&(1<<(n%8)) != 0 }

func setBit(bits *[3]uint8, n int, on bool) {
	if n < 0 || n >= 24 {
		return
	}
	bits[n/8] &^= 1 << (n % 8)
	if on {
		bits[n/8] |= 1 << (n % 8)
	}
}

// update makes a change with the window locked and the cursor out of the way.
func (u *Unit) update(change func()) {
	if !u.alive() {
		return
	}
	layer := u.window.RPort.In(u.d.space).Layer.Get()
	u.d.layers.LockLayer(0, layer)
	defer u.d.layers.UnlockLayer(layer)
	if !u.alive() {
		return
	}
	u.moveTo(image.Pt(u.con.XCP.Int(), u.con.YCP.Int())) // programs set these
	u.hideMarks()
	u.measure()
	change()
	u.finishDrawing()
	u.publish()
}

// interior returns the part of the window's RastPort that is not its border.
func (u *Unit) interior() image.Rectangle {
	w := u.window
	r := image.Rectangle{
		Min: image.Pt(int(w.BorderLeft), int(w.BorderTop)),
		Max: image.Pt(w.Width.Int()-int(w.BorderRight), w.Height.Int()-int(w.BorderBottom)),
	}
	if w.Flags.Has(abi.WFLG_GIMMEZEROZERO) {
		return r.Sub(r.Min)
	}
	return r
}

// measure fits the page to the window.
func (u *Unit) measure() {
	const most = 512
	chosen := func(choice, fallback int) int {
		if choice >= 0 {
			return choice
		}
		return fallback
	}
	area := u.interior()
	resized := area != u.area && u.lines != nil
	u.area, u.origin = area, image.Pt(chosen(u.left, area.Min.X), chosen(u.top, area.Min.Y))
	room := area.Max.Sub(u.origin)
	size := image.Pt(min(max(chosen(u.columns, room.X/u.cell.X), 1), most), min(max(chosen(u.rows, room.Y/u.cell.Y), 1), most))
	if size != u.size {
		u.resize(size, u.mapped)
		u.selection = selection{}
	}
	if resized && u.mapped {
		u.stale = true
		if u.noRedraw {
			u.clear()
		}
	}
}

// publish brings the ConUnit up to date.
func (u *Unit) publish() {
	con, end := u.con, u.pixels(u.bounds()).Max
	set := func(x, y *mem.SWord, p image.Point) {
		x.SetInt(p.X)
		y.SetInt(p.Y)
	}
	set(&con.XCP, &con.YCP, u.at)
	set(&con.XCCP, &con.YCCP, u.at)
	set(&con.XMax, &con.YMax, u.size.Sub(image.Pt(1, 1)))
	set(&con.XRSize, &con.YRSize, u.cell)
	set(&con.XROrigin, &con.YROrigin, u.origin)
	set(&con.XRExtant, &con.YRExtant, end.Sub(image.Pt(1, 1)))
	con.FgPen, con.BgPen, con.AlgoStyle, con.DrawMode = int8(u.pen), int8(u.paper), u.style, abi.JAM2
	if u.reverse {
		con.DrawMode |= abi.INVERSVID
	}
}

// Size returns the number of columns and rows.
func (u *Unit) Size() (columns, rows int) { return u.size.X, u.size.Y }

// Print shows text and carries out the control sequences in it.
func (u *Unit) Print(text []byte) {
	const batch = 4096 // between which the window can be moved
	for len(text) > 0 {
		part := text[:min(len(text), batch)]
		u.update(func() {
			u.selection = selection{}
			u.interpret(part)
		})
		text = text[len(part):]
		u.d.exec.Checkpoint()
	}
}
