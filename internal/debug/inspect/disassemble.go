package inspect

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi/table"
	"github.com/amigo-runtime/amigo/internal/cc"
	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type function struct {
	module string
	offset int
}

// A lister writes the disassembly of a file.
type lister struct {
	strings.Builder
	flow
	functions map[function]string
	bases     map[string]string // the module of each conventional variable
}

// Disassemble lists the code hunks, with labels, source lines and the names of
// the library functions that are called.
func Disassemble(file *hunk.File) (string, error) {
	l := &lister{functions: map[function]string{}, bases: cc.BaseModules()}
	for _, f := range table.Functions() {
		l.functions[function{f.Module, f.Offset}] = f.Name
	}
	for p := range parts(file) {
		if err := l.part(p); err != nil {
			return "", err
		}
	}
	return l.String(), nil
}

func (l *lister) part(p part) error {
	space, err := mem.New(mem.Width32, mem.Range{Start: imageStart, End: externStart + 1<<16})
	if err != nil {
		return err
	}
	defer space.Close()
	if l.image, err = load(space, p); err != nil {
		return err
	}
	l.findBases()
	l.analyze(l.roots())

	if p.title != "" {
		fmt.Fprintln(l, p.title)
	}
	for i := range p.hunks {
		fmt.Fprintln(l, heading(p.first+i, &p.hunks[i]))
		if start := l.starts[p.first+i]; l.isCode(start) {
			l.segment(l.locate(start).Segment)
		}
	}
	return nil
}

// findBases takes variables with names like _DOSBase to be what they say.
func (l *lister) findBases() {
	l.variables = map[variable]fact{{m68k.NoReg, execBase}: {"exec.library", true}}
	note := func(name string, addr uint32) {
		if module := l.bases[strings.TrimPrefix(name, "_")]; module != "" {
			l.variables[variable{m68k.NoReg, addr}] = fact{module, true}
		}
	}
	for i, name := range l.externs {
		note(name, externStart+4*uint32(i))
	}
	for _, s := range l.table.Segments() {
		for _, symbol := range s.Symbols() {
			note(symbol.Name, uint32(s.Start)+symbol.Offset)
		}
	}
}

// roots returns where code may start, the surest first: each hunk, each symbol,
// and whatever follows a return.
func (l *lister) roots() []uint32 {
	const rts = 0x4e75
	var starts, named, guessed []uint32
	for _, s := range l.table.Segments() {
		starts = append(starts, uint32(s.Start))
		for _, symbol := range s.Symbols() {
			named = append(named, uint32(s.Start)+symbol.Offset)
		}
		for at := s.Start; at < s.Start+mem.Addr(len(s.Hunk.Data)); at += 2 {
			if l.space.Word(at) == rts && l.space.Byte(at+2) != 0 {
				guessed = append(guessed, uint32(at+2))
			}
		}
	}
	return append(append(starts, named...), guessed...)
}

func (l *lister) segment(s *symbols.Segment) {
	start := uint32(s.Start)
	end := start + uint32(len(s.Hunk.Data))
	labels, source := s.Symbols(), ""
	for pc := start; pc < end; {
		for ; len(labels) > 0 && labels[0].Offset <= pc-start; labels = labels[1:] {
			fmt.Fprintf(l, "%s:\n", symbols.Printable(labels[0].Name))
		}
		if file, line := l.locate(pc).Source(); line != 0 && fmt.Sprint(file, ":", line) != source {
			source = fmt.Sprint(file, ":", line)
			fmt.Fprintf(l, "; %s\n", source)
		}
		room := end - pc
		if len(labels) > 0 {
			room = min(room, labels[0].Offset-(pc-start))
		}
		text, length := l.item(pc, room)
		const shown = 10
		fmt.Fprintf(l, "  %06x  %-*x  %s\n", pc-start, 2*shown, s.Hunk.Data[pc-start:][:min(length, shown)], text)
		pc += length
	}
}

// item returns the instruction or the data at pc, which may take room bytes.
func (l *lister) item(pc, room uint32) (text string, length uint32) {
	const longestText = 60
	regs := l.before[pc]
	if regs == nil {
		// What was not reached must not cover what was.
		for n := uint32(1); n < min(room, longestText); n++ {
			if l.before[pc+n] != nil {
				room = n
			}
		}
	}
	switch in := l.decode(pc); {
	case regs == nil && l.pointers[pc] && room >= 4:
		return "dc.l    " + l.address(l.space.Long(mem.Addr(pc))), 4
	case regs == nil && l.looksLikeText(pc):
		n := l.textLength(pc, min(room, longestText))
		text = "dc.b    " + strconv.Quote(string(l.space.Bytes(mem.Addr(pc), n)))
		if n < room && l.space.Byte(mem.Addr(pc+n)) == 0 {
			return text + ",0", n + 1
		}
		return text, n
	case pc%2 != 0 || room < 2 || regs == nil && l.space.Byte(mem.Addr(pc)) == 0 && l.looksLikeText(pc+1):
		return fmt.Sprintf("dc.b    $%02x", l.space.Byte(mem.Addr(pc))), 1
	case uint32(in.Len) > room || regs == nil && in.Word == 0:
		return fmt.Sprintf("dc.w    $%04x", in.Word), 2
	default:
		text, length = m68k.Disassemble(l.space, pc, m68k.M68040, l.name)
		if in.Src.Mode == m68k.Immediate && l.pointers[pc+uint32(in.Src.At)] {
			text = strings.Replace(text, fmt.Sprintf("#$%x", in.Src.Value), "#"+l.address(in.Src.Value), 1)
		}
		if comment := l.comment(pc, &in, regs); comment != "" {
			text = fmt.Sprintf("%-32s ; %s", text, comment)
		}
		return text, length
	}
}

func (l *lister) address(addr uint32) string {
	if name := l.name(addr); name != "" {
		return name
	}
	return fmt.Sprintf("$%x", addr)
}

func (l *lister) comment(pc uint32, in *m68k.Inst, regs *registers) string {
	var notes []string
	for at := pc; at < pc+uint32(in.Len); at++ {
		if name := l.references[at]; name != "" {
			notes = append(notes, name)
		}
	}
	if regs != nil {
		module, offset := vector(in, regs)
		if name := l.functions[function{module, offset}]; name != "" {
			notes = append(notes, module+"/"+name)
		} else if module != "" {
			notes = append(notes, symbols.Printable(module))
		}
	}
	for _, o := range []*m68k.Operand{&in.Src, &in.Dst} {
		isAddress := o.Mode == m68k.Absolute || o.Mode == m68k.Immediate && l.pointers[pc+uint32(o.At)]
		if isAddress && l.locate(o.Value).Segment != nil && l.before[o.Value] == nil && l.looksLikeText(o.Value) {
			const longest = 40
			notes = append(notes, strconv.Quote(string(l.space.Bytes(mem.Addr(o.Value), l.textLength(o.Value, longest)))))
		}
	}
	return strings.Join(notes, ", ")
}
