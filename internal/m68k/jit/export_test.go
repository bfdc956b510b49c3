package jit

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// NewForTest returns an engine, or skips the test on a host that has none.
func NewForTest(tb testing.TB, cpu *m68k.CPU) *Engine {
	tb.Helper()
	e, err := New(cpu)
	if err != nil {
		tb.Skip(err)
	}
	e.coldFor = 0
	tb.Cleanup(func() { _ = e.Close() })
	return e
}

// SetThreshold sets how often an address is jumped to before it is translated.
func (e *Engine) SetThreshold(visits uint32) { e.setThreshold(visits) }

// SetCodeLimit sets the size of the code cache.
func (e *Engine) SetCodeLimit(size int) { e.codeLimit = size }

// Flush drops every translation.
func (e *Engine) Flush() {
	if e.context != nil {
		e.flush()
	}
}

// CodeSize returns the bytes in use in the code cache.
func (e *Engine) CodeSize() int { return e.code.used }

// UsePlainestHost turns off the optional features of the host.
func (e *Engine) UsePlainestHost() {
	e.newBackend = func(host ir.Host) ir.Backend {
		host.Wraps = false
		backend := newBackend(host)
		if b, ok := backend.(interface{ AvoidMOVBE() }); ok {
			b.AvoidMOVBE()
		}
		return backend
	}
}

// BeEager turns on [Options.Eager].
func (e *Engine) BeEager() { e.Configure(Options{Eager: true}) }

type fickleHistory struct{ *history }

func (fickleHistory) Wanted(pc uint32) bool { return pc%6 != 0 }

// BeFickle makes small regions with arbitrary parts left out, as a large program
// has them.
func (e *Engine) BeFickle() {
	e.setThreshold(0)
	e.builder.History, e.builder.MaxInsts = fickleHistory{(*history)(e)}, 16
}

// TranslateOne runs the instruction at the PC, and no more, as translated code.
func (e *Engine) TranslateOne(tb testing.TB) {
	tb.Helper()
	e.Flush()
	e.builder.MaxInsts = 1
	e.builder.History = aloneHistory{(*history)(e)}
	if err := e.translate(e.cpu.PC); err != nil {
		tb.Fatal(err)
	}
	// The budget pays for the entry, so a branch to itself stops the second time.
	if exit, _ := e.backend.Run(e.entries[e.cpu.PC].code, 2); exit == ir.ExitStep {
		e.Step()
	}
}

// aloneHistory keeps a region from depending on the code after it, so that every
// flag is live.
type aloneHistory struct{ *history }

func (h aloneHistory) Patched(addr uint32) bool {
	return addr-h.cpu.PC >= uint32(m68k.Decode(h.cpu.Space, h.cpu.PC, h.cpu.Model).Len)
}
