package exec

import (
	"cmp"
	"iter"
	"maps"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/host/stack"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	// slicesPerTick makes a unit of ExecBase's Quantum about a million instructions.
	slicesPerTick = 64
	// checkpointCost is how many instructions a round of a Go loop counts as.
	checkpointCost = 200
)

type scheduler struct {
	tasks     map[TaskRef]*task
	current   *task
	idler     *task // stands in for a task while none runs
	openCalls int

	// attention says that there is something to do when the current system
	// call ends: an interrupt, a task exception, or perhaps a switch.
	attention  bool
	slicesLeft int
	limit      int64 // of instructions
	atLimit    error
	scrubber   scrubber
	whenIdle   []func()

	finishing bool // the run ends with the last process
	halted    bool
	outcome   error
	aborted   atomic.Pointer[error]
	reviving  sync.Mutex // guards revived, and keeps an Abort from crossing it
	revived   bool

	startGate  mem.Addr
	returnGate mem.Addr // does what RTS does
}

// task is the Go side of a task. Its registers are on its own stack.
type task struct {
	ref   TaskRef
	block *abi.Task
	body  func() // for a task written in Go

	resume func() (struct{}, bool)
	stop   func()
	yield  func(struct{}) bool
	dead   bool
	frozen bool // it never runs again; see [Library.Revive]

	usp, isp uint32
	fpu      savedFPU

	calls    []mem.Addr // where the return address of each open Call is
	lastCall callRecord
	awaited  SemaphoreRef
	service  bool
	cleanups []func()
}

// mustLive keeps the deferred calls of a removed task from blocking.
func (t *task) mustLive() {
	if t.dead {
		panic(unwind{to: t, depth: endOfTask})
	}
}

func (e *Library) initScheduler() {
	e.tasks = map[TaskRef]*task{}
	e.idler = &task{block: &abi.Task{}}
	e.current = e.idler
	e.limit = math.MaxInt64
	e.scrubber = scrubber{space: e.space, clock: e.Clock}
	e.cpu.A[7] = uint32(e.base.SysStkUpper.Get())
	e.cpu.SetSR(m68k.SRSupervisor)
	e.base.TaskExitCode.Set(e.NewGate("the end of a task", func(*m68k.CPU) { e.RemTask(0) }))
	e.returnGate = e.NewGate("a return", func(*m68k.CPU) {})
	e.base.TaskExceptCode.Set(e.returnGate)
	e.startGate = e.NewGate("the start of a task", func(*m68k.CPU) {
		if body := e.current.body; body != nil {
			e.current.body = nil
			body()
		}
	})
}

// Run schedules tasks until one calls [Library.Halt], and returns its reason. A
// [*Crash] or a [*Deadlock] also ends it. The machine stays as it was, for a
// report, until [Library.Close].
func (e *Library) Run() error {
	for !e.halted {
		e.guarded(e.schedule)
	}
	return e.outcome
}

// guarded runs f outside any task, and stops what it unwinds or faults with.
func (e *Library) guarded(f func()) {
	defer func() {
		cause := recover()
		if _, unwinding := cause.(unwind); cause != nil && !unwinding {
			e.end(e.crashFor(cause))
		}
	}()
	f()
}

func (e *Library) schedule() {
	for !e.halted {
		ref := abi.RemHead[abi.Task](e.space, &e.base.TaskReady)
		if ref == 0 {
			e.idle()
			continue
		}
		t := e.tasks[ref]
		if t == nil {
			e.Crashf("the list of ready tasks holds $%08x, which is no task", uint32(ref))
		}
		if t.frozen {
			continue
		}
		if t.resume == nil {
			t.resume, t.stop = iter.Pull(e.coroutine(t))
		}
		e.current = t
		_, alive := t.resume()
		if !alive && !e.halted {
			e.dispose(t)
			if e.finishing {
				e.endIfFinished()
			}
		}
		e.current = e.idler
	}
}

