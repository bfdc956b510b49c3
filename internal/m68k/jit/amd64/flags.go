//go:build amd64

package amd64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// flagState says where the guest's live flags are. The x86's own mean the same as
// N, Z, V and C, so they stay there until something would change them. After a
// MOVE they are not even there: they are worked out when they are wanted.
//
// N, Z, V and C may be in several places at once. If they are in none they are
// dead. Most of these methods use rax, so an operation calls them first.
type flagState struct {
	saved  bool // in the context
	inHost bool
	// wrongV qualifies inHost: V is clear, whatever the overflow flag says.
	wrongV bool
	// If tested is not zero, they are those of a test of so many bytes of value.
	tested width
	value  ir.Value

	// extendInCarry says that X is the host's carry flag, and not in the context.
	extendInCarry bool
}

var flagsSaved = flagState{saved: true}

// only forgets the flags that are not live.
func (f *flagState) only(live m68k.Flags) {
	extend := f.extendInCarry && live&m68k.FlagX != 0
	if live&m68k.FlagsNZVC == 0 {
		*f = flagState{}
	}
	f.extendInCarry = extend
}

// unsaved reports whether settle has anything to do.
func (f *flagState) unsaved() bool { return f.extendInCarry || !f.saved && (f.inHost || f.tested != 0) }

// settle puts every live flag in the context. It leaves the host's flags alone.
func (c *compiler) settle() {
	c.saveExtend()
	c.saveNZVC()
	c.saveFloatCodes()
}

func (c *compiler) saveExtend() {
	if c.flags.extendInCarry {
		c.setIf(ifCarry, field(c.Backend, &c.state.extend))
		c.flags.extendInCarry = false
	}
}

func (c *compiler) saveNZVC() {
	f, result := &c.flags, field(c.Backend, &c.state.result)
	switch {
	case f.saved:
	case f.tested != 0 && f.value.IsImm():
		c.setImm(w16, c.image(), uint32(imageOf(flagsOf(f.tested.Extend(f.value.Imm)))))
	case f.tested == w32:
		c.store(w64, result, c.inHost(f.value.Reg, rax))
	case f.tested != 0:
		c.signExtend(f.tested, w32, rax, c.place(f.value.Reg))
		c.store(w64, result, rax)
	case f.inHost:
		c.takeImage()
		c.store(w16, c.image(), rax)
	default:
		return
	}
	f.saved = true
}

func flagsOf(value uint32) m68k.Flags {
	if value == 0 {
		return m68k.FlagZ
	}
	return m68k.Flags(value>>28) & m68k.FlagN
}

func (c *compiler) image() operand { return field(c.Backend, &c.state.image) }

// takeImage copies the host's flags to AX.
func (c *compiler) takeImage() {
	c.lahf()
	if c.flags.wrongV {
		c.setImm(w8, direct(rax), 0)
	} else {
		c.setIf(ifOverflow, direct(rax))
	}
}

// giveImage is the reverse.
func (c *compiler) giveImage() {
	c.aluImm(add, w8, direct(rax), 0x7f) // overflows if AL is 1
	c.sahf()
}

// freeHostFlags must come before code that changes the host's flags.
func (c *compiler) freeHostFlags() {
	c.saveExtend()
	if c.flags.tested == 0 {
		c.saveNZVC()
	}
	c.flags.inHost, c.flags.wrongV = false, false
}

// hostFlagsBusy reports whether freeHostFlags would cost anything.
func (c *compiler) hostFlagsBusy() bool { return c.flags.extendInCarry || c.flags.inHost }

// overwrite must come before code that changes the register.
func (c *compiler) overwrite(r ir.Reg) {
	if f := &c.flags; f.tested != 0 && f.value.Reg == r && r != ir.None {
		c.saveNZVC()
		f.tested = 0
	}
}

// needInHost puts the given flags, of N, Z, V and C, in the host's.
func (c *compiler) needInHost(needed m68k.Flags) {
	f := &c.flags
	if f.inHost && (!f.wrongV || needed&m68k.FlagV == 0) {
		return
	}
	c.saveExtend()
	switch {
	case f.inHost:
		c.takeImage()
		c.giveImage()
	case f.tested != 0 && f.value.IsImm():
		c.setImm(w32, direct(rax), f.tested.Extend(f.value.Imm))
		c.test(w32, direct(rax), rax)
	case f.tested != 0:
		c.compareWithZero(f.tested, c.place(f.value.Reg))
	default:
		c.zeroExtend(w16, rax, c.image())
		c.test(w32, direct(rax), rax)
		isImage := c.skipIf(ifNotZero)
		c.compareWithZero(w32, field(c.Backend, &c.state.result))
		done := c.skipIf(always)
		c.land(isImage)
		c.giveImage()
		c.land(done)
	}
	f.inHost, f.wrongV = true, false
}

