package front

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// flattenBranches turns a branch round a small change to one register into a
// conditional move. The 68k has none, so a minimum or an absolute value is such a
// branch, and the host would often guess it wrong.
func (b *Builder) flattenBranches() {
	for _, from := range b.blocks {
		if from.End == ir.Branch && from.Taken.Block != nil && from.Next.Block != nil {
			if !b.flatten(from, from.Next, from.Taken, from.Cond.Not()) {
				b.flatten(from, from.Taken, from.Next, from.Cond)
			}
		}
	}
	b.blocks = slices.DeleteFunc(b.blocks, func(b *block) bool { return b.Preds == 0 && !b.Entry })
	for i, block := range b.blocks {
		block.Index = i
	}
}

// flatten does away with the side block if it only rejoins the other edge.
func (b *Builder) flatten(from *block, toSide, toJoin ir.Edge, when m68k.Cond) bool {
	const longest = 3
	side, join := b.blocks[toSide.Block.Index], b.blocks[toJoin.Block.Index]
	if side.Preds != 1 || side.Entry || side.End != ir.Goto || side.Next.Block != toJoin.Block || side == from ||
		len(side.Ops) == 0 || len(side.Ops) > longest {
		return false
	}
	dst := side.Ops[0].Dst
	if dst >= ir.T0 || slices.ContainsFunc(side.Ops, func(op ir.Op) bool { return op.Dst != dst || !speculable(&op) }) {
		return false
	}

	choice := ir.Op{Code: ir.MoveIf, Size: m68k.Long, Cond: when, Dst: dst, High: ir.None, Src: ir.R(ir.T1), Addr: noAddr}
	if op := side.Ops[0]; len(side.Ops) == 1 && op.Code == ir.Move && op.Size == m68k.Long && !op.Src.IsImm() {
		choice.Src = op.Src
	} else {
		// Work on a copy, before the comparison if that can be, so as not to disturb
		// its flags.
		at := len(from.Ops)
		if at > 0 && from.Ops[at-1].Code == ir.Cmp && from.Ops[at-1].Dst != ir.T1 {
			at--
		}
		from.Ops = slices.Insert(from.Ops, at, onCopy(side.Ops, dst)...)
	}
	from.Ops = append(from.Ops, choice)

	from.End, from.Taken, from.Next = ir.Goto, ir.Edge{}, toJoin
	from.succs = append(from.succs[:0], join)
	join.preds = slices.DeleteFunc(join.preds, func(b *block) bool { return b == side })
	join.Preds--
	side.Preds = 0
	return true
}

// speculable reports whether an operation only changes Dst, and cheaply.
func speculable(op *ir.Op) bool {
	switch op.Code {
	case ir.Move, ir.ZeroExtend, ir.SignExtend, ir.Lea, ir.Add, ir.Sub, ir.And, ir.Or, ir.Eor, ir.Neg, ir.Not:
		return op.Sets == 0
	case ir.Asr, ir.Lsr, ir.Lsl:
		return op.Sets == 0 && op.Src.IsImm()
	}
	return false
}

// onCopy returns operations that leave in T1 what the given ones leave in r.
func onCopy(ops []ir.Op, r ir.Reg) []ir.Op {
	copied := append([]ir.Op{{Code: ir.Move, Size: m68k.Long, Dst: ir.T1, High: ir.None, Src: ir.R(r), Addr: noAddr}}, ops...)
	for i := range ops {
		op := &copied[i+1]
		for _, operand := range [...]*ir.Reg{&op.Dst, &op.Src.Reg, &op.Addr.Base, &op.Addr.Index} {
			if *operand == r {
				*operand = ir.T1
			}
		}
	}
	return copied
}
