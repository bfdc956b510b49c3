package jit_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
)

// eagerMachine has an engine as a user gets it, but for the options.
func eagerMachine(t *testing.T, model m68k.Model, translated func(jit.Translation)) *machine {
	t.Helper()
	m := &machine{CPU: cputest.NewCPU(t, model)}
	engine, err := jit.New(m.CPU)
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { _ = engine.Close() })
	engine.Configure(jit.Options{Eager: true, Translated: translated})
	m.engine = engine
	return m
}

func TestEagerTranslatesBeforeAnythingRuns(t *testing.T) {
	var m *machine
	var listings []string
	m = eagerMachine(t, m68k.M68020, func(region jit.Translation) {
		want := []uint32{cputest.Code, cputest.Code + 2, cputest.Code + 4, cputest.Code + 6, cputest.Code + 8}
		if got := region.Instructions(); m.D[0] != 4 || !slices.Equal(got, want) {
			t.Errorf("translated %x with d0 = %d", got, m.D[0])
		}
		listings = append(listings, region.Listing())
	})
	cputest.Prepare(m.CPU, []uint16{0x7200, 0x5681, 0x5380, 0x66fa, 0x4e75})
	if m.call(t, 4, 1000) != 0 || m.D[1] != 12 || len(listings) != 1 {
		t.Fatalf("d1 = %d after %d regions", m.D[1], len(listings))
	}
	_, blocks, _ := strings.Cut(listings[0], "\n")
	blocks, host, _ := strings.Cut(blocks, "host code:\n")
	const want = `b0: entry entry-charge=1
  00c5a000  moveq   #0,d1
                Move.4 d1, $0
                Goto b1
b1: entry charge=3 innermost
  00c5a002  addq.l  #3,d1
                Add.4 d1, $3
  00c5a004  subq.l  #1,d0
                Sub.4 d0, $1 sets=XNZVC
  00c5a006  bne.s   $c5a002
                Branch ne, b1, else b2
b2: live=XNZVC
  00c5a008  rts
                LoadZero.4 t0, [sp] keeps=XNZVC
                Lea.4 sp, [sp+$4] keeps=XNZVC
                Return t0
`
	if blocks != want {
		t.Errorf("got\n%s\nwant\n%s", blocks, want)
	}
	if !strings.Contains(host, "entry of b0:\n") || !strings.Contains(host, "entry of b1:\n") || !strings.Contains(host, "  ret") {
		t.Errorf("the host code is\n%s", host)
	}
}

// This holds all that the back end emits against an independent decoder, which
// must also come upon each entry at the start of an instruction.
func TestAllHostCodeDisassembles(t *testing.T) {
	regions := 0
	m := eagerMachine(t, m68k.M68040, func(region jit.Translation) {
		regions++
		listing := region.Listing()
		if strings.Contains(listing, "  .byte ") || strings.Contains(listing, "  .word ") ||
			strings.Count(listing, ": entry") != strings.Count(listing, "entry of") {
			t.Fatal(listing)
		}
	})
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		code := make([]uint16, 64)
		for i := range code {
			code[i] = uint16(random.Uint32())
		}
		if random.IntN(4) == 0 {
			code[0] = 0xf200 | code[0]&0x3f // the FPU's
		}
		cputest.Prepare(m.CPU, code)
		m.Budget = 1
		m.engine.Run()
	}
	if regions < 1000 {
		t.Errorf("only %d regions were made", regions)
	}
}
