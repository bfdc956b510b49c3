package graphics

import (
	"image"
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// interleavedMark in a BitMap's pad word says that BytesPerRow spans the rows
// of all its planes.
const interleavedMark = 0x805c

// solidPlane, in place of a plane's address, stands for a plane of all ones.
const solidPlane = ^mem.Addr(0)

// planar returns the pixels of a BitMap that has planes.
func (g *Library) planar(b *abi.BitMap, rows int) *raster.Planar {
	stride, width := int(b.BytesPerRow.Get()), rowWidth(b)
	bitmap := raster.Unbacked(image.Pt(8*width, rows), min(int(b.Depth), raster.MaxDepth))
	for i := range bitmap.Depth() {
		switch addr := b.Planes[i].Get(); {
		case addr == solidPlane:
			bitmap.Solid |= 1 << i
		case addr != 0 && rows > 0:
			// The blitter has no lowest address bit.
			bitmap.Planes[i] = raster.Plane{Bits: g.space.Bytes(addr&^1, uint32((rows-1)*stride+width)), Stride: stride}
		}
	}
	return bitmap
}

// rowWidth returns the bytes in a row of one plane.
func rowWidth(b *abi.BitMap) int {
	if b.Pad.Get() == interleavedMark && b.Depth > 1 {
		return int(b.BytesPerRow.Get()) / int(b.Depth)
	}
	return int(b.BytesPerRow.Get())
}

// Part returns a BitMap that shares so many rows of one from [Library.NewBitMap],
// from a corner whose X is a multiple of 16.
func (g *Library) Part(bm BitMapRef, corner image.Point, rows int) abi.BitMap {
	part := *bm.In(g.space)
	part.Rows.Set(uint16(rows))
	for i := range min(part.Depth, raster.MaxDepth) {
		part.Planes[i].Set(part.Planes[i].Get() + mem.Addr(corner.Y*int(part.BytesPerRow.Get())+corner.X/8))
	}
	return part
}

// plane returns rows of a single plane that has no BitMap, such as a mask.
func (g *Library) plane(addr mem.Addr, stride int, size image.Point) raster.Plane {
	if size.X <= 0 || size.Y <= 0 || stride < 0 {
		return raster.Plane{}
	}
	return raster.Plane{Bits: g.space.Bytes(addr&^1, uint32((size.Y-1)*stride+raster.RowBytes(size.X))), Stride: stride}
}

// Planes returns a bitmap of consecutive planes at data, as an Image has them.
// Only the planes in pick take memory; the others are as in onOff.
func (g *Library) Planes(data mem.Addr, size image.Point, pick, onOff uint8) *raster.Planar {
	bitmap := raster.Unbacked(size, raster.MaxDepth)
	bitmap.Solid = onOff &^ pick
	for i := range bitmap.Planes {
		if pick>>i&1 != 0 {
			bitmap.Planes[i] = g.plane(data, raster.RowBytes(size.X), size)
			data += mem.Addr(len(bitmap.Planes[i].Bits))
		}
	}
	return bitmap
}

// InitBitMap sets up all of a BitMap but its planes.
func (g *Library) InitBitMap(bm BitMapRef, depth uint8, width, height uint16) {
	b := bm.In(g.space)
	b.BytesPerRow.Set(uint16(raster.RowBytes(int(width))))
	b.Rows.Set(height)
	b.Flags, b.Depth = 0, depth
	b.Pad.Set(0)
}

func rasterSize(width, height uint16) uint32 {
	return uint32(raster.RowBytes(int(width))) * uint32(height)
}

// AllocRaster allocates a plane in chip memory.
func (g *Library) AllocRaster(width, height uint16) mem.Addr {
	return g.exec.AllocMem(rasterSize(width, height), abi.MEMF_CHIP|abi.MEMF_PUBLIC)
}

// FreeRaster frees a plane from AllocRaster.
func (g *Library) FreeRaster(plane mem.Addr, width, height uint16) {
	if plane != 0 {
		g.exec.FreeMem(plane, rasterSize(width, height))
	}
}

// allocatedBitMap is what AllocBitMap allocates. It remembers the planes apart
// from the BitMap, whose depth and pointers programs change.
type allocatedBitMap struct {
	abi.BitMap
	planes mem.APtr
	size   mem.Long
}

// AllocBitMap allocates a BitMap and its planes, which are always clear.
func (g *Library) AllocBitMap(width, height uint16, depth uint8, flags uint32, friend BitMapRef) BitMapRef {
	return g.NewBitMap(width, height, depth, flags, friend, abi.MEMF_CHIP)
}

// NewBitMap is AllocBitMap with a choice of memory.
func (g *Library) NewBitMap(width, height uint16, depth uint8, flags uint32, friend BitMapRef, memory uint32) BitMapRef {
	if depth > raster.MaxDepth {
		return 0
	}
	if flags&abi.BMF_DISPLAYABLE != 0 && width <= 0xffc0 {
		width = (width + 63) &^ 63
	}
	row, planeSize := raster.RowBytes(int(width)), rasterSize(width, height)
	interleaved := flags&abi.BMF_INTERLEAVED != 0 ||
		friend != 0 && friend.In(g.space).Pad.Get() == interleavedMark && friend.In(g.space).Depth == depth
	interleaved = interleaved && depth > 1 && row*int(depth) <= math.MaxInt16

	size := uint32(min(max(uint64(planeSize)*uint64(depth), 2), math.MaxUint32))
	planes := g.exec.AllocMem(size, memory|abi.MEMF_PUBLIC|abi.MEMF_CLEAR)
	if planes == 0 {
		return 0
	}
	ref := exec.Alloc[allocatedBitMap](g.exec)
	if ref == 0 {
		g.exec.FreeMem(planes, size)
		return 0
	}
	b := ref.In(g.space)
	b.planes.Set(planes)
	b.size.Set(size)
	g.InitBitMap(BitMapRef(ref), depth, width, height)
	if interleaved {
		b.BytesPerRow.Set(uint16(row) * uint16(depth))
		b.Pad.Set(interleavedMark)
		planeSize = uint32(row)
	}
	for i := range uint32(depth) {
		b.Planes[i].Set(planes + mem.Addr(i*planeSize))
	}
	return BitMapRef(ref)
}

// FreeBitMap frees a BitMap from AllocBitMap, or nothing.
func (g *Library) FreeBitMap(bm BitMapRef) {
	if ref := mem.Ref[allocatedBitMap](bm); ref != 0 {
		g.exec.FreeMem(ref.In(g.space).planes.Get(), ref.In(g.space).size.Get())
		exec.Free(g.exec, ref)
	}
}

// GetBitMapAttr returns a BitMap's width, height, depth or flags.
func (g *Library) GetBitMapAttr(bm BitMapRef, attribute uint32) uint32 {
	b, pixels := bm.In(g.space), g.Bitmap(bm)
	if _, planar := pixels.(*raster.Planar); !planar {
		size := pixels.Bounds().Size()
		return uint32(map[uint32]int{abi.BMA_WIDTH: size.X, abi.BMA_HEIGHT: size.Y, abi.BMA_DEPTH: pixels.Depth()}[attribute])
	}
	switch attribute {
	case abi.BMA_HEIGHT:
		return uint32(b.Rows.Get())
	case abi.BMA_DEPTH:
		return uint32(b.Depth)
	case abi.BMA_WIDTH:
		return uint32(8 * rowWidth(b))
	case abi.BMA_FLAGS:
		flags := uint32(abi.BMF_STANDARD)
		if rowWidth(b) != int(b.BytesPerRow.Get()) {
			flags |= abi.BMF_INTERLEAVED
		}
		if rowWidth(b)%8 == 0 && g.exec.TypeOfMem(b.Planes[0].Get())&abi.MEMF_CHIP != 0 {
			flags |= abi.BMF_DISPLAYABLE
		}
		return flags
	}
	return 0
}
