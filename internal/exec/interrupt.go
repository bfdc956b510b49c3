package exec

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/exec/gate"
	"github.com/amigo-runtime/amigo/internal/exec/rom"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// interrupts takes the chips' requests to their handlers. Interrupts do not nest:
// each runs to its end, the highest pending one first.
type interrupts struct {
	guest
	chips      *chipset.Chips
	gates      *gate.Set
	rom        *rom.ROM
	sched      *scheduler
	dispatcher *dispatcher
	reporter   *reporter

	interruptDepth int
	serverGate     mem.Addr
	vblank         *chipset.Timer
	quickVectors   int
}

func (in *interrupts) initInterrupts() {
	in.serverGate = in.gates.Add("the interrupt servers", func(cpu *m68k.CPU) { in.callServers(ListRef(cpu.A[1])) })
	for _, number := range [...]int{abi.INTB_PORTS, abi.INTB_COPER, abi.INTB_VERTB, abi.INTB_EXTER, abi.INTB_NMI} {
		servers := ListRef(in.rom.Static(mem.SizeOf[abi.List]()))
		abi.NewList(in.space, servers.In(in.space))
		in.base.IntVects[number].Data.Set(servers.Addr())
		in.base.IntVects[number].Code.Set(in.serverGate)
	}
}

// InInterrupt reports whether the code that runs belongs to no task.
func (in *interrupts) InInterrupt() bool { return in.interruptDepth > 0 }

// Interrupt raises the hardware interrupt with Paula's bit number.
func (in *interrupts) Interrupt(number int) {
	in.chips.Paula.Request(number)
	in.sched.attention = true
}

// takeInterrupts runs the events that are due, and the handlers of all that is requested.
func (in *interrupts) takeInterrupts() {
	in.interruptDepth++
	defer func() { in.interruptDepth-- }()
	in.chips.RunEvents()
	for {
		number, ok := in.chips.Paula.Take()
		if !ok {
			return
		}
		if number == abi.INTB_SOFTINT {
			in.runSoftInterrupt()
		} else if vector := &in.base.IntVects[number]; int32(vector.Code.Get()) > 0 {
			in.callInterrupt(chipset.Level(number), vector.Code.Get(), D(1, 1<<number), A(0, chipset.CustomBase), A(1, vector.Data.Get()))
		}
	}
}

// CallInterrupt runs the code of an Interrupt structure at once, in supervisor
// mode, with its data in a1 and whatever args add. It returns d0.
func (in *interrupts) CallInterrupt(interrupt InterruptRef, args ...Arg) uint32 {
	i := interrupt.In(in.space)
	return in.callInterrupt(1, i.Code.Get(), slices.Concat([]Arg{A(1, i.Data.Get())}, args)...)
}

func (in *interrupts) callInterrupt(level uint16, code mem.Addr, args ...Arg) uint32 {
	cpu := in.cpu
	sr, a5, a6 := cpu.SR(), cpu.A[5], cpu.A[6]
	cpu.SetSR(m68k.SRSupervisor | level<<8)
	// Profilers such as ixemul.library's look for the interrupted PC this far up.
	type interruptFrame struct {
		_     [40]byte
		Frame exceptionFrame
	}
	at, release := in.dispatcher.Reserve(mem.SizeOf[interruptFrame]())
	frame := &mem.Ref[interruptFrame](at).In(in.space).Frame
	frame.SR.Set(sr)
	frame.PC.Set(cpu.PC)
	cpu.A[5], cpu.A[6] = uint32(code), uint32(in.Base())
	in.interruptDepth++
	defer func() { in.interruptDepth-- }()
	result := in.dispatcher.Call(code, args...)
	release()
	cpu.SetSR(sr)
	cpu.A[5], cpu.A[6] = a5, a6
	return result
}

// callServers goes down a chain until a server returns with the Z flag clear.
func (in *interrupts) callServers(chain ListRef) {
	cpu := in.cpu
	for server := range abi.Nodes[abi.Interrupt](in.space, chain.In(in.space)) {
		i := server.In(in.space)
		cpu.A[0], cpu.A[1], cpu.A[5] = chipset.CustomBase, uint32(i.Data.Get()), uint32(i.Code.Get())
		in.dispatcher.CallRaw(i.Code.Get())
		if cpu.CCR()&m68k.FlagZ == 0 {
			return
		}
	}
}

