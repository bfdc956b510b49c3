package interp_test

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/mem"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

// The public vectors stop at the 68000. For what came later qemu is the second
// opinion: one Linux program runs many random instructions, each from registers of
// its own, and writes out the registers and flags after each, and then the data.

const (
	qemuCases  = 4000
	recordSize = 16*4 + 2
	records    = cputest.Data + cputest.DataSize
	qemuCode   = records + qemuCases*recordSize
)

type qemuCase struct {
	text string
	op   m68k.Op
}

func TestLaterModelsAgreeWithQemu(t *testing.T) {
	qemu := testenv.Tool(t, "qemu-m68k")
	cpu := cputest.NewCPU(t, m68k.M68040)
	g := &cputest.Generator{Rand: rand.New(rand.NewPCG(68020, 0)), Scratch: cputest.NewCPU(t, m68k.M68040)}
	for addr := mem.Addr(cputest.Data); addr < records; addr += 4 {
		cpu.Space.SetLong(addr, g.Value())
	}
	data := slices.Clone(cpu.Space.Bytes(cputest.Data, cputest.DataSize))

	cases := addCases(cpu, g)
	const size = qemuCode - cputest.Data
	end := put(cpu, cpu.PC, // write(1, Data, size), exit(0)
		0x7004, 0x7201, 0x243c, 0, cputest.Data, 0x263c, size>>16, size&0xffff, 0x4e40, 0x7001, 0x7200, 0x4e40)
	image := slices.Concat(data, make([]byte, qemuCode-records), cpu.Space.Bytes(qemuCode, end-qemuCode))
	path := filepath.Join(t.TempDir(), "cases")
	if err := os.WriteFile(path, linuxProgram(t, image), 0o755); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command(qemu, "-cpu", "m68040", path).Output()
	if err != nil || len(output) != size {
		t.Fatalf("qemu wrote %d of %d bytes: %v", len(output), size, err)
	}

	failures, seen := 0, map[m68k.Op]bool{}
	for i, c := range cases {
		seen[c.op] = true
		got := cpu.Space.Bytes(mem.Addr(records+i*recordSize), recordSize)
		want := output[cputest.DataSize+i*recordSize:][:recordSize]
		undefined := byte(undefinedFlags(c.op, m68k.Flags(want[recordSize-1])))
		got[recordSize-1], want[recordSize-1] = got[recordSize-1]&^undefined, want[recordSize-1]&^undefined
		if !bytes.Equal(got, want) {
			t.Errorf("%s:\n got %x\nqemu %x", c.text, got, want)
			failures++
			if failures == 8 {
				return
			}
		}
	}
	if !bytes.Equal(cpu.Space.Bytes(cputest.Data, cputest.DataSize), output[:cputest.DataSize]) {
		t.Error("the data differ")
	}
	for _, op := range []m68k.Op{m68k.BFINS, m68k.BFFFO, m68k.CAS, m68k.CAS2, m68k.DIVL, m68k.MULL, m68k.EXTB, m68k.MOVE16} {
		if !seen[op] {
			t.Errorf("operation %d was never tried", op)
		}
	}
}

// undefinedFlags returns those that Motorola leaves undefined.
func undefinedFlags(op m68k.Op, after m68k.Flags) m68k.Flags {
	switch op {
	case m68k.DIVU, m68k.DIVS, m68k.DIVL:
		if after&m68k.FlagV != 0 {
			return m68k.FlagN | m68k.FlagZ
		}
	case m68k.NBCD:
		return m68k.FlagN | m68k.FlagV
	}
	return 0
}

// worthAsking reports whether a 68000 would take the instruction differently, and
// qemu can run it in a straight line with no exception.
func worthAsking(scratch *m68k.CPU, in *m68k.Inst) bool {
	switch in.Op {
	case m68k.Invalid, m68k.LineF, m68k.BKPT, m68k.BRA, m68k.BSR, m68k.Bcc, m68k.JMP, m68k.JSR, m68k.RTD, m68k.PACK, m68k.UNPK,
		m68k.CHK, m68k.CHK2, m68k.CMP2:
		return false
	case m68k.MULL:
		if w := in.Wide(); w.Quad && w.High == w.Low {
			return false // undefined
		}
	case m68k.BTST, m68k.BCHG, m68k.BCLR, m68k.BSET:
		if in.Src.Mode == m68k.Immediate && scratch.Space.Byte(2) != 0 {
			return false // the chips ignore this byte, and qemu does not
		}
	case m68k.CAS2:
		if in.Ext&7 == in.Ext2&7 {
			return false // the manual has the first operand end up in the register, and qemu the second
		}
	case m68k.BFFFO:
		if offset, _, _ := in.Field(); offset.Mode == m68k.Direct && !in.Dst.InMemory() {
			return false // the manual adds the whole offset to the result, and qemu five bits of it
		}
	}
	return !in.Privileged && !in.Op.IsFloat() && *in != m68k.Decode(scratch.Space, 0, m68k.M68000)
}

