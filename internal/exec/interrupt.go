package exec

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Interrupts do not nest: each runs to its end, the highest pending one first.
type interrupts struct {
	interruptDepth int
	serverGate     mem.Addr
	vblank         *Timer
	quickVectors   int
}

func (e *Library) initInterrupts() {
	e.serverGate = e.NewGate("the interrupt servers", func(cpu *m68k.CPU) { e.callServers(ListRef(cpu.A[1])) })
	for _, number := range [...]int{abi.INTB_PORTS, abi.INTB_COPER, abi.INTB_VERTB, abi.INTB_EXTER, abi.INTB_NMI} {
		servers := ListRef(e.Static(mem.SizeOf[abi.List]()))
		abi.NewList(e.space, servers.In(e.space))
		e.base.IntVects[number].Data.Set(servers.Addr())
		e.base.IntVects[number].Code.Set(e.serverGate)
	}
}

// InInterrupt reports whether the code that runs belongs to no task.
func (e *Library) InInterrupt() bool { return e.interruptDepth > 0 }

// Interrupt raises the hardware interrupt with Paula's bit number.
func (e *Library) Interrupt(number int) {
	e.chips.Paula.Request(number)
	e.attention = true
}

func (e *Library) takeInterrupts() {
	if !e.chips.Pending() {
		return
	}
	e.interruptDepth++
	defer func() { e.interruptDepth-- }()
	e.chips.RunEvents()
	for {
		number, ok := e.chips.Paula.Take()
		if !ok {
			return
		}
		if number == abi.INTB_SOFTINT {
			e.runSoftInterrupt()
		} else if vector := &e.base.IntVects[number]; int32(vector.Code.Get()) > 0 {
			e.callInterrupt(chipset.Level(number), vector.Code.Get(), D(1, 1<<number), A(0, chipset.CustomBase), A(1, vector.Data.Get()))
		}
	}
}

// CallInterrupt runs the code of an Interrupt structure at once, in supervisor
// mode, with its data in a1 and whatever args add. It returns d0.
func (e *Library) CallInterrupt(interrupt InterruptRef, args ...Arg) uint32 {
	i := interrupt.In(e.space)
	return e.callInterrupt(1, i.Code.Get(), slices.Concat([]Arg{A(1, i.Data.Get())}, args)...)
}

func (e *Library) callInterrupt(level uint16, code mem.Addr, args ...Arg) uint32 {
	cpu := e.cpu
	sr, a5, a6 := cpu.SR(), cpu.A[5], cpu.A[6]
	cpu.SetSR(m68k.SRSupervisor | level<<8)
	// Profilers such as ixemul.library's look for the interrupted PC this far up.
	type interruptFrame struct {
		_     [40]byte
		Frame exceptionFrame
	}
	at, release := e.Reserve(mem.SizeOf[interruptFrame]())
	frame := &mem.Ref[interruptFrame](at).In(e.space).Frame
	frame.SR.Set(sr)
	frame.PC.Set(cpu.PC)
	cpu.A[5], cpu.A[6] = uint32(code), uint32(e.Base())
	e.interruptDepth++
	defer func() { e.interruptDepth-- }()
	result := e.Call(code, args...)
	release()
	cpu.SetSR(sr)
	cpu.A[5], cpu.A[6] = a5, a6
	return result
}

// callServers goes down a chain until a server returns with the Z flag clear.
func (e *Library) callServers(chain ListRef) {
	cpu := e.cpu
	for server := range abi.Nodes[abi.Interrupt](e.space, chain.In(e.space)) {
		i := server.In(e.space)
		cpu.A[0], cpu.A[1], cpu.A[5] = chipset.CustomBase, uint32(i.Data.Get()), uint32(i.Code.Get())
		e.CallRaw(i.Code.Get())
		if cpu.CCR()&m68k.FlagZ == 0 {
			return
		}
	}
}

// SetIntVector gives an interrupt to one handler, and returns the one before.
func (e *Library) SetIntVector(number uint32, handler InterruptRef) InterruptRef {
	vector := &e.base.IntVects[number&15]
	old := vector.Node.Get()
	vector.Node.Set(handler)
	if handler == 0 {
		vector.Data.Set(^mem.Addr(0))
		vector.Code.Set(^mem.Addr(0))
	} else {
		vector.Data, vector.Code = handler.In(e.space).Data, handler.In(e.space).Code
	}
	e.updateVBlank()
	return old
}

// AddIntServer adds a server to an interrupt's chain, by its priority.
func (e *Library) AddIntServer(number uint32, server InterruptRef) {
	chain := ListRef(e.base.IntVects[number&15].Data.Get())
	if int32(chain) <= 0 {
		e.Crashf("AddIntServer for interrupt %d, which has no server chain", number&15)
	}
	abi.Enqueue(e.space, chain.In(e.space), server)
	e.updateVBlank()
}

// RemIntServer takes a server out of its chain.
func (e *Library) RemIntServer(_ uint32, server InterruptRef) {
	abi.Remove(e.space, server)
	e.updateVBlank()
}

// updateVBlank keeps the vertical blank going only while a program listens, so
// that an idle machine sleeps.
func (e *Library) updateVBlank() {
	e.vblank.Stop()
	vector := &e.base.IntVects[abi.INTB_VERTB]
	code := vector.Code.Get()
	if int32(code) <= 0 || code == e.serverGate && abi.IsEmpty(e.space, ListRef(vector.Data.Get()).In(e.space)) {
		return
	}
	e.vblank = e.After(e.chips.Beam.Until(0), func() {
		e.Interrupt(abi.INTB_VERTB)
		e.updateVBlank()
	})
}

// Cause queues a software interrupt, unless it is queued already.
func (e *Library) Cause(interrupt InterruptRef) {
	node := &interrupt.In(e.space).Node
	if node.Type == abi.NT_SOFTINT {
		return
	}
	node.Type = abi.NT_SOFTINT
	queue := min(max(int(node.Pri>>4)+2, 0), len(e.base.SoftInts)-1)
	abi.AddTail(e.space, &e.base.SoftInts[queue].List, interrupt)
	e.Interrupt(abi.INTB_SOFTINT)
}

func (e *Library) runSoftInterrupt() {
	for queue := len(e.base.SoftInts) - 1; queue >= 0; queue-- {
		if interrupt := abi.RemHead[abi.Interrupt](e.space, &e.base.SoftInts[queue].List); interrupt != 0 {
			interrupt.In(e.space).Node.Type = abi.NT_INTERRUPT
			e.chips.Paula.Request(abi.INTB_SOFTINT) // there may be more
			e.CallInterrupt(interrupt)
			return
		}
	}
}

// ObtainQuickVector installs code in a free user vector and returns its number,
// or 0 when all are taken.
func (e *Library) ObtainQuickVector(code mem.Addr) uint32 {
	const first, last = 68, 255
	number := uint32(last - e.quickVectors)
	if number < first {
		return 0
	}
	e.quickVectors++
	e.space.SetLong(mem.Addr(e.cpu.VBR+4*number), uint32(code))
	return number
}
