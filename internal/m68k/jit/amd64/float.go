//go:build amd64

package amd64

import (
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

func (c *compiler) floatOperation(op *ir.Op) {
	f := &op.Float
	c.overwrite(ir.T0)
	c.freeHostFlags()
	c.needFloat(op)
	if op.Code == ir.FloatDecide || op.Code == ir.FloatSetCond {
		c.floatCondition(op)
		return
	}
	c.float.inHost = false
	switch {
	case op.Code == ir.FloatSave:
		c.pushFloat(f.From)
		c.x87(popExtended, c.scratch())
		c.writeExtended(op.Addr)
	case op.Code == ir.FloatRestore:
		c.restoreFloat(op)
	case op.Code == ir.FloatStore:
		c.storeFloat(op)
	case f.Op == fpu.Cmp:
		c.compareFloat(op)
	case f.Op == fpu.Tst:
		c.testFloat(op)
	default:
		c.computeFloat(op)
	}
}

// needFloat takes the x87 into use, or steps if FPCR is not as was assumed.
func (c *compiler) needFloat(op *ir.Op) {
	if c.float.open {
		return
	}
	back := c.newLabel()
	check := func() { c.aluImm(cmp, w8, field(c.Backend, &c.state.float.key), uint32(op.Float.Assumed)+1) }
	check()
	c.jump(ifNotZero, c.later(func() {
		c.callTo(c.openFloat)
		check()
		c.jump(ifZero, back)
		c.leave(op.PC, c.step)
	}))
	c.bind(back)
	c.float.open, c.float.inHost = true, false
}

func (c *compiler) scratch() operand { return field(c.Backend, &c.state.float.operand) }

func (c *compiler) pushFloat(n uint8) {
	if n == inMemory {
		c.x87(loadExtended, field(c.Backend, &c.state.float.fp7))
	} else {
		c.stack(fld, n)
	}
}

func (c *compiler) popFloat(n uint8) {
	if n == inMemory {
		c.x87(popExtended, field(c.Backend, &c.state.float.fp7))
	} else {
		c.stack(fstp, n+1)
	}
}

// dropAndStep returns a label at which an operation gives up with the spare
// register in use.
func (c *compiler) dropAndStep(op *ir.Op) label {
	return c.later(func() {
		c.top(fstp)
		c.leave(op.PC, c.step)
	})
}

func (c *compiler) needNumber(op *ir.Op) {
	c.top(fucomi)
	c.jump(ifParity, c.dropAndStep(op))
}

// done records an instruction that can raise exceptions, and where it has left the
// condition codes if it sets them.
func (c *compiler) done(op *ir.Op, source codeSource) {
	c.float.fpiar, c.float.unsaved = op.PC, true
	if source != 0 {
		c.float.source = source
	}
}

func offset(addr ir.Addr, distance uint32) ir.Addr {
	addr.Disp += distance
	return addr
}

func (c *compiler) readExtended(addr ir.Addr) {
	c.readGuest(w64, rcx, c.guest(offset(addr, 4)))
	c.store(w64, c.scratch(), rcx)
	c.readGuest(w16, rcx, c.guest(addr))
	c.store(w16, c.scratch().plus(8), rcx)
}

func (c *compiler) writeExtended(addr ir.Addr) {
	c.zeroExtend(w16, rcx, c.scratch().plus(8))
	c.shift(shl, w32, direct(rcx), 16)
	c.writeGuest(w32, c.guest(addr), rcx)
	c.load(w64, rcx, c.scratch())
	c.writeGuest(w64, c.guest(offset(addr, 4)), rcx)
}

// floatSource is an operand in a form that the x87 can use.
type floatSource struct {
	register uint8 // of the stack, if it is less than inMemory
	load     x87Form
	place    operand
}

func (c *compiler) sourceOf(op *ir.Op) floatSource {
	src := floatSource{register: op.Float.From, load: loadExtended, place: c.scratch()}
	switch format := op.Float.Format; {
	case src.register != ir.Outside:
		src.place = field(c.Backend, &c.state.float.fp7)
	case format == fpu.FormatExtended:
		c.readExtended(op.Addr)
		c.testImm(w32, direct(rcx), 0x7fff)
		ordinary := c.skipIf(ifNotZero)
		c.compareWithZero(w64, src.place)
		c.stepIf(ifNotZero, op) // the chips differ on the least exponent
		c.land(ordinary)
	case format == fpu.FormatDouble:
		src.load = loadDouble
		c.readGuest(w64, rcx, c.guest(op.Addr))
		c.store(w64, src.place, rcx)
	case format == fpu.FormatSingle:
		src.load = loadSingle
		c.store(w32, src.place, rcx)
	default:
		src.load = loadLong
		c.signExtend(width(format.Size()), w32, rcx, direct(rcx))
		c.store(w32, src.place, rcx)
	}
	return src
}

func (c *compiler) pushSource(src floatSource) {
	if src.register < inMemory {
		c.stack(fld, src.register)
	} else {
		c.x87(src.load, src.place)
	}
}

// withControl emits code under a control word other than the run's.
func (c *compiler) withControl(op *ir.Op, control *uint16, emit func()) {
	usual := &c.state.float.control[op.Float.Assumed]
	if control == usual {
		emit()
		return
	}
	c.x87(loadControl, field(c.Backend, control))
	emit()
	c.x87(loadControl, field(c.Backend, usual))
}

func (c *compiler) computeFloat(op *ir.Op) {
	f, s, src := &op.Float, &c.state.float, c.sourceOf(op)
	rounded := true
	switch f.Op {
	case fpu.Add, fpu.Sub, fpu.Mul, fpu.Div:
		if !c.arithmetic(op, src) {
			c.stepIf(always, op)
			return
		}
	case fpu.SglMul, fpu.SglDiv:
		c.singleArithmetic(op, src)
		c.needNumber(op)
		c.popFloat(f.To)
		c.done(op, fromRegister|codeSource(f.To))
		return
	case fpu.Sqrt:
		c.pushSource(src)
		c.withControl(op, &s.control[f.Precision], func() { c.top(fsqrt) })
	default:
		rounded = false
		c.pushSource(src)
		switch f.Op {
		case fpu.Abs:
			c.top(fabs)
		case fpu.Neg:
			c.top(fchs)
		case fpu.Int:
			c.top(frndint)
		case fpu.IntRZ:
			c.withControl(op, &s.truncating, func() { c.top(frndint) })
		}
	}
	if f.Precision != ir.Extended {
		if load := c.narrow(op, f.Precision, c.scratch(), nil); !rounded {
			c.top(fstp)
			c.x87(load, c.scratch())
		}
	} else if !c.givesNumber(f, src) {
		c.needNumber(op)
	}
	c.popFloat(f.To)
	c.float.numbers |= 1<<f.To | 1<<f.From // a NaN would have come through
	c.done(op, fromRegister|codeSource(f.To))
}

// givesNumber reports whether the result cannot be a NaN. The test costs more than
// most operations.
func (c *compiler) givesNumber(f *ir.Float, src floatSource) bool {
	whole := src.load == loadLong
	known := func(n uint8) bool { return c.float.numbers>>n&1 != 0 }
	switch f.Op {
	case fpu.Move, fpu.Abs, fpu.Neg, fpu.Int, fpu.IntRZ:
		return whole || known(f.From)
	case fpu.Add, fpu.Sub, fpu.Mul:
		return known(f.To) && (whole && f.Op != fpu.Mul || f.From == f.To && f.Op != fpu.Sub)
	}
	return false
}

// arithmetic leaves its result in the spare register. It reports false, having done
// nothing, if both operands need that.
func (c *compiler) arithmetic(op *ir.Op, src floatSource) bool {
	code, dst := [...]x87Op{fpu.Add: fadd, fpu.Sub: fsub, fpu.Mul: fmul, fpu.Div: fdiv}[op.Float.Op], op.Float.To
	var emit func()
	switch {
	case src.register == dst:
		c.pushFloat(dst)
		emit = func() { c.top(code.withRegister()) }
	case dst != inMemory:
		c.pushSource(src)
		emit = func() { c.stack(code.reversed().withRegister(), dst+1) }
	case src.register < inMemory:
		c.pushFloat(dst)
		emit = func() { c.stack(code.withRegister(), src.register+1) }
	case src.load != loadExtended:
		c.pushFloat(dst)
		emit = func() { c.x87(src.load.with(code), src.place) }
	default:
		return false
	}
	c.withControl(op, &c.state.float.control[op.Float.Precision], emit)
	return true
}

// singleArithmetic is FSGLMUL and FSGLDIV, which first cut their operands short.
func (c *compiler) singleArithmetic(op *ir.Op, src floatSource) {
	s, code := &c.state.float, fmul
	if op.Float.Op == fpu.SglDiv {
		code = fdiv
	}
	if src.register != ir.Outside || src.load != loadSingle {
		c.pushSource(src)
		c.narrow(op, ir.Single, c.scratch(), &s.truncating)
		c.top(fstp)
	}
	c.pushFloat(op.Float.To)
	c.narrow(op, ir.Single, field(c.Backend, &s.other), &s.truncating)
	c.top(fstp)
	c.x87(loadSingle, field(c.Backend, &s.other))
	c.withControl(op, &s.control[ir.Single], func() { c.x87(loadSingle.with(code), c.scratch()) })
}

// narrow copies the spare register to memory as a single or a double, and returns
// the form that loads it. It steps unless the value is zero or well within the
// format's range, which the x87 does not apply to its registers and a 68881 does.
func (c *compiler) narrow(op *ir.Op, precision ir.Precision, to operand, control *uint16) x87Form {
	store, load, top, shift, largest := copySingle, loadSingle, to, uint32(23), uint32(0xfe)
	if precision == ir.Double {
		store, load, top, shift, largest = copyDouble, loadDouble, to.plus(4), 20, 0x7fe
	}
	if control == nil {
		control = &c.state.float.control[op.Float.Assumed]
	}
	c.withControl(op, control, func() { c.x87(store, to) })
	c.load(w32, rax, top)
	c.aluImm(and, w32, direct(rax), 1<<31-1)
	c.aluImm(sub, w32, direct(rax), 2<<shift)
	c.aluImm(cmp, w32, direct(rax), (largest-2)<<shift)
	back := c.newLabel()
	c.jump(ifNoCarry, c.later(func() {
		c.top(ftst)
		c.top(statusAX)
		c.sahf()
		c.jump(ifParity, c.dropAndStep(op))
		c.jump(ifZero, back)
		c.jump(always, c.dropAndStep(op))
	}))
	c.bind(back)
	return load
}

func (c *compiler) compareFloat(op *ir.Op) {
	s, src, dst, reversed := &c.state.float, c.sourceOf(op), op.Float.To, false
	switch {
	case src.register < inMemory:
		c.pushFloat(dst)
		c.stack(fucomip, src.register+1)
	case dst != inMemory:
		c.pushSource(src)
		c.stack(fucomip, dst+1)
		reversed = true
	case src.load != loadExtended:
		c.pushFloat(dst)
		c.x87(src.load.with(fcomp), src.place)
		c.top(statusAX)
		c.sahf()
	default:
		c.stepIf(always, op)
		return
	}
	c.stepIf(ifParity, op)
	less, greater := ifCarry, ifAbove
	if reversed {
		less, greater = greater, less
	}
	c.setIf(less, field(c.Backend, &s.less))
	c.setIf(greater, field(c.Backend, &s.greater))
	c.done(op, fromComparison|codeSource(dst))
	c.float.inHost, c.float.reversed = true, reversed
	c.float.numbers |= 1<<dst | 1<<src.register
}

func (c *compiler) testFloat(op *ir.Op) {
	src := c.sourceOf(op)
	c.pushSource(src)
	c.needNumber(op)
	if src.register != ir.Outside {
		c.top(fstp)
		c.done(op, fromRegister|codeSource(src.register))
		return
	}
	c.x87(popExtended, field(c.Backend, &c.state.float.tested))
	c.done(op, fromRegister|setAside)
}

func (c *compiler) storeFloat(op *ir.Op) {
	c.pushFloat(op.Float.From)
	switch format := op.Float.Format; format {
	case fpu.FormatSingle:
		c.narrow(op, ir.Single, c.scratch(), nil)
		c.top(fstp)
		c.load(w32, rcx, c.scratch())
	case fpu.FormatDouble:
		c.narrow(op, ir.Double, c.scratch(), nil)
		c.top(fstp)
		c.load(w64, rcx, c.scratch())
		c.writeGuest(w64, c.guest(op.Addr), rcx)
	case fpu.FormatExtended:
		c.needNumber(op)
		c.x87(popExtended, c.scratch())
		c.zeroExtend(w16, rax, c.scratch().plus(8))
		c.unary(not, w32, direct(rax))
		c.testImm(w32, direct(rax), 0x7fff)
		c.stepIf(ifZero, op) // an infinity, which the chips write differently
		c.writeExtended(op.Addr)
	default:
		c.x87(popLong, c.scratch())
		c.load(w32, rcx, c.scratch())
		if size := width(format.Size()); size == w32 {
			c.aluImm(cmp, w32, direct(rcx), 1<<31) // what the x87 gives if it does not fit
			c.stepIf(ifZero, op)
		} else {
			c.signExtend(size, w32, rax, direct(rcx))
			c.alu(cmp, w32, direct(rax), direct(rcx))
			c.stepIf(ifNotZero, op)
		}
	}
	c.done(op, 0)
}

// restoreFloat changes a register and not the condition codes, which may be from it.
func (c *compiler) restoreFloat(op *ir.Op) {
	s, n, back := &c.state.float, op.Float.To, c.newLabel()
	c.saveFloatCodes()
	c.float.source, c.float.numbers = 0, c.float.numbers&^(1<<n)
	c.zeroExtend(w8, rax, field(c.Backend, &s.source))
	c.aluImm(and, w32, direct(rax), uint32(setAside|7))
	c.aluImm(cmp, w32, direct(rax), uint32(n))
	c.jump(ifZero, c.later(func() {
		c.compareWithZero(w8, field(c.Backend, &s.source))
		c.jump(ifZero, back)
		c.pushFloat(n)
		c.x87(popExtended, field(c.Backend, &s.tested))
		c.aluImm(or, w8, field(c.Backend, &s.source), uint32(setAside))
		c.jump(always, back)
	}))
	c.bind(back)
	c.readExtended(op.Addr)
	c.x87(loadExtended, c.scratch())
	c.popFloat(n)
}

// floatCondition puts the condition codes in the host's flags. It can if it knows
// what set them, and they are then not those of a NaN.
func (c *compiler) floatCondition(op *ir.Op) {
	known, s := &c.float, &c.state.float
	if op.Float.Cond == 0 && op.Code == ir.FloatDecide {
		return // FNOP
	}
	switch n := uint8(known.source & 7); {
	case known.inHost:
	case known.source == 0:
		c.stepIf(always, op)
	case known.source&fromComparison != 0:
		c.load(w8, rax, field(c.Backend, &s.greater))
		c.alu(cmp, w8, direct(rax), field(c.Backend, &s.less))
		known.reversed = false
	case known.source&setAside == 0 && n != inMemory:
		c.top(fldz)
		c.stack(fucomip, n+1)
		known.reversed = true
	default:
		if known.source&setAside != 0 {
			c.x87(loadExtended, field(c.Backend, &s.tested))
		} else {
			c.pushFloat(n)
		}
		c.top(ftst)
		c.top(statusAX)
		c.top(fstp)
		c.sahf()
		known.reversed = false
	}
	known.inHost = true
	if op.Code == ir.FloatSetCond {
		c.floatSetCondition(op.Float.Cond)
	}
}

func (c *compiler) floatSetCondition(predicate fpu.Condition) {
	c.setImm(w32, direct(rcx), 0)
	if holds, possible := c.relation(predicate); possible {
		if holds != always {
			c.setIf(holds.not(), direct(rcx))
		}
		c.lea(w32, rcx, at(rcx, -1))
	}
}

// relation returns the host condition for a predicate on ordered values.
func (c *compiler) relation(predicate fpu.Condition) (holds cond, possible bool) {
	const equal, greater, less = fpu.Equal, fpu.Greater, fpu.Less
	set := predicate & (equal | greater | less)
	if c.float.reversed {
		set = set&equal | set&greater<<1 | set&less>>1
	}
	return [8]cond{
		equal: ifZero, greater: ifAbove, greater | equal: ifNoCarry, less: ifCarry,
		less | equal: ifBelowOrEqual, less | greater: ifNotZero, less | greater | equal: always,
	}[set], set != 0
}

func (c *compiler) floatBranch(block *ir.Block) {
	c.flags.only(block.Taken.Live | block.Next.Live)
	if holds, possible := c.relation(block.Ops[len(block.Ops)-1].Float.Cond); possible {
		c.branch(holds, &block.Taken)
	}
}
