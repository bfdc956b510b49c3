//go:build arm64 && unix

package arm64

import (
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/cputest"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

// These tests run regions that random programs do not lead to. Package jit has the rest.

const stepPC, endPC = 0x1000, 0x2000

type rig struct {
	*Backend
	t      *testing.T
	memory []byte
}

const stubSpace = 4096

func newRig(t *testing.T, shadow unsafe.Pointer) *rig {
	t.Helper()
	cpu := cputest.NewCPU(t, m68k.M68020)
	context := (*ir.Context)(unsafe.Add(cpu.Space.Base(), -int(unsafe.Sizeof(ir.Context{}))))
	memory, err := unix.Mmap(-1, 0, 128<<10, unix.PROT_READ, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = unix.Munmap(memory) })
	r := &rig{New(ir.Host{CPU: cpu, Context: context, Shadow: shadow}), t, memory}
	stubs, miss := r.Stubs(uintptr(unsafe.Pointer(&memory[0])))
	r.install(0, stubs)
	context.Links[0] = miss
	return r
}

func (r *rig) install(offset int, code []byte) {
	if err := unix.Mprotect(r.memory, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		r.t.Fatal(err)
	}
	copy(r.memory[offset:], code)
	if err := unix.Mprotect(r.memory, unix.PROT_READ|unix.PROT_EXEC); err != nil {
		r.t.Fatal(err)
	}
	r.Sync(r.memory[offset:][:len(code)])
}

// translate returns the entry of a block at stepPC that charges 10 and goes on to endPC.
func (r *rig) translate(ops ...ir.Op) uintptr {
	block := &ir.Block{PC: stepPC, Ops: ops, Entry: true, EntryCharge: 10, Next: ir.Edge{PC: endPC, Live: m68k.AllFlags}}
	r.install(stubSpace, r.Translate(&ir.Region{Blocks: []*ir.Block{block}}, uintptr(unsafe.Pointer(&r.memory[stubSpace]))))
	return block.Code
}

// steps reports whether the code steps. Either way it must keep the flags.
func (r *rig) steps(entry uintptr) bool {
	const flags = m68k.FlagX | m68k.FlagN | m68k.FlagZ | m68k.FlagC
	r.CPU.SetCCR(flags)
	exit, _ := r.Run(entry, 100)
	if r.CPU.CCR() != flags {
		r.t.Fatalf("the flags became %#x", r.CPU.CCR())
	}
	return exit == ir.ExitStep
}

func TestGuardIsExact(t *testing.T) {
	const a0, marked = 8, 0x8006
	r := newRig(t, nil)
	r.Context.Marks[marked>>4] = 1 << (marked >> 1 & 7)
	for _, size := range []uint32{1, 2, 4, 16, 18, 48, 50, 96} {
		guard := func(addr ir.Addr) uintptr {
			return r.translate(ir.Op{Code: ir.Guard, Size: m68k.Size(size), Addr: addr, Keep: m68k.AllFlags, PC: stepPC})
		}
		touches := func(addr uint32) bool { return addr < marked+2 && addr+size > marked }
		entry := guard(ir.At(a0, 4))
		for addr := uint32(marked - 130); addr < marked+30; addr++ {
			r.CPU.A[0] = addr - 4
			if r.steps(entry) != touches(addr) {
				t.Errorf("%d bytes at %#x: stepped is %t", size, addr, !touches(addr))
			}
		}
		for _, addr := range []uint32{marked - size, marked - size + 1, marked + 1, marked + 2} {
			if r.steps(guard(ir.At(ir.None, addr))) != touches(addr) {
				t.Errorf("%d bytes at constant %#x: stepped is %t", size, addr, !touches(addr))
			}
		}
	}
}

func TestShadow(t *testing.T) {
	const watched = 5
	shadow := []byte("\xff\xff\xff\xff\xff\xfe\xff\xff\xff\xff\xff\xff")
	r := newRig(t, unsafe.Pointer(&shadow[0]))
	for _, size := range []m68k.Size{m68k.Byte, m68k.Word, m68k.Long} {
		entry := r.translate(
			ir.Op{Code: ir.Move, Size: m68k.Long, Dst: ir.T1, Src: ir.R(0), Keep: m68k.AllFlags},
			ir.Op{Code: ir.StepIfShadowed, Size: size, Src: ir.R(ir.T1), Keep: m68k.AllFlags, PC: stepPC})
		for addr := range uint32(8) {
			r.CPU.D[0] = addr
			if want := watched-addr < uint32(size); r.steps(entry) != want {
				t.Errorf("%d bytes at %d: stepped is %t", size, addr, !want)
			}
		}
	}
}

// The region is longer than the reach of the branch that tests the budget.
func TestBudgetInLongRegion(t *testing.T) {
	r := newRig(t, nil)
	ops := make([]ir.Op, 9000)
	for i := range ops {
		ops[i] = ir.Op{Code: ir.Add, Size: m68k.Long, Src: ir.Imm(1)}
	}
	entry := r.translate(ops...)
	for _, c := range []struct {
		budget int32
		pc, d0 uint32
	}{{9, stepPC, 0}, {10, stepPC, 0}, {11, endPC, 9000}} {
		exit, left := r.Run(entry, c.budget)
		if exit != ir.ExitJump || left != c.budget-10 || r.CPU.PC != c.pc || r.CPU.D[0] != c.d0 {
			t.Errorf("budget %d: exit %d at %#x with %d left, and d0 = %d", c.budget, exit, r.CPU.PC, left, r.CPU.D[0])
		}
	}
}
