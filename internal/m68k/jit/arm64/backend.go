//go:build arm64

// Package arm64 is the JIT's back end for 64-bit ARM. It needs only ARMv8.0.
//
// All of the guest's state stays in the host's registers, from region to region:
//
//	x0 to x15      d0 to a7
//	x19 to x22     T0 to T3; T0 also has the guest's PC on the way to Go
//	NZCV           N, Z, V and C; see flags.go
//	x26            X, as 0 or 1
//	x23            guest address 0, with the context just below
//	x24            the context's marks
//	x25            the budget less one, so that its sign says when it is spent
//	x27            the context's stack, which holds the return addresses of calls
//	x16, x17, x30  scratch, within one operation
//
// x18 belongs to the platform, x28 to Go, and x29 and sp to whoever walks the
// stack; none of them is touched. The upper half of a register that holds a guest
// value is always zero.
package arm64

import (
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

const (
	s0, s1, s2 reg = 16, 17, lr
	t0         reg = 19

	pcReg         = t0
	baseReg   reg = 23
	marksReg  reg = 24
	budgetReg reg = 25
	extendReg reg = 26
	callsReg  reg = 27
)

// home returns the host register of a guest register or temporary.
func home(r ir.Reg) reg {
	if r >= ir.T0 {
		return t0 + reg(r-ir.T0)
	}
	return reg(r)
}

// state is the back end's part of the context: what passes between Go and the stubs.
type state struct {
	cpu, marks, calls, goReturn uintptr
	image, extend               uint32
}

// Backend is an [ir.Backend].
type Backend struct {
	ir.Host
	state *state

	// The shared code; see stubs.go.
	enter, miss, step, dispatch uintptr

	compiler compiler
}

// New returns a back end for the host.
func New(host ir.Host) *Backend {
	context := host.Context
	b := &Backend{Host: host, state: (*state)(unsafe.Pointer(&context.State))}
	b.compiler.Backend = b
	b.state.cpu = uintptr(unsafe.Pointer(host.CPU)) // which b keeps alive
	b.state.marks = uintptr(unsafe.Pointer(&context.Marks))
	b.state.calls = uintptr(unsafe.Pointer(&context.Stack[len(context.Stack)-1]))
	return b
}

// Sync brings the instruction cache up to date with code.
func (b *Backend) Sync(code []byte) {
	syncCode(uintptr(unsafe.Pointer(unsafe.SliceData(code))), uintptr(len(code)))
}

// Run runs generated code.
func (b *Backend) Run(entry uintptr, budget int32) (exit ir.Exit, left int32) {
	s, flags := b.state, b.CPU.CCR()
	s.image, s.extend = imageOf(flags), uint32(flags>>4)
	exit, left = call(b.enter, entry, b.CPU.Space.Base(), budget-1)
	b.CPU.SetCCR(flagsOf(s.image) | m68k.Flags(s.extend<<4))
	return exit, left + 1
}

// call runs the stub at enter, with entry in s0, and baseReg and budgetReg set.
//
//go:noescape
func call(enter, entry uintptr, base unsafe.Pointer, budget int32) (exit ir.Exit, left int32)
