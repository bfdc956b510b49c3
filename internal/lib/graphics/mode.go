package graphics

import (
	"image"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/raster"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/video"
)

// Mode is a display mode's ID: a monitor, and a key made of ViewPort mode bits.
type Mode uint32

// InvalidID is the ID of no mode.
const InvalidID = 0xffffffff

const (
	monitorBits Mode = 0xffff1000
	keyBits     Mode = abi.HIRES | abi.SUPERHIRES | abi.LACE | abi.DOUBLESCAN |
		abi.HAM | abi.EXTRA_HALFBRITE | abi.DUALPF | abi.PFBA
)

// modeKeys are what every monitor can show, in the database's order.
var modeKeys = [...]Mode{
	0x0000, 0x8000, 0x8020, 0x0800, 0x0080, 0x0004, 0x8004, 0x8024, 0x0804, 0x0084,
	0x0400, 0x8400, 0x8420, 0x0404, 0x8404, 0x8424, 0x0440, 0x8440, 0x8460, 0x0444, 0x8444, 0x8464,
	0x8800, 0x8820, 0x8804, 0x8824, 0x8080, 0x80a0, 0x8084, 0x80a4, 0x0008, 0x0808, 0x0088, 0x8808,
}

// monitorIDs begin with those that NextDisplayInfo lists. NTSC modes work when
// a program asks for them, since many ask for nothing else.
var monitorIDs = [...]Mode{abi.DEFAULT_MONITOR_ID, abi.PAL_MONITOR_ID, abi.NTSC_MONITOR_ID}

const listedModes = 2 * len(modeKeys)

func modeAt(i int) Mode { return monitorIDs[i/len(modeKeys)] | modeKeys[i%len(modeKeys)] }

// index returns the mode's place in the database, or -1.
func (m Mode) index() int {
	monitor, key := slices.Index(monitorIDs[:], m&monitorBits), slices.Index(modeKeys[:], m&^monitorBits)
	if monitor < 0 || key < 0 {
		return -1
	}
	return monitor*len(modeKeys) + key
}

// Valid reports whether the mode can be shown.
func (m Mode) Valid() bool { return m.index() >= 0 }

// ModeOf returns the default monitor's mode for the Modes of a ViewPort or NewScreen.
func ModeOf(modes uint16) Mode {
	m := Mode(modes) & keyBits
	if m&abi.SUPERHIRES != 0 {
		m |= abi.HIRES
	}
	switch {
	case m&abi.DUALPF != 0:
		m &^= abi.HAM | abi.EXTRA_HALFBRITE
	case m&abi.HAM != 0:
		m &^= abi.EXTRA_HALFBRITE | abi.PFBA
	default:
		m &^= abi.PFBA
	}
	if !m.Valid() {
		m &^= abi.DOUBLESCAN
	}
	return m
}

// Modes returns the bits for a ViewPort's Modes.
func (m Mode) Modes() uint16 { return uint16(m & keyBits) }

func (m Mode) ntsc() bool { return m&monitorBits == abi.NTSC_MONITOR_ID }

// Resolution returns the size of the mode's pixels.
func (m Mode) Resolution() video.Resolution {
	r := video.Resolution{X: video.Lores, Y: video.NonInterlaced}
	if m&abi.SUPERHIRES != 0 {
		r.X = video.SuperHires
	} else if m&abi.HIRES != 0 {
		r.X = video.Hires
	}
	if m&abi.LACE != 0 {
		r.Y = video.Interlaced
	} else if m&abi.DOUBLESCAN != 0 {
		r.Y = video.DoubleScanned
	}
	return r
}

// Ticks returns the shape of a pixel, in the units of DisplayInfo.Resolution.
func (m Mode) Ticks() image.Point {
	r := m.Resolution()
	if m.ntsc() {
		return image.Pt(11*r.X, 13*r.Y)
	}
	return image.Pt(11*r.X, 11*r.Y)
}

// Overscan returns the mode's pixels in one of Intuition's OSCAN_ kinds. Text
// and standard overscan are the nominal size.
func (m Mode) Overscan(kind int) image.Rectangle {
	nominal, widest := image.Rect(0, 0, video.Width, video.PALHeight), image.Rect(-72, -30, 664, 536)
	if m.ntsc() {
		nominal.Max.Y, widest.Min.Y, widest.Max.Y = video.NTSCHeight, -46, 436
	}
	dots := nominal
	if kind == abi.OSCAN_MAX || kind == abi.OSCAN_VIDEO {
		dots = widest
	}
	if kind == abi.OSCAN_MAX {
		dots.Max.X = 652
	}
	r := m.Resolution()
	return image.Rect(2*dots.Min.X/r.X, 2*dots.Min.Y/r.Y, 2*dots.Max.X/r.X, 2*dots.Max.Y/r.Y)
}

// Size returns the nominal width and height.
func (m Mode) Size() image.Point { return m.Overscan(abi.OSCAN_TEXT).Size() }

// MaxDepth returns the most planes that the mode shows.
func (m Mode) MaxDepth() int {
	if m&abi.EXTRA_HALFBRITE != 0 {
		return 6
	}
	return raster.MaxDepth
}

// Properties returns the mode's DIPF_ flags.
func (m Mode) Properties() uint32 {
	flags := uint32(abi.DIPF_IS_SPRITES | abi.DIPF_IS_GENLOCK | abi.DIPF_IS_DRAGGABLE | abi.DIPF_IS_BEAMSYNC |
		abi.DIPF_IS_SPRITES_ATT | abi.DIPF_IS_SPRITES_CHNG_RES | abi.DIPF_IS_SPRITES_BORDER |
		abi.DIPF_IS_SPRITES_CHNG_BASE | abi.DIPF_IS_SPRITES_CHNG_PRI | abi.DIPF_IS_DBUFFER)
	special := m&(abi.HAM|abi.EXTRA_HALFBRITE) != 0
	for _, property := range [...]struct {
		flag uint32
		has  bool
	}{
		{abi.DIPF_IS_PAL, !m.ntsc()},
		{abi.DIPF_IS_LACE, m&abi.LACE != 0},
		{abi.DIPF_IS_DUALPF, m&abi.DUALPF != 0},
		{abi.DIPF_IS_PF2PRI, m&abi.PFBA != 0},
		{abi.DIPF_IS_HAM, m&abi.HAM != 0},
		{abi.DIPF_IS_EXTRAHALFBRITE, m&abi.EXTRA_HALFBRITE != 0},
		{abi.DIPF_IS_SCANDBL, m&abi.DOUBLESCAN != 0},
		{abi.DIPF_IS_ECS, m&abi.SUPERHIRES != 0 && !special},
		{abi.DIPF_IS_AA, m&abi.HIRES != 0 && special || m&abi.DOUBLESCAN != 0},
		{abi.DIPF_IS_WB, m&(abi.DUALPF|abi.DOUBLESCAN) == 0 && !special},
	} {
		if property.has {
			flags |= property.flag
		}
	}
	return flags
}

// Name returns what the user sees, or "": only a named monitor's plain modes have names.
func (m Mode) Name() string {
	if !m.Valid() || m&monitorBits == 0 || m.Properties()&abi.DIPF_IS_WB == 0 {
		return ""
	}
	name := "PAL:"
	if m.ntsc() {
		name = "NTSC:"
	}
	name += [...]string{video.Lores: "Low Res", video.Hires: "High Res", video.SuperHires: "Super-High Res"}[m.Resolution().X]
	if m&abi.LACE != 0 {
		name += " Laced"
	}
	return name
}
