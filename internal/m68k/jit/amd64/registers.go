//go:build amd64

package amd64

import (
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// homes gives the host register of each guest register and temporary, or noReg
// for one that is in the context.
type homes [ir.NumRegs]reg

// usualHomes holds between regions. The scratch registers of the Amiga's calling
// convention come first, then those that compilers hand out first.
var usualHomes = homes{
	rsi, rdi, r8, r9, r10, noReg, noReg, noReg, // d0 to d7
	r11, r12, r13, r14, noReg, noReg, noReg, rbp, // a0 to a7
	rcx, rdx, noReg, noReg, // T0 to T3
}

// homesFor returns the homes of the registers in a loop: the usual ones, but with
// busy registers in the place of idle ones.
func homesFor(loop *ir.Loop) *homes {
	h := usualHomes
	for {
		busiest, idlest := -1, -1
		for r, uses := range loop.Uses {
			if h[r] == noReg && (busiest < 0 || uses > loop.Uses[busiest]) {
				busiest = r
			}
			if h[r] != noReg && (idlest < 0 || uses < loop.Uses[idlest]) {
				idlest = r
			}
		}
		// An exchange costs four moves, however soon the loop ends.
		if loop.Uses[busiest] <= loop.Uses[idlest]+1 {
			break
		}
		h[busiest], h[idlest] = h[idlest], noReg
	}
	if h == usualHomes {
		return &usualHomes
	}
	return &h
}

// rehome moves the guest registers to other homes. It changes no flags.
func (c *compiler) rehome(to *homes) {
	from := c.homes
	c.homes = to
	if from == to {
		return
	}
	for r := range ir.Reg(ir.GuestRegs) {
		if from[r] != to[r] && from[r] != noReg {
			c.store(w32, c.slot(r), from[r])
		}
	}
	for r := range ir.Reg(ir.GuestRegs) {
		if from[r] != to[r] && to[r] != noReg {
			c.load(w32, to[r], c.slot(r))
		}
	}
}

func (c *compiler) slot(r ir.Reg) operand { return field(c.Backend, &c.state.regs[r]) }

// place returns where a register is.
func (c *compiler) place(r ir.Reg) operand {
	if home := c.homes[r]; home != noReg {
		return direct(home)
	}
	return c.slot(r)
}

// inHost returns a host register that holds r, loading spare if need be.
func (c *compiler) inHost(r ir.Reg, spare reg) reg {
	if home := c.homes[r]; home != noReg {
		return home
	}
	c.load(w32, spare, c.slot(r))
	return spare
}

// copyRegister copies 32 bits, through spare if both places are in memory.
func (c *compiler) copyRegister(dst, src operand, spare reg) {
	switch {
	case dst == src:
	case !dst.memory:
		c.load(w32, dst.base, src)
	case !src.memory:
		c.store(w32, dst, src.base)
	default:
		c.load(w32, spare, src)
		c.store(w32, dst, spare)
	}
}

// target returns the host register in which to build a new value of r. Follow it
// with putBack.
func (c *compiler) target(r ir.Reg) reg {
	if home := c.homes[r]; home != noReg {
		return home
	}
	return rax
}

func (c *compiler) putBack(r ir.Reg, from reg) { c.copyRegister(c.place(r), direct(from), noReg) }

// open returns an operand through which to change r, and close finishes the
// change; neither touches the flags. A byte or a word of a register in the context
// is changed in rax, since a narrow store would stall the next wide load.
func (c *compiler) open(r ir.Reg, size width) operand {
	if size == w32 {
		return c.place(r)
	}
	return direct(c.inHost(r, rax))
}

func (c *compiler) close(r ir.Reg, o operand) { c.copyRegister(c.place(r), o, noReg) }

// beside returns src as an operand that may be used with dst.
func (c *compiler) beside(dst operand, src ir.Reg) operand {
	if dst.memory {
		return direct(c.inHost(src, rax))
	}
	return c.place(src)
}
