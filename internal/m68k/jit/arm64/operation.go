//go:build arm64

package arm64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// operation emits one operation. If that sets no flags it leaves the host's alone.
func (c *compiler) operation(op *ir.Op) {
	c.only(op.Keep | op.Reads())
	dst, src := home(op.Dst), home(op.Src.Reg)
	switch op.Code {
	case ir.Move:
		c.moveValue(op)
	case ir.ZeroExtend:
		c.extract(w32, dst, src, 0, op.Size.Bits())
	case ir.SignExtend:
		c.extractSigned(w32, dst, src, 0, op.Size.Bits())
	case ir.Lea:
		c.move(w32, dst, c.address(op.Addr, dst))
	case ir.Load, ir.LoadZero:
		c.loadGuest(op)
	case ir.Store:
		c.storeGuest(op)
	case ir.Bit:
		c.bit(op)
	case ir.SetCond:
		c.fillIf(c.hostCondition(op.Cond), dst)
	case ir.MoveIf:
		c.choose(c.hostCondition(op.Cond), dst, src, dst)
	case ir.GetFlags:
		c.getFlags(op)
	case ir.SetFlags:
		c.setFlags(op)
	case ir.Add, ir.Sub, ir.Cmp:
		c.addOrSubtract(op)
	case ir.Neg:
		c.negate(op)
	case ir.AddX, ir.SubX:
		c.extended(op)
	case ir.And, ir.Or, ir.Eor:
		c.logical(op)
	case ir.Not:
		c.invert(op)
	case ir.Test:
		c.test(op, op.Size, c.inRegister(op.Src, s0))
	case ir.TestBits:
		c.testBits(op)
	case ir.Asr, ir.Asl, ir.Lsr, ir.Lsl, ir.Ror, ir.Rol, ir.Roxr, ir.Roxl:
		c.shiftOrRotate(op)
	case ir.Mul:
		c.multiplyLow(op)
	case ir.MulWide:
		c.multiplyWide(op)
	case ir.DivWord:
		c.divideWord(op)
	case ir.Div, ir.DivWide:
		c.divideLong(op)
	case ir.Guard:
		c.guardStore(op)
	case ir.StepIf, ir.StepIfAbove, ir.StepIfOdd, ir.StepIfShadowed:
		c.stepOperation(op)
	default:
		panic("arm64: unknown operation")
	}
}

// inRegister returns a register that holds the value, which may be spare or the
// zero register.
func (c *compiler) inRegister(value ir.Value, spare reg) reg {
	if value.IsImm() {
		return c.constant(value.Imm, spare)
	}
	return home(value.Reg)
}

// combine is d = n op value, in 32 bits.
func (c *compiler) combine(code aluOp, d, n reg, value ir.Value, spare reg) {
	if value.IsImm() {
		c.aluImm(code, d, n, value.Imm, spare)
	} else {
		c.alu(code, w32, d, n, home(value.Reg))
	}
}

// target returns the register in which to build the operation's result. Follow it
// with putBack.
func target(op *ir.Op) reg {
	if op.Size == m68k.Long {
		return home(op.Dst)
	}
	return s0
}

// putBack copies the result, which begins at bit low of from, to Dst.
func (c *compiler) putBack(op *ir.Op, from reg, low uint32) {
	if op.Size == m68k.Long {
		c.move(w32, home(op.Dst), from)
	} else {
		c.merge(home(op.Dst), from, low, op.Size.Bits())
	}
}

func (c *compiler) moveValue(op *ir.Op) {
	switch dst := home(op.Dst); {
	case !op.Src.IsImm():
		c.putBack(op, home(op.Src.Reg), 0)
	case op.Size == m68k.Long:
		c.setImm(dst, op.Src.Imm)
	case op.Size == m68k.Word:
		c.moveHalf(movk, dst, uint16(op.Src.Imm), 0)
	default:
		c.putBack(op, c.constant(op.Src.Imm&0xff, s0), 0)
	}
}

func (c *compiler) addOrSubtract(op *ir.Op) {
	plain, flagged := sub, subs
	if op.Code == ir.Add {
		plain, flagged = add, adds
	}
	dst, result, src := home(op.Dst), target(op), op.Src
	if op.Sets == 0 {
		if op.Writes() {
			src.Imm = op.Size.Extend(src.Imm)
			c.combine(plain, result, dst, src, s1)
			c.putBack(op, result, 0)
		}
		return
	}
	if !op.Writes() {
		result = zr
	}
	left, spare := c.onTop(op.Size, dst, s0), spareBits(op.Size)
	if src.IsImm() {
		c.aluImm(flagged, result, left, src.Imm<<spare, s1)
	} else {
		c.aluShifted(flagged, w32, result, left, home(src.Reg), lsl, spare)
	}
	if op.Writes() {
		c.putBack(op, result, spare)
	}
	c.produced(op, op.Code == ir.Add)
}

