//go:build amd64

package amd64

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// compiler translates one region at a time.
type compiler struct {
	*Backend
	assembler
	situation

	blocks  []blockState
	current int
	// rare is the code that is seldom run, which follows the last block.
	rare []rareCode
}

// situation is where the guest's state is, at one point in the code.
type situation struct {
	homes *homes
	flags flagState
	float floatKnowledge
}

type blockState struct {
	situation
	label label
}

type rareCode struct {
	situation
	label label
	emit  func()
}

// Translate returns the code of a region.
func (b *Backend) Translate(region *ir.Region, origin uintptr) []byte {
	c := &b.compiler
	c.start(origin)
	c.blocks, c.rare = c.blocks[:0], c.rare[:0]
	loops := map[*ir.Loop]*homes{nil: &usualHomes}
	for _, block := range region.Blocks {
		if loops[block.Loop] == nil {
			loops[block.Loop] = homesFor(block.Loop)
		}
		c.blocks = append(c.blocks, blockState{situation{homes: loops[block.Loop], flags: flagsSaved}, c.newLabel()})
	}
	for i, block := range region.Blocks {
		c.current = i
		c.begin(block, i > 0 && region.Blocks[i-1].Next.Block == block)
		for j := range block.Ops {
			c.operation(&block.Ops[j])
		}
		c.end(block)
	}
	c.current = len(region.Blocks)
	for i := 0; i < len(c.rare); i++ { // rare code may add to the list
		rare := c.rare[i]
		c.bind(rare.label)
		c.situation = rare.situation
		rare.emit()
	}
	return c.finish()
}

// later returns a label at which emit will be called, in the present situation,
// once the blocks are done.
func (c *compiler) later(emit func()) label {
	l := c.newLabel()
	c.rare = append(c.rare, rareCode{c.situation, l, emit})
	return l
}

// begin emits what comes before a block's operations.
func (c *compiler) begin(block *ir.Block, fallenInto bool) {
	state := &c.blocks[block.Index]
	wayIn := func() {
		block.Code = c.here()
		c.situation = situation{homes: &usualHomes, flags: flagsSaved}
		c.charge(block.EntryCharge, block.PC)
		c.rehome(state.homes)
	}
	needsWayIn := block.Entry && (block.EntryCharge != 0 || state.homes != &usualHomes)
	switch {
	case needsWayIn && fallenInto:
		c.later(func() {
			wayIn()
			c.jump(always, state.label)
		})
	case needsWayIn:
		c.align(16)
		wayIn()
	}
	if block.Innermost {
		c.align(32)
	}
	c.bind(state.label)
	if block.Entry && !needsWayIn {
		block.Code = c.here()
	}
	c.situation = state.situation
	c.charge(block.Charge, block.PC)
}

func (c *compiler) charge(amount int32, pc uint32) {
	if amount != 0 {
		c.aluImm(sub, w32, direct(budgetReg), uint32(amount))
		c.jump(ifLessOrEqual, c.later(func() { c.leave(pc, c.miss) }))
	}
}

// leave goes back to Go through one of the stubs.
func (c *compiler) leave(pc uint32, stub uintptr) {
	c.depart()
	c.setImm(w32, direct(pcReg), pc)
	c.jumpTo(always, stub)
}

// depart puts everything where other regions expect it.
func (c *compiler) depart() {
	c.settle()
	c.rehome(&usualHomes)
}

// stepIf has the interpreter execute the operation's instruction if the host
// condition holds.
func (c *compiler) stepIf(condition cond, op *ir.Op) {
	c.jump(condition, c.later(func() { c.leave(op.PC, c.step) }))
}

func (c *compiler) end(block *ir.Block) {
	switch block.End {
	case ir.Goto:
	case ir.Branch:
		c.float.inHost = false
		c.flags.only(block.Cond.Reads() | block.Taken.Live | block.Next.Live)
		c.branch(c.hostCondition(block.Cond), &block.Taken)
	case ir.FloatBranch:
		c.floatBranch(block)
	case ir.CountDown:
		c.float.inHost = false
		c.flags.only(block.Taken.Live | block.Next.Live)
		c.overwrite(block.Counter)
		c.freeHostFlags()
		counter := c.open(block.Counter, m68k.Word)
		c.aluImm(sub, w16, counter, 1)
		c.close(block.Counter, counter)
		c.branch(ifNoCarry, &block.Taken)
	case ir.Call:
		c.flags.only(block.Taken.Live)
		c.depart()
		c.callThrough(c.link(&block.Taken))
		c.returned(block)
	case ir.CallIndirect:
		c.depart()
		c.callThrough(c.lookUp())
		c.returned(block)
	case ir.Jump:
		c.depart()
		c.jumpThrough(c.lookUp())
		return
	case ir.Return:
		c.depart()
		c.ret()
		return
	case ir.Step:
		c.leave(block.Taken.PC, c.step)
		return
	}
	c.follow(&block.Next)
}

// returned checks that the guest has come back to where the host has.
func (c *compiler) returned(block *ir.Block) {
	c.aluImm(cmp, w32, direct(pcReg), block.Next.PC)
	c.jumpTo(ifNotZero, c.dispatch)
	c.flags, c.float = flagsSaved, floatKnowledge{open: c.float.open}
}

// link returns the cell through which to take an edge out of the region.
func (c *compiler) link(edge *ir.Edge) operand {
	c.setImm(w32, direct(pcReg), edge.PC)
	return field(c.Backend, &c.Context.Links[edge.Link])
}

// inherits reports whether the block can begin with the flags as they are now.
func (c *compiler) inherits(to *ir.Block) bool {
	return to.Preds == 1 && !to.Entry && to.Index > c.current
}

// follow takes an edge.
func (c *compiler) follow(edge *ir.Edge) {
	c.flags.only(edge.Live)
	to := edge.Block
	if to == nil {
		c.depart()
		c.jumpThrough(c.link(edge))
		return
	}
	state := &c.blocks[to.Index]
	if c.inherits(to) {
		state.flags, state.float = c.flags, c.float
	} else {
		c.settle()
	}
	c.rehome(state.homes)
	if to.Index != c.current+1 {
		c.jump(always, state.label)
	}
}

// branch takes an edge if the host condition holds. What must be done on the way
// is done out of line, except that flags are saved before a branch back, which is
// likely to be taken.
func (c *compiler) branch(condition cond, edge *ir.Edge) {
	to := edge.Block
	if to != nil && to.Index <= c.current {
		c.saveFloatCodes()
		if edge.Live&m68k.FlagX != 0 {
			c.saveExtend()
		}
		if edge.Live&m68k.FlagsNZVC != 0 {
			c.saveNZVC()
		}
	}
	flags := c.flags
	flags.only(edge.Live)
	switch {
	case to == nil || c.blocks[to.Index].homes != c.homes:
	case c.inherits(to):
		c.blocks[to.Index].flags, c.blocks[to.Index].float = flags, c.float
		fallthrough
	case !flags.unsaved() && !c.float.unsaved:
		c.jump(condition, c.blocks[to.Index].label)
		return
	}
	c.jump(condition, c.later(func() { c.follow(edge) }))
}
