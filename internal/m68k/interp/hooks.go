package interp

import (
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Observer lets a debugger watch execution. Either function may be nil, and one
// that is nil costs nothing.
type Observer struct {
	// Instruction is called before each instruction, with the CPU current. It may
	// change registers, the PC among them, and memory.
	Instruction func()
	// Access is called before an instruction reads or writes data. The CPU's PC
	// is the instruction's address. Value is what is about to be written, or read.
	// Exception frames and vectors are not reported.
	Access func(addr mem.Addr, size m68k.Size, write bool, value uint32)
}

// Observe sets the observer, from the next instruction on.
func (m *Interpreter) Observe(observer Observer) { m.observer = observer }

// Tier is how a translator uses the interpreter for the code that it has not
// translated.
type Tier struct {
	// Threshold is how often an address may be jumped to before Run returns
	// [Hot] there. The start of a run counts as a jump.
	Threshold uint32

	// Marks, if not nil, has a bit set for each word that has been translated.
	// Written is called for a store near such a word.
	Marks   *Marks
	Written func(addr uint32, size m68k.Size)
}

// Marks has a bit for each word of the address space, least significant first,
// and room to read past the last.
type Marks [1<<28 + 16]byte

// SetTier puts the interpreter under a translator.
func (m *Interpreter) SetTier(tier Tier) { m.tier = tier }

// Profile reports whether the instruction at pc has been executed, and how often
// it was jumped to.
func (m *Interpreter) Profile(pc uint32) (executed bool, visits uint32) {
	s := m.steps.find(pc)
	if s == nil {
		return false, 0
	}
	return s.Len != 0, s.visits
}

// SetVisits sets the count of jumps to pc, to put off or bring on [Hot].
func (m *Interpreter) SetVisits(pc, visits uint32) { m.steps.at(pc).visits = visits }
