package front

import (
	"cmp"
	"slices"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// inst is an instruction of the region.
type inst struct {
	m68k.Inst
	pc uint32

	// stepped instructions are left to the interpreter.
	stepped bool
	// The program patches these parts. A patched operand is read when the
	// instruction runs; any other patched word is compared with what it was.
	patchedSrc, patchedDst bool
	patchedWords           uint16

	leader, entry bool
	block         *block
	needed        m68k.Flags // of the flags that it sets, those that are read
}

func (in *inst) end() uint32 { return in.pc + uint32(in.Len) }

// direct reports whether a jump or a call has a fixed target.
func (in *inst) direct() bool { return in.Dst.Mode == m68k.Absolute && !in.patchedDst }

// successors says where a region can go on after the instruction. If ends is
// set, the instruction is the last of its block.
func (in *inst) successors() (next, target, ends bool) {
	if in.stepped {
		return in.Op != m68k.RTE && in.Op != m68k.RTR && in.Op > m68k.LineF, false, true
	}
	switch in.Op {
	case m68k.BRA, m68k.JMP:
		return false, in.direct(), true
	case m68k.Bcc, m68k.DBcc, m68k.FBcc:
		return true, true, true
	case m68k.BSR, m68k.JSR:
		return true, false, true
	case m68k.RTS, m68k.RTD:
		return false, false, true
	}
	return true, false, in.patchedWords != 0
}

// gather collects the instructions that can be reached from entry, nearest first.
func (b *Builder) gather(entry uint32) {
	queue := append(b.queue[:0], entry)
	for i := 0; i < len(queue); i++ {
		for pc, first := queue[i], true; ; first = false {
			if known := b.insts[pc]; known != nil {
				known.leader = true
				break
			}
			if len(b.order) == b.MaxInsts || !b.HoldsCode(pc) || first && i > 0 && !b.History.Wanted(pc) {
				break
			}
			in := b.decode(pc)
			in.leader = first
			b.insts[pc], b.order = in, append(b.order, in)
			next, target, ends := in.successors()
			pc = in.end()
			if !ends {
				continue
			}
			if next {
				queue = append(queue, pc)
			}
			if target {
				queue = append(queue, in.Dst.Value)
			}
			break
		}
	}
	// An address that was turned down may have come in later, in the middle of a run.
	for _, pc := range queue {
		if in := b.insts[pc]; in != nil {
			in.leader = true
		}
	}
	b.queue, b.order[0].entry = queue, true
}

func (b *Builder) decode(pc uint32) *inst {
	in := b.instPool.take()
	*in = inst{Inst: m68k.Decode(b.CPU.Space, pc, b.CPU.Model), pc: pc}
	if in.Op == m68k.DBcc && in.Cond == m68k.True {
		in.Op = m68k.NOP
	}
	in.stepped = !b.translatable(&in.Inst)
	if in.stepped {
		if !b.History.Patched(pc) {
			b.depend(pc, 2) // only so that other code at this address is translated afresh
		}
		return in
	}
	for at := uint8(0); at < in.Len; at += 2 {
		switch addr := pc + uint32(at); {
		case !b.History.Patched(addr):
			b.depend(addr, 2)
		case in.canFetch(&in.Src, at):
			in.patchedSrc = true
		case in.canFetch(&in.Dst, at):
			in.patchedDst = true
		default:
			in.patchedWords |= 1 << (at / 2)
		}
	}
	return in
}

// canFetch reports whether the word at the given offset is a part of the operand
// that translated code can read for itself.
func (in *inst) canFetch(o *m68k.Operand, at uint8) bool {
	if at < o.At || at >= o.At+o.Len || o.PCRelative {
		return false
	}
	if o.Mode != m68k.Immediate {
		return o.Mode == m68k.Absolute || o.Mode == m68k.Displaced
	}
	switch in.Op {
	case m68k.MOVE, m68k.MOVEA, m68k.ADD, m68k.ADDA, m68k.SUB, m68k.SUBA, m68k.CMP, m68k.CMPA,
		m68k.AND, m68k.OR, m68k.EOR, m68k.MULU, m68k.MULS, m68k.MULL, m68k.DIVU, m68k.DIVS, m68k.DIVL:
		return true
	}
	return false
}

// block is an [ir.Block] while it is being made.
type block struct {
	ir.Block
	insts        []*inst
	succs, preds []*block

	reads, sets m68k.Flags // the flags read before they are set, and all those set

	lanes lanes // of the registers, those that matter on entry

	visit visit
	head  bool  // of a loop
	depth int   // of loops
	cost  int32 // -1 until it is known
}

func (b *Builder) newBlock(pc uint32) *block {
	made := b.blockPool.take()
	*made = block{
		Block: ir.Block{Index: len(b.blocks), PC: pc, Counter: ir.None},
		insts: made.insts[:0], succs: made.succs[:0], preds: made.preds[:0], cost: -1,
	}
	b.blocks = append(b.blocks, made)
	return made
}

// formBlocks splits the instructions into blocks, in the program's own order,
// which is likely to be a good one, and joins the blocks by edges.
func (b *Builder) formBlocks() {
	slices.SortFunc(b.order, func(x, y *inst) int { return cmp.Compare(x.pc, y.pc) })
	for _, leader := range b.order {
		if !leader.leader {
			continue
		}
		made, in := b.newBlock(leader.pc), leader
		for {
			in.block, made.insts = made, append(made.insts, in)
			following := b.insts[in.end()]
			if _, _, ends := in.successors(); ends || following == nil || following.leader {
				break
			}
			in = following
		}
		if in.Op == m68k.DBcc && in.Cond != m68k.False {
			b.newBlock(in.pc) // for the count, which follows the condition
		}
	}
	for _, from := range b.blocks {
		if len(from.insts) > 0 {
			from.Entry = from.Entry || from.insts[0].entry
			b.connect(from, from.insts[len(from.insts)-1])
		}
	}
}

// connect sets the ending of a block from its last instruction.
func (b *Builder) connect(from *block, last *inst) {
	if last.stepped || last.patchedWords != 0 {
		b.makeEntry(last.end())
	}
	if last.stepped {
		from.End, from.Taken.PC = ir.Step, last.pc
		return
	}
	switch last.Op {
	case m68k.BRA, m68k.JMP:
		from.End = ir.Jump
		if last.direct() {
			from.End, from.Next = ir.Goto, b.edge(from, last.Dst.Value)
		}
	case m68k.Bcc:
		from.End, from.Cond = ir.Branch, last.Cond
		from.Taken, from.Next = b.edge(from, last.Dst.Value), b.edge(from, last.end())
	case m68k.FBcc:
		from.End = ir.FloatBranch
		from.Taken, from.Next = b.edge(from, last.Dst.Value), b.edge(from, last.end())
	case m68k.DBcc:
		if last.Cond != m68k.False {
			count := b.blocks[from.Index+1]
			from.End, from.Cond = ir.Branch, last.Cond
			from.Taken, from.Next = b.edge(from, last.end()), from.join(count)
			from = count
		}
		from.End, from.Counter = ir.CountDown, ir.Reg(last.Src.Reg)
		from.Taken, from.Next = b.edge(from, last.Dst.Value), b.edge(from, last.end())
	case m68k.BSR, m68k.JSR:
		from.End = ir.CallIndirect
		if last.direct() {
			from.End, from.Taken = ir.Call, b.exit(last.Dst.Value)
		}
		from.Next = b.edge(from, last.end())
		b.makeEntry(last.end()) // for when the callee has been out to Go
	case m68k.RTS, m68k.RTD:
		from.End = ir.Return
	default:
		from.End, from.Next = ir.Goto, b.edge(from, last.end())
	}
}

func (b *Builder) makeEntry(pc uint32) {
	if in := b.insts[pc]; in != nil && in.leader {
		in.block.Entry = true
	}
}

func (b *Builder) edge(from *block, pc uint32) ir.Edge {
	if in := b.insts[pc]; in != nil {
		return from.join(in.block)
	}
	return b.exit(pc)
}

func (b *Builder) exit(pc uint32) ir.Edge {
	return ir.Edge{PC: pc, Link: b.History.Link(pc), Live: b.liveAt(pc)}
}

func (from *block) join(to *block) ir.Edge {
	from.succs, to.preds = append(from.succs, to), append(to.preds, from)
	to.Preds++
	return ir.Edge{Block: &to.Block, PC: to.PC}
}
