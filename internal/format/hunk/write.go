package hunk

import (
	"encoding/binary"
	"slices"
)

// A writer builds a file.
type writer []byte

func (w *writer) longs(values ...uint32) {
	for _, v := range values {
		*w = binary.BigEndian.AppendUint32(*w, v)
	}
}

func (w *writer) words(values ...uint32) {
	for _, v := range values {
		*w = binary.BigEndian.AppendUint16(*w, uint16(v))
	}
}

func (w *writer) align() { *w = append(*w, make([]byte, -len(*w)&3)...) }

func longCount(size int) uint32 { return uint32((size + 3) / 4) }

// counted writes a length in long words, with flags above it, and then data.
func (w *writer) counted(flags uint32, data []byte) {
	w.longs(flags | longCount(len(data)))
	*w = append(*w, data...)
	w.align()
}

func (w *writer) name(name string) { w.counted(0, []byte(name)) }

// withMemFlags writes a size or a type together with memory attributes.
func (w *writer) withMemFlags(value, flags uint32) {
	switch flags {
	case 0, MemChip, MemFast:
		w.longs(value | flags>>1<<memShift)
	default:
		w.longs(value|memExplicit<<memShift, flags)
	}
}

// Bytes returns the node in the form that [Read] reads. The caller joins the
// nodes of an overlaid program; an overlay is one whose First is not zero.
func (n *Node) Bytes() []byte {
	var w writer
	end := n.First + len(n.Hunks)
	w.longs(uint32(TypeHeader), 0, uint32(max(n.TableSize, end)), uint32(n.First), uint32(end-1))
	for _, h := range n.Hunks {
		w.withMemFlags(longCount(int(h.Size)), h.MemFlags)
	}
	for i := range n.Hunks {
		w.hunk(&n.Hunks[i], false)
	}
	switch {
	case n.Overlay != nil:
		w.longs(uint32(TypeOverlay), longCount(len(n.Overlay))-1)
		w = append(w, n.Overlay...)
		w.align()
	case n.First != 0:
		w.longs(uint32(TypeBreak))
	}
	return w
}

// Bytes returns the unit as an object file. Joined units are a link library.
func (u *Unit) Bytes() []byte {
	var w writer
	w.longs(uint32(TypeUnit))
	w.name(u.Name)
	for i := range u.Hunks {
		w.hunk(&u.Hunks[i], true)
	}
	return w
}

func (w *writer) hunk(h *Hunk, object bool) {
	if h.Name != "" {
		w.longs(uint32(TypeName))
		w.name(h.Name)
	}
	if object {
		w.withMemFlags(uint32(h.Type), h.MemFlags)
	} else {
		w.longs(uint32(h.Type))
	}
	if h.Type == TypeBSS {
		w.longs(longCount(int(h.Size)))
	} else {
		w.counted(0, h.Data)
	}
	w.relocs(h.Relocs, object)
	w.externs(h.Externs)
	if len(h.Symbols) > 0 {
		w.longs(uint32(TypeSymbol))
		for _, s := range h.Symbols {
			if s.Name != "" { // an empty name would end the list
				w.name(s.Name)
				w.longs(s.Offset)
			}
		}
		w.longs(0)
	}
	for _, block := range h.Debug {
		w.longs(uint32(TypeDebug))
		w.counted(0, block)
	}
	w.longs(uint32(TypeEnd))
}

// relocs writes one block for each run of lists of one type.
func (w *writer) relocs(all []Relocs, object bool) {
	const maxCount = 1<<16 - 1 // AmigaDOS counts in 16 bits, even in long blocks
	for len(all) > 0 {
		t, n := all[0].Type, 1
		for n < len(all) && all[n].Type == t {
			n++
		}
		put, stored := w.longs, t
		switch {
		case t == TypeReloc32Short && !object:
			put, stored = w.words, TypeDRel32 // the number that every loader since V37 knows
		case t == TypeReloc32Short, t == TypeRelReloc32 && !object && fitWords(all[:n]):
			put = w.words
		}
		w.longs(uint32(stored))
		for _, r := range all[:n] {
			for offsets := range slices.Chunk(r.Offsets, maxCount) {
				put(uint32(len(offsets)), uint32(r.Target))
				put(offsets...)
			}
		}
		put(0)
		w.align()
		all = all[n:]
	}
}

func fitWords(all []Relocs) bool {
	return !slices.ContainsFunc(all, func(r Relocs) bool {
		return len(r.Offsets) > 0 && slices.Max(r.Offsets) >= 1<<16
	})
}

func (w *writer) externs(externs []Extern) {
	if len(externs) == 0 {
		return
	}
	w.longs(uint32(TypeExt))
	for _, e := range externs {
		if e.Name == "" {
			continue
		}
		w.counted(uint32(e.Type)<<24, []byte(e.Name))
		if !e.Type.IsReference() || e.Type == ExtCommon || e.Type == ExtRelCommon {
			w.longs(e.Value)
		}
		if e.Type.IsReference() {
			w.longs(uint32(len(e.Offsets)))
			w.longs(e.Offsets...)
		}
	}
	w.longs(0)
}
