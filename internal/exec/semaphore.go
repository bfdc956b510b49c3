package exec

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A semaphore's queue holds requests. Their Waiter is the task, plus sharedBit
// for a shared lock. A bid from Procure lies in the queue as a request with no
// task, and keeps its task in ssm_Semaphore until it is answered.
type (
	requestRef = mem.Ref[abi.SemaphoreRequest]
	bidRef     = mem.Ref[abi.SemaphoreMessage]
)

const sharedBit = abi.SM_SHARED

// InitSemaphore makes a semaphore free.
func (e *Library) InitSemaphore(semaphore SemaphoreRef) {
	s := semaphore.In(e.space)
	s.Link.Type = abi.NT_SIGNALSEM
	abi.NewList(e.space, &s.WaitQueue)
	s.NestCount.Set(0)
	s.Owner.Set(0)
	s.QueueCount.Set(-1)
}

// AddSemaphore makes a semaphore free and public.
func (e *Library) AddSemaphore(semaphore SemaphoreRef) {
	e.InitSemaphore(semaphore)
	abi.Enqueue(e.space, &e.base.SemaphoreList, semaphore)
}

// RemSemaphore makes a semaphore private again.
func (e *Library) RemSemaphore(semaphore SemaphoreRef) { abi.Remove(e.space, semaphore) }

// FindSemaphore returns the public semaphore with this name, or 0.
//
//glue:also flags
func (e *Library) FindSemaphore(name string) SemaphoreRef {
	return abi.FindName[abi.SignalSemaphore](e.space, &e.base.SemaphoreList, name)
}

// attempt takes s for owner, which is 0 for a shared lock, if that needs no wait.
func attempt(s *abi.SignalSemaphore, owner TaskRef) bool {
	if s.QueueCount.Get() >= 0 && s.Owner.Get() != owner {
		return false
	}
	s.Owner.Set(owner)
	s.QueueCount.Add(1)
	s.NestCount.Add(1)
	return true
}

// AttemptSemaphore takes an exclusive lock if that needs no wait.
//
//glue:also flags
func (e *Library) AttemptSemaphore(semaphore SemaphoreRef) bool {
	return attempt(semaphore.In(e.space), e.CurrentTask())
}

// AttemptSemaphoreShared takes a shared lock if that needs no wait. The holder
// of an exclusive lock gets one more of those.
//
//glue:also flags
func (e *Library) AttemptSemaphoreShared(semaphore SemaphoreRef) bool {
	return attempt(semaphore.In(e.space), 0) || e.AttemptSemaphore(semaphore)
}

// ObtainSemaphore waits for an exclusive lock. Locks nest.
func (e *Library) ObtainSemaphore(semaphore SemaphoreRef) {
	if !e.AttemptSemaphore(semaphore) {
		e.queueAndWait(semaphore, e.CurrentTask())
	}
}

// ObtainSemaphoreShared waits for a shared lock.
func (e *Library) ObtainSemaphoreShared(semaphore SemaphoreRef) {
	if !e.AttemptSemaphoreShared(semaphore) {
		e.queueAndWait(semaphore, e.CurrentTask()|sharedBit)
	}
}

func (e *Library) queueAndWait(semaphore SemaphoreRef, waiter TaskRef) {
	at, release := e.Reserve(mem.SizeOf[abi.SemaphoreRequest]())
	e.queue(semaphore, requestRef(at), waiter)
	e.awaitGrant(semaphore, requestRef(at))
	release()
}

func (e *Library) queue(semaphore SemaphoreRef, request requestRef, waiter TaskRef) {
	s := semaphore.In(e.space)
	s.QueueCount.Add(1)
	request.In(e.space).Waiter.Set(waiter)
	abi.AddTail(e.space, &s.WaitQueue, request)
}

func (e *Library) awaitGrant(semaphore SemaphoreRef, request requestRef) {
	t := e.current
	t.awaited = semaphore
	e.WaitUntil(func() bool { return request.In(e.space).Waiter.Get() == 0 })
	t.awaited = 0
}

