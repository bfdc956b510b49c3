package layers

import (
	"cmp"
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/region"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// ownedClipRect is a ClipRect with room for a view of part of another's BitMap.
type ownedClipRect struct {
	abi.ClipRect
	view abi.BitMap
}

// push puts a new ClipRect at the head of a list. It returns nil if memory has run out.
func (l *Library) push(list *mem.Ptr[abi.ClipRect], bounds image.Rectangle) *ownedClipRect {
	ref := exec.Alloc[ownedClipRect](l.exec)
	if ref == 0 {
		return nil
	}
	cr := ref.In(l.space)
	cr.Bounds.Set(bounds)
	cr.Next = *list
	list.Set(clipRectRef(ref))
	return cr
}

func (l *Library) freeClipRects(list *mem.Ptr[abi.ClipRect]) {
	var guard abi.LoopGuard
	for list.Get() != 0 {
		ref := mem.Ref[ownedClipRect](list.Get())
		guard.Visit(ref.Addr())
		cr := ref.In(l.space)
		*list = cr.Next
		if cr.BitMap.Get() != mem.RefOf(l.space, &cr.view) {
			l.gfx.FreeBitMap(cr.BitMap.Get())
		}
		exec.Free(l.exec, ref)
	}
}

// tile adds the ClipRects of a layer to a list, and reports whether memory sufficed.
func (l *Library) tile(list *mem.Ptr[abi.ClipRect], ref LayerRef, visible, obscured region.Region) bool {
	layer := ref.In(l.space)
	for _, r := range slices.Backward(obscured) {
		cr := l.push(list, r)
		if cr == nil {
			return false
		}
		cr.Lobs.Set(ref)
		if keepsObscured(layer) {
			// No blitter has to reach it, so it leaves chip memory to the program.
			size := r.Max.Sub(graphics.BackingOrigin(r))
			depth := min(layer.Rp.In(l.space).BitMap.In(l.space).Depth, raster.MaxDepth)
			cr.BitMap.Set(l.gfx.NewBitMap(uint16(size.X), uint16(size.Y), depth, 0, 0, abi.MEMF_ANY))
			if cr.BitMap.Get() == 0 {
				return false
			}
		}
	}
	for _, r := range slices.Backward(visible) {
		if l.push(list, r) == nil {
			return false
		}
	}
	return true
}

// widen undoes narrow.
func (l *Library) widen(layer *abi.Layer) {
	l.freeClipRects(&layer.SuperClipRect)
	if layer.Cliprects.Get() != 0 {
		l.freeClipRects(&layer.ClipRect)
		layer.ClipRect = layer.Cliprects
		layer.Cliprects.Set(0)
	}
}

// narrow makes the lists that drawing goes through: the layer's ClipRects, cut
// down to its clip region and during an update to its damage, and those for the
// rest of its SuperBitMap.
func (l *Library) narrow(layer *abi.Layer) {
	l.widen(layer)
	bounds, ok := layer.Bounds.Get(), true
	allowed, limited := region.Of(graphics.Everywhere()), false
	if clip := layer.ClipRegion.Get(); clip != 0 {
		allowed, limited = l.gfx.ReadRegion(clip), true
	}
	if layer.Flags.Has(abi.LAYERUPDATING) {
		allowed, limited = allowed.Intersect(l.gfx.ReadRegion(layer.DamageList.Get())), true
	}
	allowed = allowed.Add(bounds.Min)

	if super := layer.SuperBitMap.Get(); super != 0 {
		origin := graphics.Origin(layer)
		for _, r := range region.Of(l.gfx.Bitmap(super).Bounds()).Intersect(allowed.Without(region.Of(bounds)).Sub(origin)) {
			ok = ok && l.push(&layer.SuperClipRect, r) != nil
		}
	}
	if limited {
		layer.Cliprects = layer.ClipRect
		layer.ClipRect.Set(0)
		for tile := range l.gfx.ClipRects(layer.Cliprects.Get()) {
			for _, r := range allowed.Intersect(region.Of(tile.Bounds.Get())) {
				ok = ok && l.pushPart(&layer.ClipRect, tile, r)
			}
		}
	}
	layer.Flags.Clear(abi.LAYER_CLIPRECTS_LOST)
	if !ok {
		layer.Flags.Or(abi.LAYER_CLIPRECTS_LOST)
	}
}

// pushPart adds a ClipRect for part of a tile, which shares the tile's pixels.
func (l *Library) pushPart(list *mem.Ptr[abi.ClipRect], tile *abi.ClipRect, part image.Rectangle) bool {
	cr := l.push(list, part)
	if cr == nil {
		return false
	}
	cr.Lobs = tile.Lobs
	if tile.BitMap.Get() == 0 {
		return true
	}
	skip := graphics.BackingOrigin(part).Sub(graphics.BackingOrigin(tile.Bounds.Get()))
	cr.view = l.gfx.Part(tile.BitMap.Get(), skip, part.Dy())
	cr.BitMap.Set(mem.RefOf(l.space, &cr.view))
	return true
}

// InstallClipRegion limits drawing in a layer to a region, or with NULL ends
// that. It returns the region from before.
func (l *Library) InstallClipRegion(ref LayerRef, clip graphics.RegionRef) graphics.RegionRef {
	l.gfx.LockLayerRom(ref)
	defer l.gfx.UnlockLayerRom(ref)
	layer := ref.In(l.space)
	old := layer.ClipRegion.Get()
	layer.ClipRegion.Set(clip)
	l.narrow(layer)
	return old
}

// updates counts the calls of BeginUpdate that have not ended.
func updates(layer *abi.Layer) *uint8 { return &layer.Reserved2[0] }

// BeginUpdate locks a layer and limits drawing to its damage, until EndUpdate.
func (l *Library) BeginUpdate(ref LayerRef) bool {
	l.gfx.LockLayerRom(ref)
	layer := ref.In(l.space)
	*updates(layer)++
	layer.Flags.Or(abi.LAYERUPDATING)
	l.narrow(layer)
	return !layer.Flags.Has(abi.LAYER_CLIPRECTS_LOST)
}

// EndUpdate undoes BeginUpdate, and forgets the damage if the update is complete.
func (l *Library) EndUpdate(ref LayerRef, complete int16) {
	layer := ref.In(l.space)
	if complete != 0 {
		l.gfx.ClearRegion(layer.DamageList.Get())
	}
	if *updates(layer) == 0 {
		return
	}
	*updates(layer)--
	layer.Flags.Clear(abi.LAYERUPDATING)
	l.narrow(layer)
	l.gfx.UnlockLayerRom(ref)
}

// SortLayerCR orders a layer's ClipRects so that pixels can be scrolled back by
// (dx, dy) one ClipRect after another.
func (l *Library) SortLayerCR(ref LayerRef, dx, dy int16) {
	layer := ref.In(l.space)
	list := slices.Collect(l.gfx.ClipRects(layer.ClipRect.Get()))
	slices.SortStableFunc(list, func(a, b *abi.ClipRect) int {
		apart := a.Bounds.Get().Min.Sub(b.Bounds.Get().Min)
		return cmp.Or(apart.Y*int(dy), apart.X*int(dx))
	})
	link := &layer.ClipRect
	for _, cr := range list {
		link.Set(mem.RefOf(l.space, cr))
		link = &cr.Next
	}
	link.Set(0)
}

// SwapBitsRastPortClipRect exchanges the pixels of a ClipRect's BitMap with
// those at its bounds in a RastPort's.
func (l *Library) SwapBitsRastPortClipRect(rp graphics.RastPortRef, ref mem.Ref[abi.ClipRect]) {
	cr := ref.In(l.space)
	screen, kept := l.gfx.Bitmap(rp.In(l.space).BitMap.Get()), l.gfx.Bitmap(cr.BitMap.Get())
	r, origin := cr.Bounds.Get(), graphics.BackingOrigin(cr.Bounds.Get())
	const xor = raster.B ^ raster.C // three of these swap, with no third bitmap
	screen.Blit(r, kept, origin, raster.Ones(), xor, raster.AllPlanes)
	kept.Blit(r.Sub(origin), screen, origin.Mul(-1), raster.Ones(), xor, raster.AllPlanes)
	screen.Blit(r, kept, origin, raster.Ones(), xor, raster.AllPlanes)
}
