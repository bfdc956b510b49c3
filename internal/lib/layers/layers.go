// Package layers is layers.library: rectangles that overlap on one BitMap.
//
// A layer is tiled by ClipRects, each visible or obscured. Every change of
// order, position or size goes through one function, rearrange, which tiles the
// layers anew, carries their pixels over, and records what is left to redraw.
package layers

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/mem"
)

//go:generate go run ../../abi/mkglue -module layers.library

// Addresses of the library's structures.
type (
	InfoRef  = mem.Ref[abi.LayerInfo]
	LayerRef = mem.Ref[abi.Layer]

	clipRectRef = mem.Ref[abi.ClipRect]
)

// Library is layers.library.
type Library struct {
	exec  *exec.Library
	space *mem.Space
	gfx   *graphics.Library
}

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 1,
		New: func(base exec.LibraryRef) glue.Module {
			l := &Library{exec: e, space: e.Space(), gfx: graphics.Open(e)}
			l.gfx.Base().LayersBase.Set(mem.Ref[mem.Long](base))
			return l
		},
	}
}

// Open returns the machine's layers.library.
func Open(e *exec.Library) *Library { return exec.Instance[*Library](e, Table.Name) }

// InitLayers sets up a Layer_Info with no layers.
func (l *Library) InitLayers(li InfoRef) {
	info := li.In(l.space)
	*info = abi.LayerInfo{FattenCount: -1}
	l.exec.InitSemaphore(l.infoLock(li))
	abi.NewList(l.space, &info.GsHead)
}

// NewLayerInfo allocates a Layer_Info with no layers.
func (l *Library) NewLayerInfo() InfoRef {
	li := exec.Alloc[abi.LayerInfo](l.exec)
	if li != 0 {
		l.InitLayers(li)
		l.FattenLayerInfo(li)
	}
	return li
}

// DisposeLayerInfo frees a Layer_Info from NewLayerInfo.
func (l *Library) DisposeLayerInfo(li InfoRef) { exec.Free(l.exec, li) }

// FattenLayerInfo makes a Layer_Info from InitLayers like one from NewLayerInfo.
func (l *Library) FattenLayerInfo(li InfoRef) bool {
	li.In(l.space).Flags.Or(abi.NEWLAYERINFO_CALLED)
	return true
}

// ThinLayerInfo undoes FattenLayerInfo.
func (l *Library) ThinLayerInfo(li InfoRef) { li.In(l.space).Flags.Clear(abi.NEWLAYERINFO_CALLED) }

// maxLayers limits a Layer_Info, since any change looks at all its layers.
const maxLayers = 1024

// Stack returns the layers from front to back.
func (l *Library) Stack(li InfoRef) (stack []LayerRef) {
	for layer := li.In(l.space).TopLayer.Get(); layer != 0; layer = layer.In(l.space).Back.Get() {
		stack = append(stack, layer)
		if len(stack) > maxLayers {
			mem.Faultf("the list of layers is circular")
		}
	}
	return stack
}

// WhichLayer returns the frontmost layer at a point, or NULL.
func (l *Library) WhichLayer(li InfoRef, x, y int16) LayerRef {
	for _, layer := range l.Stack(li) {
		if image.Pt(int(x), int(y)).In(layer.In(l.space).Bounds.Get()) {
			return layer
		}
	}
	return 0
}

func (l *Library) infoLock(li InfoRef) exec.SemaphoreRef {
	return mem.RefOf(l.space, &li.In(l.space).Lock)
}

// LockLayerInfo keeps other tasks from changing the list of layers. Calls nest.
func (l *Library) LockLayerInfo(li InfoRef) { l.exec.ObtainSemaphore(l.infoLock(li)) }

// UnlockLayerInfo undoes one LockLayerInfo.
func (l *Library) UnlockLayerInfo(li InfoRef) { l.exec.ReleaseSemaphore(l.infoLock(li)) }

// LockLayer keeps other tasks from drawing in a layer or changing it. Calls nest.
func (l *Library) LockLayer(_ InfoRef, layer LayerRef) { l.gfx.LockLayerRom(layer) }

// UnlockLayer undoes one LockLayer.
func (l *Library) UnlockLayer(layer LayerRef) { l.gfx.UnlockLayerRom(layer) }

// LockLayers locks a Layer_Info and all its layers. Calls nest.
func (l *Library) LockLayers(li InfoRef) {
	l.LockLayerInfo(li)
	stack := l.Stack(li)
	// Waiting with no layer in hand lets a task that has one draw in another.
	for i := 0; i < len(stack); i++ {
		if lock := &stack[i].In(l.space).Lock; lock.NestCount.Get() != 0 && lock.Owner.Get() != l.exec.CurrentTask() {
			l.gfx.LockLayerRom(stack[i])
			l.gfx.UnlockLayerRom(stack[i])
			l.exec.Checkpoint()
			i = -1
		}
	}
	for _, layer := range stack {
		l.gfx.LockLayerRom(layer)
	}
	li.In(l.space).LockLayersCount++
}

// UnlockLayers undoes one LockLayers.
func (l *Library) UnlockLayers(li InfoRef) {
	li.In(l.space).LockLayersCount--
	for _, layer := range l.Stack(li) {
		l.gfx.UnlockLayerRom(layer)
	}
	l.UnlockLayerInfo(li)
}

// InstallLayerHook sets what fills a layer's new parts, and returns the old hook.
func (l *Library) InstallLayerHook(layer LayerRef, hook graphics.HookRef) graphics.HookRef {
	old := layer.In(l.space).BackFill.Get()
	layer.In(l.space).BackFill.Set(hook)
	return old
}

// InstallLayerInfoHook sets what fills the places that layers leave, and
// returns the old hook.
func (l *Library) InstallLayerInfoHook(li InfoRef, hook graphics.HookRef) graphics.HookRef {
	old := li.In(l.space).BlankHook.Get()
	li.In(l.space).BlankHook.Set(hook)
	return old
}

// DoHookClipRects calls a backfill hook for each piece of a RastPort inside a
// rectangle, or of all of it if that is NULL.
func (l *Library) DoHookClipRects(hook graphics.HookRef, rp graphics.RastPortRef, rect mem.Ref[abi.Rectangle]) {
	if layer := rp.In(l.space).Layer.Get(); layer != 0 {
		l.gfx.LockLayerRom(layer)
		defer l.gfx.UnlockLayerRom(layer)
	}
	r := graphics.Everywhere()
	if rect != 0 {
		r = rect.In(l.space).Get()
	}
	l.gfx.Canvas(rp).Backfill(hook, rp, r)
}
