//go:build amd64

package amd64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

func (c *compiler) multiplyLow(op *ir.Op) {
	overflows := op.Sets&m68k.FlagV != 0
	c.freeHostFlags()
	dst := c.target(op.Dst)
	switch {
	case overflows && !op.Signed:
		c.moveTo(rcx, op.Src)
		c.load(w32, rax, c.place(op.Dst))
		c.unary(mul, w32, direct(rcx))
		dst = rax
	case op.Src.IsImm():
		c.multiplyImm(dst, c.place(op.Dst), op.Src.Imm)
	default:
		c.multiply(w32, c.inHost(op.Dst, rax), c.place(op.Src.Reg))
	}
	c.putBack(op.Dst, dst)
	if overflows {
		c.setIf(ifOverflow, field(c.Backend, &c.state.overflow))
	}
	c.composeFlags(op, false, true)
}

// widen extends a value to 64 bits as the operation asks.
func (c *compiler) widen(op *ir.Op, from width, dst reg, src operand) {
	if op.Signed {
		c.signExtend(from, w64, dst, src)
	} else {
		c.zeroExtend(from, dst, src)
	}
}

func (c *compiler) multiplyWide(op *ir.Op) {
	c.freeHostFlags()
	c.widen(op, w32, rax, c.place(op.Dst))
	c.widen(op, w32, rdx, direct(rcx))
	c.multiply(w64, rdx, direct(rax))
	c.putBack(op.Dst, rdx)
	c.load(w64, rax, direct(rdx))
	c.shift(shr, w64, direct(rax), 32)
	c.putBack(op.High, rax)
	if op.Sets != 0 {
		c.test(w64, direct(rdx), rdx)
		c.produced(op)
	}
}

// divideBy divides rax, extended into rdx, by rcx. It steps where the host would
// fault: for a divisor of zero, and of -1 in case the dividend is the least.
func (c *compiler) divideBy(op *ir.Op, size width) {
	if op.Signed {
		c.lea(w32, rdx, at(rcx, 1))
		c.aluImm(cmp, w32, direct(rdx), 1)
		c.stepIf(ifBelowOrEqual, op)
		c.spreadSign(size)
		c.unary(idiv, size, direct(rcx))
		return
	}
	c.test(w32, direct(rcx), rcx)
	c.stepIf(ifZero, op)
	c.alu(xor, w32, direct(rdx), direct(rdx))
	c.unary(div, size, direct(rcx))
}

func (c *compiler) divideWord(op *ir.Op) {
	c.freeHostFlags()
	c.widen(op, w16, rcx, direct(rcx))
	c.load(w32, rax, c.place(op.Dst))
	c.divideBy(op, w32)

	done := c.newLabel()
	c.widen(op, w16, rcx, direct(rax))
	c.alu(cmp, w32, direct(rcx), direct(rax))
	c.jump(ifNotZero, c.later(func() {
		c.setImm(w16, c.image(), uint32(imageOf(m68k.FlagN|m68k.FlagV)))
		c.jump(always, done)
	}))
	c.shift(shl, w32, direct(rdx), 16)
	c.load(w16, rdx, direct(rax))
	c.putBack(op.Dst, rdx)
	if op.Sets != 0 {
		c.flags = flagState{tested: w16, value: ir.R(op.Dst)}
		c.saveNZVC()
		c.flags = flagsSaved
	}
	c.bind(done)
}

func (c *compiler) divideLong(op *ir.Op) {
	c.freeHostFlags()
	c.load(w32, rax, c.place(op.Dst))
	switch {
	case op.Code == ir.Div:
		c.divideBy(op, w32)
	case op.Signed:
		c.load(w32, rdx, c.place(op.High))
		c.shift(shl, w64, direct(rdx), 32)
		c.alu(or, w64, direct(rax), direct(rdx))
		c.signExtend(w32, w64, rcx, direct(rcx))
		c.divideBy(op, w64)
		c.signExtend(w32, w64, rcx, direct(rax))
		c.alu(cmp, w64, direct(rcx), direct(rax))
		c.stepIf(ifNotZero, op)
	default:
		c.load(w32, rdx, c.place(op.High))
		c.alu(cmp, w32, direct(rdx), direct(rcx))
		c.stepIf(ifNoCarry, op)
		c.unary(div, w32, direct(rcx))
	}
	c.putBack(op.High, rdx)
	c.putBack(op.Dst, rax)
	c.producedByTest(op, ir.R(op.Dst))
}
