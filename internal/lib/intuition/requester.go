package intuition

import (
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/gadget"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
	"github.com/amigo-runtime/amigo/internal/lib/layers"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// requestersOf returns a window's requesters, the newest first.
func (l *Library) requestersOf(w *window) []RequesterRef {
	return imagery.Chain(l.space, w.FirstRequest.Get(), func(r *abi.Requester) *mem.Ptr[abi.Requester] { return &r.OlderRequest })
}

// requesterBox returns where a requester would be on the screen if it were not cut off.
func (l *Library) requesterBox(w *window, ref RequesterRef) image.Rectangle {
	r := ref.In(l.space)
	return graphics.Box(max(r.LeftEdge.Get(), 0), max(r.TopEdge.Get(), 0), r.Width.Get(), r.Height.Get()).Add(w.innerBounds().Min)
}

// requesterBounds returns the place of a requester's layer. One with nothing to
// show, as programs use to block a window's input, is off the screen.
func (l *Library) requesterBounds(w *window, ref RequesterRef) image.Rectangle {
	r := l.requesterBox(w, ref).Intersect(w.innerBounds())
	setFlag(&ref.In(l.space).Flags, uint16(abi.REQOFFWINDOW), r.Empty())
	if r.Empty() {
		return image.Rect(-1, -1, 0, 0)
	}
	return r
}

// InitRequester clears a Requester.
func (l *Library) InitRequester(ref RequesterRef) { *ref.In(l.space) = abi.Requester{} }

// Request shows a requester in a window, whose other gadgets and menus it blocks.
func (l *Library) Request(ref RequesterRef, window WindowRef) bool {
	defer l.lock()()
	w := l.windows[window]
	return w != nil && l.openRequester(w, ref, false)
}

func (l *Library) openRequester(w *window, ref RequesterRef, atPointer bool) bool {
	if ref == 0 || slices.Contains(l.requestersOf(w), ref) {
		return false
	}
	r := ref.In(l.space)
	if size, whole := image.Pt(r.Width.Int(), r.Height.Int()), w.innerBounds(); r.Flags.Has(abi.POINTREL) {
		at := look.Centre(whole, size)
		if atPointer {
			at = w.screen.mouse()
		}
		box := image.Rectangle{Max: size}.Add(at).Add(image.Pt(r.RelLeft.Int(), r.RelTop.Int()))
		imagery.WriteBox(imagery.BoxAt(l.space, &r.LeftEdge), inside(box, whole).Sub(whole.Min))
	}
	l.interrupt(func(at site) bool { return at.window == w })
	spec := layers.Spec{Bounds: l.requesterBounds(w, ref), Flags: abi.LAYERSMART, Behind: true}
	if r.Flags.Has(abi.SIMPLEREQ) {
		spec.Flags = abi.LAYERSIMPLE
	}
	// It starts off the screen, so as to damage nothing on its way to its depth.
	bounds, top := spec.Bounds, l.layersOf(w)[0]
	spec.Bounds, spec.Flags = image.Rect(-1, -1, 0, 0), spec.Flags|top.In(l.space).Flags.Get()&abi.LAYERBACKDROP
	layer := l.newLayer(w, spec)
	if layer == 0 || !l.layers.MoveLayerInFrontOf(layer, top) || !l.layers.Reshape(layer, bounds) {
		l.layers.DeleteLayer(l.layerInfo(w.screen), layer)
		return false
	}
	r.ReqLayer.Set(layer)
	r.RWindow.Set(w.ref)
	r.Flags.Or(abi.REQACTIVE)
	r.OlderRequest = w.FirstRequest
	w.FirstRequest.Set(ref)
	w.ReqCount.Add(1)
	w.Flags.Or(abi.WFLG_INREQUEST)
	for _, g := range l.gadgets.List(r.ReqGadget.Get()) {
		g.In(l.space).GadgetType.Or(abi.GTYP_REQGADGET)
		l.visit(site{w.screen, w, ref}, g, func(g gadget.Placed) { g.Layout(true) })
	}
	l.gfx.ClearRegion(layer.In(l.space).DamageList.Get())
	layer.In(l.space).Flags.Clear(abi.LAYERREFRESH | abi.LAYERIREFRESH)
	l.drawRequester(w, ref)
	l.report(w, abi.IDCMP_REQSET, abi.IECODE_REQSET, ref.Addr())
	return true
}

func (l *Library) drawRequester(w *window, ref RequesterRef) {
	r, at := ref.In(l.space), site{w.screen, w, ref}
	l.visit(at, 0, func(g gadget.Placed) {
		l.gadgets.Paint(g.Info, func(rp graphics.RastPortRef) {
			if r.Flags.Has(abi.PREDRAWN) && r.ImageBMap.Get() != 0 {
				l.gfx.Canvas(rp).Copy(l.gfx.Bitmap(r.ImageBMap.Get()), image.Point{})
				return
			}
			if !r.Flags.Has(abi.NOREQBACKFILL) {
				l.gfx.Canvas(rp).Fill(graphics.Everywhere(), r.BackFill)
			}
			if r.Flags.Has(abi.USEREQIMAGE) {
				l.painter.Image(rp, r.ReqImage.Get(), image.Point{}, abi.IDS_NORMAL, l.drawInfo(w.screen))
			}
			l.painter.Border(rp, r.ReqBorder.Get(), image.Point{})
			l.painter.Text(rp, r.ReqText.Get(), image.Point{})
		})
	})
	if !r.Flags.Has(abi.PREDRAWN) {
		l.drawGadgets(at, l.gadgets.List(r.ReqGadget.Get()), nil)
	}
}

// EndRequest takes a requester out of a window.
func (l *Library) EndRequest(ref RequesterRef, window WindowRef) {
	defer l.lock()()
	w := l.windows[window]
	if w == nil {
		return
	}
	open, link, r := l.requestersOf(w), &w.FirstRequest, ref.In(l.space)
	index := slices.Index(open, ref)
	if index < 0 {
		return
	}
	l.interrupt(func(at site) bool { return at.requester == ref })
	if index > 0 {
		link = &open[index-1].In(l.space).OlderRequest
	}
	*link = r.OlderRequest
	l.layers.DeleteLayer(l.layerInfo(w.screen), r.ReqLayer.Get())
	r.ReqLayer.Set(0)
	r.Flags.Clear(abi.REQACTIVE | abi.REQOFFWINDOW)
	w.ReqCount.Add(-1)
	setFlag(&w.Flags, uint32(abi.WFLG_INREQUEST), len(open) > 1)
	l.report(w, abi.IDCMP_REQCLEAR, abi.IECODE_REQCLEAR, ref.Addr())
	l.mend(w.screen)
}

// SetDMRequest chooses the requester for a double click of the menu button. It
// fails while the old one is on show.
func (l *Library) SetDMRequest(window WindowRef, ref RequesterRef) bool {
	w := l.windows[window]
	if w == nil || slices.Contains(l.requestersOf(w), w.DMRequest.Get()) {
		return false
	}
	w.DMRequest.Set(ref)
	return true
}

// ClearDMRequest undoes SetDMRequest, unless that requester is on show.
func (l *Library) ClearDMRequest(window WindowRef) bool { return l.SetDMRequest(window, 0) }
