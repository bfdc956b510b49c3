package cc

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/elf"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
)

// A converter turns a linked ELF file, with its relocations kept, into hunks:
// one for each section that takes memory.
type converter struct {
	file     *elf.File
	hunks    []hunk.Hunk
	sections []*elf.Section // by hunk number
}

// convert makes an executable.
func convert(file *elf.File, debug Debug) (*hunk.Node, error) {
	c := &converter{file: file}
	for _, section := range file.Sections {
		if section.Flags&elf.Allocated != 0 && section.Size > 0 {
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
	if debug >= DebugLines {
		c.addLines()
	}
	var err error
	if debug == DebugFull {
		err = c.addDWARF()
	}
	return &hunk.Node{Hunks: c.hunks}, err
}

// hunkOf returns the number of the hunk that a symbol is in, or -1.
func (c *converter) hunkOf(s *elf.Symbol) int { return slices.Index(c.sections, s.Section) }

func (c *converter) addHunk(section *elf.Section) (err error) {
	h := hunk.Hunk{Type: hunk.TypeData, Size: (section.Size + 3) &^ 3}
	if strings.Contains(section.Name, "chip") {
		h.MemFlags = hunk.MemChip
	}
	switch section.Type {
	case elf.NoContents:
		h.Type = hunk.TypeBSS
	case elf.Contents:
		if section.Flags&elf.Code != 0 {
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
	data, offsets := section.Data, map[int][]uint32{}
	for _, reloc := range section.Relocs {
		symbol, kind, offset := reloc.Symbol, reloc.Type, reloc.Addr-section.Addr
		switch target := c.hunkOf(symbol); {
		case symbol.Name == "_GLOBAL_OFFSET_TABLE_":
			return nil, nil, errors.New("position-independent code cannot be linked: " +
				"it comes from -fpic, or from gcc's library for floating point without an FPU")
		case target < 0 || kind == elf.RelocNone: // an absolute value
		case kind == elf.Reloc32:
			address := binary.BigEndian.Uint32(data[offset:])
			binary.BigEndian.PutUint32(data[offset:], address-c.sections[target].Addr)
			offsets[target] = append(offsets[target], offset)
		case kind < elf.RelocPC32 || kind > elf.RelocPC8 || c.sections[target] != section:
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

func (c *converter) addSymbols() {
	for _, s := range c.file.Symbols {
		n := c.hunkOf(&s)
		if n < 0 || s.Name == "" || s.Name == "__call_main" || strings.HasPrefix(s.Name, ".") {
			continue
		}
		c.hunks[n].Symbols = append(c.hunks[n].Symbols, hunk.Symbol{Name: s.Name, Offset: s.Value - c.sections[n].Addr})
	}
	for _, h := range c.hunks {
		slices.SortFunc(h.Symbols, func(a, b hunk.Symbol) int {
			return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.Name, b.Name))
		})
	}
}

// addLines restates DWARF's line tables in the form that Amiga debuggers read.
func (c *converter) addLines() {
	rows := c.file.Lines()
	for n, section := range c.sections {
		files := map[string][]hunk.Line{}
		for i, row := range rows {
			// Of several rows for one address, the last is what the code does.
			superseded := row.Line != 0 && i+1 < len(rows) && rows[i+1].Addr == row.Addr
			if offset := row.Addr - section.Addr; !superseded && offset <= section.Size {
				name := latin1.Lossy(row.File) // a near miss is still a useful name
				files[name] = append(files[name], hunk.Line{Number: row.Line, Offset: offset})
			}
		}
		for _, name := range slices.Sorted(maps.Keys(files)) {
			c.hunks[n].AddLines(hunk.SourceLines{File: name, Lines: files[name]})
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
