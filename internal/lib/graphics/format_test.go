package graphics_test

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"image"
	"math/rand/v2"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/layers"
	"github.com/amigo-runtime/amigo/internal/mem"
	"github.com/amigo-runtime/amigo/internal/system"
)

const easelWidth, easelHeight, noiseSize = 96, 48, 4096

// An easel is a screen with two layers on it and a BitMap off it, for random drawing.
type easel struct {
	screen
	layers  *layers.Library
	rng     *rand.Rand
	bitmaps [2]graphics.BitMapRef
	windows []graphics.LayerRef
	ports   []graphics.RastPortRef
	noise   mem.Addr // for masks, patterns and pens
}

// newEasel makes the BitMaps chunky that have a bit in chunkies.
func newEasel(machine *system.System, seed uint64, chunkies int) *easel {
	e := &easel{screen: newScreen(machine), layers: layers.Open(machine.Exec), rng: rand.New(rand.NewPCG(seed, 1))}
	e.AddFormat(e.chunkyFormat)
	for i := range e.bitmaps {
		depth := uint8(1 + e.rng.IntN(8))
		e.bitmaps[i] = e.AllocBitMap(easelWidth, easelHeight, depth, 0, 0)
		if chunkies>>i&1 != 0 {
			e.bitmaps[i] = e.allocChunky(image.Pt(easelWidth, easelHeight), depth)
		}
		rp := exec.Alloc[abi.RastPort](e.exec)
		e.InitRastPort(rp)
		rp.In(e.space).BitMap.Set(e.bitmaps[i])
		e.ports = append(e.ports, rp)
	}
	info := e.layers.NewLayerInfo()
	for i := range int16(2) {
		layer := e.layers.CreateUpfrontLayer(info, e.bitmaps[0], 21*i, 9*i, 60+21*i, 30+9*i, abi.LAYERSMART, 0)
		e.windows = append(e.windows, layer)
		e.ports = append(e.ports, layer.In(e.space).Rp.Get())
	}
	e.noise = e.exec.AllocMem(noiseSize, abi.MEMF_CHIP)
	for i := range mem.Addr(noiseSize) {
		e.space.SetByte(e.noise+i, e.byte())
	}

	vp := e.vp.In(e.space)
	vp.ColorMap.Set(e.GetColorMap(256))
	for pen := range uint32(256) {
		e.SetRGB32CM(vp.ColorMap.Get(), uint16(pen), pen<<24, e.rng.Uint32(), e.rng.Uint32())
	}
	vp.Modes.Set([]uint16{0, abi.HIRES, abi.HAM, abi.EXTRA_HALFBRITE, abi.DUALPF}[seed%5])
	vp.DWidth.Set(easelWidth - 16)
	vp.DHeight.Set(easelHeight)
	e.info.BitMap.Set(e.bitmaps[0])
	e.info.RxOffset.SetInt(e.rng.IntN(16))
	e.info.Next.Set(exec.Alloc[abi.RasInfo](e.exec))
	e.info.Next.In(e.space).BitMap.Set(e.bitmaps[1])
	e.remake()
	return e
}

func (e *easel) byte() uint8 { return uint8(e.rng.Uint32()) }

// place may lie outside the BitMaps.
func (e *easel) place() (x, y int16) {
	return int16(e.rng.IntN(easelWidth+20) - 10), int16(e.rng.IntN(easelHeight+10) - 5)
}

