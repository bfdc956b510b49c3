//go:build arm64

package arm64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// bySign returns the instruction that suits the operation.
func bySign(op *ir.Op, signed, unsigned aluOp) aluOp {
	if op.Signed {
		return signed
	}
	return unsigned
}

// widen extends the low size bits of n as the operation asks.
func (c *compiler) widen(op *ir.Op, w width, d, n reg, size uint32) {
	if op.Signed {
		c.extractSigned(w, d, n, 0, size)
	} else {
		c.extract(w, d, n, 0, size)
	}
}

// excess makes d zero if n fits in size bits, and otherwise not.
func (c *compiler) excess(op *ir.Op, w width, d, n reg, size uint32) {
	if op.Signed {
		c.extractSigned(w, d, n, 0, size)
		c.alu(eor, w, d, d, n)
	} else {
		c.shift(lsr, w, d, n, size)
	}
}

func (c *compiler) multiplyLow(op *ir.Op) {
	dst, src := home(op.Dst), c.inRegister(op.Src, s1)
	if op.Sets&m68k.FlagV == 0 {
		c.alu(mul, w32, dst, dst, src)
		c.test(op, m68k.Long, dst)
		return
	}
	c.alu(bySign(op, smull, umull), w64, s0, dst, src)
	c.move(w32, dst, s0)
	c.excess(op, w64, s1, s0, 32)
	c.alu(subs, w64, zr, s1, zr)
	c.setIf(ne, s2)
	c.compose(op, zr, s2)
}

func (c *compiler) multiplyWide(op *ir.Op) {
	c.alu(bySign(op, smull, umull), w64, s0, home(op.Dst), t0)
	c.move(w32, home(op.Dst), s0)
	c.shift(lsr, w64, home(op.High), s0, 32)
	if op.Sets != 0 {
		c.alu(subs, w64, zr, s0, zr)
	}
}

func (c *compiler) divideWord(op *ir.Op) {
	dst, done := home(op.Dst), c.newLabel()
	c.widen(op, w32, s1, t0, 16)
	c.stepIf(ifZero(w32, s1), op)
	c.alu(bySign(op, sdiv, udiv), w32, s0, dst, s1)
	c.excess(op, w32, s2, s0, 16)
	c.jump(ifNotZero(w32, s2), c.later(func() {
		if op.Sets != 0 {
			c.writeFlags(c.constant(imageOf(m68k.FlagN|m68k.FlagV), s0))
		}
		c.jump(always, done)
	}))
	c.multiplySubtract(s1, s0, s1, dst)
	c.insert(s0, s1, 16, 16)
	c.move(w32, dst, s0)
	c.test(op, m68k.Word, dst)
	c.bind(done)
}

func (c *compiler) divideLong(op *ir.Op) {
	dst, high, divide := home(op.Dst), home(op.High), bySign(op, sdiv, udiv)
	c.stepIf(ifZero(w32, t0), op)
	if op.Code == ir.DivWide {
		c.aluShifted(orr, w64, s0, dst, high, lsl, 32)
		c.widen(op, w64, s1, t0, 32)
		c.alu(divide, w64, s0, s0, s1)
		c.excess(op, w64, s1, s0, 32)
		c.stepIf(ifNotZero(w64, s1), op)
	} else {
		if op.Signed { // only the least number divided by -1 overflows
			c.aluImm(eor, s1, dst, 1<<31, s1)
			c.alu(orn, w32, s1, s1, t0)
			c.stepIf(ifZero(w32, s1), op)
		}
		c.alu(divide, w32, s0, dst, t0)
	}
	if high != dst {
		c.multiplySubtract(high, s0, t0, dst)
	}
	c.move(w32, dst, s0)
	c.test(op, m68k.Long, dst)
}
