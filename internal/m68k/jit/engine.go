// Package jit runs 68k code by translating it to the host's.
//
// Code starts in the interpreter, which counts jumps. Once an address is hot,
// package front makes a region from it, a back end selects instructions, and this
// package keeps the result: in executable memory, linked to other regions, and
// only for as long as the guest code stays the same. docs/internals/cpu.md has the design.
package jit

import (
	"fmt"
	"math"
	"runtime"
	"unsafe"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/front"
	"github.com/amigo-runtime/amigo/internal/m68k/jit/ir"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	// hotAfter is the number of jumps to an address after which it is translated:
	// about when interpreting has cost as much as translating will.
	hotAfter = 1000
	// warmUp is the same for getting ready to translate, in instructions.
	warmUp = 400_000
	// maxInsts bounds a region.
	maxInsts = 400
	// minSlice is the least budget that generated code starts with. It exceeds
	// any two charges, so that a run always gets somewhere.
	minSlice = 4 * maxInsts
)

// The context must fit below the guest's memory.
const _ = mem.PreludeSize - unsafe.Sizeof(ir.Context{})

// Engine is an [m68k.Engine].
type Engine struct {
	cpu    *m68k.CPU
	interp *interp.Interpreter
	tier   interp.Tier

	// These are set up by the first translation, so a short program pays for none.
	context *ir.Context
	backend ir.Backend
	code    codeSpace
	miss    uintptr

	host    ir.Host
	builder front.Builder
	cache
	patches patches

	newBackend func(ir.Host) ir.Backend
	codeLimit  int
	coldFor    int // instructions, until the first translation
	notify     func(error)
	translated func(Translation)
}

// Available reports whether this host has a back end.
func Available() bool { return newBackend != nil }

// New returns an engine for cpu, or an error if there is no back end for this
// host. An address space can have only one.
func New(cpu *m68k.CPU) (*Engine, error) {
	if !Available() {
		return nil, fmt.Errorf("there is no JIT for %s processors", runtime.GOARCH)
	}
	e := &Engine{cpu: cpu, interp: interp.New(cpu), newBackend: newBackend, codeLimit: ir.MaxCode, coldFor: warmUp}
	e.host.CPU = cpu
	e.builder = front.Builder{CPU: cpu, History: (*history)(e), MaxInsts: maxInsts, TrustStack: true}
	e.setThreshold(hotAfter)
	return e, nil
}

// Guard lets a debugger check the guest's accesses at nearly full speed.
type Guard struct {
	// Shadow has a byte for each guest byte, and 16 more. An instruction is left
	// to the interpreter if it touches a byte whose shadow is not $FF. Only the
	// first and last registers of a MOVEM are looked at.
	Shadow unsafe.Pointer
	// OddAllowed is asked, when an instruction is translated, whether it may use
	// odd addresses for words. If not, doing so is left to the interpreter too.
	OddAllowed func(pc uint32) bool
	// Access sees every access that the interpreter makes, as in [interp.Observer].
	Access func(addr mem.Addr, size m68k.Size, write bool, value uint32)
}

// NewGuarded is [New] with a guard on every access.
func NewGuarded(cpu *m68k.CPU, guard Guard) (*Engine, error) {
	e, err := New(cpu)
	if err != nil {
		return nil, err
	}
	e.host.Shadow = guard.Shadow
	e.builder.Shadowed, e.builder.OddAllowed = true, guard.OddAllowed
	e.interp.Observe(interp.Observer{Access: guard.Access})
	return e, nil
}

// OnFallback sets a function to call, once, should the host refuse executable
// memory. The engine then goes on as an interpreter.
func (e *Engine) OnFallback(notify func(reason error)) { e.notify = notify }

func (e *Engine) setThreshold(visits uint32) {
	e.tier.Threshold = visits
	e.interp.SetTier(e.tier)
}

// Close frees the executable memory.
func (e *Engine) Close() error {
	e.cpu.Space.Watch(nil)
	e.context = nil
	return e.code.close()
}

// Step executes one instruction in the interpreter; see [interp.Interpreter.Step].
func (e *Engine) Step() m68k.Stop { return e.interp.Step() }

