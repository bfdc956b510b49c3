//go:build arm64

package arm64

import (
	"encoding/binary"
	"fmt"
	"strings"

	"golang.org/x/arch/arm64/arm64asm"
)

// Disassemble returns an instruction in GNU's syntax.
func (*Backend) Disassemble(code []byte, addr uintptr) (text string, length int) {
	inst, err := arm64asm.Decode(code)
	if err != nil {
		return fmt.Sprintf(".word %#x", binary.LittleEndian.Uint32(code)), 4
	}
	text = strings.TrimSpace(arm64asm.GNUSyntax(inst))
	for _, arg := range inst.Args {
		if distance, ok := arg.(arm64asm.PCRel); ok {
			text = strings.Replace(text, distance.String(), fmt.Sprintf("%#x", addr+uintptr(distance)), 1)
		}
	}
	return text, 4
}
