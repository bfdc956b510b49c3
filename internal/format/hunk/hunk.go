// Package hunk reads and writes the Amiga's binary format: executables ("load
// files") with their overlays, object files and link libraries.
//
// It knows nothing of a guest. A loader calls [Read], allocates Size bytes for
// each [Hunk], and has [Hunk.Load] fill them in. What a file costs in host
// memory depends on its length, never on the sizes that it claims.
package hunk

import (
	"encoding/binary"
	"fmt"
)

// Type is the long word that introduces a block of a file.
type Type uint32

// The block types, which dos/doshunks.h calls HUNK_UNIT and so on.
const (
	TypeUnit         Type = 0x3e7
	TypeName         Type = 0x3e8
	TypeCode         Type = 0x3e9
	TypeData         Type = 0x3ea
	TypeBSS          Type = 0x3eb
	TypeReloc32      Type = 0x3ec
	TypeReloc16      Type = 0x3ed
	TypeReloc8       Type = 0x3ee
	TypeExt          Type = 0x3ef
	TypeSymbol       Type = 0x3f0
	TypeDebug        Type = 0x3f1
	TypeEnd          Type = 0x3f2
	TypeHeader       Type = 0x3f3
	TypeOverlay      Type = 0x3f5
	TypeBreak        Type = 0x3f6
	TypeDRel32       Type = 0x3f7
	TypeDRel16       Type = 0x3f8
	TypeDRel8        Type = 0x3f9
	TypeLib          Type = 0x3fa
	TypeIndex        Type = 0x3fb
	TypeReloc32Short Type = 0x3fc
	TypeRelReloc32   Type = 0x3fd
	TypeAbsReloc16   Type = 0x3fe

	typePPCCode Type = 0x4e9
)

var typeNames = [...]string{
	"UNIT", "NAME", "CODE", "DATA", "BSS", "RELOC32", "RELOC16", "RELOC8", "EXT", "SYMBOL", "DEBUG", "END",
	"HEADER", "", "OVERLAY", "BREAK", "DREL32", "DREL16", "DREL8", "LIB", "INDEX", "RELOC32SHORT",
	"RELRELOC32", "ABSRELOC16",
}

// String returns the type's name without "HUNK_", or its number.
func (t Type) String() string {
	if i := t - TypeUnit; i < Type(len(typeNames)) && typeNames[i] != "" {
		return typeNames[i]
	}
	return fmt.Sprintf("%#x", uint32(t))
}

// The memory attributes that fit in the top bits of a size, as exec numbers them.
const (
	MemChip = 1 << 1
	MemFast = 1 << 2
)

// Node is a part of an executable that is loaded at one time: all of an
// ordinary program, the root of an overlaid one, or one of its overlays.
type Node struct {
	// TableSize is the number of hunks that can be in memory together.
	TableSize int
	// First is the number of Hunks[0] in that table. It is 0 in a root.
	First int
	Hunks []Hunk
	// Overlay is the overlay manager's table, in the root of an overlaid
	// program, and otherwise nil. The loader must then keep the file open.
	Overlay []byte
	// Offset is where the node starts in its file. Only Parse sets it.
	Offset int64
}

// Hunk is one piece of code or data, which becomes a segment once loaded.
type Hunk struct {
	Type     Type   // TypeCode, TypeData or TypeBSS
	Name     string // Latin-1 bytes, like every name here; usually empty
	Size     uint32 // bytes of memory; at least len(Data)
	MemFlags uint32 // MEMF_ bits to allocate with, besides MEMF_PUBLIC
	Data     []byte // the start of the contents; the rest is zero
	Relocs   []Relocs
	Symbols  []Symbol
	Debug    [][]byte // the contents of each HUNK_DEBUG; see Lines
	Externs  []Extern // only in object files and link libraries
}

// Relocs lists the places in a hunk that refer to the hunk numbered Target.
type Relocs struct {
	// Type is TypeReloc32, TypeReloc32Short, TypeRelReloc32 or TypeAbsReloc16
	// in an executable. Object files have the other kinds too.
	Type    Type
	Target  int
	Offsets []uint32
}

// Width returns the size in bytes of each place.
func (r Relocs) Width() uint32 {
	switch r.Type {
	case TypeReloc8, TypeDRel8:
		return 1
	case TypeReloc16, TypeDRel16, TypeAbsReloc16:
		return 2
	}
	return 4
}

// Symbol names an offset in a hunk.
type Symbol struct {
	Name   string
	Offset uint32
}

// Load fills memory, which must be Size bytes long and lie at the given guest
// address, with the relocated contents of a hunk of an executable. It asks
// addressOf where other hunks are, by their numbers, which are below the
// node's TableSize. An overlay also refers to hunks outside its own node.
func (h *Hunk) Load(memory []byte, address uint32, addressOf func(number int) uint32) {
	clear(memory[copy(memory, h.Data):])
	be := binary.BigEndian
	for _, r := range h.Relocs {
		target := addressOf(r.Target)
		for _, offset := range r.Offsets {
			place := memory[offset:]
			switch r.Type {
			case TypeRelReloc32:
				be.PutUint32(place, be.Uint32(place)+target-address-offset)
			case TypeAbsReloc16:
				be.PutUint16(place, be.Uint16(place)+uint16(target))
			default:
				be.PutUint32(place, be.Uint32(place)+target)
			}
		}
	}
}
