// Package intuition is intuition.library: screens, windows, gadgets, menus and
// requesters.
package intuition

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

//go:generate go run ../../abi/mkglue -module intuition.library

// Library is intuition.library.
type Library struct {
	exec  *exec.Library
	space *mem.Space
	base  *abi.IntuitionBase
	prefs abi.Preferences
}

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	const privateSize = 2048 // old programs peek past the public part
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 85, BaseSize: mem.SizeOf[abi.IntuitionBase]() + privateSize,
		New: func(base exec.LibraryRef) glue.Module {
			return &Library{exec: e, space: e.Space(), base: mem.Ref[abi.IntuitionBase](base).In(e.Space()), prefs: defaultPrefs()}
		},
	}
}

// Open returns the machine's intuition.library.
func Open(e *exec.Library) *Library { return exec.Instance[*Library](e, Table.Name) }

// CurrentTime stores the system's time.
func (l *Library) CurrentTime(seconds, micros mem.Ref[mem.Long]) {
	now := l.exec.SystemTime()
	seconds.In(l.space).Set(uint32(now / time.Second))
	micros.In(l.space).Set(uint32(now % time.Second / time.Microsecond))
}

// DisplayBeep flashes a screen, or all of them. None is open.
func (l *Library) DisplayBeep(mem.Ref[abi.Screen]) {}

// AutoRequest prints a question and answers no.
//
// Partial: it is never shown.
func (l *Library) AutoRequest(_ mem.Ref[abi.Window], body, _, _ mem.Ref[abi.IntuiText], _, _ uint32, _, _ int16) bool {
	var guard abi.LoopGuard
	text := ""
	for ; body != 0; body = body.In(l.space).NextText.Get() {
		guard.Visit(body.Addr())
		text += l.space.Text(&body.In(l.space).IText) + "\n"
	}
	Cancel(l.exec, text)
	return false
}

// EasyRequestArgs prints a question and answers with its last button.
//
// Partial: it is never shown.
func (l *Library) EasyRequestArgs(_ mem.Ref[abi.Window], easy mem.Ref[abi.EasyStruct], _ mem.Ref[mem.Long], args mem.Addr) int32 {
	var text []byte
	l.exec.Format(l.space.Text(&easy.In(l.space).TextFormat), args, func(c byte) { text = append(text, c) })
	Cancel(l.exec, string(text))
	return 0
}

// DisplayAlert prints an alert and answers with the right button.
//
// Partial: it is never shown.
func (l *Library) DisplayAlert(_ uint32, lines mem.Addr, _ uint16) bool {
	text := ""
	for range 64 {
		line := l.space.CString(lines + 3)
		text += line + "\n"
		if lines += mem.Addr(len(line)) + 5; l.space.Byte(lines-1) == 0 {
			break
		}
	}
	Cancel(l.exec, text)
	return false
}
