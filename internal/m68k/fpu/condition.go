package fpu

// Condition is the predicate of FBcc, FDBcc, FScc and FTRAPcc. Its low four
// bits are the set of relations for which it holds; see [Equal].
type Condition uint8

// The bits of a Condition.
const (
	Equal Condition = 1 << iota
	Greater
	Less
	Unordered
	Signaling // testing it after a comparison with a NaN is an exception
)

var conditionNames = [32]string{
	"f", "eq", "ogt", "oge", "olt", "ole", "ogl", "or", "un", "ueq", "ugt", "uge", "ult", "ule", "ne", "t",
	"sf", "seq", "gt", "ge", "lt", "le", "gl", "gle", "ngle", "ngl", "nle", "nlt", "nge", "ngt", "sne", "st",
}

// String returns the condition's part of a mnemonic.
func (c Condition) String() string { return conditionNames[c&31] }

// Holds reports whether c is true of the condition codes in fpsr.
func (c Condition) Holds(fpsr uint32) bool {
	relation := Greater
	switch {
	case fpsr&CodeNaN != 0:
		relation = Unordered
	case fpsr&CodeZero != 0:
		relation = Equal
	case fpsr&CodeNegative != 0:
		relation = Less
	}
	return c&relation != 0
}

// Test evaluates c as an instruction does. If trap is true, the instruction
// takes the exception [VectorUnordered] instead of completing.
func (u *Unit) Test(c Condition) (holds, trap bool) {
	u.Active = true
	if c&Signaling != 0 && u.FPSR&CodeNaN != 0 {
		u.raise(BranchOnUnordered)
		trap = u.FPCR&BranchOnUnordered != 0
	}
	return c.Holds(u.FPSR), trap
}
