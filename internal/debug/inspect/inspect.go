// Package inspect describes executables, object files and link libraries: what
// `amigo hunk` prints.
package inspect

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
)

// A part is a node of an executable or a unit of a library.
type part struct {
	title string // empty for an ordinary program
	first int    // the number of hunks[0]
	hunks []hunk.Hunk
	// visible is the hunks that its relocations can refer to, by number.
	visible []*hunk.Hunk
}

func parts(file *hunk.File) iter.Seq[part] {
	return func(yield func(part) bool) {
		var table []*hunk.Hunk
		place := func(p part) part {
			for i := range p.hunks {
				for len(table) <= p.first+i {
					table = append(table, nil)
				}
				table[p.first+i] = &p.hunks[i]
			}
			p.visible = table
			return p
		}
		for i, node := range file.Nodes {
			p := part{first: node.First, hunks: node.Hunks}
			if i > 0 {
				p.title = fmt.Sprintf("overlay %d, at byte %d", i, node.Offset)
			}
			if !yield(place(p)) {
				return
			}
		}
		for _, unit := range file.Units {
			table = nil
			if !yield(place(part{title: "unit " + quote(unit.Name), hunks: unit.Hunks})) {
				return
			}
		}
	}
}

func quote(name string) string { return `"` + symbols.Printable(name) + `"` }

// eachHunk writes a heading for every part and hunk, and has body write the rest.
func eachHunk(file *hunk.File, body func(out *strings.Builder, h *hunk.Hunk)) string {
	var out strings.Builder
	for p := range parts(file) {
		if p.title != "" {
			fmt.Fprintln(&out, p.title)
		}
		for i := range p.hunks {
			fmt.Fprintln(&out, heading(p.first+i, &p.hunks[i]))
			body(&out, &p.hunks[i])
		}
	}
	return out.String()
}

func heading(number int, h *hunk.Hunk) string {
	text := fmt.Sprintf("hunk %d: %v", number, h.Type)
	if h.Name != "" {
		text += " " + quote(h.Name)
	}
	text += ", " + count(int(h.Size), "byte")
	if h.Type != hunk.TypeBSS && len(h.Data) != int(h.Size) {
		text += fmt.Sprintf(" (%d in the file)", len(h.Data))
	}
	switch h.MemFlags {
	case 0:
	case hunk.MemChip:
		text += ", chip memory"
	case hunk.MemFast:
		text += ", fast memory"
	default:
		text += fmt.Sprintf(", memory attributes $%x", h.MemFlags)
	}
	return text
}

func count(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return fmt.Sprintf("%d %s", n, thing)
}

func kind(file *hunk.File) string {
	switch {
	case len(file.Nodes) > 0 && file.Nodes[0].Overlay != nil:
		return fmt.Sprintf("executable with %s and an overlay table of %s",
			count(len(file.Nodes)-1, "overlay"), count(len(file.Nodes[0].Overlay), "byte"))
	case len(file.Nodes) > 0:
		return "executable"
	case file.Indexed:
		return "indexed link library of " + count(len(file.Units), "unit")
	case len(file.Units) > 1:
		return "link library of " + count(len(file.Units), "unit")
	}
	return "object file"
}

// Info says what kind of file it is, and sums up each hunk.
func Info(file *hunk.File) string {
	return kind(file) + "\n" + eachHunk(file, func(out *strings.Builder, h *hunk.Hunk) {
		var relocs, references int
		for _, r := range h.Relocs {
			relocs += len(r.Offsets)
		}
		for _, e := range h.Externs {
			if e.Type.IsReference() {
				references++
			}
		}
		facts := slices.DeleteFunc([]string{
			count(relocs, "relocation"), count(len(h.Symbols), "symbol"), count(len(h.Externs)-references, "definition"),
			count(references, "external name"), count(len(h.Debug), "debug block"),
		}, func(fact string) bool { return fact[0] == '0' })
		if len(facts) > 0 {
			fmt.Fprintf(out, "  %s\n", strings.Join(facts, ", "))
		}
		for _, source := range h.Lines() {
			fmt.Fprintf(out, "  line numbers for %s\n", symbols.Printable(source.File))
		}
		if _, version, ok := strings.Cut(string(h.Data), "$VER:"); ok {
			if end := strings.IndexAny(version, "\x00\r\n"); end >= 0 {
				fmt.Fprintf(out, "  version %s\n", quote(strings.TrimSpace(version[:end])))
			}
		}
	})
}

// Symbols lists each hunk's symbols by offset, and then its external names.
func Symbols(file *hunk.File) string {
	return eachHunk(file, func(out *strings.Builder, h *hunk.Hunk) {
		for _, s := range (&symbols.Segment{Hunk: h}).Symbols() {
			fmt.Fprintf(out, "  %08x  %s\n", s.Offset, symbols.Printable(s.Name))
		}
		for _, e := range h.Externs {
			value := fmt.Sprintf("%08x", e.Value)
			if e.Type.IsReference() && e.Value == 0 {
				value = ""
			}
			fmt.Fprintf(out, "  %8s  %s (%v)\n", value, symbols.Printable(e.Name), e.Type)
		}
	})
}

// Relocations lists the places in each hunk that the loader or linker fills in.
func Relocations(file *hunk.File) string {
	return eachHunk(file, func(out *strings.Builder, h *hunk.Hunk) {
		var lines []string
		for _, r := range h.Relocs {
			for _, offset := range r.Offsets {
				lines = append(lines, fmt.Sprintf("  %08x  %-12v  hunk %d+$%x\n", offset, r.Type, r.Target, stored(h, offset, r.Width())))
			}
		}
		for _, e := range h.Externs {
			for _, offset := range e.Offsets {
				lines = append(lines, fmt.Sprintf("  %08x  %-12v  %s\n", offset, e.Type, symbols.Printable(e.Name)))
			}
		}
		slices.Sort(lines)
		out.WriteString(strings.Join(lines, ""))
	})
}

// stored returns the number that a hunk has at an offset before relocation.
func stored(h *hunk.Hunk, offset, width uint32) uint32 {
	var value uint32
	for i := range width {
		value <<= 8
		if uint64(offset)+uint64(i) < uint64(len(h.Data)) {
			value |= uint32(h.Data[offset+i])
		}
	}
	return value
}
