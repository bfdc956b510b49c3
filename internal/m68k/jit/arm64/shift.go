//go:build arm64

package arm64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

const carries = m68k.FlagX | m68k.FlagC

func goesLeft(code ir.Code) bool {
	return code == ir.Asl || code == ir.Lsl || code == ir.Rol || code == ir.Roxl
}

func (c *compiler) shiftOrRotate(op *ir.Op) {
	overflow := zr
	if op.Code == ir.Asl && op.Sets&m68k.FlagV != 0 {
		overflow = s2
		c.shiftOverflow(op)
	}
	carry := s1
	switch {
	case op.Src.IsImm():
		carry = c.shiftByConstant(op)
	case op.Code == ir.Ror || op.Code == ir.Rol:
		c.rotateByRegister(op)
	default:
		c.shiftByRegister(op)
	}
	c.compose(op, carry, overflow)
}

// shiftOverflow puts ASL's V in s2: the sign changes if shifting back does not undo
// the shift.
func (c *compiler) shiftOverflow(op *ir.Op) {
	count := c.inRegister(op.Src, s1)
	c.shift(lsl, w64, s2, home(op.Dst), 64-op.Size.Bits())
	c.shiftBy(lsl, w64, s0, s2, count)
	c.shiftBy(asr, w64, s0, s0, count)
	c.alu(subs, w64, zr, s0, s2)
	c.setIf(ne, s2)
}

// shiftByConstant returns the register that has the carry, if that is wanted.
func (c *compiler) shiftByConstant(op *ir.Op) reg {
	dst, result, count, size := home(op.Dst), target(op), op.Src.Imm, op.Size.Bits()
	extended, carry := op.Code == ir.Roxr || op.Code == ir.Roxl, s1
	if op.Sets&m68k.FlagX != 0 && !extended {
		carry = extendReg
	}
	// A rotation to the left is made as one to the right.
	lastOut, right := count-1, count
	if goesLeft(op.Code) {
		lastOut, right = size-count, size-count
	}
	if op.Sets&carries != 0 {
		c.extract(w32, carry, dst, lastOut, 1)
	}
	switch {
	case extended:
		if op.Code == ir.Roxl {
			right++
		}
		c.aluShifted(orr, w64, s0, c.zeroExtended(op.Size, dst, s0), extendReg, lsl, size)
		c.aluShifted(orr, w64, s0, s0, s0, lsl, size+1)
		c.extract(w64, result, s0, right, size)
		if op.Sets&m68k.FlagX != 0 {
			c.move(w32, extendReg, carry)
		}
	case op.Code == ir.Ror || op.Code == ir.Rol:
		c.shift(ror, w32, result, c.repeated(op.Size, dst), right)
	case goesLeft(op.Code):
		c.shift(lsl, w32, result, dst, count)
	case op.Code == ir.Asr:
		count = min(count, size-1)
		c.extractSigned(w32, result, dst, count, size-count)
	case count == size:
		result = zr
	default:
		c.extract(w32, result, dst, count, size-count)
	}
	c.putBack(op, result, 0)
	return carry
}

// repeated returns a register, which may be s0, that is filled with copies of the
// operand, so that rotating it rotates them.
func (c *compiler) repeated(size m68k.Size, r reg) reg {
	r = c.zeroExtended(size, r, s0)
	for filled := size.Bits(); filled < 32; filled *= 2 {
		c.aluShifted(orr, w32, r, r, r, lsl, filled)
	}
	return r
}

// shiftByRegister works in 64 bits, where the host too takes the count modulo 64.
// It leaves the carry in s1, if that is wanted.
func (c *compiler) shiftByRegister(op *ir.Op) {
	dst, count, size := home(op.Dst), home(op.Src.Reg), op.Size.Bits()
	how, value := asr, s0
	switch op.Code {
	case ir.Asr:
		c.extractSigned(w64, s0, dst, 0, size)
	case ir.Lsr:
		how, value = lsr, c.zeroExtended(op.Size, dst, s0)
	default:
		how, value = lsl, c.zeroExtended(op.Size, dst, s0)
	}
	switch {
	case op.Sets&carries == 0:
	case how == lsl:
		c.shiftBy(lsl, w64, s1, value, count)
		c.extract(w64, s1, s1, size, 1)
	default:
		c.shift(lsl, w64, s1, value, 1)
		c.shiftBy(how, w64, s1, s1, count)
		c.extract(w32, s1, s1, 0, 1)
	}
	if op.Sets&m68k.FlagX != 0 { // a count of zero leaves it
		c.aluImm(ands, zr, count, 63, zr)
		c.choose(ne, extendReg, s1, extendReg)
	}
	result := s0
	if how == lsr { // which cannot spill into the upper half
		result = target(op)
	}
	c.shiftBy(how, w64, result, value, count)
	c.putBack(op, result, 0)
}

// rotateByRegister leaves the carry in s1, if that is wanted: it is the bit that
// went round last, if any did.
func (c *compiler) rotateByRegister(op *ir.Op) {
	dst, count, needsCarry := home(op.Dst), home(op.Src.Reg), op.Sets&m68k.FlagC != 0
	if needsCarry {
		c.aluImm(ands, zr, count, 63, zr)
	}
	last := op.Size.Bits() - 1
	if op.Code == ir.Rol {
		c.alu(sub, w32, s1, zr, count)
		count, last = s1, 0
	}
	c.shiftBy(ror, w32, target(op), c.repeated(op.Size, dst), count)
	c.putBack(op, target(op), 0)
	if needsCarry {
		c.extract(w32, s1, dst, last, 1)
		c.choose(ne, s1, s1, zr)
	}
}
