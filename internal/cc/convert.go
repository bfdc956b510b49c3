package cc

import (
	"cmp"
	"debug/dwarf"
	"debug/elf"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/hunk"
)

// The 68k's ELF relocation types.
const (
	relocNone = 0
	reloc32   = 1
	relocPC32 = 4
	relocPC8  = 6
)

// A converter turns a linked ELF file, with its relocations kept, into hunks:
// one for each section that takes memory.
type converter struct {
	file     *elf.File
	symbols  []elf.Symbol
	hunks    []hunk.Hunk
	sections []*elf.Section // by hunk number
}

// convert makes an executable. It names source files relative to dir.
func convert(file *elf.File, debug Debug, dir string) (*hunk.Node, error) {
	symbols, err := file.Symbols()
	if err != nil {
		return nil, err
	}
	c := &converter{file: file, symbols: symbols}
	for _, section := range file.Sections {
		if section.Flags&elf.SHF_ALLOC != 0 && section.Size > 0 {
			c.sections = append(c.sections, section)
		}
	}
	if len(c.sections) == 0 || c.sections[0].Name != ".text" {
		return nil, errors.New("the program has no code")
	}
	for _, section := range c.sections {
		if err := c.addHunk(section); err != nil {
			return nil, err
		}
	}
	if debug != DebugNone {
		c.addSymbols()
	}
	if debug >= DebugLines && file.Section(".debug_line") != nil {
		err = c.addLines(dir)
	}
	if debug == DebugFull && err == nil {
		err = c.addDWARF()
	}
	return &hunk.Node{Hunks: c.hunks}, err
}

// hunkOf returns the number of the hunk that a symbol is in, or -1.
func (c *converter) hunkOf(s elf.Symbol) int {
	if int(s.Section) >= len(c.file.Sections) {
		return -1
	}
	return slices.Index(c.sections, c.file.Sections[s.Section])
}

func (c *converter) addHunk(section *elf.Section) (err error) {
	h := hunk.Hunk{Type: hunk.TypeData, Size: uint32(section.Size+3) &^ 3}
	if strings.Contains(section.Name, "chip") {
		h.MemFlags = hunk.MemChip
	}
	switch section.Type {
	case elf.SHT_NOBITS:
		h.Type = hunk.TypeBSS
	case elf.SHT_PROGBITS:
		if section.Flags&elf.SHF_EXECINSTR != 0 {
			h.Type = hunk.TypeCode
		}
		h.Data, h.Relocs, err = c.contents(section)
	default:
		err = fmt.Errorf("an Amiga executable cannot have the section %s", section.Name)
	}
	c.hunks = append(c.hunks, h)
	return err
}

// contents returns a section's bytes with each address made relative to its hunk.
func (c *converter) contents(section *elf.Section) ([]byte, []hunk.Relocs, error) {
	data, err := section.Data()
	if err != nil {
		return nil, nil, err
	}
	entries, err := c.relocations(section)
	if err != nil {
		return nil, nil, err
	}
	offsets := map[int][]uint32{}
	for _, entry := range entries {
		index, kind := elf.R_SYM32(entry.Info), elf.R_TYPE32(entry.Info)
		if index == 0 || kind == relocNone {
			continue
		}
		symbol, offset := c.symbols[index-1], entry.Off-uint32(section.Addr)
		switch target := c.hunkOf(symbol); {
		case target < 0: // an absolute value
		case kind == reloc32:
			address := binary.BigEndian.Uint32(data[offset:])
			binary.BigEndian.PutUint32(data[offset:], address-uint32(c.sections[target].Addr))
			offsets[target] = append(offsets[target], offset)
		case kind < relocPC32 || kind > relocPC8 || c.sections[target] != section:
			return nil, nil, fmt.Errorf("%s+%#x needs a full 32-bit address to reach %s, which can be loaded anywhere",
				section.Name, offset, cmp.Or(symbol.Name, c.sections[target].Name))
		}
	}
	var relocs []hunk.Relocs
	for _, target := range slices.Sorted(maps.Keys(offsets)) {
		slices.Sort(offsets[target])
		relocs = append(relocs, hunk.Relocs{Type: hunk.TypeReloc32, Target: target, Offsets: offsets[target]})
	}
	return data, relocs, nil
}

func (c *converter) relocations(section *elf.Section) ([]elf.Rela32, error) {
	table := c.file.Section(".rela" + section.Name)
	if table == nil {
		return nil, nil
	}
	entries := make([]elf.Rela32, int(table.Size)/binary.Size(elf.Rela32{}))
	return entries, binary.Read(table.Open(), binary.BigEndian, entries)
}

func (c *converter) addSymbols() {
	for _, s := range c.symbols {
		n := c.hunkOf(s)
		if n < 0 || s.Name == "" || s.Name == "__call_main" || strings.HasPrefix(s.Name, ".") {
			continue
		}
		c.hunks[n].Symbols = append(c.hunks[n].Symbols, hunk.Symbol{Name: s.Name, Offset: uint32(s.Value - c.sections[n].Addr)})
	}
	for _, h := range c.hunks {
		slices.SortFunc(h.Symbols, func(a, b hunk.Symbol) int {
			return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.Name, b.Name))
		})
	}
}

// addLines restates DWARF's line tables in the form that Amiga debuggers read.
func (c *converter) addLines(dir string) error {
	entries, err := c.lineEntries()
	if err != nil {
		return fmt.Errorf("reading line numbers: %w", err)
	}
	for n, section := range c.sections {
		files := map[string][]hunk.Line{}
		for i, entry := range entries {
			// Of several entries for one address, the last is what the code does.
			superseded := !entry.EndSequence && i+1 < len(entries) && entries[i+1].Address == entry.Address
			if superseded || entry.File == nil || entry.Address < section.Addr || entry.Address > section.Addr+section.Size {
				continue
			}
			line := hunk.Line{Number: entry.Line, Offset: uint32(entry.Address - section.Addr)}
			if entry.EndSequence {
				line.Number = 0
			}
			name := filepath.ToSlash(strings.TrimPrefix(entry.File.Name, dir+string(filepath.Separator)))
			files[name] = append(files[name], line)
		}
		for _, name := range slices.Sorted(maps.Keys(files)) {
			c.hunks[n].AddLines(hunk.SourceLines{File: name, Lines: files[name]})
		}
	}
	return nil
}

func (c *converter) lineEntries() ([]dwarf.LineEntry, error) {
	data, err := c.file.DWARF()
	if err != nil {
		return nil, err
	}
	var entries []dwarf.LineEntry
	for units := data.Reader(); ; units.SkipChildren() {
		unit, err := units.Next()
		if unit == nil {
			return entries, err
		}
		lines, err := data.LineReader(unit)
		for lines != nil && err == nil {
			var entry dwarf.LineEntry
			if err = lines.Next(&entry); err == nil {
				entries = append(entries, entry)
			}
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
	}
}

// addDWARF keeps the debug sections, with the relocations that let a debugger
// move them to wherever the hunks are loaded.
func (c *converter) addDWARF() error {
	for _, section := range c.file.Sections {
		if strings.HasPrefix(section.Name, ".debug_") {
			data, relocs, err := c.contents(section)
			if err != nil {
				return err
			}
			c.hunks[0].AddDWARF(hunk.DWARFSection{Name: section.Name, Data: data, Relocs: relocs})
		}
	}
	return nil
}