func put(cpu *m68k.CPU, addr uint32, words ...uint16) uint32 {
	for _, word := range words {
		cpu.Space.SetWord(mem.Addr(addr), word)
		addr += 2
	}
	return addr
}

// addCases writes the cases' code and runs it, leaving the PC at its end. It keeps
// only instructions that stay within the data and take no exception.
func addCases(cpu *m68k.CPU, g *cputest.Generator) []qemuCase {
	var cases []qemuCase
	engine, strayed, undo := interp.New(cpu), false, []func(){}
	cpu.VBR, cpu.ISP = 0xe00000, 0xf00000
	for start := uint32(qemuCode); len(cases) < qemuCases; {
		at := start
		for r := range uint16(16) { // move.l #value,r
			value := g.Value()
			at = put(cpu, at, 0x203c|r&7<<9|r>>3<<6, uint16(value>>16), uint16(value))
		}
		at = put(cpu, at, 0x44fc, uint16(g.IntN(32))) // move #flags,ccr
		next := put(cpu, at, g.Instruction(func(in *m68k.Inst) bool { return worthAsking(g.Scratch, in) })...)
		record := uint32(records + len(cases)*recordSize)
		end := put(cpu, next, // move ccr,record+64; movem.l d0-a7,record
			0x42f9, uint16((record+64)>>16), uint16(record+64), 0x48f9, 0xffff, uint16(record>>16), uint16(record))

		cpu.SetSR(0)
		for cpu.PC = start; cpu.PC != at; {
			engine.Step()
		}
		strayed, undo = false, undo[:0]
		engine.Observe(interp.Observer{Access: func(addr mem.Addr, size m68k.Size, write bool, _ uint32) {
			strayed = strayed || addr < cputest.Data || addr > records-16
			if write {
				old := slices.Clone(cpu.Space.Bytes(addr, uint32(size)))
				undo = append(undo, func() { cpu.Space.Write(addr, old) })
			}
		}})
		engine.Step()
		engine.Observe(interp.Observer{})
		cpu.ISP = 0xf00000
		if strayed || cpu.PC != next {
			for _, f := range slices.Backward(undo) {
				f()
			}
			continue
		}
		engine.Step()
		engine.Step()
		text, _ := m68k.Disassemble(cpu.Space, at, cpu.Model, nil)
		cases, start = append(cases, qemuCase{text, m68k.Decode(cpu.Space, at, cpu.Model).Op}), end
	}
	return cases
}

// linuxProgram wraps an image that begins at cputest.Data.
func linuxProgram(t *testing.T, image []byte) []byte {
	t.Helper()
	const page = 0x1000
	size := uint32(len(image))
	headers, err := binary.Append(nil, binary.BigEndian, struct {
		elf.Header32
		elf.Prog32
	}{
		elf.Header32{
			Ident: [16]byte{0x7f, 'E', 'L', 'F', byte(elf.ELFCLASS32), byte(elf.ELFDATA2MSB), byte(elf.EV_CURRENT)},
			Type:  uint16(elf.ET_EXEC), Machine: uint16(elf.EM_68K), Version: uint32(elf.EV_CURRENT),
			Entry: qemuCode, Phoff: 52, Ehsize: 52, Phentsize: 32, Phnum: 1,
		},
		elf.Prog32{
			Type: uint32(elf.PT_LOAD), Off: cputest.Data, Vaddr: cputest.Data, Filesz: size, Memsz: size,
			Flags: uint32(elf.PF_R | elf.PF_W | elf.PF_X), Align: page,
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(headers, make([]byte, cputest.Data-len(headers)), image)
}
