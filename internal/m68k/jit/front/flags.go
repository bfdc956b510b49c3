package front

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// flagUse returns the flags that an instruction reads whatever comes after it,
// those that it may set, and of those the ones that it may leave as they were.
func (in *inst) flagUse() (reads, sets, mayKeep m68k.Flags) {
	const x, z, nzvc, all = m68k.FlagX, m68k.FlagZ, m68k.FlagsNZVC, m68k.AllFlags
	if in.stepped {
		return all, 0, 0
	}
	switch in.Op {
	case m68k.ADD, m68k.SUB, m68k.NEG:
		sets = all
	case m68k.ADDX, m68k.SUBX, m68k.NEGX:
		reads, sets, mayKeep = x, all, z
	case m68k.ASL, m68k.ASR, m68k.LSL, m68k.LSR:
		sets = all
		if in.Src.Mode == m68k.Direct {
			mayKeep = x
		}
	case m68k.ROXL, m68k.ROXR:
		reads, sets = x, all
	case m68k.DIVU, m68k.DIVS, m68k.DIVL, m68k.CHK: // X is in the frame of their exceptions
		reads, sets = x, nzvc
	case m68k.MOVE, m68k.CLR, m68k.TST, m68k.CMP, m68k.CMPA, m68k.CMPM, m68k.SWAP, m68k.EXT, m68k.EXTB,
		m68k.AND, m68k.OR, m68k.EOR, m68k.NOT, m68k.TAS, m68k.ROL, m68k.ROR, m68k.MULU, m68k.MULS, m68k.MULL,
		m68k.BFTST, m68k.BFEXTU, m68k.BFEXTS, m68k.BFCHG, m68k.BFCLR, m68k.BFSET, m68k.BFINS:
		sets = nzvc
	case m68k.BTST, m68k.BCHG, m68k.BCLR, m68k.BSET:
		sets = z
	case m68k.Bcc, m68k.DBcc, m68k.Scc:
		reads = in.Cond.Reads()
	case m68k.TRAPV, m68k.TRAPcc, m68k.MOVEfromStatus:
		reads = all
	case m68k.MOVEtoStatus:
		sets = all
	case m68k.ANDtoStatus, m68k.ORtoStatus, m68k.EORtoStatus:
		reads, sets = all, all
	}
	if in.patchedWords != 0 {
		reads = all // it may turn out to be any instruction
	}
	return reads, sets, mayKeep
}

// liveAt returns the flags that may matter to the code at pc, outside the region.
// Nearly all code sets N, Z, V and C within a few instructions, and knowing that
// saves working them out before each call and exit.
func (b *Builder) liveAt(pc uint32) m68k.Flags {
	const lookAhead = 6
	var live, settled m68k.Flags
	for start, n := pc, 0; n < lookAhead && b.HoldsCode(pc); n++ {
		in := inst{Inst: m68k.Decode(b.CPU.Space, pc, b.CPU.Model), pc: pc}
		if _, _, ends := in.successors(); ends || !b.translatable(&in.Inst) || b.anyPatched(&in) {
			break
		}
		reads, sets, mayKeep := in.flagUse()
		live |= reads &^ settled
		settled |= sets &^ mayKeep
		pc = in.end()
		if settled&m68k.FlagsNZVC == m68k.FlagsNZVC {
			b.depend(start, pc-start)
			return live | m68k.AllFlags&^settled
		}
	}
	return m68k.AllFlags
}

func (b *Builder) anyPatched(in *inst) bool {
	for addr := in.pc; addr != in.end(); addr += 2 {
		if b.History.Patched(addr) {
			return true
		}
	}
	return false
}

// findLiveFlags works out which flags matter at each block and edge, and which
// each instruction must therefore produce.
func (b *Builder) findLiveFlags() {
	for _, block := range b.blocks {
		for _, in := range block.insts {
			reads, sets, mayKeep := in.flagUse()
			block.reads |= reads &^ block.sets
			block.sets |= sets &^ mayKeep
		}
	}
	for changed := true; changed; {
		changed = false
		for _, block := range slices.Backward(b.blocks) {
			if live := block.reads | block.liveOut()&^block.sets; live != block.Live {
				block.Live, changed = live, true
			}
		}
	}
	for _, block := range b.blocks {
		live := block.liveOut()
		for _, in := range slices.Backward(block.insts) {
			reads, sets, mayKeep := in.flagUse()
			in.needed = live & sets
			live = live&^(sets&^mayKeep) | reads
		}
	}
}

// liveOut returns the flags that matter to the block's ending, and brings its
// edges up to date.
func (b *block) liveOut() m68k.Flags {
	for _, edge := range [...]*ir.Edge{&b.Taken, &b.Next} {
		if edge.Block != nil {
			edge.Live = edge.Block.Live
		}
	}
	switch b.End {
	case ir.Goto:
		return b.Next.Live
	case ir.Branch:
		return b.Cond.Reads() | b.Taken.Live | b.Next.Live
	case ir.CountDown, ir.FloatBranch:
		return b.Taken.Live | b.Next.Live
	case ir.Call:
		return b.Taken.Live
	}
	return m68k.AllFlags
}

// findKeptFlags tells each operation which flags are live across it.
func (b *block) findKeptFlags() {
	live := b.liveOut()
	for i := len(b.Ops) - 1; i >= 0; i-- {
		op := &b.Ops[i]
		op.Keep |= live &^ op.Sets
		live = op.Keep | op.Reads()
	}
}
