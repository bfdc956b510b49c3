package ir

import (
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// Backend selects instructions for one host. It never writes to executable
// memory, and code is never patched: regions reach each other through the tables
// in the [Context].
type Backend interface {
	// Stubs returns the code that all regions share, to be placed at origin, and
	// the address in it of Miss: where an edge goes while its target has no
	// translation, to leave with [ExitJump]. It is called once, first. All code
	// lies within [MaxCode] of origin.
	Stubs(origin uintptr) (code []byte, miss uintptr)

	// Translate returns the code of a region, to be placed at origin, which is a
	// multiple of 64. The slice is good until the next call.
	Translate(region *Region, origin uintptr) []byte

	// Sync is told of code that has been put in place, before it runs, so that a
	// host can bring its instruction cache up to date.
	Sync(code []byte)

	// Run takes the registers and flags from the CPU, runs from the Code of an
	// entry until the code leaves, and puts them back, with the PC. The budget is
	// at most [MaxSlice]; what is left of it may be negative.
	Run(entry uintptr, budget int32) (exit Exit, left int32)

	// Disassemble returns the first instruction of code, which lies at addr, and
	// its length. It is for listings only.
	Disassemble(code []byte, addr uintptr) (text string, length int)
}

// Exit is why generated code went back to Go.
type Exit uint8

// The exits.
const (
	ExitJump Exit = iota // the PC has no translation at hand, or the budget is spent
	ExitStep             // the interpreter must execute the instruction at the PC
)

// Limits.
const (
	// MaxCode bounds the code cache.
	MaxCode = 32 << 20
	// MaxSlice bounds one run's budget. Since every entry charges something, it
	// also bounds the depth of host calls.
	MaxSlice = 1 << 18
	// MaxLinks is the number of addresses that edges out of regions can name.
	MaxLinks = 1 << 17
	// JumpMask picks the bits of a guest address that choose its JumpSlot.
	JumpMask = 1<<18 - 2
)

// JumpSlot caches the entry of one guest address. An empty slot has a PC that
// belongs to another slot.
type JumpSlot struct {
	PC   uint32
	Code uintptr
}

// Context is the memory that generated code works with. It ends at guest address
// 0, so the register that holds the guest's base reaches it too. A page of it
// costs nothing until it is touched.
type Context struct {
	// Marks has a bit, least significant first, for each word of guest memory on
	// which a translation depends.
	Marks [1<<28 + 16]byte

	Stack [MaxSlice + 1024][16]byte
	Jumps [JumpMask/2 + 1]JumpSlot // indexed by pc & JumpMask / 2
	Links [MaxLinks]uintptr

	// State is the back end's own.
	State [512]uint64

	// Below stands for the last addresses of the guest, where [Host.Wraps].
	Below [1 << 16]byte
}

// Host is what a back end is made from.
type Host struct {
	CPU     *m68k.CPU
	Context *Context
	// Wraps says that the 32 KiB on either side of the guest's 4 GiB mirror its
	// other end, so a 16-bit displacement may be added in the host's own address
	// arithmetic.
	Wraps bool
	// Shadow, if a debugger has set it, has a byte for each guest byte.
	Shadow unsafe.Pointer
}

// Offset returns the distance, which is negative, from guest address 0 to p in
// the context.
func (c *Context) Offset(p unsafe.Pointer) int32 {
	return int32(uintptr(p) - uintptr(unsafe.Pointer(c)) - unsafe.Sizeof(*c))
}
