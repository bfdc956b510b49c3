//go:build arm64

package arm64

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// address returns a register that holds a guest address: its base if that is all
// there is to it, and otherwise d. It may use s1.
func (c *compiler) address(addr ir.Addr, d reg) reg {
	base := zr
	if addr.Base != ir.None {
		base = home(addr.Base)
	}
	if addr.Index != ir.None {
		c.aluShifted(add, w32, d, base, home(addr.Index), lsl, uint32(addr.Scale))
		base = d
	}
	switch {
	case addr.Disp == 0:
		return base
	case base == zr:
		c.setImm(d, addr.Disp)
	default:
		c.addImm(w32, d, base, int32(addr.Disp), s1)
	}
	return d
}

func (c *compiler) loadGuest(op *ir.Op) {
	size, into := uint32(op.Size), home(op.Dst)
	if op.Code == ir.Load {
		into = target(op)
	}
	c.accessIndexed(load, size, into, baseReg, c.address(op.Addr, s0))
	if op.Size != m68k.Byte {
		c.swapBytes(size, into, into)
	}
	if op.Code == ir.Load {
		c.putBack(op, into, 0)
	}
}

func (c *compiler) storeGuest(op *ir.Op) {
	size, addr, value := uint32(op.Size), c.address(op.Addr, s0), home(op.Src.Reg)
	switch {
	case op.Src.IsImm():
		value = c.constant(bits.ReverseBytes32(op.Src.Imm<<spareBits(op.Size)), s1)
	case op.Size != m68k.Byte:
		c.swapBytes(size, s1, value)
		value = s1
	}
	c.accessIndexed(store, size, value, baseReg, addr)
}

// guardStore looks at whole bytes of marks, each for sixteen bytes of memory. Only
// a store that near to translated code goes on to the exact test.
func (c *compiler) guardStore(op *ir.Op) {
	size := uint32(op.Size)
	if addr := op.Addr.Disp; op.Addr.Base == ir.None && op.Addr.Index == ir.None {
		first, last := addr&15/2, (addr&15+size-1)/2
		c.accessIndexed(load, 8, s0, marksReg, c.constant(addr>>4, s0))
		c.extract(w64, s0, s0, first, last-first+1)
		c.stepIf(ifNotZero(w64, s0), op)
		return
	}
	addr := c.address(op.Addr, s0)
	c.shift(lsr, w32, s1, addr, 4)
	c.accessIndexed(load, 1<<bits.Len32((size+14)/16), s1, marksReg, s1)
	back := c.newLabel()
	c.jump(ifNotZero(w64, s1), c.later(func() {
		// Shift out the marks of the words before the first byte,
		c.extract(w32, s2, addr, 1, 3)
		c.shiftBy(lsr, w64, s1, s1, s2)
		// and then those after the last, which an odd address moves on by one.
		if size == 1 {
			c.jump(ifBitClear(s1, 0), back)
		} else {
			c.extract(w32, s2, addr, 0, 1)
			c.alu(sub, w32, s2, c.constant(64-size/2, s0), s2)
			c.shiftBy(lsl, w64, s1, s1, s2)
			c.jump(ifZero(w64, s1), back)
		}
		c.leave(op.PC, c.step)
	}))
	c.bind(back)
}
