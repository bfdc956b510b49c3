package intuition_test

import (
	"fmt"
	"image"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/boopsi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/gadget"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
	"github.com/amigo-runtime/amigo/internal/mem"
	"github.com/amigo-runtime/amigo/internal/system"
)

// storm is a program with several windows, and a user who does anything to them.
type storm struct {
	*intuition.Library
	t      *testing.T
	exec   *exec.Library
	space  *mem.Space
	gfx    *graphics.Library
	input  *input.Device
	random *rand.Rand
	screen intuition.ScreenRef
	menu   intuition.MenuRef
	open   []stormWindow
	seen   uint32 // classes of messages
}

type stormWindow struct {
	ref     intuition.WindowRef
	objects []boopsi.Object
}

func (s *storm) openWindow() {
	o := s.Objects()
	kinds := [...]uint32{0, abi.WFLG_SIMPLE_REFRESH, abi.WFLG_GIMMEZEROZERO, abi.WFLG_GIMMEZEROZERO | abi.WFLG_SIMPLE_REFRESH}
	kind := kinds[s.random.IntN(len(kinds))]
	minus := func(n uint32) uint32 { return -n }
	frame := o.New(o.Class(imagery.FrameClass))
	button := o.New(o.Class(gadget.FramedButtonClass), abi.GA_RelRight, minus(60), abi.GA_RelBottom, minus(16), abi.GA_Image, uint32(frame),
		abi.GA_Text, uint32(s.exec.Constant("OK")), abi.GA_RelVerify, 1)
	scroller := o.New(o.Class(gadget.PropClass), abi.GA_RelRight, minus(13), abi.GA_Top, 12, abi.GA_Width, 10, abi.GA_RelHeight, minus(24),
		abi.GA_RightBorder, 1, abi.GA_GZZGadget, kind&abi.WFLG_GIMMEZEROZERO, abi.PGA_NewLook, 1, abi.PGA_Total, 9, abi.PGA_Visible, 3,
		abi.GA_Previous, uint32(button))
	const system = abi.WFLG_SIZEGADGET | abi.WFLG_DRAGBAR | abi.WFLG_DEPTHGADGET | abi.WFLG_CLOSEGADGET | abi.WFLG_ACTIVATE
	w := s.OpenWindowTags(abi.WA_CustomScreen, uint32(s.screen), abi.WA_Flags, system|kind, abi.WA_Title, uint32(s.exec.Constant("Storm")),
		abi.WA_Left, s.random.Uint32N(500), abi.WA_Top, s.random.Uint32N(200), abi.WA_Width, 220, abi.WA_Height, 90,
		abi.WA_MinWidth, 120, abi.WA_MinHeight, 64, abi.WA_MaxWidth, 400, abi.WA_MaxHeight, 200, abi.WA_Gadgets, uint32(button),
		abi.WA_IDCMP, abi.IDCMP_REFRESHWINDOW|abi.IDCMP_CLOSEWINDOW|abi.IDCMP_MENUPICK|abi.IDCMP_GADGETUP|abi.IDCMP_NEWSIZE|
			s.random.Uint32N(2)*(abi.IDCMP_MENUVERIFY|abi.IDCMP_SIZEVERIFY))
	s.SetMenuStrip(w, s.menu)
	s.paint(w)
	s.open = append(s.open, stormWindow{w, []boopsi.Object{button, scroller, frame}})
}

// paint draws a window's contents: a band that is as wide as the window.
func (s *storm) paint(ref intuition.WindowRef) {
	w := ref.In(s.space)
	band := graphics.Box(0, 0, w.GZZWidth.Int(), 20)
	if !w.Flags.Has(abi.WFLG_GIMMEZEROZERO) {
		band = band.Add(image.Pt(int(w.BorderLeft), int(w.BorderTop)))
	}
	look.Dither(s.gfx.Canvas(w.RPort.Get()), band, 1+uint8(ref>>3%3), 0)
}

func (s *storm) closeWindow(i int) {
	s.CloseWindow(s.open[i].ref)
	for _, object := range s.open[i].objects {
		s.DisposeObject(object)
	}
	s.open = slices.Delete(s.open, i, i+1)
}

// serve answers messages until there are no more. It redraws only what is damaged.
func (s *storm) serve() {
	s.exec.Sleep(time.Millisecond)
	for i, w := range s.open {
		ref := s.exec.GetMsg(w.ref.In(s.space).UserPort.Get())
		if ref == 0 {
			continue
		}
		class := intuition.MessageRef(ref).In(s.space).Class.Get()
		s.exec.ReplyMsg(ref)
		s.seen |= class
		switch class {
		case abi.IDCMP_REFRESHWINDOW:
			s.BeginRefresh(w.ref)
			s.paint(w.ref)
			s.EndRefresh(w.ref, 1)
		case abi.IDCMP_CLOSEWINDOW:
			s.closeWindow(i)
			s.openWindow()
		}
		s.serve()
		return
	}
}

