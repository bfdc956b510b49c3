package front

import (
	"cmp"
	"slices"

	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// visit is how far a depth-first search has got with a block.
type visit uint8

const (
	unseen visit = iota
	open
	closed
)

// loop is a head and the blocks from which its back edges can be reached.
type loop struct {
	head    *block
	latches []*block
	body    []*block
}

// findLoops marks the head of every cycle, and describes the loops to the back
// end. The search starts from the lowest address and not from the entry, which is
// usually deep in an inner loop and would turn the nest inside out.
func (b *Builder) findLoops() {
	var loops []*loop
	var search func(at *block)
	search = func(at *block) {
		at.visit = open
		for _, succ := range at.succs {
			switch succ.visit {
			case unseen:
				search(succ)
			case open:
				if !succ.head {
					succ.head, loops = true, append(loops, &loop{head: succ})
				}
				l := loops[slices.IndexFunc(loops, func(l *loop) bool { return l.head == succ })]
				l.latches = append(l.latches, at)
			}
		}
		at.visit = closed
	}
	for _, root := range b.blocks {
		if root.visit == unseen {
			search(root)
		}
	}

	for _, l := range loops {
		l.findBody(len(b.blocks))
	}
	slices.SortStableFunc(loops, func(x, y *loop) int { return cmp.Compare(len(y.body), len(x.body)) })
	for _, l := range loops {
		l.head.Innermost = !slices.ContainsFunc(l.body[1:], func(b *block) bool { return b.head })
		l.claim()
	}
}

func (l *loop) findBody(blocks int) {
	member := make([]bool, blocks)
	add := func(more []*block) {
		for _, b := range more {
			if !member[b.Index] {
				member[b.Index], l.body = true, append(l.body, b)
				b.depth++
			}
		}
	}
	add([]*block{l.head})
	add(l.latches)
	for i := 1; i < len(l.body); i++ {
		add(l.body[i].preds)
	}
}

// claim gives the loop's blocks an [ir.Loop], unless it calls something or lies
// in a loop that already has one.
func (l *loop) claim() {
	if slices.ContainsFunc(l.body, func(b *block) bool {
		return b.Loop != nil || b.End == ir.Call || b.End == ir.CallIndirect
	}) {
		return
	}
	nest := &ir.Loop{}
	for _, b := range l.body {
		b.Loop = nest
		weight := 1 << (2 * min(max(b.depth-l.head.depth, 0), 6))
		count := func(regs ...ir.Reg) {
			for _, r := range regs {
				if int(r) < ir.GuestRegs {
					nest.Uses[r] += weight
				}
			}
		}
		count(b.Counter)
		for i := range b.Ops {
			op := &b.Ops[i]
			count(op.Dst, op.High, op.Src.Reg, op.Addr.Base, op.Addr.Index)
		}
	}
}

// setCharges makes each loop and each entry pay for the instructions that are
// likely to run before the next charge. The figure need only be the same from run
// to run, and near enough for a clock.
func (b *Builder) setCharges() {
	for _, block := range b.blocks {
		if block.head {
			block.Entry, block.Charge = true, max(block.likelyCost(), 1)
		} else if block.Entry {
			block.EntryCharge = block.likelyCost()
		}
	}
}

func (b *block) likelyCost() int32 {
	if b.cost >= 0 {
		return b.cost
	}
	var sum, ways int32
	for _, succ := range b.succs {
		if succ.depth < b.depth {
			continue // leaving a loop is rare
		}
		ways++
		if !succ.head {
			sum += succ.likelyCost()
		}
	}
	b.cost = int32(len(b.insts)) + sum/max(ways, 1)
	return b.cost
}
