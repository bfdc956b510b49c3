package asl

import (
	"cmp"
	"image"
	"slices"
	"strconv"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/diskfont"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const fontSuffix, usualFont = ".font", "topaz.font"

// fontBlock is a FontRequester with the name that it points to.
type fontBlock struct {
	abi.FontRequester
	name [128]byte
}

// fonts is the subject of a font requester.
type fonts struct {
	*request
	block *fontBlock
}

func newFonts(r *request) subject {
	f := &fonts{r, mem.Ref[fontBlock](r.addr).In(r.space)}
	r.title, r.box, r.userData = "Select Font", imagery.BoxAt(r.space, &f.block.LeftEdge), &f.block.UserData
	f.keep(&f.block.Attr.Name, f.block.name[:], usualFont)
	f.block.Attr.YSize.Set(8)
	f.block.FrontPen = 1
	return f
}

func (f *fonts) take(tag, data uint32) {
	switch b := f.block; tag {
	case abi.ASLFO_InitialName:
		f.keep(&b.Attr.Name, b.name[:], f.text(tag))
	case abi.ASLFO_InitialSize:
		b.Attr.YSize.Set(uint16(data))
	case abi.ASLFO_InitialStyle:
		b.Attr.Style = uint8(data)
	case abi.ASLFO_InitialFlags:
		b.Attr.Flags = uint8(data)
	case abi.ASLFO_InitialFrontPen:
		b.FrontPen = uint8(data)
	case abi.ASLFO_InitialBackPen:
		b.BackPen = uint8(data)
	case abi.ASLFO_InitialDrawMode:
		b.DrawMode = uint8(data)
	case abi.ASLFO_Flags:
		f.unpack(data, abi.FOF_DOFRONTPEN, abi.ASLFO_DoFrontPen, abi.FOF_DOBACKPEN, abi.ASLFO_DoBackPen, abi.FOF_DOSTYLE, abi.ASLFO_DoStyle,
			abi.FOF_DODRAWMODE, abi.ASLFO_DoDrawMode, abi.FOF_FIXEDWIDTHONLY, abi.ASLFO_FixedWidthOnly, abi.FOF_PRIVATEIDCMP, abi.ASLFO_PrivateIDCMP)
	}
}

func (*fonts) release() {}

// fontForm is a font requester on show.
type fontForm struct {
	*dialog
	block   *fontBlock
	offered []graphics.Attr // in order of name and size

	name                                 string // without its suffix
	size                                 int
	style, front, back, mode             uint8
	nameList, sizeList, nameBox, sizeBox gadgetRef
	sample                               image.Rectangle
}

func (f *fonts) begin(d *dialog) form {
	b := f.block
	form := &fontForm{
		dialog: d, block: b, name: cmp.Or(family(d.space.Text(&b.Attr.Name)), family(usualFont)), size: int(b.Attr.YSize.Get()),
		style: b.Attr.Style, front: b.FrontPen, back: b.BackPen, mode: b.DrawMode,
	}
	form.gather()
	return form
}

// gather lists the fonts that the program allows.
func (f *fontForm) gather() {
	f.offered = nil
	for _, font := range diskfont.Open(f.exec).Available(abi.AFF_MEMORY | abi.AFF_DISK) {
		if f.wants(font.Attr) {
			f.offered = append(f.offered, font.Attr)
		}
	}
	slices.SortStableFunc(f.offered, func(a, b graphics.Attr) int { return cmp.Or(compareNames(a.Name, b.Name), a.YSize-b.YSize) })
}

func family(name string) string {
	name, _ = cutSuffix(name, fontSuffix)
	return name
}

// limit returns the nearest size that the program allows.
func (f *fontForm) limit(size int) int {
	return clamp(size, int(uint16(f.tags.Data(abi.ASLFO_MinHeight, 5))), int(uint16(f.tags.Data(abi.ASLFO_MaxHeight, 24))))
}

func (f *fontForm) wants(font graphics.Attr) bool {
	if f.limit(font.YSize) != font.YSize || f.tags.Is(abi.ASLFO_FixedWidthOnly) && font.Flags&abi.FPF_PROPORTIONAL != 0 {
		return false
	}
	at, release := f.exec.Reserve(mem.SizeOf[fontBlock]())
	defer release()
	b := mem.Ref[fontBlock](at).In(f.space)
	f.describe(b, font)
	attr := mem.RefOf(f.space, &b.Attr).Addr()
	accepts, called := f.callOld(abi.FONF_DOWILDFUNC, attr)
	return (!called || accepts != 0) && f.passes(abi.ASLFO_FilterFunc, attr)
}

func (f *fontForm) describe(b *fontBlock, font graphics.Attr) {
	f.keep(&b.Attr.Name, b.name[:], font.Name)
	b.Attr.YSize.Set(uint16(font.YSize))
	b.Attr.Style, b.Attr.Flags = font.Style, font.Flags
	b.TAttr = abi.TTextAttr{Name: b.Attr.Name, YSize: b.Attr.YSize, Style: font.Style, Flags: font.Flags}
}

// chosen returns the font as it now is, with the flags of the offered one if there is such.
func (f *fontForm) chosen() graphics.Attr {
	font := graphics.Attr{Name: f.name + fontSuffix, YSize: f.limit(f.size), Style: f.style}
	for _, offer := range f.offered {
		if compareNames(offer.Name, font.Name) == 0 && offer.YSize == font.YSize {
			font.Flags = offer.Flags
		}
	}
	return font
}

func (f *fontForm) rows() int {
	const nameAndSample = 3
	return nameAndSample + f.count(abi.ASLFO_DoStyle, abi.ASLFO_DoFrontPen, abi.ASLFO_DoBackPen, abi.ASLFO_DoDrawMode)
}

func (f *fontForm) menu() []command {
	move := func(direction int) {
		f.read()
		if len(f.offered) > 0 {
			f.pickName(step(f.nameIndex(), direction, len(f.names())))
		}
	}
	return append(stepping("Font", move), command{"Rescan", "S", func() {
		f.gather()
		f.retyped()
	}})
}

func (f *fontForm) build() {
	f.addButtons()
	f.sample = f.strip(2 * f.rowHeight())
	if f.tags.Is(abi.ASLFO_DoDrawMode) {
		f.addModes()
	}
	if f.tags.Is(abi.ASLFO_DoBackPen) {
		f.addPens("Field", &f.back, abi.ASLFO_MaxBackPen, abi.ASLFO_BackPens)
	}
	if f.tags.Is(abi.ASLFO_DoFrontPen) {
		f.addPens("Text", &f.front, abi.ASLFO_MaxFrontPen, abi.ASLFO_FrontPens)
	}
	if f.tags.Is(abi.ASLFO_DoStyle) {
		f.addStyles()
	}
	left := f.strip(f.rowHeight())
	right := column(left, 3, 4)
	left.Max.X = right.Min.X - gap.X
	f.nameBox = f.addString(left, "", f.name, len(f.block.name)-len(fontSuffix), f.retyped)
	f.sizeBox = f.add(abi.INTEGER_KIND, right, "", func(int) { f.retyped() }, abi.GTIN_Number, uint32(f.size), abi.GTIN_MaxChars, 4)
	left.Min.Y, left.Max.Y, right.Min.Y, right.Max.Y = f.room.Min.Y, f.room.Max.Y, f.room.Min.Y, f.room.Max.Y
	f.nameList, f.sizeList = f.addList(left, f.acceptTwice(f.pickName)), f.addList(right, f.acceptTwice(f.pickSize))
}

func (f *fontForm) addModes() {
	names := []string{"Text", "Text+Field", "Complement"}
	if list := mem.Addr(f.tags[abi.ASLFO_ModeList]); list != 0 { // the first names the gadget
		for i := 0; i < len(names) && f.space.Long(list+mem.Addr(4*i+4)) != 0; i++ {
			names[i] = f.space.CString(mem.Addr(f.space.Long(list + mem.Addr(4*i+4))))
		}
	}
	f.add(abi.CYCLE_KIND, f.row(), "Mode", f.setter(&f.mode), abi.GTCY_Labels, f.labels(names...), abi.GTCY_Active, uint32(f.mode))
}

func (f *fontForm) setter(field *uint8) func(int) {
	return func(code int) {
		*field = uint8(code)
		f.drawSample()
	}
}

func (f *fontForm) addPens(label string, pen *uint8, countTag, tableTag uint32) {
	count := min(1<<min(f.drawInfo().In(f.space).Depth.Get(), 8), f.tags.Data(countTag, 256))
	f.add(abi.PALETTE_KIND, f.row(), label, f.setter(pen), abi.GTPA_NumColors, count, abi.GTPA_ColorTable, f.tags[tableTag],
		abi.GTPA_Color, uint32(*pen), abi.GTPA_IndicatorWidth, 1)
}

func (f *fontForm) addStyles() {
	row := f.strip(f.rowHeight())
	for i, label := range [...]string{"Bold", "Italic", "Under"} {
		bit, r := [...]uint8{abi.FSF_BOLD, abi.FSF_ITALIC, abi.FSF_UNDERLINED}[i], column(row, i, 3)
		r.Min = image.Pt(r.Max.X-abi.CHECKBOX_WIDTH, r.Min.Y+(r.Dy()-abi.CHECKBOX_HEIGHT)/2)
		f.add(abi.CHECKBOX_KIND, r, label, func(int) { f.setter(&f.style)(int(f.style ^ bit)) }, abi.GTCB_Checked, uint32(f.style&bit))
	}
}

func (f *fontForm) names() (names []string) {
	for _, font := range f.offered {
		names = append(names, family(font.Name))
	}
	return slices.CompactFunc(names, func(a, b string) bool { return compareNames(a, b) == 0 })
}

// nameIndex returns which of the names is chosen, or -1.
func (f *fontForm) nameIndex() int {
	return slices.IndexFunc(f.names(), func(name string) bool { return compareNames(name, f.name) == 0 })
}

func (f *fontForm) sizes() (sizes []int) {
	for _, font := range f.offered {
		if compareNames(family(font.Name), f.name) == 0 {
			sizes = append(sizes, font.YSize)
		}
	}
	return slices.Compact(sizes)
}

func (f *fontForm) fill() {
	var names, sizes []line
	for _, name := range f.names() {
		names = append(names, line{name: name})
	}
	for _, size := range f.sizes() {
		sizes = append(sizes, line{name: strconv.Itoa(size)})
	}
	f.setLines(f.nameList, names, f.nameIndex())
	f.setLines(f.sizeList, sizes, slices.Index(f.sizes(), f.size))
	f.setString(f.nameBox, f.name)
	f.set(f.sizeBox, abi.GTIN_Number, uint32(f.size))
	f.drawSample()
}

func (f *fontForm) drawSample() {
	pens := look.PensOf(f.space, f.drawInfo())
	font := diskfont.Open(f.exec).OpenAttr(f.chosen())
	c := f.gfx.Canvas(f.window.In(f.space).RPort.Get())
	c.Fill(f.sample, pens[abi.BACKGROUNDPEN])
	look.Frame(c, f.sample, abi.FRAME_BUTTON, true, pens)
	if font == 0 {
		return
	}
	defer f.gfx.CloseFont(font)
	const text = "123 AaBbCcXxYyZz"
	face := f.gfx.Face(font)
	face.Style = f.style & (abi.FSF_BOLD | abi.FSF_ITALIC | abi.FSF_UNDERLINED)
	at := look.Centre(f.sample, image.Pt(face.Width(text), face.Height())).Add(image.Pt(0, face.Baseline()))
	c.Clip(look.Inset(f.sample, 2, 1)).Text(face, at, text, graphics.Ink(f.front, f.back, f.mode))
}

func (f *fontForm) read() {
	f.readString(f.nameBox, &f.name)
	f.readNumber(f.sizeBox, &f.size)
	f.name = family(f.name)
}

func (f *fontForm) retyped() {
	f.read()
	f.fill()
}

// pickName also picks the font's size that is nearest to the one before.
func (f *fontForm) pickName(index int) {
	f.name = f.names()[index]
	f.size = slices.MinFunc(f.sizes(), func(a, b int) int { return max(a-f.size, f.size-a) - max(b-f.size, f.size-b) })
	f.fill()
}

func (f *fontForm) pickSize(index int) {
	if sizes := f.sizes(); index < len(sizes) {
		f.size = sizes[index]
		f.fill()
	}
}

func (f *fontForm) answer() {
	f.describe(f.block, f.chosen())
	f.block.FrontPen, f.block.BackPen, f.block.DrawMode = f.front, f.back, f.mode
}
