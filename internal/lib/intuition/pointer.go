package intuition

import (
	"encoding/binary"
	"image"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/video"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/boopsi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// The system's pointers, with a digit for each pixel's colour.
var (
	arrow = [...]string{
		"22",
		"232",
		"2332",
		"23132",
		"231132",
		"2311132",
		"23111132",
		"231122222",
		"23212",
		"22 212",
		"    22",
	}
	hourglass = [...]string{
		"222222222",
		" 2333332",
		" 2311132",
		"  21112",
		"   212",
		"  23132",
		" 2331332",
		" 2111112",
		"222222222",
	}
)

// plotSprite turns rows of digits into a sprite's two words for each.
func plotSprite(words []mem.Word, rows []string) {
	for y, row := range rows {
		for x, c := range []byte(row) {
			for plane := range 2 {
				if c != ' ' && c>>plane&1 != 0 {
					words[2*y+plane].Or(0x8000 >> x)
				}
			}
		}
	}
}

type pointerState struct {
	pointerDelay *chipset.Timer
}

// pointerChoice is what SetWindowPointerA has chosen for a window.
type pointerChoice struct {
	object boopsi.Object
	busy   bool
}

// SetPointer gives a window a pointer: a sprite's data, and the offset of its hot spot.
func (l *Library) SetPointer(ref WindowRef, data mem.Ref[mem.Word], height, width, xOffset, yOffset int8) {
	if w := l.windows[ref]; w != nil {
		w.Pointer.Set(data)
		w.PtrHeight, w.PtrWidth, w.XOffset, w.YOffset, w.pointer = height, width, xOffset, yOffset, pointerChoice{}
		l.showPointer()
	}
}

// ClearPointer gives a window the usual pointer.
func (l *Library) ClearPointer(w WindowRef) { l.SetPointer(w, 0, 0, 0, 0, 0) }

// SetWindowPointerA gives a window a pointerclass object, the busy pointer, or the
// usual one. With WA_PointerDelay it is shown only if it is not soon changed again.
func (l *Library) SetWindowPointerA(ref WindowRef, tags abi.TagList) {
	const delay = 300 * time.Millisecond
	w, t := l.windows[ref], abi.LastTags(l.space, abi.WA_Pointer, abi.WA_PointerDelay, tags)
	if w == nil {
		return
	}
	w.Pointer.Set(0)
	w.pointer = pointerChoice{object: boopsi.Object(t[abi.WA_Pointer]), busy: t.Is(abi.WA_BusyPointer)}
	l.pointerDelay.Stop()
	if t.Is(abi.WA_PointerDelay) {
		l.pointerDelay = l.exec.After(delay, l.showPointer)
	} else {
		l.showPointer()
	}
}

// sprite returns a pointer of the old kind. Its offset is from the hot spot to
// the sprite, which appears one pixel further left than it is put.
func sprite(data []byte, xOffset, yOffset int8) graphics.Pointer {
	return graphics.Pointer{Data: data, Words: 1, Hot: image.Pt(-1-int(xOffset), -int(yOffset))}
}

func spriteBytes(words []mem.Word) []byte {
	data, _ := binary.Append(nil, binary.BigEndian, words) // it has only bytes
	return data
}

// showPointer shows the active window's pointer.
func (l *Library) showPointer() {
	if l.input == nil {
		return
	}
	switch w := l.active(); {
	case w != nil && w.pointer.busy:
		var words [2 * len(hourglass)]mem.Word
		plotSprite(words[:], hourglass[:])
		l.gfx.SetPointer(sprite(spriteBytes(words[:]), -5, -4))
	case w != nil && w.pointer.object != 0:
		l.gfx.SetPointer(l.pointerOf(w.pointer.object, w.screen))
	case w != nil && w.Pointer.Get() != 0:
		l.gfx.SetPointer(sprite(l.space.Bytes(mem.Index(w.Pointer.Get(), 2).Addr(), 4*uint32(uint8(w.PtrHeight))), w.XOffset, w.YOffset))
	default:
		l.gfx.SetPointer(sprite(spriteBytes(l.prefs.PointerMatrix[2:34]), l.prefs.XOffset, l.prefs.YOffset))
	}
}

// pointerImage is the data of pointerclass.
type pointerImage struct {
	rows                          mem.APtr
	offset                        abi.Point
	words, height, xScale, yScale uint8
}

func (l *Library) pointerOf(object boopsi.Object, s *screen) graphics.Pointer {
	p, res := mem.Ref[pointerImage](object).In(l.space), video.Resolution{X: video.Lores, Y: video.NonInterlaced}
	switch p.xScale {
	case abi.POINTERXRESN_70NS, abi.POINTERXRESN_HIRES:
		res.X = video.Hires
	case abi.POINTERXRESN_35NS:
		res.X = video.SuperHires
	case abi.POINTERXRESN_SCREENRES:
		res.X = s.mode.Resolution().X
	}
	if p.yScale != abi.POINTERYRESN_DEFAULT {
		res.Y = s.mode.Resolution().Y
	}
	data := l.space.Bytes(p.rows.Get(), 4*uint32(p.words)*uint32(p.height))
	return graphics.Pointer{Data: data, Words: int(p.words), Resolution: res, Hot: p.offset.Get().Mul(-1)}
}

func (l *Library) dispatchPointer(c boopsi.Call) uint32 {
	switch c.Method {
	case abi.OM_NEW:
		if c.Create() && !l.fillPointer(c) {
			l.objects.Dispose(c.Object)
			return 0
		}
		return uint32(c.Object)
	case abi.OM_DISPOSE:
		for _, w := range l.windows {
			if w.pointer.object == c.Object {
				w.pointer.object = 0
			}
		}
		l.showPointer()
		l.exec.FreeVec(boopsi.Data[pointerImage](c).rows.Get())
	}
	return c.Super()
}

// fillPointer copies the first two planes of a BitMap to a new pointer object.
func (l *Library) fillPointer(c boopsi.Call) bool {
	p, t := boopsi.Data[pointerImage](c), abi.LastTags(l.space, abi.POINTERA_BitMap, abi.POINTERA_YResolution, c.TagList())
	p.offset.Set(point(int16(t[abi.POINTERA_XOffset]), int16(t[abi.POINTERA_YOffset])))
	p.words, p.xScale, p.yScale = uint8(min(max(t[abi.POINTERA_WordWidth], 1), 4)), uint8(t[abi.POINTERA_XResolution]), uint8(t[abi.POINTERA_YResolution])
	if t[abi.POINTERA_BitMap] == 0 {
		return true
	}
	source, stride := l.gfx.Bitmap(graphics.BitMapRef(t[abi.POINTERA_BitMap])), 2*int(p.words)
	p.height = uint8(min(max(source.Bounds().Dy(), 1), 255))
	size := uint32(2 * stride * int(p.height))
	p.rows.Set(l.exec.AllocVec(size, abi.MEMF_PUBLIC|abi.MEMF_CLEAR))
	if p.rows.Get() == 0 {
		return false
	}
	rows := l.space.Bytes(p.rows.Get(), size)
	for y := range min(int(p.height), source.Bounds().Dy()) {
		for x := range min(8*stride, source.Bounds().Dx()) {
			for plane := range 2 {
				rows[(2*y+plane)*stride+x/8] |= source.Pen(x, y) >> plane & 1 << (7 - x%8)
			}
		}
	}
	return true
}
