package cputest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// The memory map of a test program.
const (
	DataSize  = 1 << 12 // the bytes at Data that start random
	Data      = 0x3000
	Stack     = 0x40000
	Code      = 0x00c5a000
	Exit      = 0x00f00000 // the gate at which a program ends
	OnTrap    = Exit + 2   // the gate of every exception
	vectorsAt = 0x00b71c00
	// Every loop counts this word down, so every program ends.
	fuelAt = 0x00b71b5e
)

// Program is a sequence of random instructions, with branches, loops and calls
// among them, and the state in which it starts.
type Program struct {
	Model m68k.Model
	Words []uint16
	Regs  [16]uint32
	Flags m68k.Flags
	Data  [DataSize]byte
	FPU   fpu.Unit
}

// Generator makes programs.
type Generator struct {
	*rand.Rand
	// Scratch is a processor of the model to generate for. Its memory is used.
	Scratch *m68k.CPU
	// Float asks for many floating-point instructions.
	Float bool

	words []uint16
}

// Value returns a number that is often at an edge, or the address of data.
func (g *Generator) Value() uint32 {
	switch g.IntN(8) {
	case 0:
		return uint32(g.IntN(68) - 2)
	case 1:
		return 1<<[...]int{7, 8, 15, 16, 31, 32}[g.IntN(6)] + uint32(g.IntN(3)-1)
	case 2:
		return g.Uint32() >> g.IntN(32)
	case 3, 4:
		return g.address()
	}
	return g.Uint32()
}

func (g *Generator) float() fpu.Extended {
	switch g.IntN(16) {
	case 0:
		return fpu.FromFloat64([...]float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1)}[g.IntN(5)])
	case 1, 2, 3, 4:
		return fpu.FromInt(int64(g.IntN(9) - 4))
	case 5:
		return fpu.FromFloat64(math.Float64frombits(g.Uint64()))
	}
	return fpu.Extended{Mant: g.Uint64() | 1<<63, SignExp: uint16(g.IntN(2)<<15 | 0x3fff + g.IntN(44) - 10)}
}

func (g *Generator) address() uint32 {
	addr := uint32(Data + DataSize/4 + g.IntN(DataSize/2))
	if g.IntN(16) != 0 {
		addr &^= 1
	}
	return addr
}

// Instruction returns a random instruction that accept accepts. Each operation is
// about as likely as any other, however few encodings it has.
func (g *Generator) Instruction(accept func(*m68k.Inst) bool) []uint16 {
	for {
		words := make([]uint16, m68k.MaxLen/2)
		for i := range words {
			words[i] = uint16(g.Value() >> (16 * (g.IntN(4) / 3)))
		}
		words[0] = g.operationWord()
		if words[0]&0xffc0 == 0xf200 {
			words[1] = g.floatCommand()
		}
		for i, word := range words {
			g.Scratch.Space.SetWord(mem.Addr(2*i), word)
		}
		if in := m68k.Decode(g.Scratch.Space, 0, g.Scratch.Model); accept(&in) {
			return words[:in.Len/2]
		}
	}
}

func (g *Generator) operationWord() uint16 {
	word := uint16(g.Uint32())
	switch g.IntN(8) {
	case 0: // the crowded lines
		word = word&0x0fff | 0x4000
	case 1:
		word &= 0x0fff
	case 2:
		word = word&0x0fff | 0xe000
	case 3: // the operations with few encodings
		rare := [...]uint16{0x4c00, 0x4c40, 0x4840, 0x4880, 0x48c0, 0x4cc0, 0x4c80, 0x44c0, 0x42c0, 0x4e40, 0x0000, 0x0200, 0x0a00, 0x0cfc, 0x0efc, 0xf600}
		word = rare[g.IntN(len(rare))] | word&0x3f
	}
	if g.Float && g.IntN(3) != 0 {
		word = 0xf200 | word&0x3f | uint16(g.IntN(12)/11)<<6
	}
	if g.IntN(3) == 0 {
		word &^= 0x38 // a data register
	}
	return word
}

