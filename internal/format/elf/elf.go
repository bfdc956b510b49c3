// Package elf reads the 68k ELF files that gcc makes, and has the structures to
// write one. The standard library's debug/elf does more, but importing it adds
// a tenth of a millisecond to every start of amigo.
package elf

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// Ident begins a 32-bit, big-endian ELF file.
const Ident = "\x7fELF\x01\x02\x01"

// Values in a [Header].
const (
	Executable = 2
	Machine68k = 4
	Version    = 1
)

// Types of section.
const (
	Contents    = 1
	SymbolTable = 2
	StringTable = 3
	Relocations = 4
	NoContents  = 8
)

// Flags of a section.
const (
	Writable  = 1
	Allocated = 2
	Code      = 4
)

// Parts of a symbol's Info.
const (
	Object      = 1
	Function    = 2
	Global      = 1 << 4
	BindingMask = 0xf0
)

// Types of relocation.
const (
	RelocNone = 0
	Reloc32   = 1
	RelocPC32 = 4
	RelocPC8  = 6
)

// Header is the start of a file.
type Header struct {
	Ident                                    [16]byte
	Type, Machine                            uint16
	Version, Entry, Segments, Sections       uint32
	Flags                                    uint32
	Size, SegmentSize, SegmentCount          uint16
	SectionSize, SectionCount, SectionsNames uint16
}

// SectionHeader is an entry of the section table.
type SectionHeader struct {
	NameOffset, Type, Flags, Addr, Offset, Size, Link, Info, Alignment, EntrySize uint32
}

// SymbolEntry is an entry of the symbol table.
type SymbolEntry struct {
	NameOffset, Value, Size uint32
	Info, Other             uint8
	SectionIndex            uint16
}

// Section is a section with its name and contents.
type Section struct {
	SectionHeader
	Name   string
	Data   []byte
	Relocs []Reloc
}

// Symbol is a symbol with its name.
type Symbol struct {
	SymbolEntry
	Name    string
	Section *Section // nil if it is undefined or absolute
}

// Reloc is a place that refers to a symbol.
type Reloc struct {
	Addr   uint32
	Type   uint8
	Symbol *Symbol
}

// File is an object file or an executable.
type File struct {
	Sections []*Section
	Symbols  []Symbol
}

// ErrFormat is the only error of Parse.
var ErrFormat = errors.New("not a 68k ELF file, or a damaged one")

// Section returns the section with a name, or nil.
func (f *File) Section(name string) *Section {
	for _, s := range f.Sections {
		if s.Name == name {
			return s
		}
	}
	return nil
}

// table decodes as many entries as data holds.
func table[T any](data []byte) []T {
	entries := make([]T, len(data)/binary.Size(new(T)))
	_, _ = binary.Decode(data, binary.BigEndian, entries) // there is data enough
	return entries
}

func part(data []byte, offset, size uint32) ([]byte, bool) {
	if uint64(offset)+uint64(size) > uint64(len(data)) {
		return nil, false
	}
	return data[offset:][:size], true
}

func (f *File) name(stringTable, offset uint32) string {
	if stringTable >= uint32(len(f.Sections)) {
		return ""
	}
	data := f.Sections[stringTable].Data
	name, _, _ := bytes.Cut(data[min(offset, uint32(len(data))):], []byte{0})
	return string(name)
}

// Parse reads a file. The sections' contents are parts of data.
func Parse(data []byte) (*File, error) {
	var h Header
	if _, err := binary.Decode(data, binary.BigEndian, &h); err != nil || !bytes.HasPrefix(data, []byte(Ident)) || h.Machine != Machine68k {
		return nil, ErrFormat
	}
	headers, ok := part(data, h.Sections, uint32(h.SectionCount)*uint32(binary.Size(SectionHeader{})))
	f := &File{}
	for _, header := range table[SectionHeader](headers) {
		s := &Section{SectionHeader: header}
		if ok && s.Type != NoContents {
			s.Data, ok = part(data, s.Offset, s.Size)
		}
		f.Sections = append(f.Sections, s)
	}
	for _, s := range f.Sections {
		if s.Name = f.name(uint32(h.SectionsNames), s.NameOffset); s.Type == SymbolTable && f.Symbols == nil {
			f.readSymbols(s)
		}
	}
	for _, s := range f.Sections {
		ok = ok && (s.Type != Relocations || f.readRelocs(s))
	}
	if !ok {
		return nil, ErrFormat
	}
	return f, nil
}

func (f *File) readSymbols(s *Section) {
	for _, entry := range table[SymbolEntry](s.Data) {
		symbol := Symbol{SymbolEntry: entry, Name: f.name(s.Link, entry.NameOffset)}
		if entry.SectionIndex != 0 && int(entry.SectionIndex) < len(f.Sections) {
			symbol.Section = f.Sections[entry.SectionIndex]
		}
		f.Symbols = append(f.Symbols, symbol)
	}
}

func (f *File) readRelocs(s *Section) bool {
	type entry struct{ Addr, Info, Addend uint32 }
	for _, e := range table[entry](s.Data) {
		if s.Info >= uint32(len(f.Sections)) || e.Info>>8 >= uint32(len(f.Symbols)) {
			return false
		}
		target := f.Sections[s.Info]
		target.Relocs = append(target.Relocs, Reloc{e.Addr, uint8(e.Info), &f.Symbols[e.Info>>8]})
	}
	return true
}
