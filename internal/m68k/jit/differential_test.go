package jit_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func TestVectors(t *testing.T) {
	cputest.Vectors(t, func(t *testing.T, cpu *m68k.CPU) []func() {
		t.Helper()
		engine := jit.NewForTest(t, cpu)
		return []func(){func() { engine.TranslateOne(t) }}
	})
}

// setup is a way to run the JIT.
type setup struct {
	name  string
	model m68k.Model
	float bool
	apply func(*jit.Engine)
}

var setups = []setup{
	{"68020", m68k.M68020, false, (*jit.Engine).BeEager},
	{"68000", m68k.M68000, false, (*jit.Engine).BeEager},
	{"68040 float", m68k.M68040, true, (*jit.Engine).BeEager},
	{"warming up", m68k.M68040, false, func(e *jit.Engine) { e.SetThreshold(1) }},
	{"ragged regions", m68k.M68020, false, (*jit.Engine).BeFickle},
	{"plainest host", m68k.M68030, false, func(e *jit.Engine) { e.UsePlainestHost(); e.BeEager() }},
}

// rig runs programs on both engines.
type rig struct {
	setup
	got, want, scratch *m68k.CPU
	engine             *jit.Engine
	oracle             *interp.Interpreter

	written []mem.Addr
	// unfair is set when a program does what the engines may differ on.
	unfair bool
}

func newRig(tb testing.TB, s setup) *rig {
	tb.Helper()
	r := &rig{setup: s, got: cputest.NewCPU(tb, s.model), want: cputest.NewCPU(tb, s.model), scratch: cputest.NewCPU(tb, s.model)}
	r.got.AllowOdd, r.want.AllowOdd = true, true
	r.engine, r.oracle = jit.NewForTest(tb, r.got), interp.New(r.want)
	s.apply(r.engine)
	r.oracle.Observe(interp.Observer{Instruction: r.watch, Access: func(addr mem.Addr, size m68k.Size, write bool, _ uint32) {
		if write {
			r.written = append(r.written, addr)
		}
		// What lies beyond the last address is not defined, and flags that were dead
		// before code was overwritten at random are not brought back.
		r.unfair = r.unfair || addr > r.want.Space.Mask()-mem.Addr(size) || write && addr+4-cputest.Code < 0x1000
	}})
	return r
}

// check runs one program, and reports whether the engines could be compared on it.
func (r *rig) check(t *testing.T, seed uint64, length int) bool {
	t.Helper()
	generator := cputest.Generator{Rand: rand.New(rand.NewPCG(seed, 68000)), Scratch: r.scratch, Float: r.float}
	program := generator.Program(length)
	r.written, r.unfair = r.written[:0], false
	defer r.wipe()

	program.Load(r.want)
	program.Load(r.got)
	r.want.Budget = 5000
	stop := r.oracle.Run()
	r.watchFloat()
	if stop != m68k.AtGate || r.unfair {
		return false
	}
	stop = r.engine.Run()
	r.excuseStatus()
	diff := cputest.Compare(r.got, r.want)
	if stop != m68k.AtGate {
		diff += fmt.Sprintf(" stopped for reason %d", stop)
	}
	r.eachPlace(func(addr mem.Addr, size uint32) {
		if got, want := r.got.Space.Bytes(addr, size), r.want.Space.Bytes(addr, size); !bytes.Equal(got, want) {
			diff += fmt.Sprintf(" memory at %x = %.24x, want %.24x;", addr, got, want)
		}
	})
	if diff != "" {
		t.Fatalf("seed %d, length %d: %s\n%s", seed, length, diff, program.Listing(r.want))
	}
	return true
}

// watch ends a program that has overwritten a vector and gone through it, before it
// leaves frames where wipe would not find them.
func (r *rig) watch() {
	r.watchFloat()
	if r.want.Supervisor() {
		r.want.PC, r.unfair = cputest.OnTrap, true
	}
}

// watchFloat notes the things in which floating point in generated code may
// differ: numbers below 2^-16382, dead flags in the frame of an exception, and an
// FPSR that is read soon enough to show which operation raised what.
func (r *rig) watchFloat() {
	u := &r.want.FPU
	tiny := func(x fpu.Extended) bool { return x.SignExp&0x7fff == 0 && x.Mant != 0 }
	in := m68k.Decode(r.want.Space, r.want.PC, r.model)
	r.unfair = r.unfair || slices.ContainsFunc(u.FP[:], tiny) || u.FPSR&fpu.Underflow != 0 || u.Pending() != 0 ||
		in.Op == m68k.FStoreControl && in.Ext&0x800 != 0 || in.Op == m68k.FLoadControl && u.FPSR&fpu.ExceptionMask != 0
}

// excuseStatus allows the JIT to report more exceptions than there were, within
// what docs/internals/floating-point.md says.
func (r *rig) excuseStatus() {
	got, want := &r.got.FPU.FPSR, r.want.FPU.FPSR
	*got &^= (fpu.AccruedInexact | fpu.AccruedOverflow | fpu.Inexact | fpu.DivideByZero | fpu.Overflow) &^ want
}

// eachPlace visits the data, both stacks, and the bytes round every store.
func (r *rig) eachPlace(visit func(addr mem.Addr, size uint32)) {
	visit(cputest.Code, 0x1000)
	visit(cputest.Data, cputest.DataSize)
	visit(cputest.Stack+0x1000-128, 128)
	for _, addr := range r.written {
		start := max(addr, 4) - 4
		visit(start, uint32(min(r.want.Space.Mask()-start, 11)+1))
	}
}

func (r *rig) wipe() {
	r.eachPlace(func(addr mem.Addr, size uint32) {
		clear(r.got.Space.Writable(addr, size))
		clear(r.want.Space.Bytes(addr, size))
	})
}

// scrub gives back the pages that stray stores have touched.
func (r *rig) scrub() {
	r.got.Space.Scrub()
	r.want.Space.Scrub()
}

func TestAgreesWithInterpreter(t *testing.T) {
	const programs = 1500
	for _, s := range setups {
		t.Run(s.name, func(t *testing.T) {
			r, compared := newRig(t, s), 0
			for seed := range uint64(programs) {
				if r.check(t, seed, 1+int(seed%30)) {
					compared++
				}
			}
			if compared < programs*3/4 {
				t.Errorf("only %d of %d programs could be compared", compared, programs)
			}
		})
	}
}

func FuzzAgreesWithInterpreter(f *testing.F) {
	var rigs []*rig
	for i, s := range setups {
		rigs = append(rigs, newRig(f, s))
		f.Add(uint8(i), uint64(1)<<32, uint8(40))
	}
	f.Fuzz(func(t *testing.T, which uint8, seed uint64, length uint8) {
		r := rigs[int(which)%len(rigs)]
		defer r.scrub()
		for i := range uint64(64) {
			r.check(t, seed<<6+i, 1+int(length%64))
		}
	})
}
