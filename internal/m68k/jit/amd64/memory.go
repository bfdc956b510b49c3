//go:build amd64

package amd64

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// computeAddress puts a guest address in dst, which may be rax. It uses rax.
func (c *compiler) computeAddress(dst reg, addr ir.Addr) {
	sum := operand{memory: true, base: noReg, index: noReg, scale: addr.Scale, disp: int32(addr.Disp)}
	switch {
	case addr.Base == ir.None && addr.Index == ir.None:
		c.setImm(w32, direct(dst), addr.Disp)
		return
	case addr.Index == ir.None && addr.Disp == 0:
		c.copyRegister(direct(dst), c.place(addr.Base), noReg)
		return
	case addr.Index == ir.None:
		sum.base = c.inHost(addr.Base, rax)
	case addr.Base == ir.None:
		sum.index = c.inHost(addr.Index, rax)
	case c.homes[addr.Base] == noReg && c.homes[addr.Index] == noReg:
		c.freeHostFlags()
		sum.index = c.inHost(addr.Index, rax)
		if sum.scale != 0 || sum.disp != 0 {
			c.lea(w32, rax, sum)
		}
		c.alu(add, w32, direct(rax), c.place(addr.Base))
		c.copyRegister(direct(dst), direct(rax), noReg)
		return
	default:
		sum.base, sum.index = c.inHost(addr.Base, rax), c.inHost(addr.Index, rax)
	}
	c.lea(w32, dst, sum)
}

func (c *compiler) setToAddress(dst ir.Reg, addr ir.Addr) {
	if addr.Base == dst && addr.Index == ir.None && !c.hostFlagsBusy() {
		c.aluImm(add, w32, c.place(dst), addr.Disp)
		return
	}
	c.computeAddress(c.target(dst), addr)
	c.putBack(dst, c.target(dst))
}

// guest returns guest memory as an operand, which may use rax.
func (c *compiler) guest(addr ir.Addr) operand {
	disp := int32(addr.Disp)
	switch {
	case addr.Index != ir.None:
	case addr.Base == ir.None:
		if disp >= 0 {
			return at(baseReg, disp)
		}
	case disp == 0 || c.Wraps && disp == int32(int16(disp)):
		return indexed(baseReg, c.inHost(addr.Base, rax), 0, disp)
	}
	c.computeAddress(rax, addr)
	return indexed(baseReg, rax, 0, 0)
}

func (c *compiler) loadGuest(op *ir.Op) {
	merges, home := op.Code == ir.Load && op.Size != w32, c.homes[op.Dst]
	if merges && home == noReg || op.Size == w16 && !c.movbe {
		c.freeHostFlags()
	}
	src, dst := c.guest(op.Addr), c.target(op.Dst)
	switch {
	case !merges:
		c.readGuest(op.Size, dst, src)
		c.putBack(op.Dst, dst)
	case home == noReg: // change the bits that differ; see open
		c.readGuest(op.Size, rax, src)
		c.alu(xor, op.Size, direct(rax), c.slot(op.Dst))
		c.alu(xor, w32, c.slot(op.Dst), direct(rax))
	case op.Size == w16 && c.movbe:
		c.loadSwapped(w16, home, src)
	default:
		c.load(op.Size, home, src)
		if op.Size == w16 {
			c.swapBytes(w16, home)
		}
	}
}

// readGuest fills dst with a big-endian value. Without MOVBE, reading a word
// changes the host's flags.
func (c *compiler) readGuest(size width, dst reg, src operand) {
	switch {
	case size == w8:
		c.zeroExtend(w8, dst, src)
	case size == w16 && (!c.movbe || !c.hostFlagsBusy()):
		c.zeroExtend(w16, dst, src)
		c.swapBytes(w16, dst)
	case size == w16:
		c.loadSwapped(w16, dst, src)
		c.zeroExtend(w16, dst, direct(dst))
	case c.movbe:
		c.loadSwapped(size, dst, src)
	default:
		c.load(size, dst, src)
		c.swapBytes(size, dst)
	}
}

func (c *compiler) storeGuest(op *ir.Op) {
	size := op.Size
	if op.Src.IsImm() {
		c.setImm(size, c.guest(op.Addr), bits.ReverseBytes32(op.Src.Imm<<(32-size.Bits())))
		return
	}
	if size == w16 && !c.movbe {
		c.freeHostFlags()
	}
	src := c.homes[op.Src.Reg]
	if src == noReg || size != w8 && !c.movbe && op.Src.Reg != ir.T0 {
		c.overwrite(ir.T0)
		c.load(w32, rcx, c.place(op.Src.Reg))
		src = rcx
	}
	c.writeGuest(size, c.guest(op.Addr), src)
	if size != w8 && !c.movbe && op.Src.Reg == ir.T0 {
		c.swapBytes(size, rcx)
	}
}

// writeGuest stores a big-endian value. Without MOVBE it leaves src swapped.
func (c *compiler) writeGuest(size width, dst operand, src reg) {
	switch {
	case size == w8:
		c.store(w8, dst, src)
	case c.movbe:
		c.storeSwapped(size, dst, src)
	default:
		c.swapBytes(size, src)
		c.store(size, dst, src)
	}
}

// guardStore looks at whole bytes of marks, each for sixteen bytes of memory. Only
// a store that near to translated code goes on to the exact test.
func (c *compiler) guardStore(op *ir.Op) {
	c.freeHostFlags()
	size := uint32(op.Size)
	if addr := op.Addr.Disp; op.Addr.Base == ir.None && op.Addr.Index == ir.None && size <= 16 {
		first, last := addr&15/2, (addr&15+size-1)/2
		c.testImm(w32, field(c.Backend, &c.Context.Marks[addr>>4]), 2<<last-1<<first)
		c.stepIf(ifNotZero, op)
		return
	}
	c.computeAddress(rax, op.Addr)
	c.shift(shr, w32, direct(rax), 4)
	c.aluImm(cmp, width(1)<<bits.Len32((size+14)/16), c.marks(), 0)
	back := c.newLabel()
	c.jump(ifNotZero, c.later(func() {
		c.computeAddress(rax, op.Addr)
		c.setImm(w32, field(c.Backend, &c.state.guardSize), size)
		c.callTo(c.guard)
		c.jump(ifZero, back)
		c.leave(op.PC, c.step)
	}))
	c.bind(back)
}
