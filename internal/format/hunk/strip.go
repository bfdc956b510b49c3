package hunk

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
)

// A span is where a symbol or debug block lies in a file.
type span struct{ start, end int64 }

// Strip returns a file without its symbol and debug blocks. Every other byte
// stays, except the positions in overlay tables and library indexes that the
// removal changes.
func Strip(data []byte) ([]byte, error) {
	r := &reader{r: bytes.NewReader(data)}
	file, err := r.file(data)
	if err != nil {
		return nil, err
	}
	s := stripper{data: slices.Clone(data), removed: r.annotations}
	if len(s.removed) == 0 {
		return s.data, nil
	}
	if len(file.Nodes) > 0 && file.Nodes[0].Overlay != nil {
		if err := s.moveOverlays(file.Nodes, r.overlayTable); err != nil {
			return nil, err
		}
	}
	for _, lib := range r.libraries {
		s.moveLibrary(lib)
	}
	var out []byte
	next := int64(0)
	for _, block := range s.removed {
		out, next = append(out, s.data[next:block.start]...), block.end
	}
	return append(out, s.data[next:]...), nil
}

type stripper struct {
	data    []byte
	removed []span
}

// moved returns what a position in the file becomes.
func (s *stripper) moved(position int64) int64 {
	result := position
	for _, block := range s.removed {
		if block.end <= position {
			result -= block.end - block.start
		}
	}
	return result
}

// moveOverlays corrects the overlay table at the given position. Its layout
// belongs to the program's overlay manager; those of the Commodore and SAS
// linkers and of Manx are known.
func (s *stripper) moveOverlays(nodes []*Node, position int64) error {
	be := binary.BigEndian
	table := s.data[position:][:len(nodes[0].Overlay)]
	longs, first := int64(len(table)/4), int64(be.Uint32(table))
	layouts := []struct{ start, stride, end int64 }{{first, 8, longs}, {1, 2, 1 + 2*first}}
	for _, layout := range layouts {
		var entries [][]byte
		fits := layout.start < layout.end && layout.end <= longs
		for i := layout.start; fits && i < layout.end; i += layout.stride {
			entry := table[4*i:]
			entries = append(entries, entry)
			fits = slices.ContainsFunc(nodes[1:], func(n *Node) bool { return n.Offset == int64(be.Uint32(entry)) })
		}
		if fits {
			for _, entry := range entries {
				be.PutUint32(entry, uint32(s.moved(int64(be.Uint32(entry)))))
			}
			return nil
		}
	}
	return fmt.Errorf("stripping could break this program: its overlay table of %d bytes is of an unknown kind", len(table))
}

// libraryLayout is where the parts of an indexed library lie in a file.
type libraryLayout struct {
	hunks      span
	unitStarts []int64 // the words of the index that say where each unit is
}

func (s *stripper) moveLibrary(lib libraryLayout) {
	be := binary.BigEndian
	start := s.moved(lib.hunks.start)
	be.PutUint32(s.data[lib.hunks.start-4:], uint32(s.moved(lib.hunks.end)-start)/4)
	for _, at := range lib.unitStarts {
		old := lib.hunks.start + 4*int64(be.Uint16(s.data[at:]))
		be.PutUint16(s.data[at:], uint16((s.moved(old)-start)/4))
	}
}
