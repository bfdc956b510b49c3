package hunk

import (
	"bytes"
	"encoding/binary"
	"fmt"
)

// File is the whole of any file in the format. It has Nodes or Units.
type File struct {
	// Nodes are an executable's root and then its overlays.
	Nodes []*Node
	// Units are what was compiled together: one in an object file, and any
	// number in a link library.
	Units []Unit
	// Indexed says that the units came from HUNK_LIB and HUNK_INDEX blocks.
	Indexed bool
}

// Unit is the result of compiling one source file.
type Unit struct {
	Name  string
	Hunks []Hunk
}

// ExternType says how an object file defines or uses a name.
type ExternType uint8

// The extern types that change how an entry is read. See [ExternType.String] for the rest.
const (
	ExtDef       ExternType = 0x01
	ExtAbs       ExternType = 0x02
	ExtRef32     ExternType = 0x81
	ExtCommon    ExternType = 0x82
	ExtRelCommon ExternType = 0x89
)

var (
	definitionNames = [...]string{"SYMB", "DEF", "ABS", "RES"}
	referenceNames  = [...]string{
		"REF32", "COMMON", "REF16", "REF8", "DEXT32", "DEXT16", "DEXT8", "RELREF32", "RELCOMMON", "ABSREF16", "ABSREF8",
	}
)

// IsReference reports whether the name is used rather than defined.
func (t ExternType) IsReference() bool { return t >= 0x80 }

// String returns the type's name without "EXT_", or its number.
func (t ExternType) String() string {
	switch {
	case int(t) < len(definitionNames):
		return definitionNames[t]
	case int(t-ExtRef32) < len(referenceNames):
		return referenceNames[t-ExtRef32]
	}
	return fmt.Sprintf("%#x", uint8(t))
}

// Extern is a name that a hunk shares with other units.
type Extern struct {
	Type    ExternType
	Name    string
	Value   uint32   // a definition's offset or value, or a common block's size
	Offsets []uint32 // the places that refer to the name
}

// Parse reads an executable with all of its overlays, an object file or a link library.
func Parse(data []byte) (*File, error) {
	return (&reader{r: bytes.NewReader(data)}).file(data)
}

func (r *reader) file(data []byte) (*File, error) {
	file := &File{}
	switch long, _ := r.next(); Type(long) {
	case TypeHeader:
		r.nodes(file)
	case TypeUnit, TypeLib:
		r.units(file, long)
	default:
		return nil, notExecutable(data[:min(len(data), identifySize)])
	}
	if r.err != nil {
		return nil, r.err
	}
	return file, nil
}

func (r *reader) nodes(file *File) {
	file.Nodes = append(file.Nodes, r.node())
	// Some programs have an overlay table only to keep their file open, and
	// follow it with data of their own.
	for r.inside == TypeOverlay || r.inside == TypeBreak {
		offset := r.offset
		if long, _ := r.next(); Type(long) != TypeHeader {
			return
		}
		node := r.node()
		node.Offset = offset
		file.Nodes = append(file.Nodes, node)
	}
}

// units reads object files and libraries, which may be joined in any order.
func (r *reader) units(file *File, long uint32) {
	for ok := true; ok; long, ok = r.next() {
		r.inside = Type(long)
		switch {
		case r.inside == TypeUnit:
			file.Units = append(file.Units, Unit{Name: r.name(r.long())})
		case r.inside == TypeLib:
			file.Indexed = true
			file.Units = append(file.Units, r.library()...)
		case len(file.Units) == 0:
			r.unexpected(r.inside, "a link library")
		default:
			unit := &file.Units[len(file.Units)-1]
			if h := r.objectHunk(long); h.Type != 0 {
				unit.Hunks = append(unit.Hunks, h)
			}
		}
	}
	for _, unit := range file.Units {
		for i := range unit.Hunks {
			r.checkRelocs(&unit.Hunks[i], i, len(unit.Hunks))
		}
	}
}

