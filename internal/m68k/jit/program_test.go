package jit_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/hunk"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// programs are in testdata. Each goes round a loop d0 times, and returns a sum.
var programs = []struct {
	name string
	sum  func(n uint32) uint32
}{
	{"variables", func(n uint32) uint32 { return 3 * n }},
	{"patch_operand", func(n uint32) uint32 { return n/2*(n+1) + 15*n }},
	{"patch_opcode", func(n uint32) uint32 { return 2 * n }},
	{"patch_rarely", func(n uint32) uint32 { return 5 * n }},
	{"stack_code", func(n uint32) uint32 { return 5 * n }},
	{"odd_returns", func(n uint32) uint32 { return 7 * n }},
	{"library_calls", func(n uint32) uint32 { return n }},
}

const (
	libraryBase = 0x2000
	function    = cputest.Exit + 4
)

// machine is a processor with an engine, and a library of one function.
type machine struct {
	*m68k.CPU
	engine m68k.Engine
	spent  int
}

func newMachine(tb testing.TB, model m68k.Model, interpret bool) *machine {
	tb.Helper()
	m := &machine{CPU: cputest.NewCPU(tb, model)}
	cputest.Prepare(m.CPU, nil)
	m.Space.SetWord(libraryBase-6, 0x4ef9)
	m.Space.SetLong(libraryBase-4, function)
	m.engine = interp.New(m.CPU)
	if !interpret {
		m.engine = jit.NewForTest(tb, m.CPU)
	}
	return m
}

func (m *machine) jit() *jit.Engine { return m.engine.(*jit.Engine) }

func (m *machine) load(tb testing.TB, name string) {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	file, err := hunk.Parse(data)
	if err != nil {
		tb.Fatal(err)
	}
	code := file.Nodes[0].Hunks[0]
	code.Load(m.Space.Writable(cputest.Code, code.Size), cputest.Code, func(int) uint32 { return cputest.Code })
}

// call runs the program as exec would, in slices of the given length.
func (m *machine) call(tb testing.TB, n uint32, slice int32) uint32 {
	tb.Helper()
	m.PC, m.D[0], m.A[6], m.Budget = cputest.Code, n, libraryBase, slice
	m.Push(cputest.Exit)
	for {
		switch stop := m.engine.Run(); {
		case stop == m68k.Spent:
			m.spent += int(slice - m.Budget)
			m.Budget = slice
		case stop == m68k.AtGate && m.PC == function:
			m.D[1]++
			m.PC = m.Pop()
		case stop == m68k.AtGate && m.PC == cputest.Exit:
			m.spent += int(slice - m.Budget)
			return m.D[0]
		default:
			tb.Fatalf("stopped for reason %d at %x", stop, m.PC)
		}
	}
}

// One engine runs them all at the same address, so it must notice each loading too.
func TestPrograms(t *testing.T) {
	const n = 60_000
	for _, c := range []struct {
		name      string
		model     m68k.Model
		interpret bool
		slice     int32
	}{
		{"interpreter", m68k.M68020, true, 1 << 15},
		{"68020", m68k.M68020, false, 1 << 15},
		{"68000", m68k.M68000, false, 1 << 15},
		{"short slices", m68k.M68020, false, 1},
		{"long slices", m68k.M68020, false, 1 << 30},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := newMachine(t, c.model, c.interpret)
			for _, p := range programs {
				m.load(t, p.name)
				if got := m.call(t, n, c.slice); got != p.sum(n) {
					t.Errorf("%s = %d, want %d", p.name, got, p.sum(n))
				}
			}
		})
	}
}

