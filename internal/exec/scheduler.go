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
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/exec/gate"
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

// scheduler decides which task has the processor, and when the run is over.
type scheduler struct {
	guest
	chips       *chipset.Chips
	gates       *gate.Set
	dispatcher  *dispatcher
	interrupts  *interrupts
	reporter    *reporter
	taskControl *taskControl
	signals     *signals

	tasks   map[TaskRef]*task
	current *task
	idler   *task // stands in for a task while none runs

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

	breakable bool // see [Config]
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
	lastCall gate.Record
	awaited  SemaphoreRef
	service  bool
	cleanups []func()
}

// excepted reports whether the task's exception code is due.
func (t *task) excepted() bool { return t.block.SigRecvd.Has(t.block.SigExcept.Get()) }

// mustLive keeps the deferred calls of a removed task from blocking.
func (t *task) mustLive() {
	if t.dead {
		panic(unwind{to: t, depth: endOfTask})
	}
}

// initScheduler is given what a task does when its code returns.
func (s *scheduler) initScheduler(exit func()) {
	s.tasks = map[TaskRef]*task{}
	s.idler = &task{block: &abi.Task{}}
	s.current = s.idler
	s.limit = math.MaxInt64
	s.scrubber = scrubber{space: s.space, clock: &s.chips.Clock}
	s.cpu.A[7] = uint32(s.base.SysStkUpper.Get())
	s.cpu.SetSR(m68k.SRSupervisor)
	s.base.TaskExitCode.Set(s.gates.Add("the end of a task", func(*m68k.CPU) { exit() }))
	s.returnGate = s.gates.Add("a return", func(*m68k.CPU) {})
	s.base.TaskExceptCode.Set(s.returnGate)
	s.startGate = s.gates.Add("the start of a task", func(*m68k.CPU) {
		if body := s.current.body; body != nil {
			s.current.body = nil
			body()
		}
	})
}

// Run schedules tasks until one calls [Library.Halt], and returns its reason. A
// [*Crash] or a [*Deadlock] also ends it. The machine stays as it was, for a
// report, until [Library.Close].
func (s *scheduler) Run() error {
	for !s.halted {
		s.guarded(s.schedule)
	}
	return s.outcome
}

// guarded runs f outside any task, and stops what it unwinds or faults with.
func (s *scheduler) guarded(f func()) {
	defer func() {
		cause := recover()
		if _, unwinding := cause.(unwind); cause != nil && !unwinding {
			s.end(s.reporter.crashFor(cause))
		}
	}()
	f()
}

func (s *scheduler) schedule() {
	for !s.halted {
		ref := abi.RemHead[abi.Task](s.space, &s.base.TaskReady)
		if ref == 0 {
			s.idle()
			continue
		}
		t := s.tasks[ref]
		if t == nil {
			s.reporter.Crashf("the list of ready tasks holds $%08x, which is no task", uint32(ref))
		}
		if t.frozen {
			continue
		}
		if t.resume == nil {
			t.resume, t.stop = iter.Pull(s.coroutine(t))
		}
		s.current = t
		_, alive := t.resume()
		if !alive && !s.halted {
			s.taskControl.dispose(t)
			if s.finishing {
				s.endIfFinished()
			}
		}
		s.current = s.idler
	}
}

func (s *scheduler) coroutine(t *task) iter.Seq[struct{}] {
	return func(yield func(struct{}) bool) {
		if s.base.DispCount.Get() == 0 {
			stack.Reserve()
		}
		t.yield = yield
		s.guarded(func() {
			s.launch(t)
			s.dispatcher.runTask(t)
		})
	}
}

// Close unwinds every task.
func (s *scheduler) Close() {
	s.halted = true
	for _, t := range s.tasksByAddress() {
		s.unwindTask(t)
	}
	s.chips.Close()
}

func (s *scheduler) tasksByAddress() []*task {
	return slices.SortedFunc(maps.Values(s.tasks), func(a, b *task) int { return cmp.Compare(a.ref, b.ref) })
}

// unwindTask runs the deferred calls of a task that is not the current one.
func (s *scheduler) unwindTask(t *task) {
	t.dead = true
	if t.stop == nil {
		return
	}
	caller := s.current
	d, a, pc := s.cpu.D, s.cpu.A, s.cpu.PC
	s.current = t
	s.base.ThisTask.Set(t.ref)
	t.stop()
	s.current = caller
	s.base.ThisTask.Set(caller.ref)
	s.cpu.D, s.cpu.A, s.cpu.PC = d, a, pc
}

// Checkpoint lets interrupts, other tasks and a timeout in. Go code calls it in
// any loop whose length the guest decides.
func (s *scheduler) Checkpoint() {
	s.cpu.Budget -= checkpointCost
	if s.needsAttending() {
		s.attend()
	}
}

// needsAttending does not leave a timeout to the end of the slice, since that
// may have thousands of slow system calls.
func (s *scheduler) needsAttending() bool {
	return s.attention || s.cpu.Budget <= 0 || s.aborted.Load() != nil
}

// attend does what is due between two instructions of the current task.
func (s *scheduler) attend() {
	s.HaltIfAborted()
	if s.cpu.Budget <= 0 {
		s.endSlice()
		s.slicesLeft--
	}
	t := s.current
	if t == s.idler || t.dead || s.interrupts.InInterrupt() {
		return
	}
	// What must wait for Enable or Permit keeps the attention flag up.
	s.attention = true
	if s.base.IDNestCnt >= 0 || s.cpu.SR()&m68k.SRInterruptMask != 0 {
		return
	}
	if s.chips.Pending() {
		s.interrupts.takeInterrupts()
	}
	// On an Amiga the system's own tasks soon interrupt any other. ixemul.library
	// spins until then, to have its launch hook deliver a signal.
	mustYield := s.slicesLeft <= 0 && t.block.Flags&abi.TF_LAUNCH != 0
	if next := abi.First[abi.Node](s.space, &s.base.TaskReady); next != 0 {
		pri := next.In(s.space).Pri
		mustYield = mustYield || pri > t.block.Node.Pri || pri == t.block.Node.Pri && s.slicesLeft <= 0
	}
	if (mustYield || t.excepted()) && (s.base.TDNestCnt >= 0 || s.cpu.Supervisor()) {
		return
	}
	s.attention = false
	if mustYield {
		s.makeReady(t.ref)
		s.switchAway(t)
	}
	if t.excepted() {
		s.signals.takeException(t)
	}
}

// makeReady queues a task behind those of its priority. It searches from the
// tail, so that a thousand equal tasks cost no more than two.
func (s *scheduler) makeReady(ref TaskRef) {
	block := ref.In(s.space)
	block.State = abi.TS_READY
	var guard abi.LoopGuard
	pred := s.base.TaskReady.TailPred.In(s.space)
	for pred.Pred.Get() != 0 && pred.Pri < block.Node.Pri {
		guard.Visit(pred.Pred.Get().Addr())
		pred = pred.Pred.In(s.space)
	}
	abi.InsertBefore(s.space, ref, pred.Succ.Get())
}

// switchAway gives up the processor until the scheduler picks t again.
func (s *scheduler) switchAway(t *task) {
	s.saveContext(t)
	if !t.yield(struct{}{}) {
		panic(unwind{to: t, depth: endOfTask})
	}
	s.launch(t)
}
