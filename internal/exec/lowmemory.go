package exec

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// lowMemory makes room when an allocation fails.
type lowMemory struct {
	guest
	sched       *scheduler
	dispatcher  *dispatcher
	taskControl *taskControl
	libraries   *libraries

	reclaiming bool
}

// AddMemHandler adds code to be called, by priority, when an allocation fails.
func (lm *lowMemory) AddMemHandler(handler InterruptRef) {
	abi.Enqueue(lm.space, &lm.base.MemHandlers, handler)
}

// RemMemHandler removes a low-memory handler. A handler may remove itself.
func (lm *lowMemory) RemMemHandler(handler InterruptRef) { abi.Remove(lm.space, handler) }

// allocAfterHandlers lets the low-memory handlers free what they can, and tries
// again after each. Unused libraries are expunged at priority 0.
func (lm *lowMemory) allocAfterHandlers(size, flags uint32, retry func() mem.Addr) mem.Addr {
	if lm.reclaiming || lm.sched.current == lm.sched.idler || lm.sched.current.dead {
		return 0
	}
	lm.reclaiming = true
	lm.taskControl.Forbid()
	defer func() {
		lm.taskControl.Permit()
		lm.reclaiming = false
	}()

	expunged := false
	expunge := func() mem.Addr {
		if expunged {
			return 0
		}
		expunged = true
		lm.libraries.expungeUnused()
		return retry()
	}
	for handler := range abi.Nodes[abi.Interrupt](lm.space, &lm.base.MemHandlers) {
		if handler.In(lm.space).Node.Pri <= 0 {
			if addr := expunge(); addr != 0 {
				return addr
			}
		}
		if addr := lm.allocAfterHandler(handler.In(lm.space), size, flags, retry); addr != 0 {
			return addr
		}
	}
	return expunge()
}

func (lm *lowMemory) allocAfterHandler(handler *abi.Interrupt, size, flags uint32, retry func() mem.Addr) mem.Addr {
	at, release := lm.dispatcher.Reserve(mem.SizeOf[abi.MemHandlerData]())
	defer release()
	data := mem.Ref[abi.MemHandlerData](at).In(lm.space)
	data.RequestSize.Set(size)
	data.RequestFlags.Set(flags)
	for {
		answer := int32(lm.dispatcher.Call(handler.Code.Get(), A(0, at), A(1, handler.Data.Get()), A(6, lm.Base())))
		if answer == abi.MEM_DID_NOTHING {
			return 0
		}
		if addr := retry(); addr != 0 || answer != abi.MEM_TRY_AGAIN {
			return addr
		}
		data.Flags.Set(abi.MEMHF_RECYCLE)
	}
}
