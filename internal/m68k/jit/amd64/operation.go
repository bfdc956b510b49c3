//go:build amd64

package amd64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

func (c *compiler) operation(op *ir.Op) {
	reads := op.Reads()
	c.flags.only(op.Keep | reads)
	if op.Code >= ir.FloatCompute {
		c.floatOperation(op)
		return
	}
	c.float.inHost = false
	if op.Writes() && reads&m68k.FlagsNZVC == 0 {
		c.overwrite(op.Dst)
	}
	switch op.Code {
	case ir.Move:
		c.move(op)
	case ir.ZeroExtend:
		c.zeroExtend(op.Size, c.target(op.Dst), c.place(op.Src.Reg))
		c.putBack(op.Dst, c.target(op.Dst))
	case ir.SignExtend:
		c.signExtend(op.Size, w32, c.target(op.Dst), c.place(op.Src.Reg))
		c.putBack(op.Dst, c.target(op.Dst))
	case ir.Lea:
		c.setToAddress(op.Dst, op.Addr)
	case ir.Load, ir.LoadZero:
		c.loadGuest(op)
	case ir.Store:
		c.storeGuest(op)
	case ir.Bit:
		c.bit(op)
	case ir.SetCond:
		c.setCondition(op)
	case ir.MoveIf:
		c.conditionalMove(op)
	case ir.GetFlags:
		c.getFlags(op)
	case ir.SetFlags:
		c.setFlags(op)
	case ir.Add, ir.Sub:
		c.addOrSubtract(op)
	case ir.AddX, ir.SubX:
		c.extended(op)
	case ir.And, ir.Or, ir.Eor, ir.Not:
		c.logical(op)
	case ir.Neg:
		c.freeHostFlags()
		dst := c.open(op.Dst, op.Size)
		c.unary(neg, op.Size, dst)
		c.close(op.Dst, dst)
		c.produced(op)
	case ir.Cmp:
		c.freeHostFlags()
		c.combine(cmp, op.Size, c.place(op.Dst), op.Src)
		c.produced(op)
	case ir.Test:
		c.producedByTest(op, op.Src)
	case ir.TestBits:
		c.testBits(op)
	case ir.Asr, ir.Asl, ir.Lsr, ir.Lsl, ir.Ror, ir.Rol:
		c.shiftOrRotate(op)
	case ir.Roxr, ir.Roxl:
		c.rotateExtended(op)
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
	}
}

func (c *compiler) move(op *ir.Op) {
	if op.Size == w32 && !op.Src.IsImm() {
		c.copyRegister(c.place(op.Dst), c.place(op.Src.Reg), rax)
		return
	}
	dst := c.open(op.Dst, op.Size)
	if op.Src.IsImm() {
		c.setImm(op.Size, dst, op.Src.Imm)
	} else {
		c.load(op.Size, dst.base, c.place(op.Src.Reg))
	}
	c.close(op.Dst, dst)
}

// combine emits an ALU instruction whose source is a guest value.
func (c *compiler) combine(code aluOp, size width, dst operand, src ir.Value) {
	if src.IsImm() {
		c.aluImm(code, size, dst, src.Imm)
	} else {
		c.alu(code, size, dst, c.beside(dst, src.Reg))
	}
}

// apply is combine on the operation's own operands.
func (c *compiler) apply(code aluOp, op *ir.Op) {
	dst := c.open(op.Dst, op.Size)
	c.combine(code, op.Size, dst, op.Src)
	c.close(op.Dst, dst)
}

func (c *compiler) addOrSubtract(op *ir.Op) {
	code, sum := add, ir.Addr{Base: op.Dst, Index: op.Src.Reg, Disp: op.Src.Imm}
	if op.Code == ir.Sub {
		code, sum.Disp = sub, -sum.Disp
	}
	if op.Sets == 0 && op.Size == w32 && c.hostFlagsBusy() && (code == add || op.Src.IsImm()) {
		c.setToAddress(op.Dst, sum)
		return
	}
	c.freeHostFlags()
	c.apply(code, op)
	c.produced(op)
}

// extended is ADDX and SUBX, which clear Z or leave it.
func (c *compiler) extended(op *ir.Op) {
	code, sticky := adc, field(c.Backend, &c.state.sticky)
	if op.Code == ir.SubX {
		code = sbb
	}
	keepsZero := op.Sets&m68k.FlagZ != 0
	if keepsZero {
		c.needInHost(m68k.FlagZ)
		c.setIf(ifNotZero, sticky)
	}
	c.extendToCarry()
	c.apply(code, op)
	c.produced(op)
	if keepsZero {
		c.takeImage()
		c.shift(shl, w8, sticky, 6)
		c.unary(not, w8, sticky)
		c.aluAH(and, sticky)
		c.giveImage()
	}
}

// maskSize returns what an AND keeps, if that is just the low byte or word.
func maskSize(op *ir.Op) width {
	for _, size := range [...]width{w8, w16} {
		if op.Code == ir.And && op.Size == w32 && op.Src == ir.Imm(size.Mask()) {
			return size
		}
	}
	return 0
}

func (c *compiler) logical(op *ir.Op) {
	if op.Code == ir.Not {
		dst := c.open(op.Dst, op.Size)
		c.unary(not, op.Size, dst)
		c.close(op.Dst, dst)
		c.producedByTest(op, ir.R(op.Dst))
		return
	}
	if size := maskSize(op); size != 0 && op.Sets == 0 {
		c.zeroExtend(size, c.target(op.Dst), c.place(op.Dst))
		c.putBack(op.Dst, c.target(op.Dst))
		return
	}
	c.freeHostFlags()
	c.apply([...]aluOp{ir.And: and, ir.Or: or, ir.Eor: xor}[op.Code], op)
	c.producedByTest(op, ir.R(op.Dst))
	c.flags.inHost = op.Sets != 0
}

func (c *compiler) bit(op *ir.Op) {
	c.freeHostFlags()
	dst := c.homes[op.Dst]
	c.load(w32, rax, c.place(op.Src.Reg))
	c.aluImm(and, w32, direct(rax), op.Size.Bits()-1)
	c.alu(xor, w32, direct(dst), direct(dst))
	c.setBit(dst, rax)
}

func (c *compiler) stepOperation(op *ir.Op) {
	if op.Code == ir.StepIf {
		switch op.Cond {
		case m68k.True:
			c.stepIf(always, op)
		case m68k.False:
		default:
			c.stepIf(c.hostCondition(op.Cond), op)
		}
		return
	}
	c.freeHostFlags()
	switch op.Code {
	case ir.StepIfAbove:
		c.combine(cmp, op.Size, c.place(op.Dst), op.Src)
		c.stepIf(ifAbove, op)
	case ir.StepIfOdd:
		c.testImm(w8, c.place(op.Src.Reg), 1)
		c.stepIf(ifNotZero, op)
	default:
		c.setImm64(rax, uint64(uintptr(c.Shadow)))
		c.aluImm(cmp, op.Size, indexed(rax, c.homes[op.Src.Reg], 0, 0), ^uint32(0))
		c.stepIf(ifNotZero, op)
	}
}
