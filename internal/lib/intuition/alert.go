package intuition

import (
	"image"
	"strings"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/video"
	"github.com/amigo-runtime/amigo/internal/lib/intuition/look"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// alertLine is a piece of an alert's text, and the start of its baseline.
type alertLine struct {
	at   image.Point
	text string
}

func (l *Library) readAlert(at mem.Addr) (lines []alertLine) {
	const maxLines = 64
	for more := at != 0; more && len(lines) < maxLines; {
		line := alertLine{image.Pt(int(int16(l.space.Word(at))), int(l.space.Byte(at+2))), l.space.CString(at + 3)}
		at += mem.Addr(len(line.text)) + 5
		lines, more = append(lines, line), l.space.Byte(at-1) != 0
	}
	return lines
}

// alertMode is the time in which an alert waits for a mouse button.
type alertMode struct {
	l          *Library
	screen     *screen
	task       exec.TaskRef
	left, done bool
}

func (a *alertMode) site() site { return site{screen: a.screen} }

func (a *alertMode) abort() {
	a.done = true
	a.l.exec.Wake(a.task)
}

func (a *alertMode) handle(e event) bool {
	if e.isButton(abi.SELECTDOWN) || e.isButton(abi.MENUDOWN) {
		a.left = e.isButton(abi.SELECTDOWN)
		a.l.setMode(nil)
		a.abort()
	}
	return false
}

// DisplayAlert shows an alert until a mouse button is pressed, and reports whether
// that was the left one. A dead end's answer is always false.
func (l *Library) DisplayAlert(number uint32, text mem.Addr, height uint16) bool {
	return l.TimedDisplayAlert(number, text, height, ^uint32(0))
}

// TimedDisplayAlert is DisplayAlert, which gives up after a number of frames.
func (l *Library) TimedDisplayAlert(number uint32, text mem.Addr, height uint16, frames uint32) bool {
	lines, deadEnd := l.readAlert(text), number&abi.ALERT_TYPE == abi.DEADEND_ALERT
	var a *alertMode
	if l.attended() {
		a = l.openAlert(lines, int(height), deadEnd)
	}
	if a == nil {
		var all strings.Builder
		for _, line := range lines {
			all.WriteString(line.text + "\n")
		}
		Cancel(l.exec, all.String())
		return false
	}
	defer l.CloseScreen(a.screen.ref)
	if frames != ^uint32(0) {
		defer l.exec.After(time.Duration(frames)*chipset.FrameTime, a.abort).Stop()
	}
	l.exec.WaitUntil(func() bool { return a.done })
	return a.left && !deadEnd
}

func (l *Library) openAlert(lines []alertLine, height int, deadEnd bool) *alertMode {
	defer l.lock()()
	s := l.screens[l.OpenScreenTags(abi.SA_DisplayID, abi.HIRES_KEY, abi.SA_Quiet, 1, abi.SA_Draggable, 0)]
	if s == nil {
		return nil
	}
	color := video.RGB(0xffbb22)
	if deadEnd {
		color = 0xff2222
	}
	l.gfx.SetColor(l.viewPort(s), 0, 0)
	l.gfx.SetColor(l.viewPort(s), 1, color)
	c := l.gfx.Canvas(l.rastPort(s))
	for _, edge := range look.Edges(image.Rect(0, 0, s.Width.Int(), min(height, s.Height.Int())), 6, 3) {
		c.Fill(edge, 1)
	}
	for _, line := range lines {
		c.Text(l.face(s), line.at, line.text, look.Solid(1))
	}
	l.interrupt(func(site) bool { return true })
	a := &alertMode{l: l, screen: s, task: l.exec.CurrentTask()}
	l.setMode(a)
	return a
}

// DisplayBeep flashes a screen, or with NULL all of them.
func (l *Library) DisplayBeep(ref ScreenRef) {
	const flash, tint = 100 * time.Millisecond, 0xff8080
	for _, s := range l.stack() {
		if ref != 0 && ref != s.ref || s.Flags.Has(abi.BEEPING) || l.input == nil {
			continue
		}
		old := l.gfx.MapColor(s.ViewPort.ColorMap.Get(), 0)
		s.Flags.Or(abi.BEEPING)
		s.SaveColor0.Set(uint16(l.gfx.GetRGB4(s.ViewPort.ColorMap.Get(), 0)))
		l.gfx.SetColor(l.viewPort(s), 0, old^tint)
		l.exec.After(flash, func() {
			if l.screens[s.ref] != s {
				return
			}
			s.Flags.Clear(abi.BEEPING)
			if l.gfx.MapColor(s.ViewPort.ColorMap.Get(), 0) == old^tint {
				l.gfx.SetColor(l.viewPort(s), 0, old)
			}
		})
	}
}
