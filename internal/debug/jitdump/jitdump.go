// Package jitdump prints the regions that the JIT makes: what --dump-jit shows.
package jitdump

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// New returns a function for [jit.Options.Translated]. It prints each region that
// has an instruction in where: "all", a symbol, a hexadecimal address after $ or
// 0x, or the first and last addresses of a range with "-" between them.
func New(out io.Writer, where string, table *symbols.Table) (func(jit.Translation), error) {
	wanted, err := parse(where, table)
	if err != nil {
		return nil, err
	}
	return func(region jit.Translation) {
		if slices.ContainsFunc(region.Instructions(), wanted) {
			place := table.Locate(mem.Addr(region.PC))
			fmt.Fprintf(out, "region at %v: %s\n", place, region.Listing())
		}
	}, nil
}

func parse(where string, table *symbols.Table) (wanted func(pc uint32) bool, err error) {
	if where == "all" {
		return between(0, math.MaxUint32), nil
	}
	if where != "" && !strings.ContainsAny(where[:1], "$0123456789") {
		return func(pc uint32) bool {
			name, _ := table.Locate(mem.Addr(pc)).Symbol()
			return name == where || name == "_"+where // as Amiga compilers spell C's names
		}, nil
	}
	from, to, isRange := strings.Cut(where, "-")
	if !isRange {
		to = from
	}
	first, firstOK := address(from)
	last, lastOK := address(to)
	if !firstOK || !lastOK || first > last {
		return nil, fmt.Errorf("cannot dump %q: name a symbol, an address such as 0x8000400, or a range such as 0x8000400-0x80004ff", where)
	}
	return between(first, last), nil
}

func between(first, last uint32) func(uint32) bool {
	return func(pc uint32) bool { return first <= pc && pc <= last }
}

func address(text string) (addr uint32, ok bool) {
	digits, ok := strings.CutPrefix(text, "$")
	if !ok {
		digits, ok = strings.CutPrefix(text, "0x")
	}
	value, err := strconv.ParseUint(digits, 16, 32)
	return uint32(value), ok && err == nil
}