func (g *Generator) floatCommand() uint16 {
	word := uint16(g.Uint32())
	if g.IntN(8) == 0 {
		return word
	}
	common := [...]uint16{0x00, 0x00, 0x01, 0x03, 0x04, 0x18, 0x1a, 0x20, 0x22, 0x22, 0x23, 0x23, 0x24, 0x27, 0x28, 0x38, 0x3a, 0x40, 0x44, 0x62, 0x66, 0x67, 0x6c}
	return [...]uint16{0x0000, 0x0000, 0x4000, 0x6000}[g.IntN(4)] | word&0x1f80 | common[g.IntN(len(common))]
}

// straight reports whether the instruction goes on to the next, and is unlikely to
// write over the program.
func straight(in *m68k.Inst) bool {
	switch in.Op {
	case m68k.Invalid, m68k.LineA, m68k.LineF, m68k.ILLEGAL, m68k.BKPT, m68k.TRAP, m68k.BRA, m68k.BSR, m68k.Bcc, m68k.DBcc,
		m68k.JMP, m68k.JSR, m68k.RTS, m68k.RTD, m68k.RTR, m68k.FBcc, m68k.FDBcc:
		return false
	}
	return !in.Privileged
}

// Program returns a program of about the given number of instructions.
func (g *Generator) Program(length int) *Program {
	p := &Program{Model: g.Scratch.Model, Flags: m68k.Flags(g.IntN(32))}
	for r := range p.Regs {
		p.Regs[r] = g.Value()
		if r >= 8 && g.IntN(8) != 0 {
			p.Regs[r] = g.address()
		}
	}
	p.Regs[m68k.SP] = Stack
	for i := 0; i < DataSize; i += 4 {
		(*mem.Long)(p.Data[i:]).Set(g.Value())
	}
	for i := range p.FPU.FP {
		p.FPU.FP[i] = g.float()
	}
	if g.Float && g.IntN(3) == 0 {
		p.FPU.FPCR = uint32(g.IntN(12)) << 4 // any rounding mode and precision
	}
	g.words = nil
	g.sequence(length, false)
	g.emit(0x4ef9, Exit>>16, Exit&0xffff)
	p.Words = g.words
	return p
}

func (g *Generator) emit(words ...uint16) { g.words = append(g.words, words...) }

// over emits a branch, with a word displacement, over what body emits.
func (g *Generator) over(body func(), opening ...uint16) {
	g.emit(append(opening, 0)...)
	from := len(g.words) - 1
	body()
	g.words[from] = uint16(2 * (len(g.words) - from))
}

func (g *Generator) back(to int, opening ...uint16) {
	g.emit(opening...)
	g.emit(uint16(2 * (to - len(g.words))))
}

func (g *Generator) condition() uint16 { return uint16(2+g.IntN(14)) << 8 }

func (g *Generator) sequence(length int, inCall bool) {
	for length > 0 {
		inner := 1 + g.IntN(length)
		body := func() { g.sequence(inner-1, inCall) }
		switch kind := g.IntN(40); {
		case kind < 5 && g.Float:
			g.over(body, 0xf280|uint16(g.IntN(32)))
		case kind < 5:
			g.over(body, 0x6000|g.condition())
		case kind == 5:
			g.over(body, 0x50c8|uint16(g.IntN(16))<<8|uint16(g.IntN(8)))
		case kind < 8:
			g.loop(body)
		case kind == 8:
			g.call(inner - 1)
		case kind < 12: // a constant for the next instruction to find
			g.emit(0x7000 | uint16(g.IntN(8))<<9 | uint16(g.IntN(2)*g.IntN(40)))
			inner = 1
		default:
			g.emit(g.Instruction(func(in *m68k.Inst) bool {
				return straight(in) && (!inCall || !usesStack(in)) && (!mayTrap(in) || g.IntN(8) == 0)
			})...)
			inner = 1
		}
		length -= inner
	}
}

func mayTrap(in *m68k.Inst) bool {
	return in.Op == m68k.CHK || in.Op == m68k.CHK2 || in.Op == m68k.TRAPcc || in.Op == m68k.FTRAPcc
}

