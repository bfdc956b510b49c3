package script

import (
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/device/keyboard"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/lib/keymap"
)

const (
	// hold is how long a key stays down, for a program that looks once a frame.
	hold = 2 * chipset.FrameTime
	// buttonHold is how long a button stays down, and then up. It is longer, since
	// some look at the mouse only at each IntuiTick.
	buttonHold = 6 * chipset.FrameTime
)

// keyNames has the names of keys by their raw codes. Mouse buttons have codes too.
var keyNames = [...]string{
	0x40: "space", "backspace", "tab", "kpenter", "return enter", "esc escape", "del delete", "insert", "pageup", "pagedown",
	0x4b: "f11", "up", "down", "right", "left", "f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8", "f9", "f10",
	0x5f: "help", "shift lshift", "rshift", "capslock", "ctrl control", "alt lalt", "ralt", "lamiga", "amiga ramiga", "lmb", "rmb", "mmb",
	0x6f: "f12", "home", "end",
}

// chord is keys that are down together.
type chord struct {
	codes []uint8
	char  string // and the key for this character, which the keymap knows
}

// parseChord reads the likes of "f1", "ctrl+c", "shift+0x4c" and "ctrl++".
func parseChord(text string) (c chord, err error) {
	for len(text) > 1 {
		name, rest, _ := strings.Cut(text, "+")
		name = strings.ToLower(name)
		code := slices.IndexFunc(keyNames[:], func(names string) bool { return slices.Contains(strings.Fields(names), name) })
		if digits, ok := strings.CutPrefix(name, "0x"); ok {
			if n, err := strconv.ParseUint(digits, 16, 8); err == nil && n <= abi.IECODE_KEY_CODE_LAST {
				code = int(n)
			}
		}
		if code < 0 {
			return c, fmt.Errorf("there is no key %q; there are characters, raw codes such as 0x45, and: %s",
				latin1.Decode(name), strings.Join(strings.Fields(strings.Join(keyNames[:], " ")), " "))
		}
		c.codes, text = append(c.codes, uint8(code)), rest
	}
	c.char = text
	if len(c.codes) > 0 {
		c.char = latin1Lower(text) // Ctrl+C is written for Ctrl and the C key
	} else if text == "" {
		return c, errForm
	}
	return c, nil
}

// act does one thing with the keyboard or mouse, and lets the program answer.
func (d *Driver) act(do func(*input.Device)) {
	if !d.ended {
		do(d.seat.Input())
		d.untilIdle(reaction)
	}
}

func (d *Driver) strokes(char byte) ([]keymap.Stroke, error) {
	strokes := keymap.Open(d.exec).Strokes(char)
	if strokes == nil {
		return nil, fmt.Errorf("the keymap cannot type %q", rune(char))
	}
	return strokes, nil
}

func (d *Driver) typeText(text string) error {
	d.text.mark()
	for _, char := range []byte(strings.NewReplacer("\r\n", "\r", "\n", "\r").Replace(text)) {
		if d.ended {
			break // a program may end at any key
		}
		strokes, err := d.strokes(char)
		if err != nil {
			return err
		}
		d.act(func(in *input.Device) { in.Type(strokes...) })
	}
	return nil
}

func (d *Driver) tap(chords []chord) error {
	for _, c := range chords {
		if err := d.setChord(c, true); err != nil {
			return err
		}
		d.sleep(hold)
		if err := d.setChord(c, false); err != nil {
			return err
		}
	}
	return nil
}

// setChord presses a chord's keys in order, or releases them in reverse.
func (d *Driver) setChord(c chord, down bool) error {
	codes := slices.Clone(c.codes)
	if c.char != "" && !d.ended {
		strokes, err := d.strokes(c.char[0])
		if err != nil {
			return err
		}
		if len(strokes) > 1 {
			return fmt.Errorf("%q is not on one key; use type", rune(c.char[0]))
		}
		for bit := range uint8(8) {
			if strokes[0].Qualifier>>bit&1 != 0 {
				codes = append(codes, keyboard.FirstQualifier+bit)
			}
		}
		codes = append(codes, strokes[0].Code)
	}
	if down {
		d.text.mark()
	} else {
		slices.Reverse(codes)
	}
	d.act(func(in *input.Device) {
		for _, code := range codes {
			if button := gameport.Button(code - abi.IECODE_LBUTTON); button <= input.Middle {
				in.Button(button, down)
			} else {
				in.Key(code, down)
			}
		}
	})
	return nil
}

// drag moves the pointer through positions in the picture, with the left button
// down from the first if pressed is set.
func (d *Driver) drag(pressed bool, path ...image.Point) error {
	frame := d.seat.Frame()
	path = slices.Clone(path)
	for i, p := range path {
		if size := frame.Image.Rect.Max; !p.In(frame.Image.Rect) {
			return fmt.Errorf("%d %d is outside the picture, which is %d by %d", p.X, p.Y, size.X, size.Y)
		}
		path[i] = frame.ToDots(p)
	}
	if pressed {
		d.stroke(input.Left, path...)
	} else {
		d.moveTo(path[0])
	}
	return nil
}

func (d *Driver) moveTo(dots image.Point) { d.act(func(in *input.Device) { in.MoveTo(dots) }) }

// stroke presses a button at the first of some positions in dots, and releases it at the last.
func (d *Driver) stroke(button gameport.Button, path ...image.Point) {
	d.text.mark()
	d.moveTo(path[0])
	d.act(func(in *input.Device) { in.Button(button, true) })
	for _, p := range path[1:] {
		d.sleep(hold)
		d.moveTo(p)
	}
	d.sleep(buttonHold)
	d.act(func(in *input.Device) { in.Button(button, false) })
	d.sleep(buttonHold)
}
