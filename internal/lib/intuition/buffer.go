package intuition

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// bufferBlock is a ScreenBuffer with the BitMap that it has allocated, if any.
type bufferBlock struct {
	abi.ScreenBuffer
	owned    mem.Ptr[abi.BitMap]
	original abi.BitMap // the screen's first planes, for SB_SCREEN_BITMAP
}

// AllocScreenBuffer prepares a BitMap for double buffering: the one given, the
// screen's own, or a new one.
func (l *Library) AllocScreenBuffer(ref ScreenRef, bitmap graphics.BitMapRef, flags uint32) mem.Ref[abi.ScreenBuffer] {
	s := l.screens[ref]
	if s == nil {
		return 0
	}
	block := exec.Alloc[bufferBlock](l.exec)
	if block == 0 {
		return 0
	}
	b, shown, buffer := block.In(l.space), s.RastPort.BitMap.Get(), mem.Ref[abi.ScreenBuffer](block)
	if flags&abi.SB_SCREEN_BITMAP != 0 {
		b.original, bitmap = s.BitMap, mem.RefOf(l.space, &b.original)
	} else if bitmap == 0 {
		bitmap = l.gfx.AllocBitMap(uint16(s.Width.Get()), uint16(s.Height.Get()), s.BitMap.Depth, abi.BMF_CLEAR, shown)
		b.owned.Set(bitmap)
	}
	b.BitMap.Set(bitmap)
	b.DBufInfo.Set(l.gfx.AllocDBufInfo(l.viewPort(s)))
	if bitmap == 0 || b.DBufInfo.Get() == 0 {
		l.FreeScreenBuffer(ref, buffer)
		return 0
	}
	if flags&abi.SB_COPY_BITMAP != 0 {
		l.gfx.BltBitMap(shown, 0, 0, bitmap, 0, 0, s.Width.Get(), s.Height.Get(), 0xc0, 0xff, 0)
	}
	return buffer
}

// FreeScreenBuffer frees a buffer from AllocScreenBuffer, or nothing. If it is on
// show, the screen goes back to its own planes.
func (l *Library) FreeScreenBuffer(ref ScreenRef, buffer mem.Ref[abi.ScreenBuffer]) {
	if buffer == 0 {
		return
	}
	block := mem.Ref[bufferBlock](buffer)
	b := block.In(l.space)
	if s := l.screens[ref]; s != nil && b.owned.Get() != 0 && s.bitmap != 0 && s.BitMap == *b.owned.In(l.space) {
		s.BitMap = *s.bitmap.In(l.space)
		l.gfx.ScrollVPort(l.viewPort(s))
	}
	l.gfx.FreeDBufInfo(b.DBufInfo.Get())
	l.gfx.FreeBitMap(b.owned.Get())
	exec.Free(l.exec, block)
}

// ChangeScreenBuffer shows a buffer. It fails while the user has a menu open or the like.
func (l *Library) ChangeScreenBuffer(ref ScreenRef, buffer mem.Ref[abi.ScreenBuffer]) bool {
	s := l.screens[ref]
	if s == nil || buffer == 0 || l.frozen == s {
		return false
	}
	s.BitMap = *buffer.In(l.space).BitMap.In(l.space)
	l.gfx.ChangeVPBitMap(l.viewPort(s), s.RastPort.BitMap.Get(), buffer.In(l.space).DBufInfo.Get())
	return true
}
