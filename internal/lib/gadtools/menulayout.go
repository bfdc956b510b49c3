package gadtools

import (
	"cmp"
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// menuStyle is how items are laid out.
type menuStyle struct {
	*Library
	screen     *abi.Screen
	attr       attrRef
	font       graphics.FontRef
	face       graphics.Face
	pen        uint8
	repaints   bool // pen replaces the one from CreateMenusA
	check, key int  // the widths of the two symbols
}

func (l *Library) openStyle(visual VisualRef, t abi.TagSet) *menuStyle {
	s := &menuStyle{Library: l, screen: visual.In(l.space).screen.In(l.space), check: abi.CHECKWIDTH, key: abi.COMMWIDTH}
	s.attr = cmp.Or(attrRef(t[abi.GTMN_TextAttr]), s.screen.Font.Get())
	s.font, s.face = l.openFace(s.attr, visual)
	info := l.drawInfo(visual).In(l.space)
	check, key := imagery.ImageRef(t[abi.GTMN_Checkmark]), imagery.ImageRef(t[abi.GTMN_AmigaKey])
	hires := s.screen.Flags.Has(abi.SCREENHIRES)
	if !hires {
		s.check, s.key = abi.LOWCHECKWIDTH, abi.LOWCOMMWIDTH
	}
	s.repaints = t.Is(abi.GTMN_NewLookMenus)
	if s.repaints {
		s.pen = uint8(mem.Index(info.Pens.Get(), abi.BARDETAILPEN).In(l.space).Get())
		if hires {
			check, key = cmp.Or(check, info.CheckMark.Get()), cmp.Or(key, info.AmigaKey.Get())
		}
	}
	if pen, found := t[abi.GTMN_FrontPen]; found {
		s.pen, s.repaints = uint8(pen), true
	}
	if check != 0 {
		s.check = check.In(l.space).Width.Int()
	}
	if key != 0 {
		s.key = key.In(l.space).Width.Int()
	}
	return s
}

// LayoutMenusA places menus and their items for a screen.
func (l *Library) LayoutMenusA(first intuition.MenuRef, visual VisualRef, list abi.TagList) bool {
	if visual == 0 {
		return false
	}
	s := l.openStyle(visual, l.readTags(list))
	defer l.gfx.CloseFont(s.font)
	bar, left := l.gfx.Face(l.drawInfo(visual).In(l.space).Font.Get()), 2
	for _, ref := range imagery.Chain(l.space, first, func(m *abi.Menu) *mem.Ptr[abi.Menu] { return &m.NextMenu }) {
		m := ref.In(l.space)
		m.LeftEdge.SetInt(left)
		m.Width.SetInt(bar.Width(l.stringAt(uint32(m.MenuName.Get()))) + 8)
		s.layOutMenu(m.FirstItem.Get(), m)
		left += m.Width.Int() + 8
	}
	return true
}

// LayoutMenuItemsA places the items of one menu, which GTMN_Menu may name.
func (l *Library) LayoutMenuItemsA(first intuition.ItemRef, visual VisualRef, list abi.TagList) bool {
	if visual == 0 {
		return false
	}
	t, menu := l.readTags(list), new(abi.Menu)
	s := l.openStyle(visual, t)
	defer l.gfx.CloseFont(s.font)
	if ref := intuition.MenuRef(t[abi.GTMN_Menu]); ref != 0 {
		menu = ref.In(l.space)
	}
	s.layOutMenu(first, menu)
	return true
}

func (s *menuStyle) textOf(item *abi.MenuItem) (text, aside *abi.IntuiText) {
	if !item.Flags.Has(abi.ITEMTEXT) || item.ItemFill.Get() == 0 {
		return nil, nil
	}
	text = imagery.TextRef(item.ItemFill.Get()).In(s.space)
	if text.NextText.Get() != 0 {
		aside = text.NextText.In(s.space)
	}
	return text, aside
}

// pictureOf returns an item's image, or nil, and whether that is a separator.
func (s *menuStyle) pictureOf(item *abi.MenuItem) (picture *abi.Image, isBar bool) {
	if item.Flags.Has(abi.ITEMTEXT) || item.ItemFill.Get() == 0 {
		return nil, false
	}
	picture = imagery.ImageRef(item.ItemFill.Get()).In(s.space)
	return picture, picture.Depth.Get() == 0 && item.Flags.Get()&abi.HIGHFLAGS == abi.HIGHNONE
}

func (s *menuStyle) indent(item *abi.MenuItem) int {
	if item.Flags.Has(abi.CHECKIT) {
		return 2 + s.check
	}
	return 2
}

// measure returns the size of an item's label, and the width of what is to its right.
func (s *menuStyle) measure(item *abi.MenuItem) (size image.Point, right int) {
	text, aside := s.textOf(item)
	switch picture, isBar := s.pictureOf(item); {
	case isBar:
		return image.Pt(0, 6), 0
	case picture != nil:
		size = image.Pt(picture.Width.Int(), picture.Height.Int()+1)
	case text != nil:
		size = image.Pt(s.face.Width(s.space.Text(&text.IText)), max(s.face.Height(), 8)+1)
	}
	if item.Flags.Has(abi.COMMSEQ) {
		right = s.key + max(s.face.Width(string([]byte{byte(item.Command)})), s.face.Width("M")) + 6
	} else if aside != nil {
		right = s.face.Width(s.space.Text(&aside.IText)) + 6
	}
	return size.Add(image.Pt(s.indent(item)+3, 0)), right
}

// layOutMenu places the items below a title, and their sub-items.
func (s *menuStyle) layOutMenu(first intuition.ItemRef, title *abi.Menu) {
	for _, ref := range s.layOut(first, title.LeftEdge.Int(), image.Point{}, title.Width.Int()+1) {
		item := ref.In(s.space)
		width := item.Width.Int()
		s.layOut(item.SubItem.Get(), title.LeftEdge.Int()+item.LeftEdge.Int(), image.Pt(width-width/4, -1), 0)
	}
}

// layOut places and returns items, whose left edges are measured from origin on the
// screen. They go from a point down, or further left if the screen is too narrow.
func (s *menuStyle) layOut(first intuition.ItemRef, origin int, at image.Point, least int) []intuition.ItemRef {
	const rightMargin = 9
	items := imagery.Chain(s.space, first, func(i *abi.MenuItem) *mem.Ptr[abi.MenuItem] { return &i.NextItem })
	excess := origin + s.placeColumns(items, at, least) - (s.screen.Width.Int() - rightMargin)
	if shift := min(excess, origin+at.X); shift > 0 {
		s.placeColumns(items, at.Sub(image.Pt(shift, 0)), least)
	}
	return items
}

// placeColumns places items in as many columns as the screen's height asks for. It
// returns the right edge of the last.
func (s *menuStyle) placeColumns(items []intuition.ItemRef, at image.Point, least int) (end int) {
	const columnGap = 8
	room := s.screen.Height.Int() - int(s.screen.BarHeight) - 3
	for len(items) > 0 {
		var count, height, left, right int
		for ; count < len(items); count++ {
			size, beside := s.measure(items[count].In(s.space))
			height += size.Y
			if height > room && count > 0 {
				break
			}
			left, right = max(left, size.X), max(right, beside)
		}
		width, top := max(left+right, least), at.Y
		for _, ref := range items[:count] {
			item := ref.In(s.space)
			size, _ := s.measure(item)
			s.place(item, graphics.Box(at.X, top, width, size.Y))
			top += size.Y
		}
		end = at.X + width
		items, at.X, least = items[count:], end+columnGap, 0
	}
	return end
}

func (s *menuStyle) place(item *abi.MenuItem, r image.Rectangle) {
	imagery.WriteBox(imagery.BoxAt(s.space, &item.LeftEdge), r)
	put := func(text *abi.IntuiText, left int) {
		text.LeftEdge.SetInt(left)
		text.ITextFont.Set(s.attr)
		if s.repaints {
			text.FrontPen = s.pen
		}
	}
	text, aside := s.textOf(item)
	switch picture, isBar := s.pictureOf(item); {
	case isBar:
		picture.Width.SetInt(r.Dx() - 4)
		if s.repaints {
			picture.PlaneOnOff = s.pen
		}
	case picture != nil:
		picture.LeftEdge.SetInt(s.indent(item))
	case text != nil:
		put(text, s.indent(item))
	}
	if aside != nil {
		put(aside, r.Dx()-2-s.face.Width(s.space.Text(&aside.IText)))
	}
}
