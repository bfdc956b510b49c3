// Package table holds the facts of the Amiga's binary interface as data: every
// function's vector and registers, structure offsets, constants, packets and
// device commands. Generators, tests and tools read it; a run does not.
package table

import (
	_ "embed"
	"strconv"
	"strings"
)

var (
	//go:embed functions.tsv
	functions string
	//go:embed structs.tsv
	structs string
	//go:embed constants.tsv
	constants string
	//go:embed commands.tsv
	commands string
	//go:embed packets.tsv
	packets string
)

// Function is an entry of a library's, device's or resource's jump table.
type Function struct {
	Module, Name string
	Offset       int      // from the base, so negative
	Args         []string // the parameters' names
	Registers    []string // one for each of Args; "d0/d1" holds a double
	Since        int      // the first OS version that has it
}

// Functions returns all functions, module by module in jump-table order.
func Functions() []Function {
	return parse(functions, func(f []string) Function {
		return Function{f[0], f[1], number(f[2]), list(f[3]), list(f[4]), number(f[5])}
	})
}

// Field is a member of a structure. Members of unions overlap, and those of
// unnamed ones have dotted names. The field "sizeof" has the structure's size.
type Field struct {
	Struct, Name string
	Offset, Size int
	Type         string // as in C
}

// Fields returns the members of all structures, structure by structure.
func Fields() []Field {
	return parse(structs, func(f []string) Field { return Field{f[0], f[1], number(f[2]), number(f[3]), f[4]} })
}

// Constant is a named number. Values below -65536 are given unsigned.
type Constant struct {
	Group string // the C header; for a command, the device
	Name  string
	Value int
}

func constant(f []string) Constant { return Constant{f[0], f[1], number(f[2])} }

// Constants returns the integer macros, header by header.
func Constants() []Constant { return parse(constants, constant) }

// Commands returns the io_Command values, device by device.
func Commands() []Constant { return parse(commands, constant) }

// Packets returns the dp_Type values.
func Packets() []Constant {
	return parse(packets, func(f []string) Constant { return Constant{Name: f[0], Value: number(f[1])} })
}

func parse[T any](text string, row func(fields []string) T) []T {
	_, text, _ = strings.Cut(text, "\n")
	var rows []T
	for line := range strings.Lines(text) {
		rows = append(rows, row(strings.Split(strings.TrimRight(line, "\r\n"), "\t")))
	}
	return rows
}

func number(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		panic("table: " + err.Error()) // the tables are part of the program
	}
	return n
}

func list(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(text, ",")
}
