// Package aros reads the executables of AROS for the 68k, which are relocatable
// ELF files. Their code calls the same libraries as any Amiga program's, so each
// section simply becomes a hunk.
package aros

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/hunk"
)

// MagicSize is how much of a file [Is] needs.
const MagicSize = 20

// Is reports whether head is the start of such a file.
func Is(head []byte) bool {
	const (
		identity = "\x7fELF\x01\x02\x01\x0f" // 32 bits, big-endian, version 1, for AROS
		kind     = "\x00\x01\x00\x04"        // relocatable, for the 68k
	)
	return len(head) >= MagicSize && bytes.HasPrefix(head, []byte(identity)) && string(head[16:MagicSize]) == kind
}

// The parts of the format that are used. Package debug/elf has the same, but
// would cost every run start-up time.
type (
	fileHeader struct {
		_            [32]byte
		SectionTable uint32
		_            [12]byte
		Sections     uint16
	}
	section struct {
		Name, Type, Flags, Address, Offset, Size, Link, Info, Align, EntrySize uint32
	}
	symbol struct {
		Name, Value, Size uint32
		Info, Other       uint8
		Section           uint16
	}
	relocation struct{ Offset, Info, Addend uint32 }
)

const (
	typeSymbols     = 2
	typeRelocations = 4
	typeNoBits      = 8

	flagAllocate = 2
	flagExecute  = 4

	undefined = 0
	absolute  = 0xfff1
	bindWeak  = 2

	relocationNone = 0
	relocation32   = 1
	relocationPC32 = 4

	longestName = 255
)

type reader struct {
	data     []byte
	budget   int // sections cannot share their bytes, and so multiply the file
	sections []section
	hunkOf   map[uint32]int // by section
	node     hunk.Node
}

func corrupt(format string, args ...any) error {
	return fmt.Errorf("%w: %s", hunk.ErrCorrupt, fmt.Sprintf(format, args...))
}

// Parse returns a program as if it were a hunk file. Its errors wrap those of
// package hunk.
func Parse(data []byte) (*hunk.Node, error) {
	if !Is(data) {
		return nil, fmt.Errorf("%w: it is not an AROS program for the 68k", hunk.ErrNotExecutable)
	}
	r := &reader{data: data, budget: len(data), hunkOf: map[uint32]int{}}
	if err := r.read(); err != nil {
		return nil, err
	}
	r.node.TableSize = len(r.node.Hunks)
	return &r.node, nil
}

func (r *reader) bytes(offset, size uint32) ([]byte, error) {
	if uint64(offset)+uint64(size) > uint64(len(r.data)) {
		return nil, fmt.Errorf("%w: a part of the ELF file lies past its end", hunk.ErrTruncated)
	}
	if r.budget -= int(size); r.budget < 0 {
		return nil, corrupt("parts of the ELF file overlap")
	}
	return r.data[offset:][:size], nil
}

func table[T any](r *reader, offset, size uint32) ([]T, error) {
	data, err := r.bytes(offset, size)
	if err != nil {
		return nil, err
	}
	entries := make([]T, len(data)/binary.Size(new(T)))
	_, err = binary.Decode(data, binary.BigEndian, entries)
	return entries, err
}

func (r *reader) read() error {
	header, err := table[fileHeader](r, 0, uint32(binary.Size(fileHeader{})))
	if err != nil {
		return err
	}
	if r.sections, err = table[section](r, header[0].SectionTable, uint32(header[0].Sections)*uint32(binary.Size(section{}))); err != nil {
		return err
	}
	// The program starts at its first code, so that comes first.
	for _, wanted := range [...]uint32{flagAllocate | flagExecute, flagAllocate} {
		for i, s := range r.sections {
			if s.Flags&(flagAllocate|flagExecute) == wanted {
				if err := r.addHunk(uint32(i), s); err != nil {
					return err
				}
			}
		}
		if len(r.node.Hunks) == 0 {
			return corrupt("the ELF file has no code")
		}
	}
	symbols, err := r.readSymbols()
	for _, s := range r.sections {
		if number, loaded := r.hunkOf[s.Info]; err == nil && s.Type == typeRelocations && loaded {
			err = r.relocate(&r.node.Hunks[number], s, symbols)
		}
	}
	return err
}

