package chipset

import (
	"encoding/binary"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// pollingSlice is the length of a slice for a program that watches the beam. It is less
// than a line, so that registers which have fallen behind catch up.
const pollingSlice = int32(lineTime / instructionTime * 3 / 4)

// polling follows whether the running code watches the beam. It looks at every few
// slices only, so that code which computes pays next to nothing.
type polling struct {
	slices   uint8
	watching bool
}

func (p *polling) active(cpu *m68k.CPU) bool {
	const interval = 8
	if p.slices%interval == 0 {
		p.watching = watchesChips(cpu)
	}
	p.slices++
	return p.watching
}

// watchesChips guesses whether the code that a slice has ended in reads the custom
// registers, which are plain memory and cannot tell: it has their address in a
// register, or in an instruction nearby.
func watchesChips(cpu *m68k.CPU) bool {
	const reach, page = 16, CustomBase >> 12
	for _, address := range cpu.A[:7] {
		if address>>12 == page {
			return true
		}
	}
	if cpu.PC < reach {
		return false
	}
	code := (*[2 * reach]byte)(cpu.Space.Bytes(mem.Addr(cpu.PC-reach), 2*reach))
	for at := 0; at <= len(code)-4; at += 2 {
		if binary.BigEndian.Uint32(code[at:])>>12 == page {
			return true
		}
	}
	return false
}
