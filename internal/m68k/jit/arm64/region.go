//go:build arm64

package arm64

import (
	"math/bits"
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// compiler translates one region at a time. The label of a block is its index.
type compiler struct {
	*Backend
	assembler

	// trueCarry says that C is live and the host's carry equals it; see flags.go.
	trueCarry bool
	current   int
	// rare is the code that is seldom run, which follows the last block.
	rare []rareCode
}

type rareCode struct {
	label     label
	trueCarry bool
	emit      func()
}

// Translate returns the code of a region.
func (b *Backend) Translate(region *ir.Region, origin uintptr) []byte {
	c := &b.compiler
	for _, far := range [...]bool{false, true} {
		c.start(origin, far)
		c.region(region)
		if c.finish() {
			return c.code
		}
	}
	panic("arm64: the front end made a region of over 1 MiB")
}

func (c *compiler) region(region *ir.Region) {
	c.rare = c.rare[:0]
	for range region.Blocks {
		c.newLabel()
	}
	for i, block := range region.Blocks {
		c.current, c.trueCarry = i, false
		c.begin(block, i > 0 && region.Blocks[i-1].Next.Block == block)
		ops := block.Ops
		taken, fused := fusedBranch(block)
		if fused {
			ops = ops[:len(ops)-1]
		}
		for j := range ops {
			c.operation(&ops[j])
		}
		if fused {
			c.branch(taken, &block.Taken)
			c.follow(&block.Next)
		} else {
			c.end(block)
		}
	}
	c.current = len(region.Blocks)
	for i := 0; i < len(c.rare); i++ { // rare code may add to the list
		rare := c.rare[i]
		c.bind(rare.label)
		c.trueCarry = rare.trueCarry
		rare.emit()
	}
}

// fusedBranch returns one instruction that does both a block's last operation and
// its branch, if there is one and nothing else wants the flags.
func fusedBranch(block *ir.Block) (taken when, ok bool) {
	if block.End != ir.Branch || len(block.Ops) == 0 || (block.Taken.Live|block.Next.Live)&m68k.FlagsNZVC != 0 {
		return 0, false
	}
	op, condition := &block.Ops[len(block.Ops)-1], block.Cond
	onZ, tests := condition.Reads() == m68k.FlagZ, op.Code == ir.Test && !op.Src.IsImm()
	switch {
	case tests && onZ && op.Size == m68k.Long:
		taken = ifZero(w32, home(op.Src.Reg))
	case tests && (condition == m68k.MI || condition == m68k.PL || condition == m68k.LT || condition == m68k.GE):
		taken = ifBitSet(home(op.Src.Reg), op.Size.Bits()-1)
	case op.Code == ir.TestBits && onZ && op.Src.IsImm() && bits.OnesCount32(op.Src.Imm) == 1:
		taken = ifBitClear(home(op.Dst), uint32(bits.TrailingZeros32(op.Src.Imm)))
	default:
		return 0, false
	}
	if condition == m68k.NE || condition == m68k.PL || condition == m68k.GE {
		taken = taken.not()
	}
	return taken, true
}

// later returns a label at which emit will be called once the blocks are done.
func (c *compiler) later(emit func()) label {
	l := c.newLabel()
	c.rare = append(c.rare, rareCode{l, c.trueCarry, emit})
	return l
}

// begin emits what comes before a block's operations.
func (c *compiler) begin(block *ir.Block, fallenInto bool) {
	wayIn := func() {
		block.Code = c.here()
		c.charge(block.EntryCharge, block.PC)
	}
	needsWayIn := block.Entry && block.EntryCharge != 0
	switch {
	case needsWayIn && fallenInto:
		c.later(func() {
			wayIn()
			c.jump(always, label(block.Index))
		})
	case needsWayIn:
		wayIn()
	}
	if block.Innermost {
		c.align(16)
	}
	c.bind(label(block.Index))
	if block.Entry && !needsWayIn {
		block.Code = c.here()
	}
	c.charge(block.Charge, block.PC)
}

func (c *compiler) charge(amount int32, pc uint32) {
	if amount != 0 {
		c.addImm(w32, budgetReg, budgetReg, -amount, s0)
		c.jump(ifBitSet(budgetReg, 31), c.later(func() { c.leave(pc, c.miss) }))
	}
}

// leave goes back to Go through one of the stubs.
func (c *compiler) leave(pc uint32, stub uintptr) {
	c.settle()
	c.setImm(pcReg, pc)
	c.jumpTo(stub)
}

// stepIf has the interpreter execute the operation's instruction.
func (c *compiler) stepIf(w when, op *ir.Op) {
	c.jump(w, c.later(func() { c.leave(op.PC, c.step) }))
}

// stub returns a label that leads to shared code, which a conditional branch might
// not reach.
func (c *compiler) stub(address uintptr) label { return c.later(func() { c.jumpTo(address) }) }

func (c *compiler) end(block *ir.Block) {
	switch block.End {
	case ir.Goto:
	case ir.Branch:
		c.branch(ifFlags(c.hostCondition(block.Cond)), &block.Taken)
	case ir.CountDown:
		counter := home(block.Counter)
		c.extract(w32, s1, counter, 0, 16)
		c.addImm(w32, s0, counter, -1, s0)
		c.merge(counter, s0, 0, 16)
		c.branch(ifNotZero(w32, s1), &block.Taken)
	case ir.Call:
		c.only(block.Taken.Live)
		c.settle()
		c.link(&block.Taken)
		c.call(block)
	case ir.CallIndirect:
		c.settle()
		c.lookUp(c.stub(c.miss))
		c.call(block)
	case ir.Jump:
		c.settle()
		c.lookUp(c.stub(c.miss))
		c.jumpThrough(s0)
		return
	case ir.Return:
		c.settle()
		c.pop(lr, callsReg)
		c.ret()
		return
	case ir.Step:
		c.leave(block.Taken.PC, c.step)
		return
	default:
		panic("arm64: unknown ending of a block")
	}
	c.follow(&block.Next)
}

// call calls the code at s0, and checks that the guest has come back to where the
// host has. The caller pushes the return address, so an entry is the same whether
// it is called or jumped to.
func (c *compiler) call(block *ir.Block) {
	c.codeAddress(s1, c.here()+3*4)
	c.push(s1, callsReg)
	c.callThrough(s0)
	c.addImm(w32, s0, pcReg, int32(-block.Next.PC), s0)
	c.jump(ifNotZero(w32, s0), c.stub(c.dispatch))
}

// link puts in s0 the host address for an edge out of the region.
func (c *compiler) link(edge *ir.Edge) {
	c.access(load, 8, s0, s0, c.reach(s0, baseReg, unsafe.Pointer(&c.Context.Links[edge.Link])))
	c.setImm(pcReg, edge.PC)
}

// follow takes an edge.
func (c *compiler) follow(edge *ir.Edge) {
	c.only(edge.Live)
	c.settle()
	switch to := edge.Block; {
	case to == nil:
		c.link(edge)
		c.jumpThrough(s0)
	case to.Index != c.current+1:
		c.jump(always, label(to.Index))
	}
}

// branch may take an edge. What must be done on the way is done out of line.
func (c *compiler) branch(taken when, edge *ir.Edge) {
	if edge.Block == nil || c.trueCarry && edge.Live&m68k.FlagC != 0 {
		c.jump(taken, c.later(func() { c.follow(edge) }))
	} else {
		c.jump(taken, label(edge.Block.Index))
	}
}
