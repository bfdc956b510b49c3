package front

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// lanes is a set of parts of registers. Each has three: its low byte, its second
// byte and its high word.
type lanes uint64

const (
	wholeRegister lanes = 7
	guestLanes    lanes = 1<<(3*ir.GuestRegs) - 1
)

func lanesOf(size m68k.Size) lanes {
	if size >= m68k.Long {
		return wholeRegister
	}
	return 1<<size - 1
}

// in places lanes in a register. Those of None are harmless: nothing writes it.
func (l lanes) in(r ir.Reg) lanes { return l << (3 * r) }

func (l lanes) of(r ir.Reg) lanes { return l >> (3 * r) & wholeRegister }

// pruneRegisters drops operations whose result nothing reads. It also widens a
// byte or word operation to the whole register if nothing reads the rest, which
// spares the host a merge, and a wait for the old value.
func (b *Builder) pruneRegisters() {
	for changed := true; changed; {
		changed = false
		for _, block := range slices.Backward(b.blocks) {
			live := b.lanesOut(block)
			for i := len(block.Ops) - 1; i >= 0; i-- {
				live = lanesBefore(&block.Ops[i], live)
			}
			if live != block.lanes {
				block.lanes, changed = live, true
			}
		}
	}
	for _, block := range b.blocks {
		live, kept := b.lanesOut(block), len(block.Ops)
		for _, op := range slices.Backward(block.Ops) {
			after := live
			live = lanesBefore(&op, live)
			if !useless(&op, after) {
				widen(&op, after)
				kept--
				block.Ops[kept] = op
			}
		}
		block.Ops = block.Ops[kept:]
	}
}

func (b *Builder) lanesOut(block *block) lanes {
	along := func(edge *ir.Edge) lanes {
		if edge.Block == nil {
			return guestLanes
		}
		return b.blocks[edge.Block.Index].lanes
	}
	switch block.End {
	case ir.Goto:
		return along(&block.Next)
	case ir.Branch, ir.FloatBranch, ir.CountDown:
		return along(&block.Taken) | along(&block.Next) | lanesOf(m68k.Word).in(block.Counter)
	}
	return guestLanes | wholeRegister.in(ir.T0)
}

// written returns the lanes of Dst that a simple operation replaces, or none for any
// other operation.
func written(op *ir.Op) lanes {
	switch op.Code {
	case ir.ZeroExtend, ir.SignExtend, ir.Lea, ir.LoadZero, ir.Bit, ir.MoveIf:
		return wholeRegister
	case ir.Move, ir.Load, ir.Add, ir.Sub, ir.And, ir.Or, ir.Eor, ir.Neg, ir.Not, ir.Mul,
		ir.Asr, ir.Asl, ir.Lsr, ir.Lsl, ir.Ror, ir.Rol:
		return lanesOf(op.Size)
	}
	return 0
}

func useless(op *ir.Op, live lanes) bool {
	return written(op) != 0 && written(op)&live.of(op.Dst) == 0 && op.Sets == 0
}

// lanesBefore returns what is live before an operation, from what is live after.
func lanesBefore(op *ir.Op, live lanes) lanes {
	if useless(op, live) {
		return live
	}
	size, src := lanesOf(op.Size), op.Src.Reg
	reads := wholeRegister.in(op.Addr.Base) | wholeRegister.in(op.Addr.Index)
	switch op.Code {
	case ir.Move:
		reads |= (size & live.of(op.Dst)).in(src)
	case ir.ZeroExtend, ir.SignExtend, ir.Lea, ir.Load, ir.LoadZero, ir.Store, ir.Bit, ir.Test:
		reads |= size.in(src)
	case ir.And:
		if op.Src.IsImm() {
			size &= lanesWithBits(op.Src.Imm)
		}
		fallthrough
	case ir.Add, ir.Sub, ir.Or, ir.Eor, ir.Neg, ir.Not, ir.Mul, ir.Cmp, ir.TestBits, ir.MoveIf, ir.AddX, ir.SubX,
		ir.Asr, ir.Asl, ir.Lsr, ir.Lsl, ir.Ror, ir.Rol, ir.Roxr, ir.Roxl:
		reads |= size.in(op.Dst) | size.in(src)
	case ir.SetCond, ir.GetFlags:
	default: // it may step, and the interpreter needs every register as it should be
		reads |= guestLanes | wholeRegister.in(op.Dst) | wholeRegister.in(src) | wholeRegister.in(ir.T0)
	}
	return live&^written(op).in(op.Dst) | reads
}

func lanesWithBits(value uint32) (l lanes) {
	for i, mask := range [...]uint32{0xff, 0xff00, 0xffff0000} {
		if value&mask != 0 {
			l |= 1 << i
		}
	}
	return l
}

func widen(op *ir.Op, live lanes) {
	if op.Sets != 0 || op.Size >= m68k.Long || live.of(op.Dst)&^lanesOf(op.Size) != 0 {
		return
	}
	switch op.Code {
	case ir.Load:
		op.Code = ir.LoadZero
	case ir.Move, ir.Add, ir.Sub, ir.And, ir.Or, ir.Eor, ir.Neg, ir.Not, ir.Lsl:
		op.Size = m68k.Long
	}
}