// ReleaseSemaphore gives up one lock. With the last, the first waiter gets the
// semaphore; if it wants to share, so does every other that does.
func (e *Library) ReleaseSemaphore(semaphore SemaphoreRef) {
	s := semaphore.In(e.space)
	if s.NestCount.Get() <= 0 {
		e.alertf(abi.AN_SemCorrupt, "release of the semaphore at $%08x, which nobody holds", uint32(semaphore))
		return
	}
	s.QueueCount.Add(-1)
	if s.NestCount.Add(-1); s.NestCount.Get() > 0 {
		return
	}
	s.Owner.Set(0)
	first := abi.First[abi.SemaphoreRequest](e.space, &s.WaitQueue)
	if first == 0 {
		return
	}
	shared := func(request requestRef) bool { return request.In(e.space).Waiter.Get()&sharedBit != 0 }
	if !shared(first) {
		s.Owner.Set(e.grant(semaphore, first))
		return
	}
	for request := range abi.Nodes[abi.SemaphoreRequest](e.space, &s.WaitQueue) {
		if shared(request) {
			e.grant(semaphore, request)
		}
	}
}

// grant answers a queued request, and returns the task that made it.
func (e *Library) grant(semaphore SemaphoreRef, request requestRef) TaskRef {
	abi.Remove(e.space, request)
	semaphore.In(e.space).NestCount.Add(1)
	waiter := &request.In(e.space).Waiter
	task := waiter.Get() &^ sharedBit
	waiter.Set(0)
	if task != 0 {
		e.Wake(task)
		return task
	}
	task = TaskRef(bidRef(request).In(e.space).Semaphore.Get())
	e.answerBid(bidRef(request), semaphore)
	return task
}

func (e *Library) answerBid(bid bidRef, semaphore SemaphoreRef) {
	bid.In(e.space).Semaphore.Set(semaphore)
	e.ReplyMsg(MessageRef(bid))
}

// ObtainSemaphoreList queues for every semaphore in list, then waits for all.
func (e *Library) ObtainSemaphoreList(list ListRef) {
	all := abi.Nodes[abi.SignalSemaphore](e.space, list.In(e.space))
	link := func(semaphore SemaphoreRef) requestRef {
		return mem.RefOf(e.space, &semaphore.In(e.space).MultipleLink)
	}
	for semaphore := range all {
		if !e.AttemptSemaphore(semaphore) {
			e.queue(semaphore, link(semaphore), e.CurrentTask())
		}
	}
	for semaphore := range all {
		if semaphore.In(e.space).Owner.Get() != e.CurrentTask() {
			e.awaitGrant(semaphore, link(semaphore))
		}
	}
}

// ReleaseSemaphoreList releases every semaphore in list.
func (e *Library) ReleaseSemaphoreList(list ListRef) {
	for semaphore := range abi.Nodes[abi.SignalSemaphore](e.space, list.In(e.space)) {
		e.ReleaseSemaphore(semaphore)
	}
}

// Procure asks for a lock, shared if the bid's ln_Name is 1, and has the bid
// replied once the caller holds it.
func (e *Library) Procure(semaphore SemaphoreRef, bid bidRef) {
	b, owner := bid.In(e.space), e.CurrentTask()
	mode := TaskRef(b.Message.Node.Name.Get()) & sharedBit
	if mode == abi.SM_SHARED {
		owner = 0
	}
	if attempt(semaphore.In(e.space), owner) {
		e.answerBid(bid, semaphore)
		return
	}
	b.Semaphore.Set(SemaphoreRef(e.CurrentTask()))
	e.queue(semaphore, requestRef(bid), mode)
}

// Vacate withdraws a bid that still waits, and otherwise releases its lock.
func (e *Library) Vacate(semaphore SemaphoreRef, bid bidRef) {
	s := semaphore.In(e.space)
	if !abi.Contains(e.space, &s.WaitQueue, bid) {
		bid.In(e.space).Semaphore.Set(0)
		e.ReleaseSemaphore(semaphore)
		return
	}
	abi.Remove(e.space, bid)
	s.QueueCount.Add(-1)
	requestRef(bid).In(e.space).Waiter.Set(0)
	e.answerBid(bid, 0)
}