// hostCondition readies the host's flags for a guest condition other than True
// and False, and returns the host's name for it.
func (c *compiler) hostCondition(guest m68k.Cond) cond {
	c.needInHost(guest.Reads())
	return [16]cond{
		m68k.HI: ifAbove, m68k.LS: ifBelowOrEqual, m68k.CC: ifNoCarry, m68k.CS: ifCarry,
		m68k.NE: ifNotZero, m68k.EQ: ifZero, m68k.VC: ifNoOverflow, m68k.VS: ifOverflow,
		m68k.PL: ifNoSign, m68k.MI: ifSign, m68k.GE: ifGreaterOrEqual, m68k.LT: ifLess,
		m68k.GT: ifGreater, m68k.LE: ifLessOrEqual,
	}[guest]
}

// extendToCarry puts X in the carry flag, for an operation that replaces every flag.
func (c *compiler) extendToCarry() {
	if !c.flags.extendInCarry {
		c.zeroExtend(w8, rax, field(c.Backend, &c.state.extend))
		c.aluImm(add, w8, direct(rax), 0xff)
	}
	c.flags = flagState{}
}

// produced records that the host's flags are those of the operation.
func (c *compiler) produced(op *ir.Op) {
	if op.Sets&m68k.FlagsNZVC != 0 {
		c.flags = flagState{inHost: true}
	}
	c.flags.extendInCarry = op.Sets&m68k.FlagX != 0
}

// producedByTest records that N, Z, V and C are those of a test of value.
func (c *compiler) producedByTest(op *ir.Op, value ir.Value) {
	if op.Sets&m68k.FlagsNZVC != 0 {
		c.flags = flagState{tested: op.Size, value: value, extendInCarry: c.flags.extendInCarry}
	}
}

// composeFlags gives the operation N and Z from its result, and C and V from the
// context's scratch bytes if it has put them there; otherwise they are clear.
func (c *compiler) composeFlags(op *ir.Op, hasCarry, hasOverflow bool) {
	hasCarry, hasOverflow = hasCarry && op.Sets&m68k.FlagC != 0, hasOverflow && op.Sets&m68k.FlagV != 0
	if !hasCarry && !hasOverflow {
		c.producedByTest(op, ir.R(op.Dst))
		return
	}
	c.saveExtend()
	c.compareWithZero(op.Size, c.place(op.Dst))
	c.lahf()
	if hasCarry {
		c.aluAH(or, field(c.Backend, &c.state.carry))
	}
	if hasOverflow {
		c.load(w8, rax, field(c.Backend, &c.state.overflow))
		c.giveImage()
	} else {
		c.sahf()
	}
	c.flags = flagState{inHost: true}
}

func (c *compiler) testBits(op *ir.Op) {
	test := func() {
		switch dst := c.place(op.Dst); {
		case op.Src.IsImm():
			c.testImm(w32, dst, op.Src.Imm)
		case dst.memory:
			c.test(w32, dst, c.homes[op.Src.Reg])
		default:
			c.test(w32, c.place(op.Src.Reg), dst.base)
		}
	}
	if op.Keep&m68k.FlagsNZVC == 0 {
		c.freeHostFlags()
		test()
		c.produced(op)
		return
	}
	c.needInHost(0)
	c.saveExtend()
	c.takeImage()
	c.aluImmAH(and, ^uint8(imageZ>>8))
	test()
	sticky := field(c.Backend, &c.state.sticky)
	c.setIf(ifZero, sticky)
	c.shift(shl, w8, sticky, 6)
	c.aluAH(or, sticky)
	c.giveImage()
	c.produced(op)
}

func (c *compiler) setCondition(op *ir.Op) {
	holds := c.hostCondition(op.Cond)
	c.flags.only(op.Keep)
	c.overwrite(ir.T0)
	c.setImm(w32, direct(rax), 0)
	c.setIf(holds.not(), direct(rax))
	c.lea(w32, rcx, at(rax, -1))
}

func (c *compiler) conditionalMove(op *ir.Op) {
	holds := c.hostCondition(op.Cond)
	c.flags.only(op.Keep)
	c.overwrite(op.Dst)
	dst := c.inHost(op.Dst, rax)
	c.moveIf(holds, dst, c.place(op.Src.Reg))
	c.putBack(op.Dst, dst)
}

func (c *compiler) getFlags(op *ir.Op) {
	c.needInHost(m68k.FlagsNZVC)
	c.saveExtend()
	c.flags.only(op.Keep)
	c.overwrite(ir.T0)
	c.zeroExtend(w8, rcx, field(c.Backend, &c.state.extend))
	c.setImm(w32, direct(rax), 0)
	for _, flag := range [...]cond{ifSign, ifZero, ifOverflow, ifCarry} {
		c.setIf(flag, direct(rax))
		c.lea(w32, rcx, indexed(rax, rcx, 1, 0))
	}
}

func (c *compiler) setFlags(op *ir.Op) {
	extend := field(c.Backend, &c.state.extend)
	if op.Src.IsImm() {
		c.setImm(w8, extend, op.Src.Imm>>4&1)
		c.setImm(w16, c.image(), uint32(c.state.images[op.Src.Imm&15]))
	} else {
		c.bitToCarry(direct(rcx), 4)
		c.setIf(ifCarry, extend)
		c.aluImm(and, w32, direct(rcx), 15)
		c.zeroExtend(w16, rax, indexed(baseReg, rcx, 1, field(c.Backend, &c.state.images).disp))
		c.store(w16, c.image(), rax)
	}
	c.flags = flagsSaved
}
