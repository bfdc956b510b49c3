package jit

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Translated code never writes to a word that has been translated: it finds the
// word's mark first, and has the interpreter do the instruction. So every change
// to code arrives here, from Go, with no generated code running.

// patches is what is known of the code that the program changes.
type patches struct {
	// writes counts the times that a store to each word has cost a translation.
	writes map[mem.Addr]uint8
	// misses counts the instructions that were not what had been translated.
	misses int
}

// frequent reports whether the word is better checked, or read, each time it is
// executed than marked. One write may be a program unpacking itself.
func (p *patches) frequent(addr mem.Addr) bool { return len(p.writes) > 0 && p.writes[addr] > 1 }

func (p *patches) count(addr mem.Addr) {
	const limit = 1 << 16
	if p.writes == nil || len(p.writes) == limit {
		p.writes = map[mem.Addr]uint8{}
	}
	p.writes[addr] = min(p.writes[addr], 2) + 1
}

func (e *Engine) marked(addr mem.Addr) bool { return e.context.Marks[addr>>4]>>(addr>>1&7)&1 != 0 }

// guestWrote hears of the interpreter's stores near marked words.
func (e *Engine) guestWrote(addr uint32, size m68k.Size) {
	written := mem.Range{Start: mem.Addr(addr) &^ 1, End: mem.Addr(addr) + mem.Addr(size)}
	hit := false
	for word := written.Start; word < written.End; word += 2 {
		if e.marked(word) {
			e.patches.count(word)
			hit = true
		}
	}
	switch {
	case !hit:
	case e.builder.TrustStack && e.nearStack(written):
		e.distrustStack()
	default:
		e.invalidate(written)
	}
}

// hostWrote hears of Go's writes, which may be as large as a file.
func (e *Engine) hostWrote(addr mem.Addr, size uint32) {
	const short = 256
	end := min(uint64(addr)+uint64(size), 1<<32-1)
	if size > short || slices.ContainsFunc(e.context.Marks[addr>>4:end>>4+1], func(marks byte) bool { return marks != 0 }) {
		e.invalidate(mem.Range{Start: addr, End: mem.Addr(end)})
	}
}

func overlap(a, b mem.Range) bool { return a.Start < b.End && b.Start < a.End }

// invalidate drops the regions that depend on any of the bytes.
func (e *Engine) invalidate(changed mem.Range) {
	var disturbed []mem.Addr
	for page := changed.Start >> pageBits; page <= (changed.End-1)>>pageBits; page++ {
		for _, r := range e.pages[page] {
			if r.entries != nil && slices.ContainsFunc(r.depends, func(words mem.Range) bool { return overlap(words, changed) }) {
				e.unlink(r)
				r.eachPage(func(page mem.Addr) { disturbed = append(disturbed, page) })
			}
		}
	}
	// Other regions may have shared the marks that are now clear.
	slices.Sort(disturbed)
	for _, page := range slices.Compact(disturbed) {
		e.pages[page] = slices.DeleteFunc(e.pages[page], func(r *region) bool { return r.entries == nil })
		for _, r := range e.pages[page] {
			e.mark(r, true)
		}
	}
}

// step has the interpreter execute an instruction for generated code. If that is
// mostly because a patched instruction has settled on a new form, the region is
// made again with that form.
func (e *Engine) step() m68k.Stop {
	const patience = 1021 // a prime, so as not to keep time with a loop
	if pc := e.cpu.PC; len(e.patches.writes) > 0 {
		e.patches.misses++
		if e.patches.misses%patience == 0 && (*history)(e).Patched(pc) {
			addr := mem.Addr(pc) & e.cpu.Space.Mask()
			e.invalidate(mem.Range{Start: max(addr, 2) - 2, End: addr + m68k.MaxLen})
		}
	}
	stop := e.interp.Step()
	// Without floating point in the back end, do a run of it in one go.
	for !e.builder.Float && stop == m68k.Spent && e.cpu.Budget > 0 && e.cpu.Space.Byte(mem.Addr(e.cpu.PC)) == 0xf2 {
		stop = e.interp.Step()
	}
	return stop
}

// Most stores go to the stack, where code hardly ever is, so they have no guard
// until there is reason for one: code near the stack gets hot, as the two words
// that some programs push for RawDoFmt do, or the stack comes near translated code.

func (e *Engine) nearStack(words mem.Range) bool {
	const below, above = 256, 64 << 10
	sp := uint64(mem.Addr(e.cpu.A[7]) & e.cpu.Space.Mask())
	return sp < uint64(words.End)+below && uint64(words.Start) < sp+above
}

func (e *Engine) anyNearStack(depends []mem.Range) bool {
	return slices.ContainsFunc(depends, e.nearStack)
}

func (e *Engine) distrustStack() {
	e.builder.TrustStack = false
	e.flush()
}