func usesStack(in *m68k.Inst) bool {
	uses := func(o *m68k.Operand) bool { return o.Reg == m68k.SP || o.Mode == m68k.RegList && o.Value&0x8000 != 0 }
	return uses(&in.Src) || uses(&in.Dst) || in.Op == m68k.PEA || in.Op == m68k.LINK || in.Op == m68k.UNLK
}

// loop puts the count in the middle, so that flags are live round the back edge.
func (g *Generator) loop(body func()) {
	head := len(g.words)
	body()
	g.emit(0x5379, fuelAt>>16, fuelAt&0xffff) // subq.w #1,fuel
	g.over(func() {
		g.emit(g.Instruction(func(in *m68k.Inst) bool { return straight(in) && !usesStack(in) && !mayTrap(in) })...)
		switch g.IntN(3) {
		case 0:
			g.back(head, 0x6000)
		case 1:
			g.back(head, 0x6000|g.condition())
		default:
			g.back(head, 0x50c8|uint16(g.IntN(16))<<8|uint16(g.IntN(8)))
		}
	}, 0x6f00) // ble
}

func (g *Generator) call(length int) {
	routine := len(g.words) + 2
	g.over(func() {
		g.sequence(length, true)
		g.emit(0x4e75)
	}, 0x6000)
	if g.IntN(2) == 0 {
		g.back(routine, 0x6100) // bsr
		return
	}
	const a1 = 0x200
	g.back(routine, 0x41fa|a1) // lea routine(pc),a1
	g.emit(0x4e91)             // jsr (a1)
}

// Load puts the program into a processor, ready to run in user mode.
func (p *Program) Load(cpu *m68k.CPU) {
	Prepare(cpu, p.Words)
	cpu.Space.SetWord(fuelAt, 12)
	cpu.Space.Write(Data, p.Data[:])
	*cpu.Regs() = p.Regs
	cpu.SetCCR(p.Flags)
	cpu.FPU = p.FPU
}

// Prepare puts code at [Code], and readies the processor to run it in user mode.
func Prepare(cpu *m68k.CPU, words []uint16) {
	cpu.Gates = mem.Range{Start: Exit, End: Exit + 16}
	code := cpu.Space.Writable(Code, uint32(2*len(words)))
	for i, word := range words {
		(*mem.Word)(code[2*i:]).Set(word)
	}
	if cpu.Model > m68k.M68000 {
		cpu.VBR = vectorsAt
	}
	for vector := range uint32(64) {
		cpu.Space.SetLong(mem.Addr(cpu.VBR+4*vector), OnTrap)
	}
	cpu.SetSR(0)
	cpu.ISP, cpu.USP, cpu.A[7], cpu.PC, cpu.Budget = Stack+0x1000, 0, Stack, Code, 1<<20
	cpu.FPU.Reset()
}

// Listing disassembles the program, which must be loaded.
func (p *Program) Listing(cpu *m68k.CPU) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d, flags %02x, registers %x\n", p.Model, p.Flags, p.Regs)
	for pc := uint32(Code); pc < Code+uint32(2*len(p.Words)); {
		line, length := m68k.Disassemble(cpu.Space, pc, p.Model, nil)
		fmt.Fprintf(&text, "%06x  %s\n", pc, line)
		pc += length
	}
	return text.String()
}

// Compare describes how the registers of two processors differ, or returns "".
func Compare(got, want *m68k.CPU) string {
	var diff differences
	diff.check("pc", got.PC, want.PC)
	diff.check("sr", uint32(got.SR()), uint32(want.SR()))
	diff.check("usp", got.USP, want.USP)
	for r := range m68k.NoReg {
		diff.check(r.String(), got.Regs()[r], want.Regs()[r])
	}
	if got.FPU != want.FPU {
		diff = append(diff, fmt.Sprintf("fpu = %x,\nwant  %x", fields(got), fields(want)))
	}
	return diff.String()
}

func fields(cpu *m68k.CPU) []uint64 {
	var all []uint64
	for _, x := range cpu.FPU.FP {
		all = append(all, uint64(x.SignExp), x.Mant)
	}
	return append(all, uint64(cpu.FPU.FPCR), uint64(cpu.FPU.FPSR), uint64(cpu.FPU.FPIAR))
}
