package exec

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// AddMemHandler adds code to be called, by priority, when an allocation fails.
func (e *Library) AddMemHandler(handler InterruptRef) {
	abi.Enqueue(e.space, &e.base.MemHandlers, handler)
}

// RemMemHandler removes a low-memory handler. A handler may remove itself.
func (e *Library) RemMemHandler(handler InterruptRef) { abi.Remove(e.space, handler) }

// allocAfterHandlers lets the low-memory handlers free what they can, and tries
// again after each. Unused libraries are expunged at priority 0.
func (e *Library) allocAfterHandlers(size, flags uint32) mem.Addr {
	if e.lowOnMemory || e.current == e.idler || e.current.dead {
		return 0
	}
	e.lowOnMemory = true
	e.Forbid()
	defer func() {
		e.Permit()
		e.lowOnMemory = false
	}()

	expunged := false
	expunge := func() mem.Addr {
		if expunged {
			return 0
		}
		expunged = true
		e.expungeUnused()
		return e.allocFromLists(size, flags)
	}
	for handler := range abi.Nodes[abi.Interrupt](e.space, &e.base.MemHandlers) {
		if handler.In(e.space).Node.Pri <= 0 {
			if addr := expunge(); addr != 0 {
				return addr
			}
		}
		if addr := e.allocAfterHandler(handler.In(e.space), size, flags); addr != 0 {
			return addr
		}
	}
	return expunge()
}

func (e *Library) allocAfterHandler(handler *abi.Interrupt, size, flags uint32) mem.Addr {
	at, release := e.Reserve(mem.SizeOf[abi.MemHandlerData]())
	defer release()
	data := mem.Ref[abi.MemHandlerData](at).In(e.space)
	data.RequestSize.Set(size)
	data.RequestFlags.Set(flags)
	for {
		answer := int32(e.Call(handler.Code.Get(), A(0, at), A(1, handler.Data.Get()), A(6, e.Base())))
		if answer == abi.MEM_DID_NOTHING {
			return 0
		}
		if addr := e.allocFromLists(size, flags); addr != 0 || answer != abi.MEM_TRY_AGAIN {
			return addr
		}
		data.Flags.Set(abi.MEMHF_RECYCLE)
	}
}
