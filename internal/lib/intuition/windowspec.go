package intuition

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// windowSpec is a NewWindow with its tags applied.
type windowSpec struct {
	abi.ExtNewWindow
	tags     abi.TagSet
	onlyTags bool
}

// screenPen is a window's pen that stands for its screen's.
const screenPen = 0xff

var windowFlagTags = [...]struct{ tag, flag uint32 }{
	{abi.WA_SizeGadget, abi.WFLG_SIZEGADGET}, {abi.WA_DragBar, abi.WFLG_DRAGBAR}, {abi.WA_DepthGadget, abi.WFLG_DEPTHGADGET},
	{abi.WA_CloseGadget, abi.WFLG_CLOSEGADGET}, {abi.WA_Backdrop, abi.WFLG_BACKDROP}, {abi.WA_ReportMouse, abi.WFLG_REPORTMOUSE},
	{abi.WA_NoCareRefresh, abi.WFLG_NOCAREREFRESH}, {abi.WA_Borderless, abi.WFLG_BORDERLESS}, {abi.WA_Activate, abi.WFLG_ACTIVATE},
	{abi.WA_RMBTrap, abi.WFLG_RMBTRAP}, {abi.WA_WBenchWindow, abi.WFLG_WBENCHWINDOW}, {abi.WA_SimpleRefresh, abi.WFLG_SIMPLE_REFRESH},
	{abi.WA_SizeBRight, abi.WFLG_SIZEBRIGHT}, {abi.WA_SizeBBottom, abi.WFLG_SIZEBBOTTOM}, {abi.WA_GimmeZeroZero, abi.WFLG_GIMMEZEROZERO},
	{abi.WA_NewLookMenus, abi.WFLG_NEWLOOKMENUS}, {abi.WA_SuperBitMap, abi.WFLG_SUPER_BITMAP}, {abi.WA_Zoom, abi.WFLG_HASZOOM},
}

func (l *Library) readWindowSpec(description mem.Ref[abi.ExtNewWindow], list abi.TagList) *windowSpec {
	spec, extension := &windowSpec{onlyTags: description == 0}, abi.TagList(0)
	spec.DetailPen, spec.BlockPen = screenPen, screenPen
	if description != 0 {
		spec.ExtNewWindow = *description.In(l.space)
	}
	if spec.Flags.Has(abi.WFLG_NW_EXTENDED) {
		extension = spec.Extension.Get()
	}
	t := abi.LastTags(l.space, abi.WA_Left, abi.WA_HelpGroupWindow, extension, list)
	spec.tags = t
	abi.TakeTag(t, abi.WA_Left, spec.LeftEdge.Set)
	abi.TakeTag(t, abi.WA_Top, spec.TopEdge.Set)
	abi.TakeTag(t, abi.WA_Width, spec.Width.Set)
	abi.TakeTag(t, abi.WA_Height, spec.Height.Set)
	abi.TakeTag(t, abi.WA_DetailPen, func(pen uint8) { spec.DetailPen = pen })
	abi.TakeTag(t, abi.WA_BlockPen, func(pen uint8) { spec.BlockPen = pen })
	abi.TakeTag(t, abi.WA_IDCMP, spec.IDCMPFlags.Set)
	abi.TakeTag(t, abi.WA_Flags, spec.Flags.Set)
	abi.TakeTag(t, abi.WA_Gadgets, spec.FirstGadget.Set)
	abi.TakeTag(t, abi.WA_Checkmark, spec.CheckMark.Set)
	abi.TakeTag(t, abi.WA_Title, spec.Title.Set)
	abi.TakeTag(t, abi.WA_SuperBitMap, spec.BitMap.Set)
	abi.TakeTag(t, abi.WA_MinWidth, spec.MinWidth.Set)
	abi.TakeTag(t, abi.WA_MinHeight, spec.MinHeight.Set)
	abi.TakeTag(t, abi.WA_MaxWidth, spec.MaxWidth.Set)
	abi.TakeTag(t, abi.WA_MaxHeight, spec.MaxHeight.Set)
	const programFlags = 0x0fff | abi.WFLG_ACTIVATE | abi.WFLG_RMBTRAP | abi.WFLG_NOCAREREFRESH | abi.WFLG_NEWLOOKMENUS | abi.WFLG_WBENCHWINDOW
	spec.Flags.Set(spec.Flags.Get() & programFlags)
	for _, f := range windowFlagTags {
		setFlag(&spec.Flags, f.flag, t.Bool(f.tag, spec.Flags.Has(f.flag)))
	}
	if t.Is(abi.WA_SmartRefresh) && !t.Is(abi.WA_SimpleRefresh) {
		spec.Flags.Clear(abi.WFLG_SIMPLE_REFRESH)
	}
	if spec.Flags.Has(abi.WFLG_SIZEGADGET) && spec.Flags.Has(abi.WFLG_DEPTHGADGET) {
		spec.Flags.Or(abi.WFLG_HASZOOM)
	}
	return spec
}

