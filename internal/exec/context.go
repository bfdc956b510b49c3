package exec

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec/gate"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/fpu"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Context is what tc_SPReg points to while a task is not running. Debuggers and
// ixemul.library read and change it there.
type Context struct {
	PC mem.Long
	SR mem.Word
	D  [8]mem.Long
	A  [7]mem.Long
}

// fpuFrameSize is the null FSAVE frame that comes before the context on a
// machine with an FPU. The FPU's registers are kept on the Go side.
const fpuFrameSize = 4

func (s *scheduler) contextOffset() mem.Addr {
	if s.cpu.Model.HasFPU() {
		return fpuFrameSize
	}
	return 0
}

// SavedContext returns the registers of a task that is not running. Its stack
// pointer is the address past them.
func (s *scheduler) SavedContext(task TaskRef) mem.Ref[Context] {
	return mem.Ref[Context](task.In(s.space).SPReg.Get() + s.contextOffset())
}

// pushContext makes room for a context below sp, and points tc_SPReg at it.
func (s *scheduler) pushContext(block *abi.Task, sp mem.Addr) *Context {
	at := mem.Index(mem.Ref[Context](sp), -1)
	start := at.Addr() - s.contextOffset()
	s.space.SetLong(start, 0)
	block.SPReg.Set(start)
	return at.In(s.space)
}

func (s *scheduler) saveContext(t *task) {
	cpu, base, block := s.cpu, s.base, t.block
	context := s.pushContext(block, mem.Addr(cpu.A[7]))
	context.PC.Set(cpu.PC)
	context.SR.Set(cpu.SR())
	for i := range context.D {
		context.D[i].Set(cpu.D[i])
	}
	for i := range context.A {
		context.A[i].Set(cpu.A[i])
	}
	t.usp, t.isp = cpu.USP, cpu.ISP
	t.fpu.save(cpu)

	block.IDNestCnt, block.TDNestCnt = base.IDNestCnt, base.TDNestCnt
	base.IDNestCnt, base.TDNestCnt = -1, -1
	if block.Flags&abi.TF_SWITCH != 0 {
		s.enterSystemStack()
		cpu.USP = uint32(block.SPReg.Get())
		s.interrupts.callInterrupt(0, block.Switch.Get(), A(3, t.ref), A(5, block.SPReg.Get()), A(6, s.Base()))
	}
}

// launch gives t the processor.
func (s *scheduler) launch(t *task) {
	cpu, base, block := s.cpu, s.base, t.block
	base.ThisTask.Set(t.ref)
	base.DispCount.Add(1)
	base.Elapsed = base.Quantum
	s.slicesLeft = int(base.Quantum.Get()) * slicesPerTick
	block.State = abi.TS_RUN
	base.IDNestCnt, base.TDNestCnt = block.IDNestCnt, block.TDNestCnt
	if block.Flags&abi.TF_LAUNCH != 0 {
		s.callLaunchHook(t)
	}

	at := s.SavedContext(t.ref)
	context := at.In(s.space)
	cpu.SetSR(context.SR.Get())
	cpu.USP, cpu.ISP = t.usp, t.isp
	cpu.PC, cpu.A[7] = context.PC.Get(), uint32(mem.Index(at, 1))
	for i := range context.D {
		cpu.D[i] = context.D[i].Get()
	}
	for i := range context.A {
		cpu.A[i] = context.A[i].Get()
	}
	t.fpu.restore(cpu)
	if t.excepted() {
		s.attention = true
	}
}

// callLaunchHook runs tc_Launch as part of the dispatcher. ixemul.library delivers
// signals from there: it leaves for user mode and runs the handler as the task,
// which may wait. Later it jumps to the address in a4, at which exec goes on with
// the saved registers.
func (s *scheduler) callLaunchHook(t *task) {
	block, dispatches := t.block, s.base.DispCount
	context, usp, isp, fpu := block.SPReg.Get(), t.usp, t.isp, t.fpu
	t.fpu = savedFPU{}
	s.enterSystemStack()
	s.cpu.USP = uint32(context)
	s.dispatcher.Call(block.Launch.Get(), A(3, t.ref), A(4, gate.Addr(len(t.calls))), A(5, context), A(6, s.Base()))
	t.usp, t.isp, t.fpu = usp, isp, fpu
	if s.base.DispCount != dispatches {
		block.SPReg.Set(context)
	}
}

// enterSystemStack puts the processor in the state that it has between tasks.
func (s *scheduler) enterSystemStack() {
	s.cpu.SetSR(m68k.SRSupervisor)
	s.cpu.A[7] = uint32(s.base.SysStkUpper.Get())
}

// savedFPU is a task's floating-point state. Most tasks never have any.
type savedFPU struct{ state *fpu.Unit }

func (s *savedFPU) save(cpu *m68k.CPU) {
	if !cpu.FPU.Active {
		s.state = nil
		return
	}
	if s.state == nil {
		s.state = new(fpu.Unit)
	}
	*s.state = cpu.FPU
}

func (s *savedFPU) restore(cpu *m68k.CPU) {
	if s.state != nil {
		cpu.FPU = *s.state
	} else if cpu.FPU.Active {
		cpu.FPU.Reset()
	}
}
