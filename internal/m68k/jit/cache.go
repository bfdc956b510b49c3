package jit

import (
	"github.com/amigo-runtime/amigo/internal/m68k/jit/front"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// cache is the engine's record of its translations.
type cache struct {
	entries map[uint32]entry
	links   map[uint32]int // the element of Context.Links for a guest address
	// pages has the regions that depend on each page of guest memory.
	pages map[mem.Addr][]*region
}

const pageBits = 10

// entry is a way into translated code.
type entry struct {
	code   uintptr
	region *region
	copies int // how many regions have had this entry
}

type region struct {
	depends []mem.Range
	entries []uint32
}

func newCache() cache {
	return cache{entries: map[uint32]entry{}, links: map[uint32]int{}, pages: map[mem.Addr][]*region{}}
}

// translate makes a region that begins at pc. When the cache is full it starts
// again from nothing, which is simple, and rare enough to cost little.
func (e *Engine) translate(pc uint32) error {
	if e.context == nil {
		if err := e.start(); err != nil {
			return err
		}
	}
	if len(e.links) > ir.MaxLinks-4*maxInsts {
		e.flush()
	}
	unit := e.builder.Build(pc)
	if e.builder.TrustStack && e.anyNearStack(unit.Depends) {
		e.distrustStack()
		return e.translate(pc)
	}
	origin := e.code.next()
	code := e.backend.Translate(&unit.Region, origin)
	if len(code) > e.code.free() {
		e.flush()
		return e.translate(pc)
	}
	if err := e.install(code); err != nil {
		return err
	}
	e.register(unit)
	if e.translated != nil {
		e.translated(Translation{PC: pc, engine: e, unit: unit, origin: origin, code: code})
	}
	return nil
}

func (e *Engine) register(unit *front.Unit) {
	r := &region{depends: append([]mem.Range(nil), unit.Depends...)}
	for _, block := range unit.Blocks {
		if block.Entry {
			r.entries = append(r.entries, block.PC)
			e.entries[block.PC] = entry{code: block.Code, region: r, copies: e.entries[block.PC].copies + 1}
			e.redirect(block.PC, block.Code)
			e.interp.SetVisits(block.PC, e.tier.Threshold)
		}
	}
	r.eachPage(func(page mem.Addr) {
		if regions := e.pages[page]; len(regions) == 0 || regions[len(regions)-1] != r {
			e.pages[page] = append(regions, r)
		}
	})
	e.mark(r, true)
}

// redirect points the edges that lead to pc at other code. The jump table is
// filled when it is first missed.
func (e *Engine) redirect(pc uint32, code uintptr) {
	if link, ok := e.links[pc]; ok {
		e.context.Links[link] = code
	}
	if e.entries[pc].copies > 1 || code == e.miss {
		e.clearSlot(pc)
	}
}

func (e *Engine) slot(pc uint32) *ir.JumpSlot { return &e.context.Jumps[pc&ir.JumpMask/2] }

func (e *Engine) clearSlot(pc uint32) { *e.slot(pc) = ir.JumpSlot{PC: ^pc} }

// eachPage may name a page more than once.
func (r *region) eachPage(visit func(page mem.Addr)) {
	for _, words := range r.depends {
		for page := words.Start >> pageBits; page <= (words.End-1)>>pageBits; page++ {
			visit(page)
		}
	}
}

func (e *Engine) mark(r *region, set bool) {
	for _, words := range r.depends {
		for addr := words.Start; addr < words.End; addr += 2 {
			if marks, bit := &e.context.Marks[addr>>4], byte(1)<<(addr>>1&7); set {
				*marks |= bit
			} else {
				*marks &^= bit
			}
		}
	}
}

// unlink makes a region unreachable. No generated code is running, and none keeps
// a return address from one run to the next, so that is the end of it.
func (e *Engine) unlink(r *region) {
	for _, pc := range r.entries {
		if e.entries[pc].region == r {
			delete(e.entries, pc)
			e.redirect(pc, e.miss)
			e.interp.SetVisits(pc, 0)
		}
	}
	e.mark(r, false)
	r.entries = nil
}

// flush drops every translation.
func (e *Engine) flush() {
	for _, regions := range e.pages {
		for _, r := range regions {
			if r.entries != nil {
				e.unlink(r)
			}
		}
	}
	for pc := range e.entries { // of regions that depend on nothing
		e.clearSlot(pc)
	}
	e.cache = newCache()
	e.code.reset()
}

// history is the engine as a [front.History].
type history Engine

// Wanted takes in code that has run. A region is made as soon as one of its paths
// is hot, so a path that is first taken later starts another, which copies the
// loop that it rejoins and is the better for it. The copying has to stop somewhere.
func (h *history) Wanted(pc uint32) bool {
	const maxCopies = 3
	executed, _ := h.interp.Profile(pc)
	return executed && h.entries[pc].copies < maxCopies
}

func (h *history) Patched(addr uint32) bool {
	return h.patches.frequent(mem.Addr(addr) & h.cpu.Space.Mask())
}

func (h *history) Link(pc uint32) int {
	link, ok := h.links[pc]
	if !ok {
		link = len(h.links)
		h.links[pc], h.context.Links[link] = link, h.miss
		if known, ok := h.entries[pc]; ok {
			h.context.Links[link] = known.code
		}
	}
	return link
}
