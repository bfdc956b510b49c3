package elf

import (
	"bytes"
	"debug/dwarf"
	"encoding/binary"
	"path"
)

// Row says that the code of a line starts at an address. Line 0 ends a run of code.
type Row struct {
	Addr uint32
	File string
	Line int
}

// Lines decodes the file's DWARF line tables, of versions 2 to 4. A damaged table
// gives the rows that come before the damage.
func (f *File) Lines() []Row {
	section := f.Section(".debug_line")
	if section == nil {
		return nil
	}
	var rows []Row
	for rest := section.Data; len(rest) >= 4; {
		size := min(4+uint64(binary.BigEndian.Uint32(rest)), uint64(len(rest)))
		if isBounded(rest[:size]) {
			rows = append(rows, readTable(rest[:size])...)
		}
		rest = rest[size:]
	}
	return rows
}

// isBounded reports whether debug/dwarf reads a table in memory proportional to
// its size. In version 5 it allocates whatever a count asks for, and in all it
// copies a folder's name for each file.
func isBounded(table []byte) bool {
	const longestFolder, shortestHeader = 4096, 16
	if len(table) < shortestHeader || binary.BigEndian.Uint32(table) > uint32(len(table)) {
		return false
	}
	version := int(binary.BigEndian.Uint16(table[4:]))
	if version < 2 || version > 4 {
		return false
	}
	opcodeBase := 14 + version/4 // where it is; a byte for each other standard opcode follows
	folders := table[min(opcodeBase+max(int(table[opcodeBase]), 1), len(table)):]
	for folder := range bytes.SplitSeq(folders, []byte{0}) {
		if len(folder) == 0 || len(folder) > longestFolder {
			return len(folder) == 0
		}
	}
	return false
}

// debug/dwarf reaches a line table only through a compilation unit. This one has
// nothing but DW_AT_stmt_list, which is 0. The file's own would put the compiler's
// working folder before every name.
const (
	unitAbbreviations = "\x01\x11\x00" + "\x10\x06\x00\x00" + "\x00"
	unitInfo          = "\x00\x00\x00\x0c\x00\x02\x00\x00\x00\x00\x04" + "\x01\x00\x00\x00\x00"
)

func readTable(table []byte) (rows []Row) {
	// debug/dwarf panics on some damage, such as a file's number that overflows.
	defer func() { _ = recover() }()
	data, err := dwarf.New([]byte(unitAbbreviations), nil, nil, []byte(unitInfo), table, nil, nil, nil)
	if err != nil {
		return nil
	}
	unit, err := data.Reader().Next()
	if err != nil {
		return nil
	}
	reader, err := data.LineReader(unit)
	if err != nil {
		return nil
	}
	names := map[*dwarf.LineFile]string{nil: ""}
	var entry dwarf.LineEntry
	for reader.Next(&entry) == nil {
		if _, known := names[entry.File]; !known {
			names[entry.File] = path.Clean(entry.File.Name)
		}
		row := Row{uint32(entry.Address), names[entry.File], entry.Line}
		if entry.EndSequence {
			row.Line = 0
		}
		rows = append(rows, row)
	}
	return rows
}