// There is no cliff if translation is rare. It does not stop: a program that keeps
// changing its opcodes is translated again now and then. The budget spent is the
// guest's clock: it must repeat, and be about right.
func TestTranslationIsRareAndTimeRepeats(t *testing.T) {
	const n = 200_000
	most := 16 << 10
	if runtime.GOARCH == "arm64" {
		most += most / 2 // its instructions are longer, and it needs more of them
	}
	for _, p := range programs {
		var spent [3]int
		for i := range spent {
			m := newMachine(t, m68k.M68020, i == 0)
			m.load(t, p.name)
			m.call(t, n, 1<<15)
			spent[i] = m.spent
			if i > 0 && m.jit().CodeSize() > most {
				t.Errorf("%s made %d bytes of code", p.name, m.jit().CodeSize())
			}
		}
		if exact := spent[0]; spent[1] != spent[2] || spent[1] < exact/3 || spent[1] > exact*3 {
			t.Errorf("%s spent %d and then %d, for %d instructions", p.name, spent[1], spent[2], exact)
		}
	}
}

func TestFullCacheStartsAgain(t *testing.T) {
	const limit, loops, rounds = 64 << 10, 1500, 20
	var code []uint16
	for range loops { // moveq #rounds-1,d1; addq.l #1,d0; dbra d1,*-2
		code = append(code, 0x7200|(rounds-1), 0x5280, 0x51c9, 0xfffc)
	}
	m := newMachine(t, m68k.M68020, false)
	m.jit().SetCodeLimit(limit)
	m.jit().SetThreshold(2)
	cputest.Prepare(m.CPU, append(code, 0x4e75))
	for range 3 {
		if got := m.call(t, 0, 1<<15); got != loops*rounds || m.jit().CodeSize() > limit {
			t.Fatalf("sum = %d, with %d bytes of code", got, m.jit().CodeSize())
		}
	}
}

func TestRefusedMemoryFallsBack(t *testing.T) {
	m, notices := newMachine(t, m68k.M68020, false), 0
	m.jit().SetCodeLimit(0) // which no host will map
	m.jit().OnFallback(func(error) { notices++ })
	m.load(t, "variables")
	if got := m.call(t, 10_000, 1<<15); got != 30_000 || notices != 1 {
		t.Errorf("sum = %d, with %d notices", got, notices)
	}
}

func TestOddAddressOn68000(t *testing.T) {
	m := newMachine(t, m68k.M68000, false)
	m.jit().BeEager()
	cputest.Prepare(m.CPU, []uint16{0x7007, 0x3218, 0x7009}) // moveq #7,d0; move.w (a0)+,d1; moveq #9,d0
	m.A[0] = 0x3001
	m.engine.Run()
	if m.PC != cputest.OnTrap || m.D[0] != 7 || m.Space.Long(mem.Addr(m.A[7]+2)) != 0x3001 {
		t.Errorf("pc %x, d0 %d, frame %x", m.PC, m.D[0], m.Space.Bytes(mem.Addr(m.A[7]), 14))
	}
}

// Noise has no right result, but must neither fault nor outrun its budget.
func TestNoise(t *testing.T) {
	for _, model := range []m68k.Model{m68k.M68000, m68k.M68040} {
		m, random := newMachine(t, model, false), rand.New(rand.NewPCG(uint64(model), 0))
		m.jit().BeEager()
		for range 300 {
			code := make([]uint16, 256)
			for i := range code {
				code[i] = uint16(random.Uint32())
			}
			cputest.Prepare(m.CPU, code)
			for r := range m.Regs() {
				m.Regs()[r] = [...]uint32{random.Uint32(), cputest.Code + random.Uint32N(512), ^random.Uint32N(8)}[random.IntN(3)]
			}
			for range 20 {
				m.PC, m.Budget = cputest.Code+random.Uint32N(256)*2, 200
				m.engine.Run()
				if m.Budget < -5000 {
					t.Fatalf("the budget went down to %d", m.Budget)
				}
			}
		}
	}
}

// BenchmarkPrograms reports the time for one round of each program's loop.
func BenchmarkPrograms(b *testing.B) {
	const n = 1_000_000
	for _, p := range programs {
		for _, engine := range []string{"jit", "interp"} {
			b.Run(p.name+"/"+engine, func(b *testing.B) {
				m := newMachine(b, m68k.M68020, engine == "interp")
				m.load(b, p.name)
				for b.Loop() {
					m.call(b, n, 1<<15)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/round")
			})
		}
	}
}
