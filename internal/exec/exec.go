// Package exec is exec.library and the scheduler under it.
//
// A task is a coroutine, and one runs at a time, so a system function is
// straight-line Go with no locks. It loses the processor only where it waits
// ([Library.Wait] and what is built on it), runs 68k code ([Library.Call]) or
// asks to ([Library.Checkpoint]). A switch that it causes, say by signalling a
// task of higher priority, happens when it returns to its 68k caller.
//
// [Library] only gathers the jobs, each a type with a file of its own. Time and the
// hardware belong to package chipset, whose [chipset.Clock] it embeds. Only
// [chipset.Clock.Post] and [Library.Abort] may be called from other goroutines.
package exec

//go:generate go run ../abi/mkglue -module exec.library

import (
	"io"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/exec/alloc"
	"github.com/amigo-runtime/amigo/internal/exec/gate"
	"github.com/amigo-runtime/amigo/internal/exec/rom"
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

// Library is exec.library: the jobs' methods under one name, for the jump table and
// for Go callers. Each job is a type that names the others it uses.
type Library struct {
	guest
	chips *chipset.Chips
	gates *gate.Set

	// These know no tasks.
	*chipset.Clock
	*rom.ROM
	alloc.Allocator
	alloc.Pools

	// These run the machine, and call each other.
	scheduler
	dispatcher
	interrupts
	traps
	reporter

	// These are built on them.
	taskControl
	signals
	ports
	semaphores
	deviceIO
	libraries
	residents
	jumpTables
	lowMemory
	lists
	processor
	formatter
	debugLine
	modules
}

// New lays out the machine's memory and ExecBase. It has no tasks yet.
func New(config Config) *Library {
	space := config.CPU.Space
	base, chip, fast := config.Map.placeBase()
	e := &Library{guest: guest{cpu: config.CPU, space: space, base: base.In(space)}}
	e.wire(config)
	e.initBase(chip, fast)
	e.initScheduler(func() { e.RemTask(0) })
	e.initTraps()
	e.initInterrupts()
	return e
}

// wire gives each job what it uses.
func (e *Library) wire(config Config) {
	g := e.guest
	e.chips = chipset.New(chipset.Config{CPU: g.cpu, Virtual: config.Virtual, Start: config.Start})
	e.Clock = &e.chips.Clock
	e.gates = gate.NewSet(g.cpu, e.missing)
	e.ROM = rom.New(g.space, func(size uint32) mem.Addr { return e.MustAlloc(size, abi.MEMF_PUBLIC|abi.MEMF_CLEAR) })
	e.Allocator = alloc.New(alloc.Config{Space: g.space, Base: g.base, Alert: e.alertf, Reclaim: e.allocAfterHandlers})
	e.Pools = alloc.NewPools(&e.Allocator, MaxFastMemory)

	e.scheduler = scheduler{
		guest: g, chips: e.chips, gates: e.gates, dispatcher: &e.dispatcher, interrupts: &e.interrupts,
		reporter: &e.reporter, taskControl: &e.taskControl, signals: &e.signals, breakable: config.Breakable,
	}
	e.dispatcher = dispatcher{
		guest: g, gates: e.gates, sched: &e.scheduler,
		traps: &e.traps, reporter: &e.reporter, engine: config.Engine,
	}
	e.interrupts = interrupts{
		guest: g, chips: e.chips, gates: e.gates, rom: e.ROM,
		sched: &e.scheduler, dispatcher: &e.dispatcher, reporter: &e.reporter,
	}
	e.traps = traps{guest: g, gates: e.gates, sched: &e.scheduler, interrupts: &e.interrupts, reporter: &e.reporter}
	e.reporter = reporter{
		guest: g, gates: e.gates, sched: &e.scheduler,
		notices: config.Notices, locateCode: config.Locate,
	}
	e.taskControl = taskControl{
		guest: g, heap: &e.Allocator, rom: e.ROM, sched: &e.scheduler,
		interrupts: &e.interrupts, reporter: &e.reporter, libraries: &e.libraries,
	}
	e.signals = signals{
		guest: g, clock: e.Clock, sched: &e.scheduler, dispatcher: &e.dispatcher,
		interrupts: &e.interrupts, reporter: &e.reporter, taskControl: &e.taskControl,
	}
	e.ports = ports{
		guest: g, heap: &e.Allocator, dispatcher: &e.dispatcher,
		interrupts: &e.interrupts, signals: &e.signals,
	}
	e.semaphores = semaphores{
		guest: g, sched: &e.scheduler, dispatcher: &e.dispatcher,
		reporter: &e.reporter, signals: &e.signals, ports: &e.ports,
	}
	e.deviceIO = deviceIO{
		guest: g, heap: &e.Allocator, dispatcher: &e.dispatcher, reporter: &e.reporter,
		signals: &e.signals, ports: &e.ports, libraries: &e.libraries,
	}
	e.libraries = libraries{
		guest: g, provided: e, dispatcher: &e.dispatcher, interrupts: &e.interrupts,
		signals: &e.signals, residents: &e.residents, jumpTables: &e.jumpTables,
	}
	e.residents = residents{
		guest: g, gates: e.gates, rom: e.ROM, provided: e, sched: &e.scheduler,
		reporter: &e.reporter, libraries: &e.libraries, jumpTables: &e.jumpTables, processor: &e.processor,
	}
	e.jumpTables = jumpTables{
		guest: g, gates: e.gates, heap: &e.Allocator,
		dispatcher: &e.dispatcher, reporter: &e.reporter, residents: &e.residents,
	}
	e.lowMemory = lowMemory{
		guest: g, sched: &e.scheduler, dispatcher: &e.dispatcher,
		taskControl: &e.taskControl, libraries: &e.libraries,
	}
	e.lists = lists{guest: g, provided: e}
	e.processor = processor{guest: g, sched: &e.scheduler}
	e.formatter = formatter{guest: g, sched: &e.scheduler, dispatcher: &e.dispatcher}
	e.debugLine = debugLine{guest: g, serial: config.Serial}
}

// Chips returns the hardware under the system.
func (e *Library) Chips() *chipset.Chips { return e.chips }
