package hunk

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// SourceLines says which code of a hunk came from which line of one source file.
type SourceLines struct {
	File  string
	Lines []Line
}

// Line is the start of the code for a line of source. Number 0 starts code
// that has no source.
type Line struct {
	Number int
	Offset uint32
}

// DebugBlock returns a block for [Hunk.Debug] in the recommended form: a base
// offset of zero, a tag of four characters, and the payload.
func DebugBlock(tag string, payload []byte) []byte {
	return slices.Concat(make([]byte, 4), []byte(tag), payload)
}

// DebugPayload returns what follows the tag in a block of [Hunk.Debug], if
// the block has that tag.
func DebugPayload(block []byte, tag string) ([]byte, bool) {
	if len(block) < 8 || string(block[4:8]) != tag {
		return nil, false
	}
	return block[8:], true
}

const lineTag = "LINE"

// Lines decodes the hunk's "LINE" debug blocks, which SAS/C, vbcc and most
// assemblers write. It passes over debug blocks of other kinds.
func (h *Hunk) Lines() []SourceLines {
	be := binary.BigEndian
	var files []SourceLines
	for _, block := range h.Debug {
		data, ok := DebugPayload(block, lineTag)
		if !ok || len(data) < 4 || int64(be.Uint32(data)) >= int64(len(data)/4) {
			continue
		}
		nameEnd := 4 + 4*int(be.Uint32(data))
		file := SourceLines{File: cString(data[4:nameEnd])}
		for data = data[nameEnd:]; len(data) >= 8; data = data[8:] {
			number, offset := be.Uint32(data)&lengthMask, be.Uint32(data[4:])&lengthMask
			file.Lines = append(file.Lines, Line{int(number), be.Uint32(block) + offset})
		}
		files = append(files, file)
	}
	return files
}

// AddLines adds a "LINE" debug block to the hunk.
func (h *Hunk) AddLines(file SourceLines) {
	var w writer
	w.name(file.File)
	for _, line := range file.Lines {
		w.longs(uint32(line.Number), line.Offset)
	}
	h.Debug = append(h.Debug, DebugBlock(lineTag, w))
}

// DWARFSection is a section of DWARF debug information, as `amigo cc -g` keeps
// it in a "DWRF" debug block. Its addresses are relocated like a hunk's.
type DWARFSection struct {
	Name   string
	Data   []byte
	Relocs []Relocs
}

const dwarfTag = "DWRF"

// AddDWARF adds a debug block that holds the name as HUNK_NAME does, the size
// in bytes, the padded data, and the relocations as HUNK_RELOC32 does.
func (h *Hunk) AddDWARF(section DWARFSection) {
	var w writer
	w.name(section.Name)
	w.longs(uint32(len(section.Data)))
	w = append(w, section.Data...)
	w.align()
	for _, r := range section.Relocs {
		w.longs(uint32(len(r.Offsets)), uint32(r.Target))
		w.longs(r.Offsets...)
	}
	w.longs(0)
	h.Debug = append(h.Debug, DebugBlock(dwarfTag, w))
}

// DWARF returns the sections that AddDWARF stored, relocated for hunks at the
// given addresses. It passes over damaged ones.
func (h *Hunk) DWARF(addresses []uint32) []DWARFSection {
	var sections []DWARFSection
	for _, block := range h.Debug {
		payload, ok := DebugPayload(block, dwarfTag)
		if !ok {
			continue
		}
		r := &reader{r: bytes.NewReader(payload)}
		s := Hunk{Name: r.name(r.long()), Size: r.long()}
		s.Data = r.bytes(int64(s.Size))
		r.bytes(int64(-s.Size & 3))
		r.relocs(&s, TypeReloc32, r.long())
		r.checkRelocs(&s, 0, len(addresses))
		if r.err == nil {
			s.Load(s.Data, 0, func(n int) uint32 { return addresses[n] })
			sections = append(sections, DWARFSection{Name: s.Name, Data: s.Data})
		}
	}
	return sections
}