// Run executes from the PC until there is a reason to stop.
func (e *Engine) Run() m68k.Stop {
	cpu := e.cpu
	for cpu.Budget > 0 {
		code := e.cached(cpu.PC)
		if code == 0 {
			if stop := e.interpret(); stop != interp.Hot {
				return stop
			}
			if e.reachGate() {
				return m68k.AtGate
			}
			code = e.entryFor(cpu.PC)
		}
		exit := ir.ExitStep
		if code != 0 {
			slice := min(max(cpu.Budget, minSlice), ir.MaxSlice)
			var left int32
			exit, left = e.backend.Run(code, slice)
			cpu.Budget -= slice - left
		}
		if exit == ir.ExitStep {
			if stop := e.step(); stop != m68k.Spent {
				return stop
			}
		} else if e.reachGate() {
			return m68k.AtGate
		}
	}
	return m68k.Spent
}

func (e *Engine) interpret() m68k.Stop {
	before := e.cpu.Budget
	stop := e.interp.Run()
	e.coldFor = max(e.coldFor-int(before-e.cpu.Budget), 0)
	return stop
}

// cached returns the entry for pc if it is in the jump table, or 0.
func (e *Engine) cached(pc uint32) uintptr {
	if e.context == nil || e.cpu.Tracing() {
		return 0
	}
	if slot := e.slot(pc); slot.PC == pc {
		return slot.Code
	}
	return 0
}

// reachGate reports whether the PC is at a gate, or at a library vector that
// leads to one, which it then follows. Such vectors are never translated: a call
// to one finds no code and leaves at once, with the host's calls and returns
// still paired, which is what makes system calls cheap.
func (e *Engine) reachGate() bool {
	const jumpAbsolute = 0x4ef9
	cpu, pc := e.cpu, mem.Addr(e.cpu.PC)
	space, gates := cpu.Space, cpu.Gates
	isGate := func(pc mem.Addr) bool { return uint32(pc&space.Mask()-gates.Start) < gates.Size() }
	if isGate(pc) {
		return true
	}
	if space.Word(pc) != jumpAbsolute || pc&1 != 0 || cpu.Tracing() {
		return false
	}
	pc = mem.Addr(space.Long(pc + 2))
	if !isGate(pc) {
		return false
	}
	cpu.PC = uint32(pc)
	return true
}

// entryFor returns the entry for a hot address, translating it if need be. It
// returns 0 if the interpreter has to go on.
func (e *Engine) entryFor(pc uint32) uintptr {
	if e.cpu.Tracing() {
		return 0
	}
	if _, ok := e.entries[pc]; !ok {
		if e.coldFor > 0 || !e.builder.HoldsCode(pc) {
			e.interp.SetVisits(pc, 0)
			return 0
		}
		if err := e.translate(pc); err != nil {
			e.fallBack(err)
			return 0
		}
	}
	code := e.entries[pc].code
	*e.slot(pc) = ir.JumpSlot{PC: pc, Code: code}
	return code
}

func (e *Engine) fallBack(reason error) {
	e.cpu.Space.Watch(nil)
	e.context, e.tier = nil, interp.Tier{}
	e.setThreshold(math.MaxUint32)
	if e.notify != nil {
		e.notify(fmt.Errorf("the host refuses executable memory: %w", reason))
	}
}

// start sets up what translation needs.
func (e *Engine) start() error {
	if err := e.code.open(e.codeLimit); err != nil {
		return err
	}
	prelude, err := e.cpu.Space.Prelude()
	if err != nil {
		return err
	}
	e.context = (*ir.Context)(unsafe.Pointer(&prelude[mem.PreludeSize-unsafe.Sizeof(ir.Context{})]))
	e.host.Context = e.context
	e.host.Wraps = e.cpu.Model.Width() == mem.Width32 && mirrorEnds(e.cpu.Space)
	e.backend = e.newBackend(e.host)

	_, e.builder.Float = e.backend.(ir.FloatBackend)

	var stubs []byte
	stubs, e.miss = e.backend.Stubs(e.code.next())
	if err := e.install(stubs); err != nil {
		return err
	}
	e.code.keep()
	e.cache = newCache()
	e.clearSlot(0)

	e.tier.Marks, e.tier.Written = (*interp.Marks)(&e.context.Marks), e.guestWrote
	e.interp.SetTier(e.tier)
	e.cpu.Space.Watch(e.hostWrote)
	return nil
}

func (e *Engine) install(code []byte) error {
	placed, err := e.code.add(code)
	if err == nil {
		e.backend.Sync(placed)
	}
	return err
}
