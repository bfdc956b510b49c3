package jit

import (
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/front"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// Translation is a region that has just been made. It is good until
// [Options.Translated] returns.
type Translation struct {
	PC uint32 // the hot address

	engine *Engine
	unit   *front.Unit
	origin uintptr
	code   []byte
}

// Instructions returns the addresses of the guest's instructions in the region.
func (t Translation) Instructions() (addrs []uint32) {
	for _, block := range t.unit.Blocks {
		addrs = append(addrs, t.engine.builder.Instructions(block)...)
	}
	return addrs
}

// Listing returns the region's blocks, with the operations that each guest
// instruction became, and then the host's code. Its addresses count from the start
// of the code cache, so that two listings can be compared.
func (t Translation) Listing() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%d instructions, %d blocks, %d bytes of host code\n", t.unit.Insts, len(t.unit.Blocks), len(t.code))
	for _, block := range t.unit.Blocks {
		t.listBlock(&out, block)
	}
	t.listHostCode(&out)
	return out.String()
}

func (t Translation) listBlock(out *strings.Builder, block *ir.Block) {
	const operation = "                %s\n"
	cpu, ops := t.engine.cpu, block.Ops
	fmt.Fprintln(out, block.Heading())
	for _, pc := range t.engine.builder.Instructions(block) {
		text, _ := m68k.Disassemble(cpu.Space, pc, cpu.Model, nil)
		fmt.Fprintf(out, "  %08x  %s\n", pc, text)
		for ; len(ops) > 0 && ops[0].PC == pc; ops = ops[1:] {
			fmt.Fprintf(out, operation, &ops[0])
		}
	}
	for i := range ops { // taken over from a block that became a conditional move
		fmt.Fprintf(out, operation, &ops[i])
	}
	fmt.Fprintf(out, operation, block.Ending())
}

func (t Translation) listHostCode(out *strings.Builder) {
	entries := map[uintptr]*ir.Block{}
	for _, block := range t.unit.Blocks {
		if block.Entry {
			entries[block.Code] = block
		}
	}
	fmt.Fprintln(out, "host code:")
	start := t.origin - t.engine.code.base()
	for at := 0; at < len(t.code); {
		if block := entries[t.origin+uintptr(at)]; block != nil {
			fmt.Fprintf(out, "entry of b%d:\n", block.Index)
		}
		addr := start + uintptr(at)
		text, length := t.engine.backend.Disassemble(t.code[at:], addr)
		fmt.Fprintf(out, "  %8x  %s\n", addr, text)
		at += length
	}
}
