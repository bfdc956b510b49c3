package intuition

import (
	"cmp"
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/gadget"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// panel is the bar of menus, or a box of items, laid out on the screen.
type panel struct {
	frame   image.Rectangle
	entries []image.Rectangle
}

// layOut returns the panel at a level of a choice: the bar, its menu's items, or its
// item's sub-items. It has no frame if there is nothing to show.
func (l *Library) layOut(w *window, c choice, level int) (p panel) {
	s, strip := w.screen, w.MenuStrip.Get()
	if level == 0 {
		p.frame = image.Rect(0, 0, s.Width.Int(), int(s.BarHeight)+1)
		for _, ref := range l.menusOf(strip) {
			m := ref.In(l.space)
			p.entries = append(p.entries, graphics.Box(m.LeftEdge.Int()+int(s.BarHBorder-s.BarVBorder), 0, m.Width.Int(), int(s.BarHeight)))
		}
		return p
	}
	items := l.itemsOf(strip, c, level)
	if len(items) == 0 {
		return p
	}
	parent := l.layOut(w, c, level-1).entries[c[level-1]]
	margin, origin := image.Pt(int(s.MenuHBorder), 2), parent.Min
	if level == 1 {
		origin.Y = parent.Max.Y + margin.Y
		p.frame = graphics.Box(origin.X, origin.Y, parent.Dx(), 1)
	}
	for _, ref := range items {
		item := ref.In(l.space)
		r := imagery.ReadBox(imagery.BoxAt(l.space, &item.LeftEdge)).Add(origin)
		p.entries, p.frame = append(p.entries, r), p.frame.Union(r)
		if item.Flags.Has(abi.ITEMTEXT) { // old programs' texts often outgrow their items
			p.frame = p.frame.Union(l.painter.TextBox(imagery.TextRef(item.ItemFill.Get()), l.face(s)).Add(r.Min))
		}
	}
	p.frame = look.Inset(p.frame, -margin.X, -margin.Y)
	shift := inside(p.frame, s.bounds()).Min.Sub(p.frame.Min)
	p.frame = p.frame.Add(shift)
	for i := range p.entries {
		p.entries[i] = p.entries[i].Add(shift)
	}
	return p
}

// menuMode is the time in which the menus are shown. They are drawn straight on
// the frozen screen, so they damage no window.
type menuMode struct {
	l      *Library
	asked  []*window
	window *window
	rp     graphics.RastPortRef
	chosen choice
	panels []panel
	under  []graphics.Snapshot // what each panel covers
	picks  picks
	// brushing says that the left button is down, which picks all that the pointer
	// passes over. brushed is the last of those.
	brushing bool
	brushed  choice
}

func (l *Library) showMenus(asked []*window) {
	w := asked[0]
	m := &menuMode{l: l, asked: asked, window: w, chosen: noChoice, brushed: noChoice, picks: picks{first: abi.MENUNULL}}
	m.rp = graphics.RastPortRef(l.exec.AllocVec(mem.SizeOf[abi.RastPort](), abi.MEMF_PUBLIC))
	if m.rp == 0 {
		l.dismissMenus(asked, abi.MENUNULL, abi.IDCMP_MENUPICK)
		return
	}
	l.freeze(w.screen)
	l.gfx.InitRastPort(m.rp)
	l.gfx.SetFont(m.rp, w.screen.drawInfo.Font.Get())
	m.rp.In(l.space).BitMap = w.screen.RastPort.BitMap
	w.Flags.Or(abi.WFLG_MENUSTATE)
	l.setMode(m)
	m.show(noChoice)
	m.follow()
}

func (m *menuMode) site() site              { return m.window.site() }
func (m *menuMode) canvas() graphics.Canvas { return m.l.gfx.Canvas(m.rp) }

func (m *menuMode) hide() {
	for _, under := range slices.Backward(m.under) {
		m.canvas().Restore(under, image.Point{})
	}
	m.panels, m.under = nil, nil
}

// show draws the menus afresh, open as far as a choice.
func (m *menuMode) show(c choice) {
	m.hide()
	m.chosen = c
	for level := 0; level < len(c) && m.window.MenuStrip.Get() != 0; level++ {
		p := m.l.layOut(m.window, c, level)
		if p.frame.Empty() {
			return
		}
		// Highlights and images may reach a little past the frame.
		m.panels, m.under = append(m.panels, p), append(m.under, m.canvas().Read(look.Inset(p.frame, -32, -16)))
		m.drawPanel(p, level)
	}
}

// follow opens and highlights what the pointer is over.
func (m *menuMode) follow() {
	at, c := m.window.screen.mouse(), m.chosen
	level := len(m.panels) - 1
	for level >= 0 && !at.In(m.panels[level].frame) && (level > 0 || at.Y >= 0) {
		level--
	}
	switch {
	case level >= 0:
		index := slices.IndexFunc(m.panels[level].entries, func(r image.Rectangle) bool {
			return at.In(r) || level == 0 && at.X >= r.Min.X && at.X < r.Max.X
		})
		copy(c[level:], noChoice[:])
		c[level] = index
	case len(m.panels) > 1: // outside, the deepest panel stays open with nothing chosen
		copy(c[len(m.panels)-1:], noChoice[:])
	}
	if c != m.chosen {
		m.show(c)
	}
}

func (m *menuMode) pick() {
	if m.chosen != m.brushed {
		m.brushed = m.chosen
		m.l.pick(&m.picks, m.window.MenuStrip.Get(), m.chosen)
		m.show(m.chosen)
	}
}

func (m *menuMode) handle(e event) bool {
	const helpKey = 0x5f
	if e.moved {
		m.follow()
	}
	switch {
	case e.isButton(abi.SELECTDOWN):
		m.brushing, m.brushed = true, noChoice
	case e.isButton(abi.SELECTUP):
		m.brushing = false
	case e.isButton(abi.MENUUP):
		m.pick()
		m.end(m.picks.first, abi.IDCMP_MENUPICK)
		return false
	case e.isKeyDown() && e.code == helpKey && m.window.menuHelp:
		m.end(m.chosen.number(), abi.IDCMP_MENUHELP)
		return false
	}
	if m.brushing {
		m.pick()
	}
	return false
}

func (m *menuMode) abort() { m.end(abi.MENUNULL, abi.IDCMP_MENUPICK) }

func (m *menuMode) end(number uint16, class uint32) {
	m.hide()
	m.l.exec.FreeVec(m.rp.Addr())
	m.window.Flags.Clear(abi.WFLG_MENUSTATE)
	m.l.setMode(nil)
	m.l.thaw()
	m.l.dismissMenus(m.asked, number, class)
}

// pens returns the menus' pens, with the window's own in the bar's unless it has the new look.
func (m *menuMode) pens() look.Pens {
	w, pens := m.window, m.l.pens(m.window.screen)
	if !w.Flags.Has(abi.WFLG_NEWLOOKMENUS) {
		pens[abi.BARDETAILPEN], pens[abi.BARBLOCKPEN], pens[abi.BARTRIMPEN] = w.DetailPen, w.BlockPen, w.BlockPen
	}
	return pens
}

func (m *menuMode) drawPanel(p panel, level int) {
	l, s, strip, pens := m.l, m.window.screen, m.window.MenuStrip.Get(), m.pens()
	ink, paper := pens[abi.BARDETAILPEN], pens[abi.BARBLOCKPEN]
	m.canvas().Fill(p.frame, paper)
	if level == 0 {
		m.canvas().Fill(graphics.Box(0, int(s.BarHeight), p.frame.Dx(), 1), pens[abi.BARTRIMPEN])
	} else {
		look.Bevel(m.canvas(), p.frame, ink, ink, 2)
	}
	var highlight func()
	for i, r := range p.entries {
		c := m.chosen
		c[level] = i
		copy(c[level+1:], noChoice[:])
		enabled, style := l.isEnabled(strip, c), uint16(abi.HIGHCOMP)
		lit := enabled && i == m.chosen[level]
		if level == 0 {
			name := l.space.CString(l.menusOf(strip)[i].In(l.space).MenuName.Get())
			look.Label(m.canvas(), l.face(s), r.Min.Add(image.Pt(int(s.BarHBorder-s.BarVBorder), int(s.BarVBorder))), name, ink)
		} else {
			item := l.itemOf(strip, c).In(l.space)
			style = item.Flags.Get() & abi.HIGHFLAGS
			m.drawItem(item, r, lit && style == abi.HIGHIMAGE, pens)
		}
		if !enabled {
			look.Ghost(m.canvas(), r, paper)
		} else if lit {
			highlight = func() { m.highlight(r, style, ink^paper) }
		}
	}
	if highlight != nil {
		highlight()
	}
}

func (m *menuMode) highlight(r image.Rectangle, style uint16, planes uint8) {
	if !m.window.Flags.Has(abi.WFLG_NEWLOOKMENUS) {
		planes = raster.AllPlanes
	}
	switch style {
	case abi.HIGHCOMP:
		m.canvas().Paint(r, raster.Ones(), raster.Ones(), raster.Ink{Complement: true, Mask: planes})
	case abi.HIGHBOX:
		gadget.InvertAround(m.canvas(), r)
	}
}

func (m *menuMode) drawItem(item *abi.MenuItem, r image.Rectangle, alternate bool, pens look.Pens) {
	l, w, fill := m.l, m.window, item.ItemFill.Get()
	if alternate {
		fill = cmp.Or(item.SelectFill.Get(), fill)
	}
	face, top := l.face(w.screen), r.Min.Y
	if item.Flags.Has(abi.ITEMTEXT) && fill != 0 {
		l.painter.Text(m.rp, imagery.TextRef(fill), r.Min)
		top += imagery.TextRef(fill).In(l.space).TopEdge.Int()
	} else {
		l.painter.Image(m.rp, imagery.ImageRef(fill), r.Min, abi.IDS_NORMAL, l.drawInfo(w.screen))
	}
	// symbol draws the program's image or else the system's, which is as large as the DrawInfo's.
	symbol := func(own, standard imagery.ImageRef, which uint32, room int, x func(width int) int) {
		size := l.painter.Box(cmp.Or(own, standard)).Size()
		if own != 0 {
			l.painter.Image(m.rp, own, image.Pt(x(size.X), look.Centre(r, size).Y), abi.IDS_NORMAL, l.drawInfo(w.screen))
			return
		}
		if !w.screen.Flags.Has(abi.SCREENHIRES) {
			size.X = room
		}
		look.Symbol(m.canvas(), graphics.Box(x(size.X), top+(face.Height()-size.Y)/2, size.X, size.Y), which, abi.IDS_NORMAL, pens)
	}
	if item.Flags.Has(abi.CHECKIT) && item.Flags.Has(abi.CHECKED) {
		symbol(w.CheckMark.Get(), w.screen.drawInfo.CheckMark.Get(), abi.MENUCHECK, abi.LOWCHECKWIDTH-3, func(int) int { return r.Min.X })
	}
	if item.Flags.Has(abi.COMMSEQ) {
		key := string([]byte{byte(item.Command)})
		left := r.Max.X - max(face.Width(key), face.Width("M")) - 1
		look.Label(m.canvas(), face, image.Pt(left, top), key, pens[abi.BARDETAILPEN])
		symbol(w.amigaKey, w.screen.drawInfo.AmigaKey.Get(), abi.AMIGAKEY, abi.LOWCOMMWIDTH-2, func(width int) int { return left - width })
	}
}
