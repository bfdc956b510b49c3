//go:build amd64

// Package amd64 is the JIT's back end for x86-64.
//
// Ten guest registers live in host registers, and the other six in the context,
// where x86 instructions can use them almost as cheaply. A loop that calls
// nothing chooses its own ten. The rest of the host's registers are:
//
//	rax       scratch, within one operation
//	rcx, rdx  T0 and T1; rcx also has the guest's PC on the way to Go
//	rbx       guest address 0, with the context just below
//	r15       the budget
//	rsp       the context's stack, which holds only the return addresses of calls
//
// The upper half of a host register that holds a guest value is always zero, so it
// can be added to rbx as it is.
package amd64

import (
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
)

const (
	baseReg   = rbx
	budgetReg = r15
	pcReg     = rcx
)

// state is the back end's part of the context.
type state struct {
	regs [ir.NumRegs]uint32 // those that are not in host registers

	// N, Z, V and C are saved in one of two forms. If image is zero they are the
	// flags of a MOVE of result, which one 64-bit store of a register sets up.
	// Otherwise it is what LAHF and SETO leave in AX.
	result uint32
	image  uint16
	_      uint16
	extend uint8 // X, as 0 or 1

	// Scratch space.
	carry, overflow, sticky uint8
	guardSize               uint32
	wide                    uint64

	float floatState

	images  [16]uint16 // the image of each value of N, Z, V and C
	cpu     uintptr
	goStack uintptr
}

// The bits of an image. LAHF always sets imageOne.
const (
	imageV   = 0x0001
	imageC   = 0x0100
	imageOne = 0x0200
	imageZ   = 0x4000
	imageN   = 0x8000
)

func imageOf(flags m68k.Flags) uint16 {
	f := uint16(flags)
	return imageOne | f&0xc<<12 | f&1<<8 | f>>1&1
}

// Backend is an [ir.Backend].
type Backend struct {
	ir.Host
	state *state
	movbe bool

	// The shared code; see stubs.go.
	enter, miss, step, dispatch, guard, openFloat uintptr

	compiler compiler
}

// New returns a back end for the host.
func New(host ir.Host) *Backend {
	const movbeBit = 1 << 22
	b := &Backend{Host: host, state: (*state)(unsafe.Pointer(&host.Context.State)), movbe: features()&movbeBit != 0}
	b.compiler.Backend = b
	b.state.cpu = uintptr(unsafe.Pointer(host.CPU)) // which b keeps alive
	for flags := range b.state.images {
		b.state.images[flags] = imageOf(m68k.Flags(flags))
	}
	return b
}

// AvoidMOVBE makes the code that a processor without that instruction gets.
func (b *Backend) AvoidMOVBE() { b.movbe = false }

// Sync does nothing: an x86 sees its own stores to code.
func (b *Backend) Sync([]byte) {}

// Run runs generated code.
func (b *Backend) Run(entry uintptr, budget int32) (exit ir.Exit, left int32) {
	s, flags := b.state, b.CPU.CCR()
	s.image, s.extend = s.images[flags&15], uint8(flags>>4)

	exit, left = call(b.enter, entry, b.CPU.Space.Base(), budget)

	switch image := s.image; {
	case image != 0:
		flags = m68k.Flags(image>>12&0xc | image>>8&1 | image&1<<1)
	case s.result == 0:
		flags = m68k.FlagZ
	default:
		flags = m68k.Flags(s.result>>28) & m68k.FlagN
	}
	b.CPU.SetCCR(flags | m68k.Flags(s.extend<<4))
	if s.float.key != 0 {
		s.float.finish(&b.CPU.FPU)
	}
	return exit, left
}

// call runs the stub at enter, with entry in rax, base in rbx and budget in r15.
//
//go:noescape
func call(enter, entry uintptr, base unsafe.Pointer, budget int32) (exit ir.Exit, left int32)

// features returns ECX of CPUID leaf 1.
func features() uint32

// field returns a part of the context as an operand.
func field[T any](b *Backend, p *T) operand { return at(baseReg, b.Context.Offset(unsafe.Pointer(p))) }
