package intuition_test

import (
	"flag"
	"fmt"
	"image"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/mem"
	"github.com/amigo-runtime/amigo/internal/system"
)

var wildSeeds = flag.Int("wild", 8, "how many machines TestWildStructures uses")

// wild makes structures whose pointers are sound, and whose numbers and flags are not.
type wild struct {
	*intuition.Library
	*rand.Rand
	exec  *exec.Library
	space *mem.Space
}

func (w wild) number() int16 {
	if edges := [...]int16{0, 1, -1, 2, 255, 640, 32767, -32768}; w.IntN(8) == 0 {
		return edges[w.IntN(len(edges))]
	}
	return int16(w.IntN(160) - 10)
}

func (w wild) fill(fields ...*mem.SWord) {
	for _, field := range fields {
		field.Set(w.number())
	}
}

func (w wild) text() mem.Ref[abi.IntuiText] {
	ref := exec.Alloc[abi.IntuiText](w.exec)
	t := ref.In(w.space)
	w.fill(&t.LeftEdge, &t.TopEdge)
	t.IText.Set(w.exec.Constant("Wild"))
	return ref
}

func (w wild) gadgets(count int) (first intuition.GadgetRef) {
	for range count {
		ref := exec.Alloc[abi.Gadget](w.exec)
		g := ref.In(w.space)
		w.fill(&g.LeftEdge, &g.TopEdge, &g.Width, &g.Height)
		g.Flags.Set(uint16(w.Uint32()&w.Uint32()) &^ abi.GFLG_EXTENDED)
		g.Activation.Set(uint16(w.Uint32()&w.Uint32()) &^ abi.GACT_BOOLEXTEND)
		g.GadgetType.Set(uint16(w.IntN(6)) | uint16(w.Uint32()&w.Uint32()&w.Uint32())&^abi.GTYP_GTYPEMASK)
		g.GadgetText.Set(w.text())
		switch g.GadgetType.Get() & abi.GTYP_GTYPEMASK {
		case abi.GTYP_STRGADGET:
			info := exec.Alloc[abi.StringInfo](w.exec)
			i := info.In(w.space)
			w.fill(&i.BufferPos, &i.DispPos, &i.MaxChars)
			i.Buffer.Set(mem.Ref[mem.CString](w.exec.AllocMem(1<<15, abi.MEMF_CLEAR)))
			g.SpecialInfo.Set(info.Addr())
		case abi.GTYP_PROPGADGET:
			info := mem.Ref[[5]mem.Word](exec.Alloc[abi.PropInfo](w.exec))
			for i := range info.In(w.space) {
				info.In(w.space)[i].Set(uint16(w.Uint32()))
			}
			g.SpecialInfo.Set(info.Addr())
		}
		g.NextGadget.Set(first)
		first = ref
	}
	return first
}

func (w wild) items(depth int) (first intuition.ItemRef) {
	for range w.IntN(2*depth + 1) {
		ref := exec.Alloc[abi.MenuItem](w.exec)
		i := ref.In(w.space)
		w.fill(&i.LeftEdge, &i.TopEdge, &i.Width, &i.Height)
		i.Flags.Set(uint16(w.Uint32()) | abi.ITEMTEXT)
		i.ItemFill.Set(w.text().Addr())
		i.SubItem.Set(w.items(depth - 1))
		i.NextItem.Set(first)
		i.Command, first = 'a', ref
	}
	return first
}

func (w wild) window(screen intuition.ScreenRef) intuition.WindowRef {
	n := func() uint32 { return uint32(w.number()) }
	ref := w.OpenWindowTags(abi.WA_CustomScreen, uint32(screen), abi.WA_Left, n(), abi.WA_Top, n(), abi.WA_Width, 3*n(), abi.WA_Height, n(),
		abi.WA_MinWidth, n(), abi.WA_MaxHeight, n(), abi.WA_Flags, w.Uint32(), abi.WA_Gadgets, uint32(w.gadgets(8)))
	menu := exec.Alloc[abi.Menu](w.exec)
	m := menu.In(w.space)
	w.fill(&m.LeftEdge, &m.Width)
	m.Flags.Set(abi.MENUENABLED)
	m.FirstItem.Set(w.items(2))
	w.SetMenuStrip(ref, menu)
	return ref
}

func (w wild) act(screen intuition.ScreenRef, window *intuition.WindowRef) {
	switch w.IntN(12) {
	case 0:
		w.CloseWindow(*window)
		*window = w.window(screen)
	case 1:
		w.ChangeWindowBox(*window, w.number(), w.number(), w.number(), w.number())
	case 2:
		ref := exec.Alloc[abi.Requester](w.exec)
		r := ref.In(w.space)
		w.fill(&r.LeftEdge, &r.TopEdge, &r.Width, &r.Height, &r.RelLeft)
		r.Flags.Set(uint16(w.Uint32()))
		r.ReqGadget.Set(w.gadgets(3))
		w.Request(ref, *window)
	case 3, 4:
		w.EndRequest(window.In(w.space).FirstRequest.Get(), *window)
	case 5:
		w.AddGList(*window, w.gadgets(2), uint16(w.number()), w.number(), 0)
	case 6:
		w.RemoveGList(*window, window.In(w.space).FirstGadget.Get(), w.number()%3)
	case 7:
		w.ActivateWindow(*window)
		w.ActivateGadget(window.In(w.space).FirstGadget.Get(), *window, 0)
	case 8:
		w.ScreenPosition(screen, w.Uint32(), w.number(), w.number(), w.number(), w.number())
	case 9:
		w.CloseScreen(w.OpenScreenTags(abi.SA_Width, uint32(w.number()), abi.SA_Height, uint32(w.number()), abi.SA_Top, uint32(w.number()),
			abi.SA_Depth, w.Uint32N(10), abi.SA_Parent, uint32(screen)))
	default:
		w.ScreenToFront(screen)
		w.Describe()
	}
}

// One task changes the windows while the user is at them, in the middle of anything.
func TestWildStructures(t *testing.T) {
	for seed := range uint64(*wildSeeds) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			guesttest.Inside(t, func(m *system.System) {
				e, in := m.Exec, input.Open(m.Exec)
				w := wild{intuition.Open(e), rand.New(rand.NewPCG(seed, 1)), e, e.Space()}
				screen, done := w.OpenScreenTags(abi.SA_Depth, 2), false
				e.Spawn("user", 1, func() {
					for !done {
						in.MoveTo(image.Pt(w.IntN(400), w.IntN(300)))
						in.Button(gameport.Button(w.IntN(5)/4), w.IntN(2) == 0)
						const control = 0x63 // with both Amiga keys it reboots
						key := uint8(w.IntN(0x68))
						in.Key(key, key != control && w.IntN(2) == 0)
						e.Sleep(time.Millisecond)
					}
				})
				var windows [4]intuition.WindowRef
				for i := range windows {
					windows[i] = w.window(screen)
				}
				for range 300 {
					w.act(screen, &windows[w.IntN(len(windows))])
					e.Sleep(5 * time.Millisecond)
				}
				for _, window := range windows {
					w.CloseWindow(window)
				}
				done = true
				if !w.CloseScreen(screen) {
					t.Error("the screen does not close")
				}
			}).MustPass(t)
		})
	}
}