func (r *reader) addHunk(index uint32, s section) error {
	h := hunk.Hunk{Type: hunk.TypeBSS, Size: (s.Size + 3) &^ 3}
	if h.Size < s.Size {
		return corrupt("a section of %d bytes", s.Size)
	}
	if s.Type != typeNoBits {
		data, err := r.bytes(s.Offset, s.Size)
		if err != nil {
			return err
		}
		if h.Type, h.Data = hunk.TypeData, bytes.Clone(data); s.Flags&flagExecute != 0 {
			h.Type = hunk.TypeCode
		}
	}
	// An empty section in front of the code would be run into.
	if s.Size != 0 || len(r.node.Hunks) != 0 {
		r.hunkOf[index] = len(r.node.Hunks)
		r.node.Hunks = append(r.node.Hunks, h)
	}
	return nil
}

// readSymbols returns the symbol table, and gives the hunks their names from it.
func (r *reader) readSymbols() ([]symbol, error) {
	for _, s := range r.sections {
		if s.Type != typeSymbols || s.Link >= uint32(len(r.sections)) {
			continue
		}
		symbols, err := table[symbol](r, s.Offset, s.Size)
		if err != nil {
			return nil, err
		}
		data, err := r.bytes(r.sections[s.Link].Offset, r.sections[s.Link].Size)
		names := string(data)
		for _, sym := range symbols {
			if number, loaded := r.hunkOf[uint32(sym.Section)]; loaded && sym.Name != 0 && sym.Name < uint32(len(names)) {
				rest := names[sym.Name:]
				name, _, _ := strings.Cut(rest[:min(len(rest), longestName)], "\x00")
				h := &r.node.Hunks[number]
				h.Symbols = append(h.Symbols, hunk.Symbol{Name: name, Offset: sym.Value})
			}
		}
		return symbols, err
	}
	return nil, nil
}

// relocate stores each symbol's offset in the hunk's data, where a hunk file has
// it, and leaves adding the addresses to the loader.
func (r *reader) relocate(h *hunk.Hunk, s section, symbols []symbol) error {
	relocations, err := table[relocation](r, s.Offset, s.Size)
	for _, rel := range relocations {
		kind, index := rel.Info&0xff, rel.Info>>8
		switch {
		case kind == relocationNone:
			continue
		case kind != relocation32 && kind != relocationPC32:
			return corrupt("ELF relocation type %d", kind)
		case index >= uint32(len(symbols)) || uint64(rel.Offset)+4 > uint64(len(h.Data)):
			return corrupt("an ELF relocation is out of range")
		}
		sym := symbols[index]
		binary.BigEndian.PutUint32(h.Data[rel.Offset:], sym.Value+rel.Addend)
		target, loaded := r.hunkOf[uint32(sym.Section)]
		switch constant := sym.Section == absolute || sym.Section == undefined && sym.Info>>4 == bindWeak; {
		case loaded && kind == relocation32:
			addOffset(h, hunk.TypeReloc32, target, rel.Offset)
		case loaded:
			addOffset(h, hunk.TypeRelReloc32, target, rel.Offset)
		case !constant || kind != relocation32:
			return fmt.Errorf("%w: it is an ELF object file that has not been linked", hunk.ErrNotExecutable)
		}
	}
	return err
}

func addOffset(h *hunk.Hunk, kind hunk.Type, target int, offset uint32) {
	if last := len(h.Relocs) - 1; last < 0 || h.Relocs[last].Type != kind || h.Relocs[last].Target != target {
		h.Relocs = append(h.Relocs, hunk.Relocs{Type: kind, Target: target})
	}
	last := &h.Relocs[len(h.Relocs)-1]
	last.Offsets = append(last.Offsets, offset)
}
