package graphics

import (
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func (g *Library) layerLock(layer LayerRef) mem.Ref[abi.SignalSemaphore] {
	return mem.RefOf(g.space, &layer.In(g.space).Lock)
}

// LockLayerRom waits until this task has the layer to itself. Calls nest.
func (g *Library) LockLayerRom(layer LayerRef) { g.exec.ObtainSemaphore(g.layerLock(layer)) }

// UnlockLayerRom undoes one LockLayerRom.
func (g *Library) UnlockLayerRom(layer LayerRef) { g.exec.ReleaseSemaphore(g.layerLock(layer)) }

// AttemptLockLayerRom locks a layer if that needs no waiting.
func (g *Library) AttemptLockLayerRom(layer LayerRef) bool {
	return g.exec.AttemptSemaphore(g.layerLock(layer))
}

// Tiling returns the ClipRects that cover all of a layer. While a clip region
// or an update narrows the layer's own list, layers.library keeps them aside.
func Tiling(layer *abi.Layer) mem.Ref[abi.ClipRect] {
	if whole := layer.Cliprects.Get(); whole != 0 {
		return whole
	}
	return layer.ClipRect.Get()
}

// WholeLayer returns the canvas of all that is inside a layer's bounds,
// whatever its clip region and whoever has it locked.
func (g *Library) WholeLayer(ref LayerRef) Canvas {
	layer := ref.In(g.space)
	return Canvas{g: g, bitmap: layer.Rp.In(g.space).BitMap.Get(), layer: layer, tiles: Tiling(layer), clip: Everywhere()}
}

// SyncSBitMap copies what a layer shows into its SuperBitMap.
func (g *Library) SyncSBitMap(layer LayerRef) {
	if bm := layer.In(g.space).SuperBitMap.Get(); bm != 0 {
		super := g.Bitmap(bm)
		for piece := range g.WholeLayer(layer).Pieces(super.Bounds()) {
			raster.Copy(super, piece.Rect, piece.Bitmap, piece.Offset.Mul(-1))
		}
	}
}

// CopySBitMap makes a layer show what is in its SuperBitMap.
func (g *Library) CopySBitMap(layer LayerRef) {
	if bm := layer.In(g.space).SuperBitMap.Get(); bm != 0 {
		g.WholeLayer(layer).Copy(g.Bitmap(bm), image.Point{})
	}
}

// EraseRect fills a rectangle with the layer's backfill, or clears it.
func (g *Library) EraseRect(rp RastPortRef, xMin, yMin, xMax, yMax int16) {
	g.Erase(rp, Corners(xMin, yMin, xMax, yMax))
}

// Erase is EraseRect for a Go rectangle.
func (g *Library) Erase(rp RastPortRef, r image.Rectangle) {
	hook := HookRef(abi.LAYERS_BACKFILL)
	if layer := rp.In(g.space).Layer.Get(); layer != 0 {
		g.LockLayerRom(layer)
		defer g.UnlockLayerRom(layer)
		hook = layer.In(g.space).BackFill.Get()
	}
	g.Canvas(rp).Backfill(hook, rp, r)
}

// backfillCall is what a backfill hook is given: the message and the object.
type backfillCall struct {
	layer            mem.Ptr[abi.Layer]
	bounds           abi.Rectangle
	offsetX, offsetY mem.SLong
	port             abi.RastPort
}

// Backfill has a hook draw each piece of r, with a copy of rp that has the
// piece's BitMap. The hook may also be LAYERS_BACKFILL, which clears, or
// LAYERS_NOBACKFILL. The caller must have the layer locked.
func (c Canvas) Backfill(hook HookRef, rp RastPortRef, r image.Rectangle) {
	g := c.g
	switch hook {
	case abi.LAYERS_NOBACKFILL:
		return
	case abi.LAYERS_BACKFILL:
		c.Fill(r, 0)
		return
	}
	c.noteErase(r)
	message, release := g.exec.Reserve(mem.SizeOf[backfillCall]())
	defer release()
	call := mem.Ref[backfillCall](message).In(g.space)
	for _, piece := range slices.Collect(c.Pieces(r)) {
		call.port = *rp.In(g.space)
		call.port.BitMap.Set(piece.BitMap)
		call.layer = call.port.Layer
		call.bounds.Set(piece.Target())
		call.offsetX.Set(int32(piece.Rect.Min.X))
		call.offsetY.Set(int32(piece.Rect.Min.Y))
		g.exec.CallHook(hook, mem.RefOf(g.space, &call.port).Addr(), message)
	}
}
