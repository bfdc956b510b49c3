package resource

import "github.com/amigo-runtime/amigo/internal/chipset"

// The bits of POTGO. Each of four lines has a data bit, and above it a bit that
// makes it an output.
const (
	potStart   = 0x0001
	potData    = 0x5500
	mouseLines = 0x0F00 // the system drives these, to read the mouse's buttons
)

// potgo is potgo.resource: the owners of the game ports' analogue lines.
type potgo struct {
	ports          *chipset.GamePorts
	taken, written uint16
}

func inputs(bits uint16) uint16 { return bits & potData &^ (bits >> 1) }

// lines returns both bits of each line whose data bit is set.
func lines(bits uint16) uint16 { return bits&potData | bits&potData<<1 }

// AllocPotBits returns those of bits that it could take. START upsets every
// input, so it and inputs exclude each other unless they are taken together.
func (p *potgo) AllocPotBits(bits uint16) uint16 {
	free := bits & potData &^ p.taken
	if p.taken&potStart != 0 {
		free &^= inputs(bits)
	}
	granted := bits & lines(free)
	if p.taken&potStart == 0 && inputs(p.taken) == 0 {
		granted |= bits & potStart
	}
	p.taken |= granted
	return granted
}

// FreePotBits gives bits back.
func (p *potgo) FreePotBits(bits uint16) { p.taken &^= lines(bits) | bits&potStart }

// WritePotgo changes the bits of the register that are in mask. START is not
// remembered for the next write.
func (p *potgo) WritePotgo(bits, mask uint16) {
	p.written = p.written&^potStart&^mask | bits&mask
	p.ports.SetPotgo(p.written)
}
