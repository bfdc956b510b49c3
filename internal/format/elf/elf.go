// Package elf reads the 68k ELF files that gcc makes, and has the structures to
// write one. The standard library's debug/elf does not decode a section's
// relocations, and is not hardened against damaged files.
package elf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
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
	TypeMask    = 0x0f
	Global      = 1 << 4
	Weak        = 2 << 4
	BindingMask = 0xf0
)

// Values of a symbol's SectionIndex that are no section.
const (
	Undefined = 0
	Absolute  = 0xfff1
	Common    = 0xfff2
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

	strings string // Data, once a name has been taken from it
}

// Symbol is a symbol with its name.
type Symbol struct {
	SymbolEntry
	Name    string
	Section *Section // nil if it is undefined, absolute or common
}

// Reloc is a place that refers to a symbol.
type Reloc struct {
	Addr, Addend uint32
	Type         uint8
	Symbol       *Symbol
}

// File is an object file or an executable.
type File struct {
	Sections []*Section
	Symbols  []Symbol
}

// The errors of Parse.
var (
	ErrFormat    = errors.New("not a 68k ELF file, or a damaged one")
	ErrTruncated = errors.New("the ELF file ends too soon")
)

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
	const longest = 1024
	if stringTable >= uint32(len(f.Sections)) {
		return ""
	}
	s := f.Sections[stringTable]
	if s.strings == "" {
		s.strings = string(s.Data)
	}
	rest := s.strings[min(offset, uint32(len(s.strings))):]
	name, _, _ := strings.Cut(rest[:min(len(rest), longest)], "\x00")
	return name
}

// Parse reads a file, in time and memory that depend only on its length. The
// sections' contents are parts of data.
func Parse(data []byte) (*File, error) {
	var h Header
	switch _, err := binary.Decode(data, binary.BigEndian, &h); {
	case !bytes.HasPrefix(data, []byte(Ident)), err == nil && h.Machine != Machine68k:
		return nil, ErrFormat
	case err != nil:
		return nil, ErrTruncated
	}
	f := &File{}
	if err := f.readSections(data, h); err != nil {
		return nil, err
	}
	for _, s := range f.Sections {
		s.Name = f.name(uint32(h.SectionsNames), s.NameOffset)
		if s.Type == SymbolTable && f.Symbols == nil {
			f.readSymbols(s)
		}
	}
	for _, s := range f.Sections {
		if s.Type == Relocations && !f.readRelocs(s) {
			return nil, ErrFormat
		}
	}
	return f, nil
}

func (f *File) readSections(data []byte, h Header) error {
	headers, ok := part(data, h.Sections, uint32(h.SectionCount)*uint32(binary.Size(SectionHeader{})))
	if !ok {
		return ErrTruncated
	}
	room := len(data) // sections that overlap could take the file's size many times over
	for _, header := range table[SectionHeader](headers) {
		s := &Section{SectionHeader: header}
		if s.Type != NoContents {
			s.Data, ok = part(data, s.Offset, s.Size)
			if !ok {
				return ErrTruncated
			}
		}
		room -= len(s.Data)
		if room < 0 {
			return ErrFormat
		}
		f.Sections = append(f.Sections, s)
	}
	return nil
}

func (f *File) readSymbols(s *Section) {
	for _, entry := range table[SymbolEntry](s.Data) {
		symbol := Symbol{SymbolEntry: entry, Name: f.name(s.Link, entry.NameOffset)}
		if entry.SectionIndex != Undefined && int(entry.SectionIndex) < min(len(f.Sections), Absolute) {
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
		target.Relocs = append(target.Relocs, Reloc{e.Addr, e.Addend, uint8(e.Info), &f.Symbols[e.Info>>8]})
	}
	return true
}
