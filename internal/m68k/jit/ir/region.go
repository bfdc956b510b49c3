package ir

import "github.com/amigo-runtime/amigo/internal/m68k"

// Region is the unit of translation: blocks joined by branches, typically the
// parts of one function that have run. An operand that an operation lacks is None.
//
// Between regions, across a call, and in Go, the guest's registers and flags are
// in places that the back end fixes once. Within a region they may be anywhere.
type Region struct {
	// Blocks are in the order in which to lay them out.
	Blocks []*Block
}

// Block is operations that run in sequence, and then an ending.
type Block struct {
	Index int // in Region.Blocks
	PC    uint32
	Ops   []Op
	Live  m68k.Flags // the flags that matter on entry

	End     End
	Cond    m68k.Cond
	Counter Reg
	// Taken and Next are where the ending goes; see [End].
	Taken, Next Edge

	// Preds is the number of edges that lead here. A block with one, that is not
	// an entry, may take over its predecessor's knowledge of where the flags are.
	Preds int

	// Charge, if not zero, is taken from the budget whenever the block begins. If
	// that leaves zero or less, the code leaves with [ExitJump] at PC instead.
	// Every loop has such a block, and it is an entry.
	Charge int32

	// Entry says that the block can be entered from outside. The back end makes a
	// way in, which first charges EntryCharge as above if that is not zero, and
	// reports its host address in Code.
	Entry       bool
	EntryCharge int32
	Code        uintptr

	// Innermost marks the head of a loop that has no other inside, which is worth
	// aligning.
	Innermost bool
	// Loop is the outermost loop round this block that calls nothing, or nil. A
	// back end that cannot keep every guest register in a host register may
	// choose afresh for each.
	Loop *Loop
}

// Loop describes a nest of loops.
type Loop struct {
	// Uses counts the mentions of each guest register, weighted by depth.
	Uses [GuestRegs]int
}

// Edge leads to a block of the same region or, if Block is nil, out of it.
type Edge struct {
	Block *Block
	PC    uint32
	// Link is the element of Context.Links that holds the host address to go to,
	// for an edge out of the region. It may be the back end's own Miss, so PC must
	// be wherever that expects it.
	Link int
	Live m68k.Flags // the flags that matter along the edge
}

// End is how a block ends.
type End uint8

// The endings. Those that use T0 or leave for Go need every flag.
const (
	Goto        End = iota // to Next
	Branch                 // to Taken if Cond holds, otherwise to Next
	CountDown              // decrements the low word of Counter; to Next if it was zero, otherwise to Taken
	Jump                   // to the address in T0, by Context.Jumps, or with [ExitJump] if it is not there
	Step                   // leaves with [ExitStep] at Taken.PC
	FloatBranch            // to Taken if the condition of the block's FloatDecide holds, otherwise to Next

	// The guest's own push and pop are ordinary operations. These three let the
	// host predict returns: a call is a host call, on Context.Stack, and a return
	// is a host return. The code after a call checks that the guest returned to
	// Next.PC, and otherwise does as Jump; so does a return that finds the host
	// stack empty. Leaving for Go empties it.

	Call         // to Taken, which is never a block, and later on to Next
	CallIndirect // the same, to the address in T0 as for Jump
	Return       // to the address in T0
)
