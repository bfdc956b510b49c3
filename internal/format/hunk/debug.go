package hunk

import (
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
