package exec

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec/gate"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	// maxCallDepth bounds how often one task can go from Go into 68k code
	// without returning, and maxCalls how often all tasks together can.
	maxCallDepth = gate.Returns
	maxCalls     = 4 * maxTasks
	// usualCallDepth is the depth past which it pays to look for calls that a
	// longjmp has left.
	usualCallDepth = 16
)

// Arg is a value for one register.
type Arg struct {
	register glue.Register
	value    uint32
}

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~uint8 | ~uint16 | ~uint32
}

// D returns an argument in data register n.
func D[T integer](n int, value T) Arg { return Arg{glue.Register(n), uint32(value)} }

// A returns an argument in address register n.
func A[T integer](n int, value T) Arg { return Arg{glue.Register(8 + n), uint32(value)} }

// Call runs the 68k subroutine at entry on the current task, and returns its d0.
// The other registers reach it as they are, since hooks rely on their program's
// base register, and all are put back afterwards.
//
// Other tasks may run meanwhile. The code may also never return, by way of Exit,
// longjmp or RemTask; then the Go callers are unwound by a panic, so they clean
// up in deferred calls.
func (dp *dispatcher) Call(entry mem.Addr, args ...Arg) uint32 {
	cpu := dp.cpu
	d, a, flags := cpu.D, cpu.A, cpu.CCR()
	for _, arg := range args {
		*arg.register.In(cpu) = arg.value
	}
	dp.CallRaw(entry)
	result := cpu.D[0]
	cpu.D, cpu.A = d, a
	cpu.SetCCR(flags)
	return result
}

// CallVector calls the function at a negative offset from a library's base,
// through its jump table.
func (dp *dispatcher) CallVector(library LibraryRef, offset int, args ...Arg) uint32 {
	a6 := dp.cpu.A[6]
	dp.cpu.A[6] = uint32(library)
	result := dp.Call(library.Addr()+mem.Addr(offset), args...)
	dp.cpu.A[6] = a6
	return result
}

// CallHook calls a utility.library hook.
func (dp *dispatcher) CallHook(hook mem.Ref[abi.Hook], object, message mem.Addr) uint32 {
	return dp.Call(hook.In(dp.space).Entry.Get(), A(0, hook), A(2, object), A(1, message))
}

// CallRaw is [Library.Call] with the registers taken and left as they are. It
// pushes a return address on the stack in a7, and restores only the PC.
func (dp *dispatcher) CallRaw(entry mem.Addr) {
	t, cpu := dp.sched.current, dp.cpu
	t.mustLive()
	depth := len(t.calls)
	if depth == maxCallDepth || dp.openCalls == maxCalls {
		dp.reporter.Crashf("calls between the program and the system nest too deeply")
	}
	pc, caller := cpu.PC, t.lastCall
	cpu.Push(uint32(gate.Addr(depth)))
	t.calls = append(t.calls, mem.Addr(cpu.A[7]))
	dp.openCalls++
	cpu.PC = uint32(entry)
	for !dp.executeCall(t, depth) {
	}
	cpu.PC, t.lastCall = pc, caller
}

// runTask runs a task's outermost code, which returns to its final PC and never here.
func (dp *dispatcher) runTask(t *task) {
	t.calls = append(t.calls, 0)
	dp.openCalls++
	for !dp.executeCall(t, 0) {
	}
}

// unwind is the panic that drops the Go frames of calls that will not return.
type unwind struct {
	to       *task
	depth    int  // of the call that goes on, or endOfTask
	returned bool // that call is complete; otherwise its code continues
}

const endOfTask = -1

// executeCall reports false if the call at depth is to continue after an unwind.
func (dp *dispatcher) executeCall(t *task, depth int) (returned bool) {
	defer func() {
		cause := recover()
		u, unwinding := cause.(unwind)
		if cause != nil && !unwinding {
			dp.reporter.recovered(cause)
		}
		arrived := unwinding && u.to == t && u.depth == depth
		if arrived && !u.returned {
			return
		}
		dp.openCalls -= len(t.calls) - depth
		t.calls, returned = t.calls[:depth], true
		if unwinding && !arrived {
			panic(u)
		}
	}()
	dp.execute(t, depth)
	return true
}

// dropAbandonedCalls unwinds the calls whose return addresses the stack pointer
// has passed, so that a program can longjmp out of a hook any number of times.
func (dp *dispatcher) dropAbandonedCalls(t *task) {
	sp, lower, upper := mem.Addr(dp.cpu.A[7]), t.block.SPLower.Get(), t.block.SPUpper.Get()
	abandoned := func(depth int) bool {
		slot := t.calls[depth]
		return lower <= slot && sp <= upper && (slot < sp || slot == sp && mem.Addr(dp.space.Long(sp)) != gate.Addr(depth))
	}
	live := len(t.calls)
	for live > 1 && abandoned(live-1) {
		live--
	}
	if live < len(t.calls) {
		panic(unwind{to: t, depth: live - 1})
	}
}

// Reserve takes size cleared bytes from the current task's stack, for a message
// to a hook or the like. Calling release gives them back.
func (dp *dispatcher) Reserve(size uint32) (at mem.Addr, release func()) {
	sp := dp.cpu.A[7]
	at = mem.Addr(sp-size) &^ 3
	dp.cpu.A[7] = uint32(at)
	clear(dp.space.Writable(at, size))
	return at, func() {
		if dp.cpu.A[7] == uint32(at) { // after a longjmp the stack is no longer ours
			dp.cpu.A[7] = sp
		}
	}
}
