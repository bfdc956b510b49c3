package frontend

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/graphics/video"
	"github.com/amigo-runtime/amigo/internal/lib/keymap"
)

// A Seat is one front end's place at a machine: its picture, and its hands.
type Seat struct {
	Exec *exec.Library

	hub       *Hub
	frontEnd  FrontEnd
	frame     video.Frame     // the last that it took
	changed   image.Rectangle // since then
	following bool
}

// Hooks returns where to hear of the text that is drawn. Only Start may set them.
func (s *Seat) Hooks() *graphics.Hooks { return &s.hub.Hooks }

// Frame returns the picture. Its Changed is since this seat last asked, whoever else
// has meanwhile.
func (s *Seat) Frame() video.Frame {
	frame := graphics.Open(s.Exec).Frame()
	for _, seat := range s.hub.seats {
		seat.changed = seat.changed.Union(frame.Changed)
	}
	frame.Changed = s.changed.Intersect(frame.Image.Rect)
	s.frame, s.changed = frame, image.Rectangle{}
	return frame
}

// Showing reports whether the display has anything on it.
func (s *Seat) Showing() bool { return graphics.Open(s.Exec).Showing() }

// Follow calls show with each frame, for as long as something is shown. Meanwhile a
// person may act, so a program that only waits is in no deadlock.
func (s *Seat) Follow(show func(video.Frame)) {
	if s.following {
		return
	}
	s.following = true
	done := s.Exec.Expect()
	var next func()
	next = func() {
		show(s.Frame())
		if s.Showing() {
			s.Exec.After(chipset.FrameTime, next)
			return
		}
		done()
		s.following = false
	}
	s.Exec.After(0, next)
}

// Input returns the keyboard and the mouse, in the Amiga's own codes and coordinates. The
// methods below translate from the host's.
func (s *Seat) Input() *input.Device { return input.Open(s.Exec) }

// Move puts the mouse at the nearest point of the last frame that the seat took.
func (s *Seat) Move(to image.Point) {
	if s.frame.Image != nil {
		size := s.frame.Image.Rect.Max
		s.Input().MoveTo(s.frame.ToDots(image.Pt(min(max(to.X, 0), size.X-1), min(max(to.Y, 0), size.Y-1))))
	}
}

// Key presses or releases the key with an Amiga's code. If the host's layout has another
// Latin-1 character there than the Amiga's keymap, it types that; 0 is for none.
func (s *Seat) Key(code uint8, char byte, down bool) {
	const commandKeys = abi.IEQUALIFIER_CONTROL | abi.IEQUALIFIER_LCOMMAND | abi.IEQUALIFIER_RCOMMAND
	in := s.Input()
	keys, held := keymap.Open(s.Exec), in.PeekQualifier()
	event := abi.InputEvent{Class: abi.IECLASS_RAWKEY}
	event.Code.Set(uint16(code))
	event.Qualifier.Set(held &^ commandKeys)
	if !down || char == 0 || keys.Text(&event, 0) == string([]byte{char}) {
		in.Key(code, down)
		return
	}
	for _, stroke := range keys.Strokes(char) {
		stroke.Qualifier |= uint8(held & commandKeys)
		in.Type(stroke)
	}
}

// Joystick sets the stick in the second port.
func (s *Seat) Joystick(lean image.Point, fire bool) { gameport.Open(s.Exec).SetJoystick(lean, fire) }