func (s *storm) pointIn(r image.Rectangle) image.Point {
	return r.Min.Add(image.Pt(s.random.IntN(max(r.Dx(), 1)), s.random.IntN(max(r.Dy(), 1))))
}

func (s *storm) gesture(button gameport.Button, path ...image.Point) {
	for i, p := range path {
		s.input.MoveTo(p)
		if i == 0 {
			s.input.Button(button, true)
		}
	}
	s.input.Button(button, false)
	s.serve()
}

func (s *storm) step() {
	view := s.Describe()[0]
	w := view.Windows[s.random.IntN(len(view.Windows))]
	at, anywhere := s.pointIn(w.Gadgets[s.random.IntN(len(w.Gadgets))].Rect), s.pointIn(view.Rect)
	switch menu := w.Menus[0]; s.random.IntN(8) {
	case 0:
		s.gesture(input.Right, anywhere, s.pointIn(menu.Rect), s.pointIn(menu.Items[0].Rect), s.pointIn(menu.Items[0].Rect.Inset(-20)))
	case 1:
		s.ChangeWindowBox(w.Ref, int16(anywhere.X), int16(anywhere.Y/2), int16(s.random.IntN(400)), int16(s.random.IntN(200)))
		s.serve()
	case 2, 3, 4:
		s.gesture(input.Left, at)
	default:
		s.gesture(input.Left, at, s.pointIn(view.Rect), anywhere)
	}
}

// stale returns a pixel that differs from what drawing everything afresh gives.
func (s *storm) stale() (image.Point, bool) {
	rp := mem.RefOf(s.space, &s.screen.In(s.space).RastPort)
	before := s.gfx.Canvas(rp).Read(graphics.Everywhere()).Bitmap.(*raster.Planar)
	s.gfx.SetRast(rp, 0)
	s.ShowTitle(s.screen, 1)
	for _, w := range s.open {
		s.paint(w.ref)
		s.RefreshWindowFrame(w.ref)
	}
	after := s.gfx.Canvas(rp).Read(graphics.Everywhere()).Bitmap.(*raster.Planar)
	for plane, old := range before.Planes[:before.Depth()] {
		for i, b := range old.Bits {
			if b != after.Planes[plane].Bits[i] {
				return image.Pt(i%old.Stride*8, i/old.Stride), true
			}
		}
	}
	return image.Point{}, false
}

func (s *storm) run(steps int) {
	s.screen = s.OpenScreenTags(abi.SA_LikeWorkbench, 1, abi.SA_Draggable, 0)
	for range 5 {
		s.openWindow()
	}
	for i := range steps {
		s.ScreenToFront(s.screen)
		s.step()
		if at, found := s.stale(); found {
			s.t.Errorf("after step %d there is a stale pixel near %v", i, at)
			break
		}
	}
	for len(s.open) > 0 {
		s.closeWindow(0)
	}
	s.CloseScreen(s.screen)
}

func newMenu(e *exec.Library) intuition.MenuRef {
	space, menu, item := e.Space(), exec.Alloc[abi.Menu](e), exec.Alloc[abi.MenuItem](e)
	m, i := menu.In(space), item.In(space)
	m.Width.Set(80)
	m.Flags.Set(abi.MENUENABLED)
	m.FirstItem.Set(item)
	i.Width.Set(150)
	i.Height.Set(40)
	i.Flags.Set(abi.ITEMENABLED | abi.HIGHBOX | abi.CHECKIT | abi.MENUTOGGLE)
	return menu
}

func TestStorm(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			guesttest.Inside(t, func(m *system.System) {
				e := m.Exec
				s := &storm{
					Library: intuition.Open(e), t: t, exec: e, space: e.Space(), gfx: graphics.Open(e), input: input.Open(e),
					random: rand.New(rand.NewPCG(seed, 0)), menu: newMenu(e),
				}
				s.run(1) // makes what lasts
				free := e.AvailMem(0)
				s.run(250)
				if e.AvailMem(0) != free {
					t.Errorf("%d bytes have leaked", free-e.AvailMem(0))
				}
				const want = abi.IDCMP_REFRESHWINDOW | abi.IDCMP_CLOSEWINDOW | abi.IDCMP_MENUPICK | abi.IDCMP_GADGETUP |
					abi.IDCMP_NEWSIZE | abi.IDCMP_MENUVERIFY | abi.IDCMP_SIZEVERIFY
				if s.seen != want && !t.Failed() {
					t.Errorf("the storm has sent only the classes %#x", s.seen)
				}
			}).MustPass(t)
		})
	}
}
