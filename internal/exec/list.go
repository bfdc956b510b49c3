package exec

import (
	"github.com/amigo-runtime/amigo/internal/abi"
)

// Insert puts node after pred, or first if pred is 0.
func (e *Library) Insert(list ListRef, node, pred NodeRef) {
	if pred == 0 {
		pred = NodeRef(list)
	}
	succ := pred.In(e.space).Succ.Get()
	if succ == 0 { // pred is the tail of the header, which nothing can follow
		succ = pred
	}
	abi.InsertBefore(e.space, node, succ)
}

// AddHead puts node first in list.
func (e *Library) AddHead(list ListRef, node NodeRef) { abi.AddHead(e.space, list.In(e.space), node) }

// AddTail puts node last in list.
func (e *Library) AddTail(list ListRef, node NodeRef) { abi.AddTail(e.space, list.In(e.space), node) }

// Remove takes node out of its list.
func (e *Library) Remove(node NodeRef) { abi.Remove(e.space, node) }

// RemHead takes the first node out of list and returns it, or 0.
//
//glue:also flags
func (e *Library) RemHead(list ListRef) NodeRef {
	return abi.RemHead[abi.Node](e.space, list.In(e.space))
}

// RemTail takes the last node out of list and returns it, or 0.
//
//glue:also flags
func (e *Library) RemTail(list ListRef) NodeRef {
	last := list.In(e.space).TailPred.Get()
	if last.In(e.space).Pred.Get() == 0 {
		return 0
	}
	abi.Remove(e.space, last)
	return last
}

// Enqueue puts node behind all nodes of at least its priority.
func (e *Library) Enqueue(list ListRef, node NodeRef) { abi.Enqueue(e.space, list.In(e.space), node) }

// FindName returns the next node with this name after start, which is a list or
// a node in one.
//
//glue:also flags
func (e *Library) FindName(start ListRef, name string) NodeRef {
	list := start.In(e.space)
	if b := e.base; list == &b.LibList || list == &b.DeviceList || list == &b.ResourceList {
		return NodeRef(e.findModule(list, name))
	}
	return abi.FindName[abi.Node](e.space, list, name)
}

// isLinked reports whether node's predecessor still points to it.
func (e *Library) isLinked(node NodeRef) bool {
	return node.In(e.space).Pred.In(e.space).Succ.Get() == node
}
