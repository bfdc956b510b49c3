//go:build arm64

package arm64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// N, Z, V and C never leave the host's flags: budgets, guards and look-ups all use
// branches that test a register. The two processors agree except on C, which after
// a subtraction is a borrow on the 68k and the lack of one here. So the host's
// carry is normally the opposite of C, which makes comparisons and tests one
// instruction. After an addition it is C itself (compiler.trueCarry), and is turned
// over only if it is still live at the end of the block.

// The places of the flags in an image of NZCV.
const (
	bitV = 28 + iota
	bitC
	bitZ
	bitN
)

func imageOf(flags m68k.Flags) uint32 {
	f := uint32(flags)
	return f>>3&1<<bitN | f>>2&1<<bitZ | f>>1&1<<bitV | ^f&1<<bitC
}

func flagsOf(image uint32) m68k.Flags {
	return m68k.Flags(image>>bitN&1<<3 | image>>bitZ&1<<2 | image>>bitV&1<<1 | ^image>>bitC&1)
}

// only forgets the flags that are not live.
func (c *compiler) only(live m68k.Flags) { c.trueCarry = c.trueCarry && live&m68k.FlagC != 0 }

// settle puts the carry in its normal sense. It uses s0.
func (c *compiler) settle() {
	if c.trueCarry {
		c.readFlags(s0)
		c.aluImm(eor, s0, s0, 1<<bitC, s0)
		c.writeFlags(s0)
		c.trueCarry = false
	}
}

// hostCondition returns the host's name for a condition other than True and False.
func (c *compiler) hostCondition(guest m68k.Cond) cond {
	if guest == m68k.HI || guest == m68k.LS {
		c.settle()
	}
	host := [16]cond{
		m68k.HI: hi, m68k.LS: ls, m68k.CC: hs, m68k.CS: lo, m68k.NE: ne, m68k.EQ: eq, m68k.VC: vc, m68k.VS: vs,
		m68k.PL: pl, m68k.MI: mi, m68k.GE: ge, m68k.LT: lt, m68k.GT: gt, m68k.LE: le,
	}[guest]
	if c.trueCarry && guest.Reads() == m68k.FlagC {
		return host.not()
	}
	return host
}

// produced follows the host's addition or subtraction that made the operation's flags.
func (c *compiler) produced(op *ir.Op, added bool) {
	c.trueCarry = added
	if op.Sets&m68k.FlagX != 0 {
		c.setIf(c.hostCondition(m68k.CS), extendReg)
	}
	c.only(op.Sets)
}

// spareBits returns how many bits of a register lie above an operand.
func spareBits(size m68k.Size) uint32 { return 32 - size.Bits() }

// onTop returns a register with the operand in its top bits, where the host takes
// its flags from, and zeros below.
func (c *compiler) onTop(size m68k.Size, r, spare reg) reg {
	if size == m68k.Long || r == zr {
		return r
	}
	c.shift(lsl, w32, spare, r, spareBits(size))
	return spare
}

// test gives the operation the flags of a MOVE of r. It uses s0.
func (c *compiler) test(op *ir.Op, size m68k.Size, r reg) {
	switch {
	case op.Sets&m68k.FlagsNZVC == 0:
		return
	case op.Sets&m68k.FlagC != 0 || size == m68k.Long:
		c.alu(subs, w32, zr, c.onTop(size, r, s0), zr)
	case op.Sets&m68k.FlagN == 0:
		c.aluImm(ands, zr, r, size.Mask(), s0)
	default:
		c.aluShifted(adds, w32, zr, zr, r, lsl, spareBits(size))
	}
	c.trueCarry = false
}

// compose gives the operation N and Z from Dst, and C and V from registers that
// hold 0 or 1. Either may be the zero register; overflow is not s0 or s1.
func (c *compiler) compose(op *ir.Op, carry, overflow reg) {
	if dst := home(op.Dst); carry == zr || op.Sets&m68k.FlagC == 0 {
		c.test(op, op.Size, dst)
	} else {
		// Taking away -1 and a borrow leaves any value as it was, and borrows again.
		c.alu(subs, w32, s1, zr, carry)
		c.alu(sbcs, w32, zr, c.onTop(op.Size, dst, s0), s1)
		c.trueCarry = false
	}
	if overflow != zr && op.Sets&m68k.FlagV != 0 {
		c.readFlags(s0)
		c.insert(s0, overflow, bitV, 1)
		c.writeFlags(s0)
	}
}

// replaceZ changes Z alone, to that of the instruction that emit makes. It uses s0
// and s1; emit must leave s1.
func (c *compiler) replaceZ(emit func()) {
	c.readFlags(s1)
	emit()
	c.setIf(eq, s0)
	c.insert(s1, s0, bitZ, 1)
	c.writeFlags(s1)
}

func (c *compiler) testBits(op *ir.Op) {
	test := func() { c.combine(ands, zr, home(op.Dst), op.Src, s0) }
	if op.Keep&m68k.FlagsNZVC == 0 {
		test()
	} else {
		c.replaceZ(test)
	}
}

func (c *compiler) getFlags(op *ir.Op) {
	from := extendReg
	for _, flag := range [...]m68k.Cond{m68k.MI, m68k.EQ, m68k.VS, m68k.CS} {
		c.setIf(c.hostCondition(flag), s0)
		c.aluShifted(orr, w32, home(op.Dst), s0, from, lsl, 1)
		from = home(op.Dst)
	}
}

func (c *compiler) setFlags(op *ir.Op) {
	c.trueCarry = false
	if op.Src.IsImm() {
		c.setImm(extendReg, op.Src.Imm>>4&1)
		c.writeFlags(c.constant(imageOf(m68k.Flags(op.Src.Imm)), s0))
		return
	}
	src := home(op.Src.Reg)
	c.extract(w32, extendReg, src, 4, 1)
	c.shift(lsl, w32, s0, src, 28) // right for N and Z
	c.shift(lsr, w32, s1, src, 1)
	c.insert(s0, s1, bitV, 1)
	c.alu(orn, w32, s1, zr, src)
	c.insert(s0, s1, bitC, 1)
	c.writeFlags(s0)
}
