// Package exec is exec.library and the scheduler under it.
//
// A task is a coroutine, and one runs at a time, so a system function is
// straight-line Go with no locks. It loses the processor only where it waits
// ([Library.Wait] and what is built on it), runs 68k code ([Library.Call]) or
// asks to ([Library.Checkpoint]). A switch that it causes, say by signalling a
// task of higher priority, happens when it returns to its 68k caller.
//
// Only [Library.Post] and [Library.Abort] may be called from other goroutines.
package exec

//go:generate go run ../abi/mkglue -module exec.library

import (
	"fmt"
	"io"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Addresses of exec's structures.
type (
	NodeRef      = mem.Ref[abi.Node]
	ListRef      = mem.Ref[abi.List]
	TaskRef      = mem.Ref[abi.Task]
	PortRef      = mem.Ref[abi.MsgPort]
	MessageRef   = mem.Ref[abi.Message]
	LibraryRef   = mem.Ref[abi.Library]
	IORef        = mem.Ref[abi.IOStdReq]
	SemaphoreRef = mem.Ref[abi.SignalSemaphore]
	InterruptRef = mem.Ref[abi.Interrupt]
	SegmentRef   = mem.BRef[abi.SegList]
)

// Config is what [New] needs.
type Config struct {
	CPU    *m68k.CPU // on a space with the ranges of Map
	Engine m68k.Engine
	Map    MemoryMap

	// Virtual makes time move with executed instructions, from Start, and jump
	// over waits.
	Virtual bool
	Start   time.Time

	// Breakable says that the host may send Ctrl-C, so that waiting for it is
	// no deadlock.
	Breakable bool

	// Serial gets what RawPutChar writes, and Notices amigo's own warnings.
	Serial, Notices io.Writer

	// Locate names the code at an address, for a warning.
	Locate func(mem.Addr) string
}

// Library is exec.library.
type Library struct {
	cpu    *m68k.CPU
	space  *mem.Space
	base   *abi.ExecBase
	engine m68k.Engine
	config Config
	chips  *chipset.Chips

	scheduler
	gateTable
	*chipset.Clock
	interrupts
	allocator
	modules
	rom

	servedPorts map[PortRef]func()
	debugger    func()
	noticed     map[string]bool
}

// New lays out the machine's memory and ExecBase. It has no tasks yet.
func New(config Config) *Library {
	e := &Library{cpu: config.CPU, space: config.CPU.Space, engine: config.Engine, config: config}
	e.chips = chipset.New(chipset.Config{CPU: config.CPU, Virtual: config.Virtual, Start: config.Start})
	e.Clock = &e.chips.Clock
	e.initGates()
	e.initROM()
	e.initBase()
	e.initScheduler()
	e.initTraps()
	e.initInterrupts()
	return e
}

// Space returns the machine's memory.
func (e *Library) Space() *mem.Space { return e.space }

// CPU returns the processor, whose registers are the running task's.
func (e *Library) CPU() *m68k.CPU { return e.cpu }

// Chips returns the hardware under the system.
func (e *Library) Chips() *chipset.Chips { return e.chips }

// Base returns the address of ExecBase.
func (e *Library) Base() mem.Ref[abi.ExecBase] { return mem.RefOf(e.space, e.base) }

// Locate names the code at addr for the user: its program, hunk and symbol.
func (e *Library) Locate(addr mem.Addr) string {
	if name := e.GateName(addr); name != "" {
		return name
	}
	if e.config.Locate != nil {
		return e.config.Locate(addr)
	}
	return fmt.Sprintf("$%08x", uint32(addr))
}

// Noticef tells the user something about the run, once however often it is said.
func (e *Library) Noticef(format string, args ...any) {
	const maxNotices = 100
	text := fmt.Sprintf(format, args...)
	if e.noticed[text] || len(e.noticed) >= maxNotices {
		return
	}
	if e.noticed == nil {
		e.noticed = map[string]bool{}
	}
	e.noticed[text] = true
	_, _ = fmt.Fprintln(e.config.Notices, "amigo:", text) // there is nowhere else to report to
}