// objectHunk reads a hunk of a unit, given its first long word.
func (r *reader) objectHunk(long uint32) Hunk {
	var h Hunk
	for ; r.err == nil; long = r.long() {
		t := Type(long & valueMask)
		r.inside = t
		switch t {
		case TypeName:
			h.Name = r.name(r.long())
		case TypeCode, TypeData, TypeBSS:
			if h.Type != 0 {
				r.corrupt("a HUNK_END is missing")
			}
			h.Type, h.MemFlags = t, r.memFlags(long)
			longs := r.long()
			h.MemFlags |= r.memFlags(longs)
			h.Size = longs & valueMask * 4
			if t != TypeBSS {
				h.Data = r.bytes(int64(h.Size))
			}
		case TypeReloc32, TypeReloc16, TypeReloc8, TypeDRel32, TypeDRel16, TypeDRel8:
			r.relocs(&h, t, r.long())
		case TypeReloc32Short, TypeRelReloc32, TypeAbsReloc16:
			r.shortRelocs(&h, t)
		case TypeExt:
			r.externs(&h)
		case TypeEnd:
			return h
		default:
			if !r.annotation(&h, t) {
				r.unexpected(t, "an object file")
			}
		}
	}
	return h
}

func (r *reader) externs(h *Hunk) {
	for long := r.long(); long&lengthMask != 0; long = r.long() {
		e := Extern{Type: ExternType(long >> 24), Name: r.name(long & lengthMask)}
		if !e.Type.IsReference() || e.Type == ExtCommon || e.Type == ExtRelCommon {
			e.Value = r.long()
		}
		if e.Type.IsReference() {
			e.Offsets = r.numbers(r.long(), 4)
		}
		h.Externs = append(h.Externs, e)
	}
}

// library reads a HUNK_LIB, which holds hunks, and the HUNK_INDEX after it,
// which groups them into units and holds their names and definitions.
func (r *reader) library() []Unit {
	end := 4 * int64(r.long())
	start := r.offset
	var hunks []Hunk
	for r.offset-start < end && r.err == nil {
		if h := r.objectHunk(r.long()); h.Type != 0 {
			hunks = append(hunks, h)
		}
	}
	layout := libraryLayout{hunks: span{start, r.offset}}
	r.inside = TypeIndex
	if Type(r.long()) != TypeIndex {
		r.corrupt("a HUNK_LIB has no HUNK_INDEX")
	}
	index := &indexReader{reader: r, rest: r.longs(r.long())}
	index.strings = string(index.take(index.number()))

	var units []Unit
	for len(index.rest) >= 6 && r.err == nil {
		unit := Unit{Name: index.string()}
		layout.unitStarts = append(layout.unitStarts, r.offset-int64(len(index.rest)))
		index.number() // where the first hunk is; they come in order
		count := index.number()
		if count > len(hunks) {
			r.corrupt("the index lists more hunks than the library has")
			break
		}
		unit.Hunks, hunks = hunks[:count:count], hunks[count:]
		for i := range unit.Hunks {
			index.hunk(&unit.Hunks[i])
		}
		units = append(units, unit)
	}
	r.libraries = append(r.libraries, layout)
	return units
}

// An indexReader reads the words of a HUNK_INDEX.
type indexReader struct {
	*reader
	rest    []byte
	strings string
}

func (x *indexReader) take(n int) []byte {
	if n > len(x.rest) {
		x.corrupt("the library's index is too short")
		return nil
	}
	taken := x.rest[:n]
	x.rest = x.rest[n:]
	return taken
}

func (x *indexReader) number() int {
	if data := x.take(2); data != nil {
		return int(binary.BigEndian.Uint16(data))
	}
	return 0
}

func (x *indexReader) string() string {
	start := min(x.number(), len(x.strings))
	end := start
	for end < len(x.strings) && x.strings[end] != 0 {
		end++
	}
	return x.strings[start:end]
}

func (x *indexReader) hunk(h *Hunk) {
	h.Name = x.string()
	// The size, the type and the names referred to are in the hunk as well.
	x.take(4)
	x.take(2 * x.number())
	for n := x.number(); n > 0 && x.err == nil; n-- {
		e := Extern{Name: x.string(), Value: uint32(x.number())}
		rest := uint32(x.number())
		e.Type = ExternType(rest & 0x3f)
		if e.Type == ExtAbs {
			e.Value |= rest >> 8 << 16
			if rest&0x40 != 0 {
				e.Value |= 0xff << 24
			}
		}
		h.Externs = append(h.Externs, e)
	}
}
