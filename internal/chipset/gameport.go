package chipset

import (
	"image"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// The left or fire button of each port, in CIA A's port A.
const (
	fire0 = 0x40
	fire1 = 0x80
)

// GamePorts shows the mouse in port 0 and the joystick in port 1 to programs
// that read the hardware.
type GamePorts struct {
	custom registers
	cia    *CIA
}

// SetMouseButtons says which of the mouse's buttons are down.
func (p *GamePorts) SetMouseButtons(left, right bool) {
	const rightUp, otherLines = 0x0400, 0x5100
	p.cia.pullLow(fire0, left)
	pot := uint16(otherLines)
	if !right {
		pot |= rightUp
	}
	p.custom.Potinp.Set(pot)
}

// SetJoystick says where the joystick leans, by -1, 0 or 1 each way, and whether
// its button is down.
func (p *GamePorts) SetJoystick(lean image.Point, fire bool) {
	p.cia.pullLow(fire1, fire)
	p.custom.Joy1dat = mem.Word{joyCounter(lean.X < 0, lean.Y < 0), joyCounter(lean.X > 0, lean.Y > 0)}
}

// joyCounter has the sideways switch in bit 1, and in bit 0 whether the other
// switch differs from it.
func joyCounter(sideways, other bool) (bits byte) {
	if sideways {
		bits = 3
	}
	if other {
		bits ^= 1
	}
	return bits
}

// SetPotgo writes the register that drives the ports' analogue lines.
func (p *GamePorts) SetPotgo(bits uint16) { p.custom.Potgo.Set(bits) }
