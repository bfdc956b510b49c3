package layers

import (
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Spec describes a new layer.
type Spec struct {
	BitMap graphics.BitMapRef
	Bounds image.Rectangle
	Flags  uint16             // LAYERSIMPLE, LAYERSMART or LAYERSUPER, and perhaps LAYERBACKDROP
	Super  graphics.BitMapRef // for LAYERSUPER
	Hook   graphics.HookRef   // the backfill
	Behind bool
}

// ownedLayer is a layer with what only it uses.
type ownedLayer struct {
	abi.Layer
	port abi.RastPort
}

// Create makes a layer, or returns NULL if it cannot.
func (l *Library) Create(li InfoRef, spec Spec) LayerRef {
	if spec.Flags&abi.LAYERSUPER == 0 {
		spec.Super = 0
	} else if spec.Super == 0 {
		return 0
	}
	owned, damage := exec.Alloc[ownedLayer](l.exec), l.gfx.NewRegion()
	if owned == 0 || damage == 0 {
		exec.Free(l.exec, owned)
		l.gfx.DisposeRegion(damage)
		return 0
	}
	ref, layer := LayerRef(owned), owned.In(l.space)
	layer.Rp.Set(mem.RefOf(l.space, &layer.port))
	l.gfx.InitRastPort(layer.Rp.Get())
	layer.port.BitMap.Set(spec.BitMap)
	layer.port.Layer.Set(ref)
	layer.Flags.Set(spec.Flags)
	layer.SuperBitMap.Set(spec.Super)
	layer.BackFill.Set(spec.Hook)
	layer.LayerInfo.Set(li)
	layer.DamageList.Set(damage)
	l.exec.InitSemaphore(mem.RefOf(l.space, &layer.Lock))

	l.LockLayers(li)
	defer l.UnlockLayers(li)
	for range li.In(l.space).LockLayersCount { // so that UnlockLayers can treat it like the rest
		l.gfx.LockLayerRom(ref)
	}
	stack := l.Stack(li)
	if len(stack) == maxLayers || !l.rearrange(li, l.placed(stack, ref, spec.Behind), ref, spec.Bounds) {
		l.free(ref)
		return 0
	}
	return ref
}

func (l *Library) free(ref LayerRef) {
	layer := ref.In(l.space)
	l.widen(layer)
	l.freeClipRects(&layer.ClipRect)
	l.gfx.DisposeRegion(layer.DamageList.Get())
	for layer.Lock.NestCount.Get() > 0 && layer.Lock.Owner.Get() == l.exec.CurrentTask() {
		l.gfx.UnlockLayerRom(ref)
	}
	exec.Free(l.exec, mem.Ref[ownedLayer](ref))
}

func without(stack []LayerRef, layer LayerRef) []LayerRef {
	return slices.DeleteFunc(stack, func(other LayerRef) bool { return other == layer })
}

// placed returns the stack with layer first or last of its kind. Backdrop
// layers stay behind all others.
func (l *Library) placed(stack []LayerRef, layer LayerRef, behind bool) []LayerRef {
	isBackdrop := func(layer LayerRef) bool { return layer.In(l.space).Flags.Has(abi.LAYERBACKDROP) }
	stack = without(stack, layer)
	at := slices.IndexFunc(stack, isBackdrop)
	switch {
	case !behind && !isBackdrop(layer):
		at = 0
	case at < 0, behind && isBackdrop(layer):
		at = len(stack)
	}
	return slices.Insert(stack, at, layer)
}

// CreateUpfrontHookLayer makes a layer in front of the others, with a backfill hook.
func (l *Library) CreateUpfrontHookLayer(li InfoRef, bm graphics.BitMapRef, x0, y0, x1, y1 int16, flags uint16, hook graphics.HookRef, super graphics.BitMapRef) LayerRef {
	return l.Create(li, Spec{BitMap: bm, Bounds: graphics.Corners(x0, y0, x1, y1), Flags: flags, Super: super, Hook: hook})
}

// CreateBehindHookLayer makes a layer behind the others, with a backfill hook.
func (l *Library) CreateBehindHookLayer(li InfoRef, bm graphics.BitMapRef, x0, y0, x1, y1 int16, flags uint16, hook graphics.HookRef, super graphics.BitMapRef) LayerRef {
	return l.Create(li, Spec{BitMap: bm, Bounds: graphics.Corners(x0, y0, x1, y1), Flags: flags, Super: super, Hook: hook, Behind: true})
}

// CreateUpfrontLayer makes a layer in front of the others.
func (l *Library) CreateUpfrontLayer(li InfoRef, bm graphics.BitMapRef, x0, y0, x1, y1 int16, flags uint16, super graphics.BitMapRef) LayerRef {
	return l.CreateUpfrontHookLayer(li, bm, x0, y0, x1, y1, flags, abi.LAYERS_BACKFILL, super)
}

// CreateBehindLayer makes a layer behind the others.
func (l *Library) CreateBehindLayer(li InfoRef, bm graphics.BitMapRef, x0, y0, x1, y1 int16, flags uint16, super graphics.BitMapRef) LayerRef {
	return l.CreateBehindHookLayer(li, bm, x0, y0, x1, y1, flags, abi.LAYERS_BACKFILL, super)
}

// DeleteLayer removes a layer. Its SuperBitMap is brought up to date first.
func (l *Library) DeleteLayer(_ InfoRef, layer LayerRef) bool {
	if layer == 0 {
		return false
	}
	li := layer.In(l.space).LayerInfo.Get()
	l.LockLayers(li)
	defer l.UnlockLayers(li)
	l.gfx.SyncSBitMap(layer)
	if !l.rearrange(li, without(l.Stack(li), layer), layer, layer.In(l.space).Bounds.Get()) {
		return false
	}
	l.free(layer)
	return true
}

// reorder changes the order of a layer and its neighbours.
func (l *Library) reorder(layer LayerRef, order func(stack []LayerRef) []LayerRef) bool {
	li := layer.In(l.space).LayerInfo.Get()
	l.LockLayers(li)
	defer l.UnlockLayers(li)
	return l.rearrange(li, order(l.Stack(li)), layer, layer.In(l.space).Bounds.Get())
}

// UpfrontLayer brings a layer to the front; a backdrop, to the front of the backdrops.
func (l *Library) UpfrontLayer(_ InfoRef, layer LayerRef) bool {
	return l.reorder(layer, func(stack []LayerRef) []LayerRef { return l.placed(stack, layer, false) })
}

// BehindLayer sends a layer to the back, but not behind a backdrop unless it is one.
func (l *Library) BehindLayer(_ InfoRef, layer LayerRef) bool {
	return l.reorder(layer, func(stack []LayerRef) []LayerRef { return l.placed(stack, layer, true) })
}

// MoveLayerInFrontOf puts a layer just in front of another.
func (l *Library) MoveLayerInFrontOf(layer, other LayerRef) bool {
	return l.reorder(layer, func(stack []LayerRef) []LayerRef {
		if layer == other || !slices.Contains(stack, other) {
			return stack
		}
		stack = without(stack, layer)
		return slices.Insert(stack, slices.Index(stack, other), layer)
	})
}

// Restack puts all the layers in the order that arrange makes of them, from front
// to back. Moving several at once damages none of them needlessly.
func (l *Library) Restack(li InfoRef, arrange func(stack []LayerRef) []LayerRef) bool {
	top := li.In(l.space).TopLayer.Get()
	return top == 0 || l.reorder(top, arrange)
}

// Reshape gives a layer new bounds. Its pixels move with its top left corner.
func (l *Library) Reshape(layer LayerRef, bounds image.Rectangle) bool {
	li := layer.In(l.space).LayerInfo.Get()
	l.LockLayers(li)
	defer l.UnlockLayers(li)
	return l.rearrange(li, l.Stack(li), layer, bounds)
}

// MoveSizeLayer moves a layer and changes its size.
func (l *Library) MoveSizeLayer(layer LayerRef, dx, dy, dw, dh int16) bool {
	li := layer.In(l.space).LayerInfo.Get()
	l.LockLayerInfo(li)
	defer l.UnlockLayerInfo(li)
	bounds := layer.In(l.space).Bounds.Get().Add(image.Pt(int(dx), int(dy)))
	bounds.Max = bounds.Max.Add(image.Pt(int(dw), int(dh)))
	return l.Reshape(layer, bounds)
}

// MoveLayer moves a layer.
func (l *Library) MoveLayer(_ InfoRef, layer LayerRef, dx, dy int16) bool {
	return l.MoveSizeLayer(layer, dx, dy, 0, 0)
}

// SizeLayer changes a layer's size.
func (l *Library) SizeLayer(_ InfoRef, layer LayerRef, dw, dh int16) bool {
	return l.MoveSizeLayer(layer, 0, 0, dw, dh)
}

// ScrollLayer moves a layer over its SuperBitMap. In a layer without one it
// only moves where later drawing goes.
func (l *Library) ScrollLayer(_ InfoRef, ref LayerRef, dx, dy int16) {
	l.gfx.LockLayerRom(ref)
	defer l.gfx.UnlockLayerRom(ref)
	layer := ref.In(l.space)
	l.gfx.SyncSBitMap(ref)
	layer.ScrollX.Add(int(dx))
	layer.ScrollY.Add(int(dy))
	l.narrow(layer)
	l.gfx.CopySBitMap(ref)
}
