package abi

import (
	"iter"

	"github.com/amigo-runtime/amigo/internal/mem"
)

// AnyList is either kind of list header. The functions here take the address of
// any structure that begins with a node.
type AnyList interface{ List | MinList }

// head returns the header as the node before the first. The node after the last
// overlaps it, one pointer further on.
func head[L AnyList](s *mem.Space, list *L) mem.Ref[MinNode] {
	return mem.Ref[MinNode](mem.RefOf(s, list))
}

const tailOffset = 4

// NewList makes list empty.
func NewList[L AnyList](s *mem.Space, list *L) {
	at := head(s, list)
	header := mem.As[MinList](list)
	header.Head.Set(at + tailOffset)
	header.Tail.Set(0)
	header.TailPred.Set(at)
}

// First returns the first node of list, or 0 if it is empty.
func First[T any, L AnyList](s *mem.Space, list *L) mem.Ref[T] {
	first := mem.As[MinList](list).Head.Get()
	if first.In(s).Succ.Get() == 0 {
		return 0
	}
	return mem.Ref[T](first)
}

// Next returns the node after node, or 0 if that is the last.
func Next[T any](s *mem.Space, node mem.Ref[T]) mem.Ref[T] {
	next := mem.Ref[MinNode](node).In(s).Succ.Get()
	if next == 0 || next.In(s).Succ.Get() == 0 {
		return 0
	}
	return mem.Ref[T](next)
}

// IsEmpty reports whether list has no nodes.
func IsEmpty[L AnyList](s *mem.Space, list *L) bool { return First[MinNode](s, list) == 0 }

func link(s *mem.Space, node, pred, succ mem.Ref[MinNode]) {
	n := node.In(s)
	n.Succ.Set(succ)
	n.Pred.Set(pred)
	succ.In(s).Pred.Set(node)
	pred.In(s).Succ.Set(node)
}

// AddHead puts node first in list.
func AddHead[L AnyList, T any](s *mem.Space, list *L, node mem.Ref[T]) {
	link(s, mem.Ref[MinNode](node), head(s, list), mem.As[MinList](list).Head.Get())
}

// AddTail puts node last in list.
func AddTail[L AnyList, T any](s *mem.Space, list *L, node mem.Ref[T]) {
	link(s, mem.Ref[MinNode](node), mem.As[MinList](list).TailPred.Get(), head(s, list)+tailOffset)
}

// InsertBefore puts node in front of succ.
func InsertBefore[T, U any](s *mem.Space, node mem.Ref[T], succ mem.Ref[U]) {
	next := mem.Ref[MinNode](succ)
	link(s, mem.Ref[MinNode](node), next.In(s).Pred.Get(), next)
}

// Remove takes node out of its list. Its own links stay as they were.
func Remove[T any](s *mem.Space, node mem.Ref[T]) {
	n := mem.Ref[MinNode](node).In(s)
	succ, pred := n.Succ.Get(), n.Pred.Get()
	pred.In(s).Succ.Set(succ)
	succ.In(s).Pred.Set(pred)
}

// RemHead takes the first node out of list and returns it, or 0.
func RemHead[T any, L AnyList](s *mem.Space, list *L) mem.Ref[T] {
	first := First[MinNode](s, list)
	if first != 0 {
		succ := first.In(s).Succ.Get()
		mem.As[MinList](list).Head.Set(succ)
		succ.In(s).Pred.Set(head(s, list))
	}
	return mem.Ref[T](first)
}

// Enqueue puts node behind all nodes of at least its priority.
func Enqueue[L AnyList, T any](s *mem.Space, list *L, node mem.Ref[T]) {
	pri := mem.Ref[Node](node).In(s).Pri
	for next := range Nodes[Node](s, list) {
		if next.In(s).Pri < pri {
			InsertBefore(s, node, next)
			return
		}
	}
	AddTail(s, list, node)
}

// Nodes walks list. The loop may remove the node that it was given.
func Nodes[T any, L AnyList](s *mem.Space, list *L) iter.Seq[mem.Ref[T]] {
	return func(yield func(mem.Ref[T]) bool) {
		var guard LoopGuard
		for node := mem.As[MinList](list).Head.Get(); node != 0; {
			succ := node.In(s).Succ.Get()
			if succ == 0 || !yield(mem.Ref[T](node)) {
				return
			}
			guard.Visit(node.Addr())
			node = succ
		}
	}
}

// Contains reports whether node is in list.
func Contains[L AnyList, T any](s *mem.Space, list *L, node mem.Ref[T]) bool {
	for other := range Nodes[T](s, list) {
		if other == node {
			return true
		}
	}
	return false
}

// FindName returns the first node of list with exactly this name, or 0.
func FindName[T any, L AnyList](s *mem.Space, list *L, name string) mem.Ref[T] {
	for node := range Nodes[Node](s, list) {
		if at := node.In(s).Name.Get(); at != 0 && string(s.CBytes(at.Addr())) == name {
			return mem.Ref[T](node)
		}
	}
	return 0
}

// LoopGuard stops a walk along guest pointers that goes round in a circle. It
// remembers one address, and picks a new one after 1, 2, 4... steps.
type LoopGuard struct {
	mark  mem.Addr
	steps uint32
}

// Visit raises a [mem.Fault] if the walk has been at addr before.
func (g *LoopGuard) Visit(addr mem.Addr) {
	if addr == g.mark && g.steps != 0 {
		circular(addr)
	}
	g.steps++
	if g.steps&(g.steps-1) == 0 {
		g.mark = addr
	}
}

func circular(addr mem.Addr) { mem.Faultf("a list runs in a circle through $%08x", uint32(addr)) }

// IsLinked reports whether node's predecessor still points to it.
func IsLinked[T any](space *mem.Space, node mem.Ref[T]) bool {
	ref := mem.Ref[Node](node)
	return ref.In(space).Pred.In(space).Succ.Get() == ref
}
