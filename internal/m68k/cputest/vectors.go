package cputest

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

// vector is a case of SingleStepTests/m68000.
type vector struct {
	Name          string
	Before, After vectorState
}

type vectorState struct {
	D            [8]uint32
	A            [7]uint32
	USP, SSP, PC uint32
	SR           uint16
	RAM          [][2]uint32
}

// Vectors runs every public single-instruction case, with no flag masked. Each
// of the steppers that it asks for must execute exactly one instruction a call.
func Vectors(t *testing.T, steppers func(t *testing.T, cpu *m68k.CPU) []func()) {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(testenv.Data(t, "m68000"), "*.jsonl.gz"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no vectors: %v", err)
	}
	cpu := NewCPU(t, m68k.M68000)
	steps := steppers(t, cpu)
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), ".jsonl.gz"), func(t *testing.T) {
			failures := 0
			for _, v := range readVectors(t, file) {
				for _, step := range steps {
					v.Before.load(cpu)
					step()
					if diff := v.After.compare(cpu); diff != "" {
						t.Errorf("%s (sr %04x, d %08x): %s", v.Name, v.Before.SR, v.Before.D, diff)
						failures++
						if failures == 5 {
							return
						}
					}
				}
			}
		})
	}
}

func readVectors(t *testing.T, path string) []vector {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	text, err := gzip.NewReader(bufio.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	var vectors []vector
	for lines := json.NewDecoder(text); lines.More(); {
		var v vector
		if err := lines.Decode(&v); err != nil {
			t.Fatal(err)
		}
		vectors = append(vectors, v)
	}
	return vectors
}

func (s *vectorState) load(cpu *m68k.CPU) {
	cpu.SetSR(m68k.SRSupervisor)
	cpu.D, cpu.PC, cpu.USP, cpu.A[7] = s.D, s.PC, s.USP, s.SSP
	copy(cpu.A[:], s.A[:])
	cpu.SetSR(s.SR)
	for _, cell := range s.RAM {
		cpu.Space.Writable(mem.Addr(cell[0]), 1)[0] = byte(cell[1])
	}
}

func (s *vectorState) compare(cpu *m68k.CPU) string {
	var diff differences
	diff.check("sr", uint32(cpu.SR()), uint32(s.SR))
	diff.check("pc", cpu.PC, s.PC)
	cpu.SetSR(m68k.SRSupervisor)
	diff.check("usp", cpu.USP, s.USP)
	diff.check("ssp", cpu.A[7], s.SSP)
	for r, want := range append(s.D[:], s.A[:]...) {
		diff.check(m68k.Reg(r).String(), cpu.Regs()[r], want)
	}
	for _, cell := range s.RAM {
		if got := uint32(cpu.Space.Byte(mem.Addr(cell[0]))); got != cell[1] {
			diff.check(fmt.Sprintf("(%06x)", cell[0]), got, cell[1])
		}
	}
	return diff.String()
}
