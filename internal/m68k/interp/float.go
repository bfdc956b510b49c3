package interp

// floatingPoint executes the instructions of the FPU. A step embeds its
// [m68k.Inst]; see address, load, store, branch, countDown, trap and refuse.
func floatingPoint(m *Interpreter, s *step) *step { return lineF(m, s) }
