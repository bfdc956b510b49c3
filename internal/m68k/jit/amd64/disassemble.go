//go:build amd64

package amd64

import (
	"fmt"

	"golang.org/x/arch/x86/x86asm"
)

// Disassemble returns an instruction in Intel's syntax.
func (*Backend) Disassemble(code []byte, addr uintptr) (text string, length int) {
	inst, err := x86asm.Decode(code, 64)
	if err != nil || inst.Op == 0 {
		return fmt.Sprintf(".byte %#x", code[0]), 1
	}
	return x86asm.IntelSyntax(inst, uint64(addr), nil), inst.Len
}
