package gadtools

import (
	"image"
	"strconv"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A bar is a knob at one of the positions from 0 to last, with or without arrows.
type bar struct {
	w              *widget
	knob           *part
	back, forth    *part           // the arrows, or nil
	frame          image.Rectangle // around the knob, from the widget's corner
	vertical       bool
	position, last int
	ticks          int // since an arrow was pressed
}

// arrowDelay is how many ticks pass before an arrow repeats.
const arrowDelay = 2

// newBar adds the parts of a bar in r: one, or three if the arrows have a length.
func (w *widget) newBar(r image.Rectangle, vertical bool, arrows int) *bar {
	b, track := &bar{w: w, vertical: vertical}, r
	step, freedom := image.Pt(arrows, 0), uint16(abi.FREEHORIZ)
	if vertical {
		step, freedom = image.Pt(0, arrows), abi.FREEVERT
	}
	track.Max = track.Max.Sub(step.Mul(2))
	b.frame = track.Sub(w.box.Min)
	b.knob = w.add(look.Inset(track, 4, 2), abi.GTYP_PROPGADGET, abi.GACT_RELVERIFY|abi.GACT_IMMEDIATE|abi.GACT_FOLLOWMOUSE, nil)
	b.knob.prop.Flags.Set(abi.AUTOKNOB | abi.PROPBORDERLESS | freedom)
	b.knob.gadget.Flags.Or(abi.GFLG_GADGIMAGE)
	b.knob.gadget.GadgetRender.Set(mem.RefOf(w.space, &b.knob.image).Addr())
	b.knob.gadget.SpecialInfo.Set(mem.RefOf(w.space, &b.knob.prop).Addr())
	if arrows > 0 {
		if vertical {
			r.Min.Y = r.Max.Y - arrows
		} else {
			r.Min.X = r.Max.X - arrows
		}
		b.back, b.forth = b.addArrow(r.Sub(step), -1), b.addArrow(r, 1)
	}
	return b
}

func (b *bar) addArrow(r image.Rectangle, direction int) *part {
	return b.w.addButton(r, abi.GACT_RELVERIFY|abi.GACT_IMMEDIATE, func(c painting) {
		pen, middle := b.w.drawKey(c), look.Centre(c.box, image.Pt(1, 1))
		reach := image.Pt(max(c.box.Dx()/4, 1), max((c.box.Dy()-3)/4, 1))
		along, across := image.Pt(reach.X*direction*3/4, 0), image.Pt(0, reach.Y+1)
		if b.vertical {
			along, across = image.Pt(0, reach.Y*direction), image.Pt(reach.X, 0)
		}
		base := middle.Sub(along)
		c.Polygon(pen, middle.Add(along), base.Add(across), base.Sub(across))
	})
}

// drawFrame draws the box around the knob, as the main part.
func (b *bar) drawFrame(c painting) {
	look.Frame(c.Canvas, b.frame.Add(c.box.Min), abi.FRAME_BUTTON, false, b.w.pens)
}

func (b *bar) axis() (pot, body *mem.Word) {
	if b.vertical {
		return &b.knob.prop.VertPot, &b.knob.prop.VertBody
	}
	return &b.knob.prop.HorizPot, &b.knob.prop.HorizBody
}

// resize sets the last position, and how many a click beside the knob moves.
func (b *bar) resize(last, page int) {
	b.last, page = max(last, 0), max(page, 1)
	_, body := b.axis()
	body.Set(uint16(page * abi.MAXBODY / (b.last + page)))
}

// moveTo puts the knob at a position, or as near as it goes.
func (b *bar) moveTo(position int) {
	b.position = clamp(position, 0, b.last)
	pot, _ := b.axis()
	pot.Set(uint16(b.position * abi.MAXPOT / max(b.last, 1)))
}

// follow acts on an event for the knob or an arrow, and reports whether the
// position has changed.
func (b *bar) follow(p *part, e event) bool {
	before := b.position
	if p == b.knob {
		pot, _ := b.axis()
		if b.position = (int(pot.Get())*b.last + abi.MAXPOT/2) / abi.MAXPOT; e.class == abi.IDCMP_GADGETUP {
			b.moveTo(b.position)
			p.redraw(e.site)
		}
		return b.position != before
	}
	switch e.class {
	case abi.IDCMP_GADGETDOWN:
		b.ticks = 0
	case abi.IDCMP_INTUITICKS:
		if b.ticks++; b.ticks <= arrowDelay || !p.selected() {
			return false
		}
	default:
		return false
	}
	if p == b.back {
		b.moveTo(before - 1)
	} else {
		b.moveTo(before + 1)
	}
	b.knob.redraw(e.site)
	return b.position != before
}

// reporting is which messages a program wants from a slider or scroller, besides
// IDCMP_MOUSEMOVE for each change.
type reporting struct{ down, up bool }

func reportingOf(t tags) reporting { return reporting{t.is(abi.GA_Immediate), t.is(abi.GA_RelVerify)} }

func (r reporting) tell(w *widget, e event, changed bool, code int) bool {
	if r.down && e.class == abi.IDCMP_GADGETDOWN || r.up && e.class == abi.IDCMP_GADGETUP {
		return e.tell(w, e.class, code)
	}
	return changed && e.tell(w, abi.IDCMP_MOUSEMOVE, code)
}

// scroller is SCROLLER_KIND.
type scroller struct {
	*bar
	reporting
	total, visible int
}

func (w *widget) newScroller(t tags) behaviour {
	if !w.allocate(4, 0) {
		return nil
	}
	s := &scroller{reporting: reportingOf(t), visible: 2}
	s.bar = w.newBar(w.box, t.data(abi.PGA_Freedom, 0) == abi.LORIENT_VERT, max(t.word(abi.GTSC_Arrows, 0), 0))
	w.add(w.box, 0, 0, s.drawFrame)
	w.label(abi.PLACETEXT_LEFT)
	return s
}

func (s *scroller) set(t tags, _ site) bool {
	before := s.knob.prop
	s.total, s.visible = t.count(abi.GTSC_Total, s.total), t.count(abi.GTSC_Visible, s.visible)
	s.resize(s.total-s.visible, s.visible-1)
	s.moveTo(t.word(abi.GTSC_Top, s.position))
	return s.knob.prop != before
}

func (s *scroller) get(tag uint32) (uint32, bool) {
	switch tag {
	case abi.GTSC_Total:
		return uint32(s.total), true
	case abi.GTSC_Visible:
		return uint32(s.visible), true
	}
	return uint32(s.position), tag == abi.GTSC_Top
}

func (s *scroller) filter(p *part, e event) bool {
	changed := s.follow(p, e)
	return s.tell(s.w, e, changed, s.position)
}

func (s *scroller) describe(p *part, view *intuition.GadgetView) {
	if p == s.w.main() {
		view.Kind, view.Value = "scroller", strconv.Itoa(s.position)
	}
}

// slider is SLIDER_KIND. An upright one has its lowest level at the bottom.
type slider struct {
	*bar
	reporting
	readout
	low, high int
	place     image.Rectangle // of the level's text from the widget's corner, or empty
	format    string
	convert   mem.Addr // GTSL_DispFunc
	text      string
}

func (w *widget) newSlider(t tags) behaviour {
	if !w.allocate(2, 0) {
		return nil
	}
	s := &slider{reporting: reportingOf(t), high: 15, format: "%ld", readout: readout{pen: w.pens[abi.TEXTPEN], paper: w.pens[abi.BACKGROUNDPEN]}}
	s.bar = w.newBar(w.box, t.data(abi.PGA_Freedom, 0) == abi.LORIENT_VERT, 0)
	if s.vertical {
		s.position = s.high // level 0
	}
	if t.is(abi.GTSL_LevelFormat) || t.is(abi.GTSL_MaxLevelLen) || t.is(abi.GTSL_MaxPixelLen) {
		width := t.count(abi.GTSL_MaxPixelLen, t.count(abi.GTSL_MaxLevelLen, 2)*w.face.Width("0"))
		s.place = beside(w.box, image.Pt(width, w.face.Height()), t.data(abi.GTSL_LevelPlace, abi.PLACETEXT_LEFT)).Sub(w.box.Min)
	}
	w.add(w.box, 0, 0, func(c painting) {
		if s.drawFrame(c); !s.place.Empty() {
			s.draw(c.Canvas, w.face, s.place.Add(c.box.Min), s.text)
		}
	})
	w.label(abi.PLACETEXT_LEFT)
	return s
}

func (s *slider) level() int {
	if s.vertical {
		return s.high - s.position
	}
	return s.low + s.position
}

// spell works out the level's text, which may call the program.
func (s *slider) spell() {
	value := uint32(s.level())
	if s.convert != 0 && !s.place.Empty() {
		_, release := s.w.intuition.Objects().Push(uint32(s.w.main().ref), value)
		defer release()
		value = s.w.exec.Call(s.convert)
	}
	s.text = s.w.format(s.format, value)
}

func (s *slider) set(t tags, _ site) bool {
	prop, text := s.knob.prop, s.text
	level := s.level()
	low, high := t.word(abi.GTSL_Min, s.low), t.word(abi.GTSL_Max, s.high)
	s.low, s.high, level = min(low, high), max(low, high), t.word(abi.GTSL_Level, level)
	if s.resize(s.high-s.low, 1); s.vertical {
		s.moveTo(s.high - level)
	} else {
		s.moveTo(level - s.low)
	}
	if t.is(abi.GTSL_LevelFormat) {
		s.format = s.w.stringAt(t.data(abi.GTSL_LevelFormat, 0))
	}
	s.convert, s.justify = mem.Addr(t.data(abi.GTSL_DispFunc, uint32(s.convert))), t.data(abi.GTSL_Justification, s.justify)
	s.spell()
	return s.knob.prop != prop || s.text != text
}

func (s *slider) get(tag uint32) (uint32, bool) {
	switch tag {
	case abi.GTSL_Min:
		return uint32(s.low), true
	case abi.GTSL_Max:
		return uint32(s.high), true
	}
	return uint32(s.level()), tag == abi.GTSL_Level
}

func (s *slider) filter(p *part, e event) bool {
	changed := s.follow(p, e)
	if changed {
		s.spell()
		s.w.main().redraw(e.site)
	}
	return s.tell(s.w, e, changed, s.level())
}

func (s *slider) describe(p *part, view *intuition.GadgetView) {
	if p == s.w.main() {
		view.Kind, view.Value = "slider", strconv.Itoa(s.level())
	}
}
