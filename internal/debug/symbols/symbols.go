// Package symbols knows which program was loaded where, and so can say what an
// address is: a hunk and an offset, a symbol, and a line of source.
package symbols

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Segment is a hunk in memory.
type Segment struct {
	Program string // the file's name, in Latin-1
	Number  int    // of the hunk in its file
	Start   mem.Addr
	Hunk    *hunk.Hunk

	// These are in order of offset, and made when first needed.
	indexed bool
	symbols []hunk.Symbol
	lines   []SourceLine
}

// SourceLine is where the code of a line begins. Number 0 ends code that has a source.
type SourceLine struct {
	File string
	hunk.Line
}

// Contains reports whether addr is in the segment.
func (s *Segment) Contains(addr mem.Addr) bool { return uint32(addr-s.Start) < s.Hunk.Size }

// Symbols returns the segment's symbols in order of offset.
func (s *Segment) Symbols() []hunk.Symbol {
	s.index()
	return s.symbols
}

// Lines returns the segment's source lines in order of offset.
func (s *Segment) Lines() []SourceLine {
	s.index()
	return s.lines
}

func (s *Segment) index() {
	if s.indexed {
		return
	}
	s.indexed = true
	s.symbols = slices.SortedStableFunc(slices.Values(s.Hunk.Symbols), func(a, b hunk.Symbol) int {
		return cmp.Compare(a.Offset, b.Offset)
	})
	for _, file := range s.Hunk.Lines() {
		for _, line := range file.Lines {
			s.lines = append(s.lines, SourceLine{file.File, line})
		}
	}
	// Where one function ends and another begins, the beginning counts.
	slices.SortStableFunc(s.lines, func(a, b SourceLine) int {
		return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(min(a.Number, 1), min(b.Number, 1)))
	})
}

// Table is the segments that are in memory. Its zero value is empty.
type Table struct {
	segments []*Segment // in order of address
	version  int
}

// Add notes a loaded hunk, and forgets any that were in its place.
func (t *Table) Add(program string, number int, start mem.Addr, h *hunk.Hunk) {
	s := &Segment{Program: program, Number: number, Start: start, Hunk: h}
	t.segments = slices.DeleteFunc(t.segments, func(old *Segment) bool { return old.Contains(start) || s.Contains(old.Start) })
	t.segments = slices.Insert(t.segments, t.after(start), s)
	t.version++
}

// Remove forgets the hunk that was loaded at start.
func (t *Table) Remove(start mem.Addr) {
	t.segments = slices.DeleteFunc(t.segments, func(s *Segment) bool { return s.Start == start })
	t.version++
}

// Version changes whenever the table does.
func (t *Table) Version() int { return t.version }

// Segments returns what is loaded, in order of address.
func (t *Table) Segments() []*Segment { return slices.Clone(t.segments) }

// after returns the index of the first segment that starts beyond addr.
func (t *Table) after(addr mem.Addr) int {
	return sort.Search(len(t.segments), func(i int) bool { return t.segments[i].Start > addr })
}

// Locate returns the place of an address. It stays valid after an unload.
func (t *Table) Locate(addr mem.Addr) Place {
	if i := t.after(addr) - 1; i >= 0 && t.segments[i].Contains(addr) {
		return Place{Addr: addr, Segment: t.segments[i]}
	}
	return Place{Addr: addr}
}

// LocateCall is Locate for a return address: its symbol and line are those of
// the call before it.
func (t *Table) LocateCall(returnAddr mem.Addr) Place {
	return Place{Addr: returnAddr, Segment: t.Locate(returnAddr - 1).Segment, AfterCall: true}
}

// Place is an address together with what was loaded there.
type Place struct {
	Addr      mem.Addr
	Segment   *Segment // nil if no file was loaded there
	AfterCall bool
}

// Offset returns the place's offset in its segment, which it must have.
func (p Place) Offset() uint32 { return uint32(p.Addr - p.Segment.Start) }

func (p Place) inside() uint32 {
	if p.AfterCall {
		return p.Offset() - 1
	}
	return p.Offset()
}

// Symbol returns the nearest symbol at or before the place, or "", and how far back it is.
func (p Place) Symbol() (name string, distance uint32) {
	if p.Segment == nil {
		return "", 0
	}
	symbols := p.Segment.Symbols()
	i := sort.Search(len(symbols), func(i int) bool { return symbols[i].Offset > p.inside() }) - 1
	if i < 0 {
		return "", 0
	}
	return Printable(symbols[i].Name), p.Offset() - symbols[i].Offset
}

// Source returns the file and line that the place was compiled from, or line 0.
func (p Place) Source() (file string, line int) {
	if p.Segment == nil {
		return "", 0
	}
	lines := p.Segment.Lines()
	i := sort.Search(len(lines), func(i int) bool { return lines[i].Offset > p.inside() }) - 1
	if i < 0 || lines[i].Number == 0 {
		return "", 0
	}
	return Printable(lines[i].File), lines[i].Number
}

// String says all that is known, as in "main+$1c at hello.c:7 (hello, hunk 0+$2a)".
func (p Place) String() string {
	if p.Segment == nil {
		return fmt.Sprintf("$%08x", uint32(p.Addr))
	}
	where := fmt.Sprintf("%s, hunk %d+$%x", ShortName(p.Segment.Program), p.Segment.Number, p.Offset())
	var known []string
	if name, distance := p.Symbol(); distance != 0 {
		known = append(known, fmt.Sprintf("%s+$%x", name, distance))
	} else if name != "" {
		known = append(known, name)
	}
	if file, line := p.Source(); line != 0 {
		known = append(known, fmt.Sprintf("%s:%d", file, line))
	}
	if known == nil {
		return where
	}
	return fmt.Sprintf("%s (%s)", strings.Join(known, " at "), where)
}

// ShortName is [Printable] for the last part of a program's path.
func ShortName(path string) string {
	return Printable(cmp.Or(path[strings.LastIndexAny(path, ":/")+1:], path))
}

// Printable turns a guest's text into UTF-8 that cannot control a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r >= 0x7f && r < 0xa0 {
			return '?'
		}
		return r
	}, latin1.Decode(text))
}
