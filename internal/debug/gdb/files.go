package gdb

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A program is a loaded file. These are the only files that gdb can open.
type program struct {
	path     string
	segments []*symbols.Segment // by hunk number
	elf      []byte             // made when gdb opens it
}

type files struct {
	programs []*program // the first is the executable, and the rest are gdb's libraries
	version  int        // of the table that they were taken from
	open     []*program // by descriptor
}

// refreshFiles brings the programs up to date, and reports whether gdb has to hear of it.
func (s *Server) refreshFiles() bool {
	if s.version == s.table.Version() {
		return false
	}
	s.version = s.table.Version()
	loaded := s.loadedPrograms()
	if s.programs == nil {
		first := s.table.Locate(mem.Addr(s.cpu.PC)).Segment
		s.programs = []*program{loaded[slices.IndexFunc(loaded, func(p *program) bool { return slices.Contains(p.segments, first) })]}
	}
	now := s.programs[:1:1]
	for _, p := range loaded {
		same := slices.IndexFunc(s.programs, func(old *program) bool { return old.segments[0] == p.segments[0] })
		if same < 0 {
			now = append(now, p)
		} else if same > 0 {
			now = append(now, s.programs[same])
		}
	}
	changed := !slices.Equal(now, s.programs)
	s.programs = now
	return changed
}

// loadedPrograms groups the segments by file. Of a file that is loaded twice,
// the nth hunks with a number are taken to belong together.
func (s *Server) loadedPrograms() []*program {
	var programs []*program
	for _, segment := range s.table.Segments() {
		i := slices.IndexFunc(programs, func(p *program) bool {
			return p.segments[0].Program == segment.Program &&
				!slices.ContainsFunc(p.segments, func(other *symbols.Segment) bool { return other.Number == segment.Number })
		})
		if i < 0 {
			name := symbols.ShortName(segment.Program)
			i, programs = len(programs), append(programs, &program{path: fmt.Sprintf("/%x/%s", uint32(segment.Start), name)})
		}
		programs[i].segments = append(programs[i].segments, segment)
	}
	for _, p := range programs {
		slices.SortFunc(p.segments, func(a, b *symbols.Segment) int { return a.Number - b.Number })
	}
	return programs
}

func (s *Server) libraryList() string {
	var out strings.Builder
	out.WriteString("<library-list>")
	for _, p := range s.programs[1:] {
		fmt.Fprintf(&out, `<library name="%s">`, xmlText(p.path))
		// gdb adds these to the addresses in the file, which are right already.
		out.WriteString(strings.Repeat(`<section address="0"/>`, len(p.segments)))
		out.WriteString("</library>")
	}
	return out.String() + "</library-list>"
}

// fileOperation handles vFile.
func (s *Server) fileOperation(packet string) string {
	const noSuchFile, badDescriptor = "F-1,2", "F-1,9"
	switch operation, args, _ := strings.Cut(packet, ":"); operation {
	case "setfs", "close":
		return "F0"
	case "open":
		digits, _, _ := strings.Cut(args, ",")
		path, _ := hex.DecodeString(digits) // a bad name is not found
		i := slices.IndexFunc(s.programs, func(p *program) bool { return p.path == string(path) })
		if i < 0 {
			return noSuchFile
		}
		if p := s.programs[i]; p.elf == nil {
			p.elf, s.open = makeELF(s.space, p.segments), append(s.open, p)
		}
		return fmt.Sprintf("F%x", slices.Index(s.open, s.programs[i]))
	case "pread":
		var descriptor, size, offset uint32
		if _, err := fmt.Sscanf(args, "%x,%x,%x", &descriptor, &size, &offset); err != nil || descriptor >= uint32(len(s.open)) {
			return badDescriptor
		}
		part := window(s.open[descriptor].elf, offset, size)
		return fmt.Sprintf("F%x;%s", len(part), escape(part))
	}
	return ""
}