// SetIntVector gives an interrupt to one handler, and returns the one before.
func (in *interrupts) SetIntVector(number uint32, handler InterruptRef) InterruptRef {
	vector := &in.base.IntVects[number&15]
	old := vector.Node.Get()
	vector.Node.Set(handler)
	if handler == 0 {
		vector.Data.Set(^mem.Addr(0))
		vector.Code.Set(^mem.Addr(0))
	} else {
		vector.Data, vector.Code = handler.In(in.space).Data, handler.In(in.space).Code
	}
	in.updateVBlank()
	return old
}

// AddIntServer adds a server to an interrupt's chain, by its priority.
func (in *interrupts) AddIntServer(number uint32, server InterruptRef) {
	chain := ListRef(in.base.IntVects[number&15].Data.Get())
	if int32(chain) <= 0 {
		in.reporter.Crashf("AddIntServer for interrupt %d, which has no server chain", number&15)
	}
	abi.Enqueue(in.space, chain.In(in.space), server)
	in.updateVBlank()
}

// RemIntServer takes a server out of its chain.
func (in *interrupts) RemIntServer(_ uint32, server InterruptRef) {
	abi.Remove(in.space, server)
	in.updateVBlank()
}

// updateVBlank keeps the vertical blank going only while a program listens, so
// that an idle machine sleeps.
func (in *interrupts) updateVBlank() {
	in.vblank.Stop()
	vector := &in.base.IntVects[abi.INTB_VERTB]
	code := vector.Code.Get()
	if int32(code) <= 0 || code == in.serverGate && abi.IsEmpty(in.space, ListRef(vector.Data.Get()).In(in.space)) {
		return
	}
	in.vblank = in.chips.Clock.After(in.chips.Beam.Until(0), func() {
		in.Interrupt(abi.INTB_VERTB)
		in.updateVBlank()
	})
}

// Cause queues a software interrupt, unless it is queued already.
func (in *interrupts) Cause(interrupt InterruptRef) {
	node := &interrupt.In(in.space).Node
	if node.Type == abi.NT_SOFTINT {
		return
	}
	node.Type = abi.NT_SOFTINT
	queue := min(max(int(node.Pri>>4)+2, 0), len(in.base.SoftInts)-1)
	abi.AddTail(in.space, &in.base.SoftInts[queue].List, interrupt)
	in.Interrupt(abi.INTB_SOFTINT)
}

func (in *interrupts) runSoftInterrupt() {
	for queue := len(in.base.SoftInts) - 1; queue >= 0; queue-- {
		if interrupt := abi.RemHead[abi.Interrupt](in.space, &in.base.SoftInts[queue].List); interrupt != 0 {
			interrupt.In(in.space).Node.Type = abi.NT_INTERRUPT
			in.chips.Paula.Request(abi.INTB_SOFTINT) // there may be more
			in.CallInterrupt(interrupt)
			return
		}
	}
}

// ObtainQuickVector installs code in a free user vector and returns its number,
// or 0 when all are taken.
func (in *interrupts) ObtainQuickVector(code mem.Addr) uint32 {
	const first, last = 68, 255
	number := uint32(last - in.quickVectors)
	if number < first {
		return 0
	}
	in.quickVectors++
	in.space.SetLong(mem.Addr(in.cpu.VBR+4*number), uint32(code))
	return number
}

// interruptVectorTaken reports whether a program has put its own code in the
// vector of an interrupt level, through which none is ever delivered.
func (in *interrupts) interruptVectorTaken() bool {
	const level1, level6 = 25, 30
	for vector := level1; vector <= level6; vector++ {
		if mem.Addr(in.space.Long(mem.Addr(in.cpu.VBR)+mem.Addr(4*vector))) != gate.Addr(gate.FirstVector+vector) {
			return true
		}
	}
	return false
}
