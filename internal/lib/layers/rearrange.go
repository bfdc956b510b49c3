package layers

import (
	"image"
	"math"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/region"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// maxKept is the most pixels of a layer that keeps those that are obscured.
const maxKept = 1 << 26

// retiling is what happens to one layer when the layers change.
type retiling struct {
	ref      LayerRef
	layer    *abi.Layer
	bounds   image.Rectangle
	tiles    mem.Ptr[abi.ClipRect]
	reshaped bool
	// The pixels that the layer has memory for before and after, from its corner.
	held, holds region.Region
	pixels      graphics.Snapshot
}

// keepsObscured reports whether a layer has memory for its obscured parts.
func keepsObscured(layer *abi.Layer) bool { return layer.Flags.Has(abi.LAYERSMART | abi.LAYERSUPER) }

// rearrange makes stack the layers of li, from front to back, with the subject
// at bounds. The subject may be new, or left out. If memory runs out it returns
// false, and nothing has changed. The caller must have all layers locked.
func (l *Library) rearrange(li InfoRef, stack []LayerRef, subject LayerRef, bounds image.Rectangle) bool {
	layer := subject.In(l.space)
	if bounds.Empty() || !bounds.In(graphics.Everywhere()) || max(bounds.Dx(), bounds.Dy()) > math.MaxInt16 ||
		keepsObscured(layer) && bounds.Dx()*bounds.Dy() > maxKept {
		return false
	}
	bm := layer.Rp.In(l.space).BitMap.Get()
	changes, covered, ok := l.plan(stack, subject, bounds, bm)
	if !ok {
		return false
	}
	var vacated region.Region
	if layer.ClipRect.Get() != 0 || layer.Cliprects.Get() != 0 {
		vacated = region.Of(layer.Bounds.Get()).Without(covered)
	}

	// One layer's pixels go where another's were, so all are saved first.
	for _, c := range changes {
		if c.layer.SuperBitMap.Get() != 0 {
			l.gfx.SyncSBitMap(c.ref)
		} else if c.reshaped || keepsObscured(c.layer) {
			c.pixels = l.gfx.WholeLayer(c.ref).Read(graphics.Everywhere())
		}
	}
	for _, c := range changes {
		l.install(c)
	}
	l.link(li, stack)

	// Hooks are the program's code, and must find everything in order.
	for _, c := range changes {
		if c.layer.SuperBitMap.Get() == 0 {
			toPort := c.bounds.Min.Sub(graphics.Origin(c.layer))
			for _, r := range c.holds.Without(c.held) {
				l.gfx.WholeLayer(c.ref).Backfill(c.layer.BackFill.Get(), c.layer.Rp.Get(), r.Add(toPort))
			}
		}
	}
	l.Blank(li, bm, vacated)
	return true
}

// plan makes new ClipRects for the layers that need them. It also returns what
// all the layers cover.
func (l *Library) plan(stack []LayerRef, subject LayerRef, subjectBounds image.Rectangle, bm graphics.BitMapRef) (changes []*retiling, covered region.Region, ok bool) {
	screen := l.gfx.Bitmap(bm).Bounds()
	for _, ref := range stack {
		c := &retiling{ref: ref, layer: ref.In(l.space)}
		old := c.layer.Bounds.Get()
		c.bounds = old
		if ref == subject {
			c.bounds, c.reshaped = subjectBounds, subjectBounds != old || graphics.Tiling(c.layer) == 0
		}
		whole := region.Of(c.bounds)
		visible := region.Of(c.bounds.Intersect(screen)).Without(covered)
		covered = covered.Union(whole)

		wasVisible, held := l.tiled(c.layer)
		if !c.reshaped && slices.Equal(visible, wasVisible) {
			continue
		}
		c.held, c.holds = held.Sub(old.Min), visible.Sub(c.bounds.Min)
		if keepsObscured(c.layer) {
			c.holds = whole.Sub(c.bounds.Min)
		}
		changes = append(changes, c)
		if !l.tile(&c.tiles, ref, visible, whole.Without(visible)) {
			for _, c := range changes {
				l.freeClipRects(&c.tiles)
			}
			return nil, nil, false
		}
	}
	return changes, covered, true
}

// tiled returns the parts of the screen where a layer is visible, and where it
// has pixels.
func (l *Library) tiled(layer *abi.Layer) (visible, held region.Region) {
	var shown, kept []image.Rectangle
	for cr := range l.gfx.ClipRects(graphics.Tiling(layer)) {
		if cr.Lobs.Get() == 0 {
			shown = append(shown, cr.Bounds.Get())
		} else if cr.BitMap.Get() != 0 {
			kept = append(kept, cr.Bounds.Get())
		}
	}
	visible = region.Of(shown...)
	return visible, visible.Union(region.Of(kept...))
}

// install gives a layer its new ClipRects, its pixels and its damage.
func (l *Library) install(c *retiling) {
	layer, isNew := c.layer, graphics.Tiling(c.layer) == 0
	l.widen(layer)
	l.freeClipRects(&layer.ClipRect)
	layer.ClipRect = c.tiles
	layer.Bounds.Set(c.bounds)
	layer.Width.SetInt(c.bounds.Dx())
	layer.Height.SetInt(c.bounds.Dy())
	l.gfx.WholeLayer(c.ref).Restore(c.pixels, image.Point{})
	l.gfx.CopySBitMap(c.ref)

	if !isNew && layer.SuperBitMap.Get() == 0 {
		// A layer that moves is damaged wherever it had no pixels, seen or not.
		whole, lost := region.Of(c.bounds.Sub(c.bounds.Min)), c.holds.Without(c.held)
		if c.reshaped {
			lost = whole.Without(c.held)
		}
		if len(lost) > 0 {
			layer.Flags.Or(abi.LAYERREFRESH | abi.LAYERIREFRESH) // the second is for Intuition to clear
		}
		l.gfx.WriteRegion(layer.DamageList.Get(), l.gfx.ReadRegion(layer.DamageList.Get()).Union(lost).Intersect(whole))
	}
	l.narrow(layer)
}

// link chains the layers, and tells each obscured ClipRect what is in front of it.
func (l *Library) link(li InfoRef, stack []LayerRef) {
	back, front := &li.In(l.space).TopLayer, LayerRef(0)
	for i, ref := range stack {
		layer := ref.In(l.space)
		back.Set(ref)
		layer.Front.Set(front)
		back, front = &layer.Back, ref
		for cr := range l.gfx.ClipRects(layer.ClipRect.Get()) {
			if cr.Lobs.Get() == 0 {
				continue
			}
			// Off the screen, the layer itself is the first to match.
			over := slices.IndexFunc(stack[:i+1], func(other LayerRef) bool { return other.In(l.space).Bounds.Get().Overlaps(cr.Bounds.Get()) })
			cr.Lobs.Set(stack[max(over, 0)])
		}
	}
	back.Set(0)
}

// Blank fills part of the layers' BitMap with the backfill of the Layer_Info.
func (l *Library) Blank(li InfoRef, bm graphics.BitMapRef, part region.Region) {
	at, release := l.exec.Reserve(mem.SizeOf[abi.RastPort]())
	defer release()
	rp := graphics.RastPortRef(at)
	l.gfx.InitRastPort(rp)
	rp.In(l.space).BitMap.Set(bm)
	for _, r := range part {
		l.gfx.Canvas(rp).Backfill(li.In(l.space).BlankHook.Get(), rp, r)
	}
}
