package hunk

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
)

// The compiler of AROS links 68k programs as relocatable ELF files, which call
// the system as any Amiga program does. Each section in memory becomes a hunk.
// Package debug/elf is not used, because it would add to every start-up.

const (
	maxELFSize = 64 << 20

	sectionHeaderSize = 40
	sectionSymbols    = 2
	sectionRelocs     = 4
	sectionZeros      = 8
	flagInMemory      = 2
	flagCode          = 4

	symbolSize      = 16
	symbolUndefined = 0
	symbolAbsolute  = 0xfff1
	symbolCommon    = 0xfff2
	bindingWeak     = 2
	lastNamedType   = 2 // of a symbol; those above name sections and files

	relocSize     = 12
	relocNone     = 0
	relocAbsolute = 1
	relocRelative = 4
)

// isAROSProgram reports whether head starts a 32-bit, big-endian, relocatable
// ELF file for AROS on the 68k.
func isAROSProgram(head []byte) bool {
	return len(head) >= identifySize && string(head[:8]) == "\x7fELF\x01\x02\x01\x0f" && string(head[16:20]) == "\x00\x01\x00\x04"
}

type elfSection struct {
	kind, flags, offset, size, link, info uint32
	hunk                                  int // -1 if it is not in memory
}

// An elfPlace is where a symbol is: an offset into a hunk, or with hunk -1 a number.
type elfPlace struct {
	hunk  int
	value uint32
}

type elfReader struct {
	file     []byte
	sections []elfSection
	places   []elfPlace // by symbol
	hunks    []Hunk
	err      error // the first
}

// readELF reads the rest of the file that head starts.
func readELF(head []byte, r io.Reader) (*Node, error) {
	file, err := io.ReadAll(io.LimitReader(io.MultiReader(bytes.NewReader(head), r), maxELFSize))
	if err != nil {
		return nil, err
	}
	e := elfReader{file: file}
	e.readSections()
	if i := slices.IndexFunc(e.sections, func(s elfSection) bool { return s.kind == sectionSymbols }); i >= 0 {
		e.readSymbols(e.sections[i])
	}
	for _, s := range e.sections {
		if s.kind == sectionRelocs && e.section(s.info).hunk >= 0 {
			e.relocate(&e.hunks[e.section(s.info).hunk], e.contents(s))
		}
	}
	if len(e.hunks) == 0 || e.hunks[0].Type != TypeCode {
		e.corrupt("it does not start with code")
	}
	if e.err != nil {
		return nil, e.err
	}
	return &Node{TableSize: len(e.hunks), Hunks: e.hunks}, nil
}

func (e *elfReader) corrupt(format string, args ...any) {
	if e.err == nil {
		e.err = fmt.Errorf("%w: ELF: %s", ErrCorrupt, fmt.Sprintf(format, args...))
	}
}

// bytes returns a part of the file, or nothing if it is not all there.
func (e *elfReader) bytes(offset, size uint32) []byte {
	if end := uint64(offset) + uint64(size); end <= uint64(len(e.file)) {
		return e.file[offset:end]
	}
	if e.err == nil {
		e.err = fmt.Errorf("%w: the ELF file ends after %d bytes", ErrTruncated, len(e.file))
	}
	return nil
}

func (e *elfReader) contents(s elfSection) []byte { return e.bytes(s.offset, s.size) }

func (e *elfReader) section(index uint32) elfSection {
	if index >= uint32(len(e.sections)) {
		e.corrupt("there is no section %d", index)
		return elfSection{hunk: -1}
	}
	return e.sections[index]
}

// longAt returns the nth long word of a record.
func longAt(record []byte, n int) uint32 { return binary.BigEndian.Uint32(record[4*n:]) }

func (e *elfReader) readSections() {
	header := e.bytes(0, 52)
	if header == nil {
		return
	}
	// Sections that overlap could otherwise take the file's size many times over.
	room := int64(len(e.file))
	for record := range slices.Chunk(e.bytes(longAt(header, 8), longAt(header, 12)>>16*sectionHeaderSize), sectionHeaderSize) {
		s := elfSection{longAt(record, 1), longAt(record, 2), longAt(record, 4), longAt(record, 5), longAt(record, 6), longAt(record, 7), -1}
		if s.kind != sectionZeros && e.contents(s) != nil {
			room -= int64(s.size)
		}
		if room < 0 || s.size > maxELFSize<<4 {
			e.corrupt("its sections are too large")
			return
		}
		if s.flags&flagInMemory != 0 {
			s.hunk = e.addHunk(s)
		}
		e.sections = append(e.sections, s)
	}
}

func (e *elfReader) addHunk(s elfSection) int {
	h := Hunk{Type: TypeBSS, Size: (s.size + 3) &^ 3}
	if s.kind != sectionZeros {
		h.Type, h.Data = TypeData, slices.Clone(e.contents(s))
	}
	if s.flags&flagCode != 0 {
		h.Type = TypeCode
	}
	e.hunks = append(e.hunks, h)
	return len(e.hunks) - 1
}

func (e *elfReader) readSymbols(table elfSection) {
	const longestName = 256
	names, records := e.contents(e.section(table.link)), e.contents(table)
	for record := range slices.Chunk(records[:len(records)/symbolSize*symbolSize], symbolSize) {
		rest := names[min(int64(longAt(record, 0)), int64(len(names))):]
		name, info := cString(rest[:min(len(rest), longestName)]), record[12]
		place := elfPlace{-1, longAt(record, 1)}
		switch index := longAt(record, 3) & 0xffff; index {
		case symbolAbsolute:
		case symbolUndefined:
			if name != "" && info>>4 != bindingWeak && e.err == nil {
				e.err = fmt.Errorf("%w: it is an ELF object file, which has to be linked first", ErrNotExecutable)
			}
		case symbolCommon:
			place = elfPlace{e.addHunk(elfSection{kind: sectionZeros, size: min(longAt(record, 2), maxELFSize)}), 0}
		default:
			place.hunk = e.section(index).hunk
		}
		if place.hunk >= 0 && name != "" && info&0xf <= lastNamedType {
			e.hunks[place.hunk].Symbols = append(e.hunks[place.hunk].Symbols, Symbol{name, place.value})
		}
		e.places = append(e.places, place)
	}
}

// relocate stores each addend in h, as the hunk format has it.
func (e *elfReader) relocate(h *Hunk, records []byte) {
	for record := range slices.Chunk(records[:len(records)/relocSize*relocSize], relocSize) {
		offset, symbol, kind := longAt(record, 0), longAt(record, 1)>>8, record[7]
		if kind == relocNone {
			continue
		}
		if symbol >= uint32(len(e.places)) || uint64(offset)+4 > uint64(len(h.Data)) {
			e.corrupt("a relocation is out of range")
			return
		}
		place, as := e.places[symbol], TypeReloc32
		if kind == relocRelative && place.hunk >= 0 {
			as = TypeRelReloc32
		} else if kind != relocAbsolute {
			e.corrupt("relocations of type %d are not supported", kind)
			return
		}
		binary.BigEndian.PutUint32(h.Data[offset:], place.value+longAt(record, 2))
		if place.hunk < 0 {
			continue
		}
		if n := len(h.Relocs); n == 0 || h.Relocs[n-1].Target != place.hunk || h.Relocs[n-1].Type != as {
			h.Relocs = append(h.Relocs, Relocs{Type: as, Target: place.hunk})
		}
		last := &h.Relocs[len(h.Relocs)-1]
		last.Offsets = append(last.Offsets, offset)
	}
}
