package asl

import (
	"image"
	"math"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/imagery"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// modes is the subject of a screen-mode requester.
type modes struct{ block *abi.ScreenModeRequester }

func newModes(r *request) subject {
	b := mem.Ref[abi.ScreenModeRequester](r.addr).In(r.space)
	r.title, r.box, r.userData = "Select Screen Mode", imagery.BoxAt(r.space, &b.LeftEdge), &b.UserData
	b.DisplayWidth.Set(640)
	b.DisplayHeight.Set(200)
	b.DisplayDepth.Set(2)
	b.OverscanType.Set(abi.OSCAN_TEXT)
	b.AutoScroll.Set(1)
	imagery.WriteBox(imagery.BoxAt(r.space, &b.InfoLeftEdge), graphics.Box(16, 25, 280, 84))
	return modes{b}
}

func (m modes) take(tag, data uint32) {
	switch b := m.block; tag {
	case abi.ASLSM_InitialDisplayID:
		b.DisplayID.Set(data)
	case abi.ASLSM_InitialDisplayWidth:
		b.DisplayWidth.Set(data)
	case abi.ASLSM_InitialDisplayHeight:
		b.DisplayHeight.Set(data)
	case abi.ASLSM_InitialDisplayDepth:
		b.DisplayDepth.Set(uint16(data))
	case abi.ASLSM_InitialOverscanType:
		b.OverscanType.Set(uint16(data))
	case abi.ASLSM_InitialAutoScroll:
		b.AutoScroll.Set(uint16(data))
	case abi.ASLSM_InitialInfoOpened:
		b.InfoOpened.Set(uint16(data))
	case abi.ASLSM_InitialInfoLeftEdge:
		b.InfoLeftEdge.Set(int16(data))
	case abi.ASLSM_InitialInfoTopEdge:
		b.InfoTopEdge.Set(int16(data))
	}
}

func (modes) release() {}

// offer is a mode that can be chosen.
type offer struct {
	id       uint32
	name     string
	sizes    [4]image.Point // from OSCAN_TEXT to OSCAN_VIDEO
	maxDepth int
	flags    uint32 // DIPF_
	custom   bool   // the program has made it up
}

// modeForm is a screen-mode requester on show.
type modeForm struct {
	*dialog
	block   *abi.ScreenModeRequester
	offered []offer

	chosen, overscan, depth             int // the first two are indexes
	size                                image.Point
	scrolls                             uint16
	list, widthBox, heightBox, depthBox gadgetRef
}

func (m modes) begin(d *dialog) form {
	b := m.block
	f := &modeForm{
		dialog: d, block: b, overscan: clamp(int(b.OverscanType.Get())-abi.OSCAN_TEXT, 0, 3), depth: int(b.DisplayDepth.Get()),
		size: image.Pt(int(b.DisplayWidth.Get()), int(b.DisplayHeight.Get())), scrolls: b.AutoScroll.Get(),
	}
	d.panel.block = b
	f.gather()
	// A mode of the default monitor is listed under that monitor's own name.
	want := graphics.Mode(b.DisplayID.Get())
	f.chosen = slices.IndexFunc(f.offered, func(o offer) bool { return o.id == uint32(want) })
	if f.chosen < 0 {
		f.chosen = max(slices.IndexFunc(f.offered, func(o offer) bool { return o.id == uint32(want)|abi.PAL_MONITOR_ID }), 0)
	}
	return f
}

// gather lists the machine's modes that the program allows, and then its own.
func (f *modeForm) gather() {
	mask := f.tags.Data(abi.ASLSM_PropertyMask, abi.DIPF_IS_WB)
	flags := f.tags.Data(abi.ASLSM_PropertyFlags, abi.DIPF_IS_WB) & mask
	const invalid = graphics.Mode(math.MaxUint32)
	for m := f.gfx.NextDisplayInfo(invalid); m != invalid; m = f.gfx.NextDisplayInfo(m) {
		if int32(m)&abi.MONITOR_ID_MASK == 0 || m.Name() == "" || m.Properties()&mask != flags || f.gfx.ModeNotAvailable(m) != 0 ||
			m.MaxDepth() < int(f.tags.Data(abi.ASLSM_MinDepth, 1)) || !f.passes(abi.ASLSM_FilterFunc, mem.Addr(m)) {
			continue
		}
		o := offer{id: uint32(m), name: m.Name(), maxDepth: m.MaxDepth(), flags: m.Properties()}
		for i := range o.sizes {
			o.sizes[i] = m.Overscan(abi.OSCAN_TEXT + i).Size()
		}
		f.offered = append(f.offered, o)
	}
	slices.SortStableFunc(f.offered, func(a, b offer) int { return compareNames(a.name, b.name) })
	if list := mem.Ref[abi.List](f.tags[abi.ASLSM_CustomSMList]); list != 0 {
		for ref := range abi.Nodes[abi.DisplayMode](f.space, list.In(f.space)) {
			node := ref.In(f.space)
			info := &node.DimensionInfo
			f.offered = append(f.offered, offer{
				id: info.Header.DisplayID.Get(), name: f.space.Text(&node.Node.Name), custom: true,
				sizes:    [...]image.Point{info.TxtOScan.Get().Size(), info.StdOScan.Get().Size(), info.MaxOScan.Get().Size(), info.VideoOScan.Get().Size()},
				maxDepth: int(info.MaxDepth.Get()), flags: node.PropertyFlags.Get(),
			})
		}
	}
}

func (f *modeForm) rows() int {
	return f.count(abi.ASLSM_DoOverscanType, abi.ASLSM_DoWidth, abi.ASLSM_DoHeight, abi.ASLSM_DoDepth, abi.ASLSM_DoAutoScroll)
}

func (f *modeForm) menu() []command {
	move := func(direction int) { f.choose(step(f.chosen, direction, len(f.offered)), f.overscan) }
	return append(stepping("Mode", move), command{"Property List...", "?", func() {
		f.block.InfoOpened.Set(1)
		f.read()
		f.fill()
	}})
}

func (f *modeForm) build() {
	f.addButtons()
	if f.tags.Is(abi.ASLSM_DoAutoScroll) {
		f.add(abi.CHECKBOX_KIND, f.row(), "Scroll", func(on int) { f.scrolls = uint16(on) }, abi.GTCB_Checked, uint32(f.scrolls))
	}
	if f.tags.Is(abi.ASLSM_DoDepth) {
		r := f.row()
		r.Max.X -= f.face.Width("00") + 8
		f.depthBox = f.add(abi.SLIDER_KIND, r, "Planes", func(depth int) { f.depth = depth },
			abi.GTSL_MaxLevelLen, 2, abi.GTSL_LevelPlace, abi.PLACETEXT_RIGHT)
	}
	if f.tags.Is(abi.ASLSM_DoHeight) {
		f.heightBox = f.add(abi.INTEGER_KIND, f.row(), "Height", nil, abi.GTIN_MaxChars, 5)
	}
	if f.tags.Is(abi.ASLSM_DoWidth) {
		f.widthBox = f.add(abi.INTEGER_KIND, f.row(), "Width", nil, abi.GTIN_MaxChars, 5)
	}
	if f.tags.Is(abi.ASLSM_DoOverscanType) {
		f.add(abi.CYCLE_KIND, f.row(), "Overscan", func(index int) { f.choose(f.chosen, index) },
			abi.GTCY_Labels, f.labels("Text Size", "Graphics Size", "Extreme Size", "Maximum Size"), abi.GTCY_Active, uint32(f.overscan))
	}
	f.list = f.addList(f.room, f.acceptTwice(func(index int) { f.choose(index, f.overscan) }))
}

func (f *modeForm) choose(index, overscan int) {
	f.chosen, f.overscan = index, overscan
	if index < len(f.offered) {
		f.size = f.offered[index].sizes[overscan]
		f.fill()
	}
}

// depths returns the range that the chosen mode and the program allow.
func (f *modeForm) depths() (low, high int) {
	high = min(f.offered[f.chosen].maxDepth, int(f.tags.Data(abi.ASLSM_MaxDepth, 24)))
	return min(int(f.tags.Data(abi.ASLSM_MinDepth, 1)), high), high
}

func (f *modeForm) fill() {
	if len(f.offered) == 0 {
		return
	}
	lines := make([]line, len(f.offered))
	for i, o := range f.offered {
		lines[i].name = o.name
	}
	low, high := f.depths()
	f.setLines(f.list, lines, f.chosen)
	f.showPanel(f.offered[f.chosen].properties())
	f.set(f.widthBox, abi.GTIN_Number, uint32(f.size.X))
	f.set(f.heightBox, abi.GTIN_Number, uint32(f.size.Y))
	f.set(f.depthBox, abi.GTSL_Min, uint32(low), abi.GTSL_Max, uint32(high), abi.GTSL_Level, uint32(f.depth))
}

func (f *modeForm) read() {
	f.readNumber(f.widthBox, &f.size.X)
	f.readNumber(f.heightBox, &f.size.Y)
}

func (f *modeForm) answer() {
	if len(f.offered) == 0 {
		f.outcome = cancelled
		return
	}
	const smallest, largest = 16, 16368
	b, o := f.block, f.offered[f.chosen]
	side := func(typed, usual int, doTag, minTag, maxTag uint32) uint32 {
		if !f.tags.Is(doTag) {
			typed = usual
		}
		return uint32(clamp(typed, int(f.tags.Data(minTag, smallest)), int(f.tags.Data(maxTag, largest))))
	}
	low, high := f.depths()
	b.DisplayID.Set(o.id)
	b.DisplayWidth.Set(side(f.size.X, o.sizes[f.overscan].X, abi.ASLSM_DoWidth, abi.ASLSM_MinWidth, abi.ASLSM_MaxWidth))
	b.DisplayHeight.Set(side(f.size.Y, o.sizes[f.overscan].Y, abi.ASLSM_DoHeight, abi.ASLSM_MinHeight, abi.ASLSM_MaxHeight))
	b.DisplayDepth.Set(uint16(clamp(f.depth, low, high)))
	b.OverscanType.Set(uint16(abi.OSCAN_TEXT + f.overscan))
	b.AutoScroll.Set(f.scrolls)
	b.BitMapWidth.Set((b.DisplayWidth.Get() + 15) &^ 15)
	b.BitMapHeight = b.DisplayHeight
}
