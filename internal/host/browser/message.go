package browser

import (
	"encoding/binary"
	"image"
	"strings"
)

// The first byte of a message says what it is, here and in page.js. Numbers are
// little-endian.
const (
	pictureMessage   = 'P' // six words: the size, and a part's position and size; then runs of red, green, blue, count-1
	soundMessage     = 'S' // a long word for the rate; then samples
	clipboardMessage = 'C' // UTF-8, in either direction

	seenMessage     = 'A' // a picture has been drawn
	moveMessage     = 'M' // two signed words
	buttonMessage   = 'B' // number, down
	keyMessage      = 'K' // raw code, down, Latin-1 character
	joystickMessage = 'J' // x+1, y+1, fire
	leaveMessage    = 'L'
)

// Event is a [Move], [Button], [Key], [Joystick], [Paste] or [Leave].
type Event any

// Move is the pointer's position in the picture, or beyond its edge.
type Move image.Point

// Button is a change of the left (0), right (1) or middle (2) mouse button.
type Button struct {
	Number uint8
	Down   bool
}

// Key is a key that goes down, repeats or goes up.
type Key struct {
	Code uint8 // of the Amiga's key in the same place, or 0xff
	Down bool
	Char byte // the Latin-1 character that the host's layout has there, or 0
}

// Joystick is the gamepad's state.
type Joystick struct {
	Lean image.Point // -1, 0 or 1 each way
	Fire bool
}

// Paste is UTF-8 text from the host's clipboard.
type Paste string

// Leave says that the page will not report the release of what is down.
type Leave struct{}

// decode returns the event in a page's message, or nil.
func decode(m []byte) Event {
	switch {
	case len(m) == 0:
	case m[0] == moveMessage && len(m) == 5:
		return Move{X: int(int16(binary.LittleEndian.Uint16(m[1:]))), Y: int(int16(binary.LittleEndian.Uint16(m[3:])))}
	case m[0] == buttonMessage && len(m) == 3 && m[1] <= 2:
		return Button{m[1], m[2] != 0}
	case m[0] == keyMessage && len(m) == 4:
		return Key{m[1], m[2] != 0, m[3]}
	case m[0] == joystickMessage && len(m) == 4 && m[1] <= 2 && m[2] <= 2:
		return Joystick{image.Pt(int(m[1])-1, int(m[2])-1), m[3] != 0}
	case m[0] == clipboardMessage:
		return Paste(strings.ToValidUTF8(string(m[1:]), "?"))
	case m[0] == leaveMessage && len(m) == 1:
		return Leave{}
	}
	return nil
}

func row(picture *image.RGBA, part image.Rectangle, y int) []byte {
	return picture.Pix[picture.PixOffset(part.Min.X, y):][:4*part.Dx()]
}

func appendPicture(out []byte, picture *image.RGBA, part image.Rectangle) []byte {
	out = append(out, pictureMessage)
	for _, n := range [...]int{picture.Rect.Dx(), picture.Rect.Dy(), part.Min.X, part.Min.Y, part.Dx(), part.Dy()} {
		out = binary.LittleEndian.AppendUint16(out, uint16(n))
	}
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for pixels := row(picture, part, y); len(pixels) > 0; {
			count := 1
			for count < 256 && 4*count < len(pixels) && [4]byte(pixels[4*count:]) == [4]byte(pixels) {
				count++
			}
			out, pixels = append(out, pixels[0], pixels[1], pixels[2], byte(count-1)), pixels[4*count:]
		}
	}
	return out
}
