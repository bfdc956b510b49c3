// Package glue is what the code that mkglue generates has in common: the
// description of a jump table, and the way into the methods behind it.
package glue

import (
	"math"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// Module is the Go side of a library, device or resource.
type Module interface {
	// Dispatch takes the arguments of the function in this slot from the
	// registers, calls its method, and puts the result back. The return address
	// is already in the PC. It reports false if the function is not written.
	Dispatch(slot int, cpu *m68k.CPU) bool
}

// Table describes a module's public functions, in jump-table order.
type Table struct {
	Name      string
	Functions []Function
}

// Function is one entry of a [Table].
type Function struct {
	Name   string
	Slot   int // the vector is this many entries below the base
	Status Status
	Note   string // what a partial function leaves out
	Params []Param
	Result Kind
}

// Param is one argument of a function.
type Param struct {
	Name     string
	Register Register
	Kind     Kind
}

// Status is how much of its manual entry a function does.
type Status uint8

// The statuses.
const (
	Missing Status = iota
	Partial
	Done
)

func (s Status) String() string { return [...]string{"missing", "partial", "done"}[s] }

// Kind says how a value is best shown.
type Kind uint8

// The kinds.
const (
	None    Kind = iota // no result
	Bits                // an address, flags, or of no known type
	Int                 // signed, 32 bits
	Short               // signed, the low 16 bits
	Bool                // zero or not
	String              // the address of a C string
	TagList             // the address of tag items
	Single              // an IEEE number in one register
	Double              // an IEEE number in two, the high half first
)

// Register numbers d0 to d7 from 0, and a0 to a7 from 8.
type Register uint8

// In returns the register itself.
func (r Register) In(cpu *m68k.CPU) *uint32 {
	if r < 8 {
		return &cpu.D[r]
	}
	return &cpu.A[r&7]
}

// ParseRegister returns the register that text such as "a1" or "d0/d1" begins with.
func ParseRegister(text string) Register {
	r := Register(text[1] - '0')
	if text[0] == 'a' {
		r += 8
	}
	return r
}

// Slots returns the length of the jump table.
func (t *Table) Slots() int {
	if len(t.Functions) == 0 {
		return 0
	}
	return t.Functions[len(t.Functions)-1].Slot
}

// Function returns the function in slot, or nil if there is no public one.
func (t *Table) Function(slot int) *Function {
	for i := range t.Functions {
		if t.Functions[i].Slot == slot {
			return &t.Functions[i]
		}
	}
	return nil
}

// Truth returns yes if b is true, and otherwise 0.
func Truth(b bool, yes int32) uint32 {
	if b {
		return uint32(yes)
	}
	return 0
}

// GetDouble returns the number in data register n and the next.
func GetDouble(cpu *m68k.CPU, n int) float64 {
	return math.Float64frombits(uint64(cpu.D[n])<<32 | uint64(cpu.D[n+1]))
}

// SetDouble puts x in d0 and d1.
func SetDouble(cpu *m68k.CPU, x float64) {
	bits := math.Float64bits(x)
	cpu.D[0], cpu.D[1] = uint32(bits>>32), uint32(bits)
}

// GetSingle returns the number whose bits are in a register.
func GetSingle(bits uint32) float32 { return math.Float32frombits(bits) }

// SetSingle puts x in d0.
func SetSingle(cpu *m68k.CPU, x float32) { cpu.D[0] = math.Float32bits(x) }

// TestResult sets the condition codes as TST.L D0 does.
func TestResult(cpu *m68k.CPU) {
	flags := cpu.CCR() & m68k.FlagX
	if cpu.D[0] == 0 {
		flags |= m68k.FlagZ
	} else if int32(cpu.D[0]) < 0 {
		flags |= m68k.FlagN
	}
	cpu.SetCCR(flags)
}
