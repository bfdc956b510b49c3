package inspect

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/debug/unwind"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A fact is what a register or a variable is known to hold: the base of a
// module, or the address of its name. The zero value is "unknown".
type fact struct {
	module string
	isBase bool
}

// registers is what is known before an instruction.
type registers [16]fact

// A variable is an absolute address, or an offset from a small-data register.
type variable struct {
	base   m68k.Reg
	offset uint32
}

// A flow follows the program's branches to tell code from data, and follows
// library bases from OpenLibrary to a6, so that calls can be named.
type flow struct {
	*image
	variables map[variable]fact
	before    map[uint32]*registers // of each instruction that was reached
	pending   []uint32
}

// The vectors that return a base, and that of exec itself.
const (
	oldOpenLibrary = -408
	openResource   = -498
	openLibrary    = -552
	execBase       = 4
)

// analyze follows the code from each root in turn.
func (f *flow) analyze(roots []uint32) {
	// The first pass finds the variables, wherever they are set.
	for range 2 {
		f.before = map[uint32]*registers{}
		for _, root := range roots {
			if f.before[root] == nil && (f.textLength(root, 4) < 4 || !f.looksLikeText(root)) {
				f.reach(root, registers{})
			}
			for len(f.pending) > 0 {
				pc := f.pending[len(f.pending)-1]
				f.pending = f.pending[:len(f.pending)-1]
				f.follow(pc)
			}
		}
	}
}

// reach notes one way to pc. Only what holds on all of them is known there.
func (f *flow) reach(pc uint32, regs registers) {
	if pc%2 != 0 || !f.isCode(pc) {
		return
	}
	old := f.before[pc]
	if old != nil {
		for r := range regs {
			if regs[r] != old[r] {
				regs[r] = fact{}
			}
		}
		if regs == *old {
			return
		}
	}
	f.before[pc] = &regs
	f.pending = append(f.pending, pc)
}

func (f *flow) follow(pc uint32) {
	in, regs := f.decode(pc), *f.before[pc]
	if isCall(&in) && in.Dst.Mode == m68k.Absolute {
		f.reach(in.Dst.Value, regs)
	}
	f.apply(&in, &regs)
	for _, next := range unwind.Successors(&in, pc) {
		f.reach(next, regs)
	}
}

func isCall(in *m68k.Inst) bool { return in.Op == m68k.JSR || in.Op == m68k.BSR }

// vector returns the library and the offset that an instruction jumps to, if it does.
func vector(in *m68k.Inst, regs *registers) (module string, offset int) {
	if (in.Op != m68k.JSR && in.Op != m68k.JMP) || in.Dst.Mode != m68k.Displaced || !regs[in.Dst.Reg].isBase {
		return "", 0
	}
	return regs[in.Dst.Reg].module, int(int32(in.Dst.Value))
}

func (f *flow) apply(in *m68k.Inst, regs *registers) {
	const d0, d1, a0, a1 = 0, 1, 8, 9
	src, dst := &in.Src, &in.Dst
	switch {
	case isCall(in):
		var result fact
		module, offset := vector(in, regs)
		opens := offset == openLibrary || offset == oldOpenLibrary || offset == openResource
		if module == "exec.library" && opens && regs[a1].module != "" && !regs[a1].isBase {
			result = fact{regs[a1].module, true}
		}
		regs[d0], regs[d1], regs[a0], regs[a1] = result, fact{}, fact{}, fact{}
	case in.Op == m68k.EXG:
		regs[src.Reg], regs[dst.Reg] = regs[dst.Reg], regs[src.Reg]
	case in.Op == m68k.LEA && src.Mode == m68k.Absolute:
		regs[dst.Reg] = f.nameAt(src.Value)
	case (in.Op == m68k.MOVE || in.Op == m68k.MOVEA) && in.Size == m68k.Long:
		f.store(dst, regs, f.load(src, regs))
	case dst.Mode == m68k.RegList:
		for r := range regs {
			if dst.Value&(1<<r) != 0 {
				regs[r] = fact{}
			}
		}
	case dst.Mode == m68k.Direct && in.Op != m68k.TST && in.Op != m68k.CMP && in.Op != m68k.CMPA:
		regs[dst.Reg] = fact{}
	}
}

// nameAt says whether addr holds the name of a library or a resource.
func (f *flow) nameAt(addr uint32) fact {
	const longest = 40
	if f.locate(addr).Segment == nil {
		return fact{}
	}
	name := mem.FieldString(f.space.Bytes(mem.Addr(addr), longest))
	if strings.HasSuffix(name, ".library") || strings.HasSuffix(name, ".resource") {
		return fact{module: name}
	}
	return fact{}
}

func variableOf(o *m68k.Operand) (variable, bool) {
	const a4, a5 = 12, 13
	if o.Mode == m68k.Absolute {
		return variable{m68k.NoReg, o.Value}, true
	}
	return variable{o.Reg, o.Value}, o.Mode == m68k.Displaced && (o.Reg == a4 || o.Reg == a5)
}

func (f *flow) load(o *m68k.Operand, regs *registers) fact {
	switch v, ok := variableOf(o); {
	case ok:
		return f.variables[v]
	case o.Mode == m68k.Direct:
		return regs[o.Reg]
	case o.Mode == m68k.Immediate:
		return f.nameAt(o.Value)
	}
	return fact{}
}

func (f *flow) store(o *m68k.Operand, regs *registers, value fact) {
	v, ok := variableOf(o)
	switch old, seen := f.variables[v]; {
	case o.Mode == m68k.Direct:
		regs[o.Reg] = value
	case !ok || !value.isBase:
	case !seen:
		f.variables[v] = value
	case old != value: // it holds now one base and now another
		f.variables[v] = fact{}
	}
}