func (c *compiler) negate(op *ir.Op) {
	if op.Sets == 0 {
		c.alu(sub, w32, target(op), zr, home(op.Dst))
		c.putBack(op, target(op), 0)
		return
	}
	c.aluShifted(subs, w32, target(op), zr, home(op.Dst), lsl, spareBits(op.Size))
	c.putBack(op, target(op), spareBits(op.Size))
	c.produced(op, false)
}

// extended is ADDX and SUBX, which clear Z or leave it.
func (c *compiler) extended(op *ir.Op) {
	dst, src, adding := home(op.Dst), c.inRegister(op.Src, s1), op.Code == ir.AddX
	if op.Sets == 0 {
		code := sub
		if adding {
			code = add
		}
		c.alu(code, w32, s0, dst, src)
		c.alu(code, w32, target(op), s0, extendReg)
		c.putBack(op, target(op), 0)
		return
	}
	keepsZero, spare := op.Sets&m68k.FlagZ != 0, spareBits(op.Size)
	if keepsZero {
		c.setIf(ne, s2)
	}
	left, right := c.onTop(op.Size, dst, s0), c.onTop(op.Size, src, s1)
	if adding {
		if spare != 0 { // ones pass the carry up to the operand
			c.aluImm(orr, left, left, 1<<spare-1, left)
		}
		c.aluImm(subs, zr, extendReg, 1, zr)
		c.alu(adcs, w32, target(op), left, right)
	} else {
		c.alu(subs, w32, zr, zr, extendReg)
		c.alu(sbcs, w32, target(op), left, right)
	}
	c.putBack(op, target(op), spare)
	c.produced(op, adding)
	if keepsZero {
		c.aluShifted(orr, w32, s2, s2, dst, lsl, spare)
		c.replaceZ(func() { c.alu(subs, w32, zr, s2, zr) })
	}
}

func (c *compiler) logical(op *ir.Op) {
	code, dst := [...]aluOp{ir.And: and, ir.Or: orr, ir.Eor: eor}[op.Code], home(op.Dst)
	switch mask := op.Size.Mask(); {
	case code == and && op.Size == m68k.Long && op.Sets != 0 && op.Sets&m68k.FlagC == 0:
		c.combine(ands, dst, dst, op.Src, s0)
		return
	case !op.Src.IsImm():
		c.alu(code, w32, target(op), dst, home(op.Src.Reg))
		c.putBack(op, target(op), 0)
	case code == and:
		c.aluImm(and, dst, dst, op.Src.Imm|^mask, s0)
	default:
		c.aluImm(code, dst, dst, op.Src.Imm&mask, s0)
	}
	c.test(op, op.Size, dst)
}

func (c *compiler) invert(op *ir.Op) {
	dst := home(op.Dst)
	if op.Size == m68k.Long {
		c.alu(orn, w32, dst, zr, dst)
	} else {
		c.aluImm(eor, dst, dst, op.Size.Mask(), s0)
	}
	c.test(op, op.Size, dst)
}

func (c *compiler) bit(op *ir.Op) {
	count := home(op.Src.Reg)
	if op.Size != m68k.Long {
		c.aluImm(and, s1, count, op.Size.Bits()-1, s1)
		count = s1
	}
	c.shiftBy(lsl, w32, home(op.Dst), c.constant(1, s0), count)
}

// zeroExtended returns a register with the operand and zeros above it.
func (c *compiler) zeroExtended(size m68k.Size, r, spare reg) reg {
	if size == m68k.Long {
		return r
	}
	c.extract(w32, spare, r, 0, size.Bits())
	return spare
}

func (c *compiler) stepOperation(op *ir.Op) {
	switch {
	case op.Code == ir.StepIfAbove:
		limit := c.zeroExtended(op.Size, c.inRegister(op.Src, s1), s1)
		c.alu(sub, w64, s0, limit, c.zeroExtended(op.Size, home(op.Dst), s0))
		c.stepIf(ifBitSet(s0, 63), op)
	case op.Code == ir.StepIfOdd:
		c.stepIf(ifBitSet(home(op.Src.Reg), 0), op)
	case op.Code == ir.StepIfShadowed:
		c.setImm64(s0, uint64(uintptr(c.Shadow)))
		c.accessIndexed(load, uint32(op.Size), s0, s0, home(op.Src.Reg))
		c.aluImm(eor, s0, s0, op.Size.Mask(), s1)
		c.stepIf(ifNotZero(w32, s0), op)
	case op.Cond == m68k.True:
		c.stepIf(always, op)
	case op.Cond != m68k.False:
		c.stepIf(ifFlags(c.hostCondition(op.Cond)), op)
	}
}
