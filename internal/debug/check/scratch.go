package check

import (
	"fmt"

	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A system call may destroy d0, d1, a0 and a1. To see whether a program relies
// on them, the checker steps through the instructions after a call, and follows
// the values until they are overwritten. Merely copying one is harmless: the
// fault is to use it as an address, in a test, or as an argument.
const (
	maxScratchSteps = 200
	// maxFollowed is how often one call site is followed, which keeps loops fast.
	maxFollowed = 16
)

const d0, d1, a0, a1 = 1 << 0, 1 << 1, 1 << 8, 1 << 9

// scratchRegisters returns those that the manuals leave undefined after a function.
func scratchRegisters(module string, f *glue.Function) uint16 {
	switch {
	case isAmong(f.Name, `Forbid Permit Disable Enable Supervisor GetCC WaitBlit LockLayerRom UnlockLayerRom
		ObtainSemaphore ObtainSemaphoreShared ReleaseSemaphore Debug Alert StackSwap SuperState UserState`):
		return 0
	case isAmong(f.Name, "SMult32 UMult32 SDivMod32 UDivMod32 SMult64 UMult64"):
		return 0 // the last four have a result in d1, and all spare a0 and a1
	case f.Result == glue.Double, module == "mathieeedoubbas.library", module == "mathieeedoubtrans.library",
		isAmong(f.Name, "DoPkt"):
		return a0 | a1
	case f.Result == glue.None && f.Status == glue.Done:
		return d0 | d1 | a0 | a1
	}
	return d1 | a0 | a1
}

type scratch struct {
	followed map[mem.Addr]int

	// What follows is about the last call.
	tainted uint16
	origin  [16]m68k.Reg // the scratch register that each tainted value was in
	call    *stack
	pc, sp  uint32 // where the taint is valid, which a task switch changes
}

func (c *Checker) taintScratch(r *rule, caller mem.Addr) {
	c.tainted = 0
	if r.scratch == 0 || c.followed[caller] == maxFollowed {
		return
	}
	c.followed[caller]++
	c.tainted, c.call, c.pc, c.sp = r.scratch, c.here(true), c.CPU.PC, c.CPU.A[7]
	for r := range c.origin {
		c.origin[r] = m68k.Reg(r)
	}
}

// followScratch steps while a register is tainted. It returns Spent unless the
// engine stopped for another reason.
func (c *Checker) followScratch(engine m68k.Stepper) m68k.Stop {
	cpu := c.CPU
	if cpu.PC != c.pc || cpu.A[7] != c.sp {
		c.tainted = 0
	}
	for steps := 0; c.tainted != 0 && steps < maxScratchSteps; steps++ {
		if cpu.Gates.Contains(mem.Addr(cpu.PC)&c.space.Mask(), 1) {
			c.pc, c.sp = c.space.Long(mem.Addr(cpu.A[7])), cpu.A[7]+4
			return m68k.AtGate
		}
		in := m68k.Decode(c.space, cpu.PC, cpu.Model)
		c.checkUses(&in)
		c.propagate(&in)
		if stop := engine.Step(); stop != m68k.Spent && stop != m68k.AtGate {
			c.tainted = 0
			return stop
		}
	}
	c.tainted = 0
	return m68k.Spent
}

func (c *Checker) isTainted(r m68k.Reg) bool { return r < m68k.NoReg && c.tainted&(1<<r) != 0 }

func (c *Checker) reportScratch(r m68k.Reg, inCall bool, use string) {
	if !c.isTainted(r) {
		return
	}
	message := fmt.Sprintf("%v is %s, but %s may have destroyed it", r, use, c.call.call)
	if origin := c.origin[r]; origin != r {
		message = fmt.Sprintf("%v is %s, but is from %v, which %s may have destroyed", r, use, origin, c.call.call)
	}
	c.report(c.siteHere(ScratchRegister), c.here(inCall), message, c.call.as("called"))
	c.tainted &^= 1 << r
}

func (c *Checker) checkScratchArguments(r *rule) {
	if r.function != nil && c.CPU.PC == c.pc && c.CPU.A[7] == c.sp {
		for _, param := range r.function.Params {
			// A format with no directives needs no data.
			if param.Name != "dataStream" && param.Name != "argarray" {
				c.reportScratch(m68k.Reg(param.Register), true, "an argument")
			}
		}
	}
	c.tainted = 0
}

func (c *Checker) checkUses(in *m68k.Inst) {
	for _, o := range [...]*m68k.Operand{&in.Src, &in.Dst} {
		switch {
		case o.InMemory() && o.Mode != m68k.Absolute && in.Op != m68k.LEA && in.Op != m68k.PEA:
			c.reportScratch(o.Reg, false, "used as an address")
			if o.Mode >= m68k.Indexed {
				c.reportScratch(o.Index, false, "used as an index")
			}
		case o.Mode == m68k.Direct && isTest(in.Op) && c.decides(in):
			c.reportScratch(o.Reg, false, "tested")
		}
	}
}

// decides reports whether a test's outcome is acted on. Compilers also use CMPI
// just to skip the word that it has as its operand.
func (c *Checker) decides(test *m68k.Inst) bool {
	next := m68k.Decode(c.space, c.CPU.PC+uint32(test.Len), c.CPU.Model).Op
	return test.Op == m68k.DBcc || next == m68k.Bcc || next == m68k.DBcc || next == m68k.Scc
}

func isTest(op m68k.Op) bool {
	return op == m68k.TST || op == m68k.CMP || op == m68k.CMPA || op == m68k.BTST || op == m68k.DBcc
}

// propagate moves the taint as an instruction moves values. Where that is in
// doubt, as when part of a register is set, the taint is dropped.
func (c *Checker) propagate(in *m68k.Inst) {
	src, dst := &in.Src, &in.Dst
	switch in.Op {
	case m68k.EXG:
		a, b := c.isTainted(src.Reg), c.isTainted(dst.Reg)
		c.setTaint(src.Reg, b)
		c.setTaint(dst.Reg, a)
		c.origin[src.Reg], c.origin[dst.Reg] = c.origin[dst.Reg], c.origin[src.Reg]
	case m68k.MOVE, m68k.MOVEA, m68k.LEA:
		if dst.Mode == m68k.Direct {
			copied := src.Mode == m68k.Direct || in.Op == m68k.LEA && src.Mode != m68k.Absolute
			c.setTaint(dst.Reg, copied && c.isTainted(src.Reg))
			if c.isTainted(dst.Reg) {
				c.origin[dst.Reg] = c.origin[src.Reg]
			}
		}
	case m68k.ADD, m68k.ADDA, m68k.SUB, m68k.SUBA:
		if src.Mode == m68k.Direct && dst.Mode == m68k.Direct && src.Reg == dst.Reg {
			c.setTaint(dst.Reg, false)
		}
	case m68k.MULL, m68k.DIVL:
		c.setTaint(in.Wide().Low, false)
		c.setTaint(in.Wide().High, false)
	case m68k.BFEXTU, m68k.BFEXTS, m68k.BFFFO:
		_, _, data := in.Field()
		c.setTaint(data, false)
	default:
		if dst.Mode == m68k.RegList {
			c.tainted &^= uint16(dst.Value)
		} else if dst.Mode == m68k.Direct && !isTest(in.Op) {
			c.setTaint(dst.Reg, false)
		}
	}
}

func (c *Checker) setTaint(r m68k.Reg, tainted bool) {
	c.tainted &^= 1 << r
	if tainted {
		c.tainted |= 1 << r
	}
}
