// Package cputest holds what the tests of the engines share: the public vectors,
// and random programs on which two engines must agree.
package cputest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// NewCPU returns a processor with an empty address space of its own.
func NewCPU(tb testing.TB, model m68k.Model) *m68k.CPU {
	tb.Helper()
	space, err := mem.New(model.Width(), mem.Range{End: 1 << 24})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = space.Close() })
	return m68k.New(model, space)
}

// differences collects the values that are not as wanted.
type differences []string

func (d *differences) check(name string, got, want uint32) {
	if got != want {
		*d = append(*d, fmt.Sprintf("%s = %08x, want %08x", name, got, want))
	}
}

func (d *differences) String() string { return strings.Join(*d, "; ") }
