package graphics

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/region"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type regionRectRef = mem.Ref[abi.RegionRectangle]

// regionRects returns the RegionRectangles of a Region.
func (g *Library) regionRects(r *abi.Region) (list []regionRectRef) {
	var guard abi.LoopGuard
	for at := r.RegionRectangle.Get(); at != 0; at = at.In(g.space).Next.Get() {
		guard.Visit(at.Addr())
		list = append(list, at)
		if len(list) > 2*region.MaxRects {
			mem.Faultf("a Region has more than %d rectangles", 2*region.MaxRects)
		}
	}
	return list
}

// ReadRegion returns the pixels of a Region; none for NULL.
func (g *Library) ReadRegion(ref RegionRef) region.Region {
	if ref == 0 {
		return nil
	}
	r := ref.In(g.space)
	var rects []image.Rectangle
	for _, at := range g.regionRects(r) {
		// They are relative to the region's corner, and wrap round with it.
		b, x, y := &at.In(g.space).Bounds, r.Bounds.MinX.Get(), r.Bounds.MinY.Get()
		rects = append(rects, Corners(b.MinX.Get()+x, b.MinY.Get()+y, b.MaxX.Get()+x, b.MaxY.Get()+y))
	}
	return region.Of(rects...)
}

// WriteRegion replaces the pixels of a Region. If memory runs out it returns
// false, and the Region is as it was.
func (g *Library) WriteRegion(ref RegionRef, pixels region.Region) bool {
	r := ref.In(g.space)
	list := g.regionRects(r)
	had, ok := len(list), len(pixels) < region.MaxRects
	for ok && len(list) < len(pixels) {
		node := exec.Alloc[abi.RegionRectangle](g.exec)
		ok = node != 0
		if ok {
			list = append(list, node)
		}
	}
	keep := len(pixels)
	if !ok {
		keep = had
	}
	for _, spare := range list[keep:] {
		exec.Free(g.exec, spare)
	}
	if !ok {
		return false
	}

	bounds := pixels.Bounds()
	*r = (abi.Region{})
	if len(pixels) > 0 {
		r.Bounds.Set(bounds)
	}
	link := &r.RegionRectangle
	for i, rect := range pixels {
		node := list[i].In(g.space)
		node.Next.Set(0)
		node.Prev.Set(regionRectRef(mem.RefOf(g.space, link)))
		node.Bounds.Set(rect.Sub(bounds.Min))
		link.Set(list[i])
		link = &node.Next
	}
	return true
}

type regionOp func(r, s region.Region) region.Region

func (g *Library) withRect(r RegionRef, op regionOp, rect mem.Ref[abi.Rectangle]) bool {
	return g.WriteRegion(r, op(g.ReadRegion(r), region.Of(rect.In(g.space).Get())))
}

func (g *Library) withRegion(dst RegionRef, op regionOp, src RegionRef) bool {
	return g.WriteRegion(dst, op(g.ReadRegion(dst), g.ReadRegion(src)))
}

// NewRegion returns an empty Region.
func (g *Library) NewRegion() RegionRef { return exec.Alloc[abi.Region](g.exec) }

// DisposeRegion frees a Region.
func (g *Library) DisposeRegion(r RegionRef) {
	if r != 0 {
		g.ClearRegion(r)
		exec.Free(g.exec, r)
	}
}

// ClearRegion empties a Region.
func (g *Library) ClearRegion(r RegionRef) { g.WriteRegion(r, nil) }

// AndRectRegion removes from a Region what is outside a rectangle.
func (g *Library) AndRectRegion(r RegionRef, rect mem.Ref[abi.Rectangle]) bool {
	return g.withRect(r, region.Region.Intersect, rect)
}

// OrRectRegion adds a rectangle to a Region.
func (g *Library) OrRectRegion(r RegionRef, rect mem.Ref[abi.Rectangle]) bool {
	return g.withRect(r, region.Region.Union, rect)
}

// XorRectRegion inverts a rectangle of a Region.
func (g *Library) XorRectRegion(r RegionRef, rect mem.Ref[abi.Rectangle]) bool {
	return g.withRect(r, region.Region.Xor, rect)
}

// ClearRectRegion removes a rectangle from a Region.
func (g *Library) ClearRectRegion(r RegionRef, rect mem.Ref[abi.Rectangle]) bool {
	return g.withRect(r, region.Region.Without, rect)
}

// AndRegionRegion removes from dst what is not in src.
func (g *Library) AndRegionRegion(src, dst RegionRef) bool {
	return g.withRegion(dst, region.Region.Intersect, src)
}

// OrRegionRegion adds src to dst.
func (g *Library) OrRegionRegion(src, dst RegionRef) bool {
	return g.withRegion(dst, region.Region.Union, src)
}

// XorRegionRegion inverts in dst what is in src.
func (g *Library) XorRegionRegion(src, dst RegionRef) bool {
	return g.withRegion(dst, region.Region.Xor, src)
}