// screenFor returns the screen that a window asks for, or nil, and whether the
// window is a visitor there.
func (l *Library) screenFor(spec *windowSpec) (s *screen, visitor bool) {
	switch t, kind := spec.tags, spec.Type.Get()&abi.SCREENTYPE; {
	case t[abi.WA_CustomScreen] != 0:
		return l.screens[ScreenRef(t[abi.WA_CustomScreen])], false
	case t[abi.WA_PubScreen] != 0:
		s = l.screens[ScreenRef(t[abi.WA_PubScreen])]
		return s, s != nil && s.isNamed()
	case t.Has(abi.WA_PubScreenName):
		s = l.publicScreen(l.space.CString(mem.Addr(t[abi.WA_PubScreenName])))
		if s != nil || !t.Is(abi.WA_PubScreenFallBack) {
			return s, true
		}
	case t.Has(abi.WA_PubScreen), spec.onlyTags:
	case kind != abi.WBENCHSCREEN && l.screens[spec.Screen.Get()] != nil:
		s = l.screens[spec.Screen.Get()]
		return s, kind == abi.PUBLICSCREEN && s.isNamed()
	case kind != abi.PUBLICSCREEN && l.publicModes&abi.SHANGHAI == 0:
		return l.publicScreen(workbenchName), true
	}
	return l.publicScreen(""), true
}

// margins are the widths of a window's borders.
type margins struct{ left, top, right, bottom int }

func (spec *windowSpec) hasTitleBar() bool {
	return spec.Title.Get() != 0 || spec.Flags.Has(abi.WFLG_DRAGBAR|abi.WFLG_DEPTHGADGET|abi.WFLG_CLOSEGADGET|abi.WFLG_HASZOOM)
}

// borders returns a window's borders, wide enough for the gadgets that claim them.
func (l *Library) borders(s *screen, spec *windowSpec) (m margins) {
	if !spec.Flags.Has(abi.WFLG_BORDERLESS) {
		m = margins{int(s.WBorLeft), int(s.WBorTop), int(s.WBorRight), int(s.WBorBottom)}
	}
	if spec.hasTitleBar() {
		m.top += l.face(s).Height() + 1
	}
	if grip := look.SymbolSize(abi.SIZEIMAGE, s.scale()); spec.Flags.Has(abi.WFLG_SIZEGADGET) {
		if spec.Flags.Has(abi.WFLG_SIZEBBOTTOM) {
			m.bottom = grip.Y
		}
		if spec.Flags.Has(abi.WFLG_SIZEBRIGHT) || !spec.Flags.Has(abi.WFLG_SIZEBBOTTOM) {
			m.right = grip.X
		}
	}
	size := spec.size(s, m)
	for _, ref := range l.gadgets.List(spec.FirstGadget.Get()) {
		box, claims := l.gadgets.Box(ref, size), &ref.In(l.space).Activation
		widen := func(side *int, flag uint16, width int) {
			if claims.Has(flag) {
				*side = min(max(*side, width), 127)
			}
		}
		widen(&m.left, abi.GACT_LEFTBORDER, box.Max.X)
		widen(&m.top, abi.GACT_TOPBORDER, box.Max.Y)
		widen(&m.right, abi.GACT_RIGHTBORDER, size.X-box.Min.X)
		widen(&m.bottom, abi.GACT_BOTTOMBORDER, size.Y-box.Min.Y)
	}
	return m
}

// size returns the size that a window asks for. With none, it fills the screen.
func (spec *windowSpec) size(s *screen, m margins) image.Point {
	size := image.Pt(spec.Width.Int(), spec.Height.Int())
	abi.TakeTag(spec.tags, abi.WA_InnerWidth, func(width int16) { size.X = int(width) + m.left + m.right })
	abi.TakeTag(spec.tags, abi.WA_InnerHeight, func(height int16) { size.Y = int(height) + m.top + m.bottom })
	if size.X <= 0 {
		size.X = s.Width.Int() - max(spec.LeftEdge.Int(), 0)
	}
	if size.Y <= 0 {
		size.Y = s.Height.Int() - max(spec.TopEdge.Int(), 0)
	}
	return size
}

// box returns where a window opens. It is empty if the window is too large, and
// may not be made smaller.
func (spec *windowSpec) box(s *screen, m margins) image.Rectangle {
	size, top := spec.size(s, m), spec.TopEdge.Int()
	if spec.onlyTags && !spec.tags.Has(abi.WA_Top) {
		top = int(s.BarHeight) + 1
	}
	if spec.tags.Bool(abi.WA_AutoAdjust, spec.onlyTags) {
		size = image.Pt(min(size.X, s.Width.Int()), min(size.Y, s.Height.Int()))
	}
	whole := s.bounds()
	if r := inside(graphics.Box(spec.LeftEdge.Int(), top, size.X, size.Y), whole); r.In(whole) {
		return r
	}
	return image.Rectangle{}
}
