package intuition

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/gadget"
)

// dispatch acts on an event that no mode has taken.
func (l *Library) dispatch(e event) {
	w := l.active()
	switch {
	case e.class == abi.IECLASS_TIMER:
		l.offerHelp()
	case e.class == abi.IECLASS_RAWKEY:
		l.key(w, e)
	case e.isButton(abi.SELECTDOWN):
		l.click(e)
	case e.isButton(abi.MENUDOWN) && w != nil && !w.Flags.Has(abi.WFLG_RMBTRAP):
		l.menuClick(w)
	case e.isButton(abi.MENUUP) && w != nil && !w.Flags.Has(abi.WFLG_RMBTRAP):
	case e.code != abi.IECODE_NOBUTTON:
		l.deliver(w, abi.IDCMP_MOUSEBUTTONS, e.code)
	case w != nil && w.Flags.Has(abi.WFLG_REPORTMOUSE):
		l.deliver(w, abi.IDCMP_MOUSEMOVE, e.code)
	default:
		l.pass(l.base.current, w)
	}
}

// isBlocked reports whether a requester keeps the user's input from a window.
func (l *Library) isBlocked(w *window) bool {
	return w != nil && w.FirstRequest.Get() != 0 && !w.FirstRequest.In(l.space).Flags.Has(abi.NOISYREQ)
}

// deliver gives the current event to a window as a message, or else to the next handler.
func (l *Library) deliver(w *window, class uint32, code uint16) {
	if !l.isBlocked(w) && (w == nil || !l.send(w, class, code, w.ref.Addr())) {
		l.pass(l.base.current, w)
	}
}

func (l *Library) key(w *window, e event) {
	if e.isKeyDown() && e.qualifier&abi.IEQUALIFIER_LCOMMAND != 0 && (e.code == abi.KEYCODE_N || e.code == abi.KEYCODE_M) {
		if e.code == abi.KEYCODE_N {
			l.WBenchToFront()
		} else {
			l.ScreenToBack(l.base.FirstScreen.Get())
		}
		return
	}
	var typed string
	if e.isKeyDown() && w != nil {
		typed = l.KeyText(l.currentEvent(), 0)
	}
	switch {
	case len(typed) == 1 && e.qualifier&abi.IEQUALIFIER_RCOMMAND != 0 && l.shortcut(w, typed[0]):
	case len(typed) == 1 && w.wants(abi.IDCMP_VANILLAKEY):
		l.deliver(w, abi.IDCMP_VANILLAKEY, uint16(typed[0]))
	default:
		l.deliver(w, abi.IDCMP_RAWKEY, e.code)
	}
}

// siteAtMouse returns what the pointer is over. It has neither window nor gadgets
// if that is the bare screen.
func (l *Library) siteAtMouse() (at site, hasGadgets bool) {
	at.screen = l.screenAt(l.mouse)
	if at.screen == nil {
		return at, false
	}
	layer := l.layers.WhichLayer(l.layerInfo(at.screen), at.screen.MouseX.Get(), at.screen.MouseY.Get())
	if layer == 0 {
		return at, false
	}
	at.window = l.windows[WindowRef(layer.In(l.space).Window.Get())]
	if at.window == nil {
		return at, layer == at.screen.BarLayer.Get()
	}
	if top := at.window.FirstRequest.Get(); top != 0 && top.In(l.space).ReqLayer.Get() == layer {
		at.requester = top
	}
	return at, true
}

func systemKind(g *abi.Gadget) uint16 { return g.GadgetType.Get() & abi.GTYP_SYSTYPEMASK }

// mouseIn returns the position of the pointer from a gadget's corner.
func (l *Library) mouseIn(at site, ref GadgetRef) image.Point {
	return at.screen.mouse().Sub(l.boxOnScreen(at, ref).Min)
}

// gadgetAtMouse returns the first gadget of a site that accepts the pointer's
// position. The system's drag bar comes last, since programs put gadgets in it.
func (l *Library) gadgetAtMouse(at site, accepts func(gadget.Placed, image.Point) bool) GadgetRef {
	var bar GadgetRef
	blocked := at.window != nil && at.requester == 0 && at.window.FirstRequest.Get() != 0
	for _, ref := range l.gadgets.List(l.firstGadget(at).Get()) {
		g, hit := ref.In(l.space), false
		kind := systemKind(g)
		layer, _ := l.domain(at, ref)
		if blocked && (kind == 0 || kind == abi.GTYP_CLOSE) || !at.screen.mouse().In(layer.In(l.space).Bounds.Get()) {
			continue
		}
		l.visit(at, ref, func(g gadget.Placed) { hit = accepts(g, l.mouseIn(at, ref)) })
		if !hit {
			continue
		}
		if kind != abi.GTYP_WDRAGGING || !g.GadgetType.Has(abi.GTYP_SYSGADGET) {
			return ref
		}
		bar = ref
	}
	return bar
}

// click acts on a press of the left button.
func (l *Library) click(e event) {
	at, hasGadgets := l.siteAtMouse()
	if at.screen == nil {
		return
	}
	if e.qualifier&abi.IEQUALIFIER_LCOMMAND != 0 {
		l.dragScreen(at.screen)
		return
	}
	if w := l.active(); at.window != nil && at.window != w {
		l.activate(at.window)
	} else if at.window == nil && (w == nil || w.screen != at.screen) {
		l.activate(at.screen.desktop)
		l.base.ActiveScreen.Set(at.screen.ref)
	}
	var ref GadgetRef
	if hasGadgets {
		ref = l.gadgetAtMouse(at, gadget.Placed.Hit)
	}
	switch g := ref.In(l.space); {
	case ref == 0:
		l.deliver(l.active(), abi.IDCMP_MOUSEBUTTONS, e.code)
	case g.Flags.Has(abi.GFLG_DISABLED):
	case systemKind(g) == abi.GTYP_SDRAGGING:
		l.dragScreen(at.screen)
	case systemKind(g) == abi.GTYP_WDRAGGING && at.window != nil:
		l.dragWindow(at.window, false)
	case systemKind(g) == abi.GTYP_SIZING && at.window != nil:
		l.verify(abi.IDCMP_SIZEVERIFY, []*window{at.window}, func() { l.dragWindow(at.window, true) })
	default:
		l.startGadget(at, ref, l.currentEvent())
	}
}

// menuClick acts on a press of the right button.
func (l *Library) menuClick(w *window) {
	last, now := l.lastMenuClick, l.base.current.TimeStamp
	l.lastMenuClick = now
	switch r := w.DMRequest.Get(); {
	case w.FirstRequest.Get() != 0:
	case r != 0 && l.DoubleClick(last.Secs.Get(), last.Micro.Get(), now.Secs.Get(), now.Micro.Get()):
		l.lastMenuClick = abi.TimeVal{}
		l.verify(abi.IDCMP_REQVERIFY, []*window{w}, func() { l.openRequester(w, w.DMRequest.Get(), true) })
	default:
		l.useMenus(w, l.showMenus)
	}
}
