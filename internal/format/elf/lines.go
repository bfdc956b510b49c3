package elf

import (
	"bytes"
	"encoding/binary"
	"path"
)

// Row says that the code of a line starts at an address. Line 0 ends a run of code.
type Row struct {
	Addr uint32
	File string
	Line int
}

// Lines decodes the file's DWARF line tables, of versions 2 to 4.
func (f *File) Lines() []Row {
	section := f.Section(".debug_line")
	if section == nil {
		return nil
	}
	var rows []Row
	for all := cursor(section.Data); len(all) > 0; {
		unit := all.take(all.fixed(4))
		if version := unit.fixed(2); version >= 2 && version <= 4 {
			rows = append(rows, unit.lineProgram(version)...)
		}
	}
	return rows
}

// A cursor is the data that has not been read. Past its end it yields zeros.
type cursor []byte

func (c *cursor) take(n uint32) cursor {
	taken := (*c)[:min(n, uint32(len(*c)))]
	*c = (*c)[len(taken):]
	return taken
}

func (c *cursor) fixed(size uint32) (value uint32) {
	for _, b := range c.take(size) {
		value = value<<8 | uint32(b)
	}
	return value
}

func (c *cursor) unsigned() uint32 {
	value, n := binary.Uvarint(*c)
	c.take(uint32(max(n, 1)))
	return uint32(value)
}

func (c *cursor) signed() int {
	before := len(*c)
	value := c.unsigned()
	unused := max(32-7*(before-len(*c)), 0)
	return int(int32(value) << unused >> unused)
}

func (c *cursor) text() string {
	text, rest, _ := bytes.Cut(*c, []byte{0})
	*c = rest
	return string(text)
}

// fileNames reads the folders and files that end a header. Both count from 1.
func (c *cursor) fileNames() map[uint32]string {
	folders, files := map[uint32]string{}, map[uint32]string{}
	for name := c.text(); name != ""; name = c.text() {
		folders[uint32(len(folders)+1)] = name
	}
	for name := c.text(); name != ""; name = c.text() {
		files[uint32(len(files)+1)] = path.Join(folders[c.unsigned()], name)
		c.unsigned() // the date
		c.unsigned() // the size
	}
	return files
}

// The line program's opcodes that change a row's address, file or line.
const (
	opExtended       = 0
	opCopy           = 1
	opAdvancePC      = 2
	opAdvanceLine    = 3
	opSetFile        = 4
	opConstAddPC     = 8
	opFixedAdvancePC = 9

	opEndSequence = 1 // these two follow opExtended
	opSetAddress  = 2
)

func (c *cursor) lineProgram(version uint32) (rows []Row) {
	header := c.take(c.fixed(4))
	unit := header.fixed(1)
	header.take(1 + version/4) // whether rows are statements, and operations per instruction
	lineBase, lineRange, firstSpecial := int(int8(header.fixed(1))), max(header.fixed(1), 1), header.fixed(1)
	operands := header.take(firstSpecial - 1)
	files := header.fileNames()

	initial := Row{File: files[1], Line: 1}
	for row := initial; len(*c) > 0; {
		switch op := c.fixed(1); {
		case op >= firstSpecial:
			row.Addr += (op - firstSpecial) / lineRange * unit
			row.Line += lineBase + int((op-firstSpecial)%lineRange)
			rows = append(rows, row)
		case op == opExtended:
			extended := c.take(c.unsigned())
			switch extended.fixed(1) {
			case opEndSequence:
				rows, row = append(rows, Row{Addr: row.Addr, File: row.File}), initial
			case opSetAddress:
				row.Addr = extended.fixed(4)
			}
		case op == opCopy:
			rows = append(rows, row)
		case op == opAdvancePC:
			row.Addr += c.unsigned() * unit
		case op == opAdvanceLine:
			row.Line += c.signed()
		case op == opSetFile:
			row.File = files[c.unsigned()]
		case op == opConstAddPC:
			row.Addr += (255 - firstSpecial) / lineRange * unit
		case op == opFixedAdvancePC:
			row.Addr += c.fixed(2)
		case int(op) <= len(operands):
			for range operands[op-1] {
				c.unsigned()
			}
		}
	}
	return rows
}
