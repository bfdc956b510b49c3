package graphics_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/font"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// wildNumber favours the values at which arithmetic goes wrong.
func wildNumber(rng *rand.Rand) uint32 {
	edges := [...]int32{0, 1, -1, 2, 15, 16, 255, 319, 320, 32767, -32768, 65535, math.MaxInt32, math.MinInt32}
	switch rng.IntN(4) {
	case 0:
		return rng.Uint32()
	case 1:
		return uint32(edges[rng.IntN(len(edges))])
	}
	return uint32(rng.IntN(400) - 40)
}

// faults calls f, and reports whether it ended in a fault of the guest's.
func faults(t *testing.T, name string, f func()) (faulted bool) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *mem.Fault:
			faulted = true
		case runtime.Error:
			t.Errorf("%s: %v\n%s", name, cause, debug.Stack())
		default:
			panic(cause)
		}
	}()
	f()
	return false
}

// Every function that neither waits nor frees is called with wild numbers, on
// structures whose sizes are wild too. A fault is fine; a Go panic is not.
func TestWildArguments(t *testing.T) {
	unsuitable := regexp.MustCompile(`Free|Dispose|Wait|Lock|lock|SBitMap|Q(BS)?Blit|Blitter|Init(Rast|V|Gels)|Font$|Anim|Coll|GBuffers|GMasks|` +
		`Gfx|Alloc(Bit|Ras)|GetColorMap|BltClear|CloseMon|Rem[VI]|Add[VB]`)
	for seed := range uint64(*wildSeeds) {
		onScreen(t, func(s screen) {
			rng := rand.New(rand.NewPCG(seed, 8))
			pointers := wildStructures(s, rng)
			for range 2000 {
				f := graphics.Table.Functions[rng.IntN(len(graphics.Table.Functions))]
				if unsuitable.MatchString(f.Name) {
					continue
				}
				for _, param := range f.Params {
					*param.Register.In(s.exec.CPU()) = wildNumber(rng)
					if param.Register >= 8 {
						*param.Register.In(s.exec.CPU()) = pointers(f.Name, param.Name)
					}
				}
				faults(t, f.Name, func() { s.Dispatch(f.Slot, s.exec.CPU()) })
			}
			if faults(t, "Frame", func() { s.Frame() }) {
				t.Error("Frame faulted")
			}
		})
	}
}

var wildSeeds = flag.Int("wild", 6, "how many machines TestWildArguments uses")

// wildStructures returns a source of pointers for parameters.
func wildStructures(s screen, rng *rand.Rand) func(function, param string) uint32 {
	// Wild writes go far from the system's own memory.
	const room = 16 << 20
	arena := s.exec.AllocMem(2*room, abi.MEMF_ANY) + room
	junk := func() mem.Addr {
		at := arena + mem.Addr(rng.IntN(64))*256
		for i := range mem.Addr(64) {
			s.space.SetWord(at+2*i, uint16(wildNumber(rng)))
		}
		return at
	}
	port, vp := s.rp.In(s.space), s.vp.In(s.space)
	area, copper := exec.Alloc[abi.AreaInfo](s.exec), exec.Alloc[abi.UCopList](s.exec)
	s.InitArea(area, mem.Ref[abi.Point](s.exec.AllocMem(500, 0)), 100)
	port.AreaInfo.Set(area)
	vp.UCopIns.Set(copper)
	face := s.NewFont(font.Builtin8())
	regions := [...]graphics.RegionRef{s.NewRegion(), s.NewRegion()}

	return func(function, param string) uint32 {
		word := func() (w mem.Word) { w.Set(uint16(wildNumber(rng))); return w }
		param = strings.ToLower(param)
		switch {
		case strings.HasSuffix(param, "rp"):
			port.AreaPtrn.Set(mem.Ref[mem.Word](junk()))
			port.AreaPtSz, port.TxSpacing = int8(wildNumber(rng)), mem.SWord(word())
			tf := face.In(s.space)
			tf.YSize, tf.Baseline, tf.BoldSmear, tf.XSize = word(), word(), word(), word()
			port.Font.Set(face)
			return uint32(s.rp)
		case param == "vp":
			vp.DWidth, vp.DHeight, vp.Modes = mem.SWord(word()), mem.SWord(word()), word()
			vp.DxOffset, vp.DyOffset = mem.SWord(word()), mem.SWord(word())
			s.info.RxOffset, s.info.RyOffset = mem.SWord(word()), mem.SWord(word())
			return uint32(s.vp)
		case param == "view", param == "v":
			s.Frame()
			return uint32(s.view)
		case param == "cm", param == "colormap":
			return uint32(vp.ColorMap.Get())
		case strings.HasSuffix(param, "region"):
			return uint32(regions[rng.IntN(2)])
		case strings.HasSuffix(param, "coplist"):
			return uint32(copper)
		case function != "InitBitMap" && (strings.HasSuffix(param, "bitmap") || param == "bm"):
			return uint32(port.BitMap.Get())
		case param == "bitscaleargs":
			args := mem.Ref[abi.BitScaleArgs](junk())
			args.In(s.space).SrcBitMap, args.In(s.space).DestBitMap = port.BitMap, port.BitMap
			return uint32(args)
		case strings.HasPrefix(param, "tag"), param == "db":
			return 0
		}
		return uint32(junk())
	}
}
