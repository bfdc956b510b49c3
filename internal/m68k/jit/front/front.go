// Package front is the half of the JIT that every host shares. From a hot address
// it gathers the code that has run, finds its loops and the condition codes that
// matter, and lowers it to an [ir.Region].
package front

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// History is what the engine knows of the program so far.
type History interface {
	// Wanted reports whether a region that can reach pc should take in the code
	// there, rather than leave.
	Wanted(pc uint32) bool
	// Patched reports whether the program keeps changing the word at addr.
	Patched(addr uint32) bool
	// Link returns the element of Context.Links that stands for pc.
	Link(pc uint32) int
}

// Builder makes regions for one CPU.
type Builder struct {
	CPU     *m68k.CPU
	History History

	// MaxInsts is the most instructions that a region may hold.
	MaxInsts int
	// TrustStack says that no translated code is near the stack, so stores
	// through A7 need no guard.
	TrustStack bool
	// Float says that the back end is an [ir.FloatBackend].
	Float bool
	// Shadowed asks for a check of each access against Host.Shadow, and of its
	// alignment unless OddAllowed excuses the instruction.
	Shadowed   bool
	OddAllowed func(pc uint32) bool

	insts  map[uint32]*inst
	order  []*inst
	blocks []*block
	words  []mem.Range
	lower  lowerer

	// Fresh memory costs more than the rest of translation, so it is used again.
	instPool  pool[inst]
	blockPool pool[block]
	queue     []uint32
	unit      Unit
}

// Unit is a region with what the engine must know of it. It is good until the
// next Build.
type Unit struct {
	ir.Region
	// Depends is the guest memory that the translation was made from.
	Depends []mem.Range
	// Insts is the number of instructions in it.
	Insts int
}

// Build translates from pc, where [Builder.HoldsCode].
func (b *Builder) Build(pc uint32) *Unit {
	if b.insts == nil {
		b.insts = make(map[uint32]*inst)
	}
	clear(b.insts)
	b.order, b.blocks, b.words = b.order[:0], b.blocks[:0], b.words[:0]

	b.instPool.used, b.blockPool.used = 0, 0

	b.gather(pc)
	b.formBlocks()
	b.findLiveFlags()
	b.lower.reset(b)
	for _, block := range b.blocks {
		b.lower.block(block)
	}
	b.flattenBranches()
	b.pruneRegisters()
	for _, block := range b.blocks {
		block.findKeptFlags()
	}
	b.findLoops()
	b.setCharges()

	b.unit = Unit{Region: ir.Region{Blocks: b.unit.Blocks[:0]}, Depends: b.words, Insts: len(b.order)}
	for _, block := range b.blocks {
		b.unit.Blocks = append(b.unit.Blocks, &block.Block)
	}
	return &b.unit
}

// Instructions returns the addresses of the instructions in a block of the latest unit.
func (b *Builder) Instructions(block *ir.Block) (addrs []uint32) {
	for _, in := range b.blocks[block.Index].insts {
		addrs = append(addrs, in.pc)
	}
	return addrs
}

// pool hands out values that may hold what an earlier region left in them.
type pool[T any] struct {
	values []*T
	used   int
}

func (p *pool[T]) take() *T {
	if p.used == len(p.values) {
		p.values = append(p.values, new(T))
	}
	p.used++
	return p.values[p.used-1]
}

// depend records that the translation is good only while the bytes stay the same.
func (b *Builder) depend(addr, size uint32) {
	start := mem.Addr(addr) & b.CPU.Space.Mask()
	if last := len(b.words) - 1; last >= 0 && b.words[last].End == start && start != 0 {
		b.words[last].End += mem.Addr(size)
		return
	}
	b.words = append(b.words, mem.Range{Start: start, End: start + mem.Addr(size)})
}

// HoldsCode reports whether an instruction can be fetched from pc. The last few
// addresses are left to the interpreter, so that no instruction wraps round.
func (b *Builder) HoldsCode(pc uint32) bool {
	mask := b.CPU.Space.Mask()
	addr := mem.Addr(pc) & mask
	return pc&1 == 0 && addr < mask-m68k.MaxLen && !b.CPU.Gates.Contains(addr, 1)
}
