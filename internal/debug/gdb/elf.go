package gdb

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/format/elf"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// An elfWriter makes an ELF file that has only sections.
type elfWriter struct {
	body     []byte // starts with room for the header
	sections []elf.SectionHeader
	symbols  []elf.SymbolEntry
	names    []byte // of both
}

func encode(buffer []byte, data any) []byte {
	buffer, _ = binary.Append(buffer, binary.BigEndian, data) // the sizes of ELF's structures are fixed
	return buffer
}

func (w *elfWriter) name(text string) uint32 {
	w.names = append(append(w.names, text...), 0)
	return uint32(len(w.names) - len(text) - 1)
}

// section adds a section, and returns its header for more to be filled in.
func (w *elfWriter) section(name uint32, kind uint32, data []byte) *elf.SectionHeader {
	w.sections = append(w.sections, elf.SectionHeader{
		NameOffset: name, Type: kind, Offset: uint32(len(w.body)), Size: uint32(len(data)), Alignment: 1,
	})
	w.body = append(w.body, data...)
	return &w.sections[len(w.sections)-1]
}

// makeELF describes a loaded program, with its symbols and debug information.
func makeELF(space *mem.Space, segments []*symbols.Segment) []byte {
	headerSize := binary.Size(elf.Header{})
	w := &elfWriter{body: make([]byte, headerSize), sections: make([]elf.SectionHeader, 1), symbols: make([]elf.SymbolEntry, 1), names: []byte{0}}
	addresses := make([]uint32, segments[len(segments)-1].Number+1)
	for _, segment := range segments {
		addresses[segment.Number] = uint32(segment.Start)
		w.segment(space, segment)
	}
	debug := segments[0].Hunk.DWARF(addresses)
	if debug == nil {
		debug = lineTables(segments)
	}
	for _, section := range debug {
		w.section(w.name(section.Name), elf.Contents, section.Data)
	}
	symbolTable := w.section(w.name(".symtab"), elf.SymbolTable, encode(nil, w.symbols))
	symbolTable.Link, symbolTable.Info, symbolTable.EntrySize = uint32(len(w.sections)), 1, uint32(binary.Size(elf.SymbolEntry{}))
	ownName := w.name(".strtab")
	w.section(ownName, elf.StringTable, w.names)

	header := elf.Header{
		Type: elf.Executable, Machine: elf.Machine68k, Version: elf.Version, Entry: addresses[0], Size: uint16(headerSize),
		Sections: uint32(len(w.body)), SectionSize: uint16(binary.Size(elf.SectionHeader{})),
		SectionCount: uint16(len(w.sections)), SectionsNames: uint16(len(w.sections) - 1),
	}
	copy(header.Ident[:], elf.Ident)
	copy(w.body, encode(nil, header))
	return encode(w.body, w.sections)
}

func (w *elfWriter) segment(space *mem.Space, segment *symbols.Segment) {
	name, flags, symbolType := ".data", uint32(elf.Allocated|elf.Writable), uint8(elf.Object)
	kind, contents := uint32(elf.Contents), []byte(nil)
	switch segment.Hunk.Type {
	case hunk.TypeBSS:
		name, kind = ".bss", elf.NoContents
	case hunk.TypeCode:
		name, flags, symbolType = ".text", flags|elf.Code, elf.Function
		fallthrough
	default:
		contents = space.Bytes(segment.Start, segment.Hunk.Size)
	}
	if segment.Number > 0 {
		name = fmt.Sprintf("%s.%d", name, segment.Number)
	}
	section := w.section(w.name(name), kind, contents)
	section.Flags, section.Addr, section.Size = flags, uint32(segment.Start), segment.Hunk.Size
	all := segment.Symbols()
	for i, symbol := range all {
		end := segment.Hunk.Size
		if i+1 < len(all) {
			end = all[i+1].Offset
		}
		w.symbols = append(w.symbols, elf.SymbolEntry{
			NameOffset: w.name(symbols.Printable(symbol.Name)), Value: uint32(segment.Start) + symbol.Offset, Size: end - symbol.Offset,
			Info: elf.Global | symbolType, SectionIndex: uint16(len(w.sections) - 1),
		})
	}
}

// lineTables restates the line numbers of Amiga compilers and assemblers as
// DWARF 2: a unit for each hunk that has any.
func lineTables(segments []*symbols.Segment) []hunk.DWARFSection {
	const (
		version, addressSize = 2, 4
		// A compile unit without children: its name, range and line table.
		abbreviation = "\x01\x11\x00" + "\x03\x08" + "\x11\x01" + "\x12\x01" + "\x10\x06" + "\x00\x00\x00"
	)
	be := binary.BigEndian
	var info, lines []byte
	for _, segment := range segments {
		if len(segment.Lines()) == 0 {
			continue
		}
		unit := append(be.AppendUint32(be.AppendUint16(nil, version), 0), addressSize, 1)
		unit = append(append(unit, symbols.Printable(segment.Lines()[0].File)...), 0)
		unit = encode(unit, []uint32{uint32(segment.Start), uint32(segment.Start) + segment.Hunk.Size, uint32(len(lines))})
		info, lines = append(info, counted(unit)...), append(lines, lineProgram(segment)...)
	}
	if info == nil {
		return nil
	}
	return []hunk.DWARFSection{
		{Name: ".debug_abbrev", Data: []byte(abbreviation)}, {Name: ".debug_info", Data: info}, {Name: ".debug_line", Data: lines},
	}
}

func counted(data []byte) []byte {
	return append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), data...)
}

func lineProgram(segment *symbols.Segment) []byte {
	const (
		setAddress, endSequence       = "\x00\x05\x02", "\x00\x01\x01"
		copyRow, advanceLine, setFile = 1, 3, 4
		// Every row is a statement; the nine standard opcodes; no directories.
		parameters = "\x01\x01\x00\x01\x0a" + "\x00\x01\x01\x01\x01\x00\x00\x00\x01" + "\x00"
	)
	var files []string
	var program []byte
	current := 1
	for _, line := range append(slices.Clone(segment.Lines()), symbols.SourceLine{Line: hunk.Line{Offset: segment.Hunk.Size}}) {
		program = binary.BigEndian.AppendUint32(append(program, setAddress...), uint32(segment.Start)+line.Offset)
		if line.Number == 0 {
			program, current = append(program, endSequence...), 1
			continue
		}
		if !slices.Contains(files, line.File) {
			files = append(files, line.File)
		}
		program = binary.AppendUvarint(append(program, setFile), uint64(slices.Index(files, line.File)+1))
		program = append(appendSigned(append(program, advanceLine), line.Number-current), copyRow)
		current = line.Number
	}
	header := []byte(parameters)
	for _, file := range files {
		header = append(append(header, symbols.Printable(file)...), 0, 0, 0, 0)
	}
	return counted(slices.Concat([]byte{0, 2}, counted(append(header, 0)), program))
}

// appendSigned appends a number in DWARF's signed LEB128.
func appendSigned(data []byte, n int) []byte {
	for ; n < -64 || n > 63; n >>= 7 {
		data = append(data, byte(n)|0x80)
	}
	return append(data, byte(n)&0x7f)
}