// draw makes one call at random, and returns its name and result.
func (e *easel) draw() string {
	rp, other := e.ports[e.rng.IntN(len(e.ports))], e.ports[e.rng.IntN(len(e.ports))]
	src, dst, window := e.bitmaps[e.rng.IntN(2)], e.bitmaps[e.rng.IntN(2)], e.windows[e.rng.IntN(2)]
	port := rp.In(e.space)
	e.SetABPenDrMd(rp, e.byte(), e.byte(), e.byte()&7)
	e.SetOutlinePen(rp, e.byte()&3)
	port.Mask, port.AreaPtSz = uint8(min(e.rng.IntN(512), 0xff)), int8(e.rng.IntN(5)-2)
	port.LinePtrn.Set(uint16(e.rng.Uint32() | e.rng.Uint32()))
	port.AreaPtrn.Set(mem.Ref[mem.Word](e.noise * mem.Addr(e.rng.IntN(2))))
	x, y := e.place()
	x2, y2 := e.place()
	w, h, minterm := int16(1+e.rng.IntN(60)), int16(1+e.rng.IntN(30)), e.byte()
	// A program that reads past a BitMap's Rows gets whatever memory follows.
	xSrc, ySrc := int16(e.rng.IntN(easelWidth)), int16(e.rng.IntN(easelHeight-int(h)))
	e.Move(rp, x, y)

	var result any
	calls := []struct {
		name string
		call func()
	}{
		{"WritePixel", func() { result = e.WritePixel(rp, x, y) }},
		{"ReadPixel", func() { result = e.ReadPixel(rp, x, y) }},
		{"Draw", func() { e.Draw(rp, x2, y2) }},
		{"DrawEllipse", func() { e.DrawEllipse(rp, x, y, w, h) }},
		{"RectFill", func() { e.RectFill(rp, x, y, x+w, y+h) }},
		{"Polygon", func() {
			e.Canvas(rp).Polygon(port.FgPen, image.Pt(int(x), int(y)), image.Pt(int(x2), int(y2)), image.Pt(int(w), int(h)))
		}},
		{"Flood", func() { result = e.Flood(rp, uint16(minterm&1), x, y) }},
		{"Text", func() { e.Print(rp, "Chunky") }},
		{"BltTemplate", func() { e.BltTemplate(e.noise, xSrc, 12, rp, x, y, w, h) }},
		{"BltPattern", func() { e.BltPattern(rp, e.noise, x, y, x+w, y+h, 12) }},
		{"BltBitMap", func() { result = e.BltBitMap(src, xSrc, ySrc, dst, x, y, w, h, minterm, port.Mask, 0) }},
		{"BltBitMapRastPort", func() { e.BltBitMapRastPort(src, xSrc, ySrc, rp, x, y, w, h, minterm) }},
		{"BltMaskBitMapRastPort", func() { e.BltMaskBitMapRastPort(src, xSrc, ySrc, rp, x, y, w, h, minterm, e.noise) }},
		{"ClipBlit", func() { e.ClipBlit(other, x2, y2, rp, x, y, w, h, minterm) }},
		{"ScrollRaster", func() { e.ScrollRaster(rp, x2/8-4, y2/8-2, x, y, x+w, y+h) }},
		{"WritePixelArray8", func() { e.WritePixelArray8(rp, x, y, x+w, y+h, e.noise, 0) }},
		{"ReadPixelArray8", func() {
			e.ReadPixelArray8(rp, x, y, x+w, y, e.noise, 0)
			result = fmt.Sprintf("%x", e.space.Bytes(e.noise, uint32(w)))
		}},
		{"BitMapScale", func() {
			ref := exec.Alloc[abi.BitScaleArgs](e.exec)
			args := ref.In(e.space)
			args.SrcBitMap.Set(src)
			args.DestBitMap.Set(dst)
			args.SrcWidth.Set(uint16(w))
			args.SrcHeight.Set(uint16(h))
			for _, factor := range []*mem.Word{&args.XSrcFactor, &args.YSrcFactor, &args.XDestFactor, &args.YDestFactor} {
				factor.Set(uint16(1 + e.rng.IntN(3)))
			}
			e.BitMapScale(ref)
		}},
		{"UpfrontLayer", func() { e.layers.UpfrontLayer(0, window) }},
		{"MoveLayer", func() {
			at := window.In(e.space).Bounds.Get().Min
			e.layers.MoveLayer(0, window, w/2-int16(at.X), h/2-int16(at.Y))
		}},
	}
	chosen := calls[e.rng.IntN(len(calls))]
	chosen.call()
	return fmt.Sprint(chosen.name, " ", result)
}

// pens returns all the pixels of both BitMaps.
func (e *easel) pens() (all []byte) {
	row := make([]byte, easelWidth)
	for _, bm := range e.bitmaps {
		for y := range easelHeight {
			e.Bitmap(bm).ReadPens(row, 0, y)
			all = append(all, row...)
		}
	}
	return all
}

func TestChunkyBitMapsGiveThePixelsOfPlanarOnes(t *testing.T) {
	const steps = 200
	for seed := range uint64(5) {
		var diaries [4][]string // all planar, mixed either way, and all chunky
		for chunkies := range diaries {
			guesttest.Inside(t, func(machine *system.System) {
				e := newEasel(machine, seed, chunkies)
				first := bytes.Clone(e.Frame().Image.Pix)
				for step := range steps {
					entry := fmt.Sprintf("%s, pens %08x", e.draw(), crc32.ChecksumIEEE(e.pens()))
					if step%10 == 0 {
						frame := e.Frame()
						entry += fmt.Sprintf(", picture %08x changed in %v", crc32.ChecksumIEEE(frame.Image.Pix), frame.Changed)
					}
					diaries[chunkies] = append(diaries[chunkies], entry)
				}
				if bytes.Equal(first, e.Frame().Image.Pix) {
					t.Errorf("seed %d: nothing was shown", seed)
				}
			})
			for step, want := range diaries[0] {
				if got := diaries[chunkies][step]; got != want {
					t.Fatalf("seed %d, chunky BitMaps %02b, step %d:\ngot  %s\nwant %s", seed, chunkies, step, got, want)
				}
			}
		}
	}
}
