//go:build amd64

package amd64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

func hostShift(code ir.Code) shiftOp {
	return [...]shiftOp{ir.Asr: sar, ir.Asl: shl, ir.Lsr: shr, ir.Lsl: shl, ir.Roxr: rcr, ir.Roxl: rcl, ir.Ror: ror, ir.Rol: rol}[code]
}

// claimTemporaries begins a greedy operation.
func (c *compiler) claimTemporaries() {
	c.overwrite(ir.T0)
	c.overwrite(ir.T1)
	c.freeHostFlags()
}

func (c *compiler) shiftInPlace(op *ir.Op) {
	dst := c.open(op.Dst, op.Size)
	if op.Src.IsImm() {
		c.shift(hostShift(op.Code), op.Size, dst, op.Src.Imm)
	} else {
		c.shiftByCL(hostShift(op.Code), op.Size, dst)
	}
	c.close(op.Dst, dst)
}

func (c *compiler) shiftOrRotate(op *ir.Op) {
	rotates, overflows := op.Code == ir.Ror || op.Code == ir.Rol, op.Code == ir.Asl && op.Sets&m68k.FlagV != 0
	switch count := op.Src.Imm; {
	case rotates:
		c.rotate(op)
	case !op.Src.IsImm() || count == op.Size.Bits() && op.Sets != 0 || overflows && count != 1:
		c.wideShift(op, overflows)
	default:
		c.freeHostFlags()
		c.shiftInPlace(op)
		if op.Sets&m68k.FlagsNZVC != 0 {
			c.flags = flagState{inHost: true, wrongV: !overflows}
		}
		c.flags.extendInCarry = op.Sets&m68k.FlagX != 0
	}
}

// wideShift works in 64 bits, where the host too takes the count modulo 64, and
// leaves the right carry however long the shift.
func (c *compiler) wideShift(op *ir.Op, overflows bool) {
	const carries = m68k.FlagX | m68k.FlagC
	extend, carry := field(c.Backend, &c.state.extend), field(c.Backend, &c.state.carry)
	c.claimTemporaries()
	c.moveTo(rcx, op.Src)
	code, spare := hostShift(op.Code), 64-op.Size.Bits()
	onTop := code == shl && (op.Sets&carries != 0 || overflows)
	if code == sar {
		c.signExtend(op.Size, w64, rax, c.place(op.Dst))
	} else {
		c.zeroExtend(op.Size, rax, c.place(op.Dst))
	}
	if onTop {
		c.shift(shl, w64, direct(rax), spare)
	}
	if overflows {
		c.store(w64, field(c.Backend, &c.state.wide), rax)
	}

	// A count of zero leaves the carry flag as it is set here.
	switch op.Sets & carries {
	case 0:
		c.shiftByCL(code, w64, direct(rax))
	case m68k.FlagX:
		c.zeroExtend(w8, rdx, extend)
		c.aluImm(add, w8, direct(rdx), 0xff)
		c.shiftByCL(code, w64, direct(rax))
		c.setIf(ifCarry, extend)
	default:
		c.clearCarry()
		c.shiftByCL(code, w64, direct(rax))
		c.setIf(ifCarry, direct(rdx))
		c.store(w8, carry, rdx)
		if op.Sets&m68k.FlagX != 0 {
			c.testImm(w8, direct(rcx), 63)
			unshifted := c.skipIf(ifZero)
			c.store(w8, extend, rdx)
			c.land(unshifted)
		}
	}

	if overflows { // the sign has changed if shifting back does not undo the shift
		c.load(w64, rdx, direct(rax))
		c.shiftByCL(sar, w64, direct(rdx))
		c.alu(cmp, w64, direct(rdx), field(c.Backend, &c.state.wide))
		c.setIf(ifNotZero, field(c.Backend, &c.state.overflow))
	}
	if onTop {
		c.shift(shr, w64, direct(rax), spare)
	}
	if op.Size == w32 {
		c.putBack(op.Dst, rax)
	} else {
		dst := c.inHost(op.Dst, rdx)
		c.load(op.Size, dst, direct(rax))
		c.putBack(op.Dst, dst)
	}
	c.composeFlags(op, true, overflows)
}

func (c *compiler) moveTo(dst reg, value ir.Value) {
	if value.IsImm() {
		c.setImm(w32, direct(dst), value.Imm)
	} else {
		c.copyRegister(direct(dst), c.place(value.Reg), noReg)
	}
}

func (c *compiler) rotate(op *ir.Op) {
	carry, needsCarry := field(c.Backend, &c.state.carry), op.Sets&m68k.FlagC != 0
	if op.Src.IsImm() {
		c.freeHostFlags()
		c.shiftInPlace(op)
		c.finishRotation(op)
		return
	}
	c.claimTemporaries()
	c.moveTo(rcx, op.Src)
	c.shiftInPlace(op)
	if needsCarry { // it is the bit that went round last, if any did
		bit := uint32(0)
		if op.Code == ir.Ror {
			bit = op.Size.Bits() - 1
		}
		c.testImm(w8, direct(rcx), 63)
		c.setIf(ifNotZero, direct(rdx))
		c.bitToCarry(c.place(op.Dst), bit)
		c.setIf(ifCarry, direct(rax))
		c.alu(and, w8, direct(rax), direct(rdx))
		c.store(w8, carry, rax)
	}
	c.composeFlags(op, true, false)
}

// finishRotation completes the flags after a host rotation, which sets only carry.
func (c *compiler) finishRotation(op *ir.Op) {
	c.flags.extendInCarry = op.Sets&m68k.FlagX != 0
	switch op.Sets & m68k.FlagsNZVC {
	case 0:
	case m68k.FlagC:
		c.produced(op)
	default:
		if op.Sets&m68k.FlagC != 0 {
			c.setIf(ifCarry, field(c.Backend, &c.state.carry))
		}
		c.composeFlags(op, true, false)
	}
}

func (c *compiler) rotateExtended(op *ir.Op) {
	c.extendToCarry()
	c.shiftInPlace(op)
	c.finishRotation(op)
}
