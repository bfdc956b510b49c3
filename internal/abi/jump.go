package abi

import "github.com/amigo-runtime/amigo/internal/mem"

// Jump is the instruction JMP with an absolute address, as in a jump table.
type Jump struct {
	Opcode mem.Word
	Target mem.APtr
}

// Set makes it a jump to target.
func (j *Jump) Set(target mem.Addr) {
	const jmpAbsolute = 0x4ef9
	j.Opcode.Set(jmpAbsolute)
	j.Target.Set(target)
}