func (e *Library) coroutine(t *task) iter.Seq[struct{}] {
	return func(yield func(struct{}) bool) {
		if e.base.DispCount.Get() == 0 {
			stack.Reserve()
		}
		t.yield = yield
		e.guarded(func() {
			e.launch(t)
			// The outermost code returns to its final PC, never to this call.
			t.calls = append(t.calls, 0)
			e.openCalls++
			for !e.executeCall(t, 0) {
			}
		})
	}
}

// Close unwinds every task.
func (e *Library) Close() {
	e.halted = true
	for _, t := range e.tasksByAddress() {
		e.unwindTask(t)
	}
	e.chips.Close()
}

func (e *Library) tasksByAddress() []*task {
	return slices.SortedFunc(maps.Values(e.tasks), func(a, b *task) int { return cmp.Compare(a.ref, b.ref) })
}

// unwindTask runs the deferred calls of a task that is not the current one.
func (e *Library) unwindTask(t *task) {
	t.dead = true
	if t.stop == nil {
		return
	}
	caller := e.current
	d, a, pc := e.cpu.D, e.cpu.A, e.cpu.PC
	e.current = t
	e.base.ThisTask.Set(t.ref)
	t.stop()
	e.current = caller
	e.base.ThisTask.Set(caller.ref)
	e.cpu.D, e.cpu.A, e.cpu.PC = d, a, pc
}

// Checkpoint lets interrupts, other tasks and a timeout in. Go code calls it in
// any loop whose length the guest decides.
func (e *Library) Checkpoint() {
	if e.cpu.Budget -= checkpointCost; e.needsAttending() {
		e.attend()
	}
}

// needsAttending does not leave a timeout to the end of the slice, since that
// may have thousands of slow system calls.
func (e *Library) needsAttending() bool {
	return e.attention || e.cpu.Budget <= 0 || e.aborted.Load() != nil
}

// attend does what is due between two instructions of the current task.
func (e *Library) attend() {
	e.HaltIfAborted()
	if e.cpu.Budget <= 0 {
		e.endSlice()
		e.slicesLeft--
	}
	t := e.current
	if t == e.idler || t.dead || e.InInterrupt() {
		return
	}
	// What must wait for Enable or Permit keeps the attention flag up.
	e.attention = true
	if e.base.IDNestCnt >= 0 || e.cpu.SR()&m68k.SRInterruptMask != 0 {
		return
	}
	e.takeInterrupts()
	// On an Amiga the system's own tasks soon interrupt any other. ixemul.library
	// spins until then, to have its launch hook deliver a signal.
	mustYield := e.slicesLeft <= 0 && t.block.Flags&abi.TF_LAUNCH != 0
	if next := abi.First[abi.Node](e.space, &e.base.TaskReady); next != 0 {
		pri := next.In(e.space).Pri
		mustYield = mustYield || pri > t.block.Node.Pri || pri == t.block.Node.Pri && e.slicesLeft <= 0
	}
	excepted := t.block.SigRecvd.Has(t.block.SigExcept.Get())
	if (mustYield || excepted) && (e.base.TDNestCnt >= 0 || e.cpu.Supervisor()) {
		return
	}
	e.attention = false
	if mustYield {
		e.makeReady(t.ref)
		e.switchAway(t)
	}
	e.takeException(t)
}

// makeReady queues a task behind those of its priority. It searches from the
// tail, so that a thousand equal tasks cost no more than two.
func (e *Library) makeReady(ref TaskRef) {
	block := ref.In(e.space)
	block.State = abi.TS_READY
	var guard abi.LoopGuard
	pred := e.base.TaskReady.TailPred.In(e.space)
	for pred.Pred.Get() != 0 && pred.Pri < block.Node.Pri {
		guard.Visit(pred.Pred.Get().Addr())
		pred = pred.Pred.In(e.space)
	}
	abi.InsertBefore(e.space, ref, pred.Succ.Get())
}

// switchAway gives up the processor until the scheduler picks t again.
func (e *Library) switchAway(t *task) {
	e.saveContext(t)
	if !t.yield(struct{}{}) {
		panic(unwind{to: t, depth: endOfTask})
	}
	e.launch(t)
}
