package chipset

import "math/bits"

// Paula collects the requests for interrupts. They go by her bit numbers, such as
// abi.INTB_VERTB.
type Paula struct{ requests uint16 }

// Request raises an interrupt.
func (p *Paula) Request(number int) { p.requests |= 1 << number }

// Take clears the highest request and returns it, if there is one.
func (p *Paula) Take() (number int, ok bool) {
	if p.requests == 0 {
		return 0, false
	}
	number = bits.Len16(p.requests) - 1
	p.requests &^= 1 << number
	return number, true
}

// Level returns the processor's interrupt level for a bit number.
func Level(number int) uint16 {
	return [...]uint16{1, 1, 1, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 6, 7}[number]
}
