package boopsi

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// registry has the public classes. One written in Go is made when it is first
// asked for.
type registry struct {
	public     *abi.MinList // the newest first
	registered []*registration
	exposed    bool
}

type registration struct {
	name, super string
	size        uint32
	dispatcher  Dispatcher
	class       Class // NULL until it is made
}

// Register names a public class whose objects have size more bytes than those of
// super, which has been registered before.
func (s *System) Register(name, super string, size uint32, dispatcher Dispatcher) {
	s.registered = append(s.registered, &registration{name: name, super: super, size: size, dispatcher: dispatcher})
	if s.exposed {
		s.Class(name)
	}
}

// Expose makes every registered class, and from now on each as it is registered.
// Call it when a program deals in classes: from any one it can walk the list of
// all, and count their subclasses. One that finds its way to a class through a system
// gadget, with no such call, sees only those that have been made.
func (s *System) Expose() {
	if s.exposed {
		return
	}
	s.exposed = true
	for _, r := range s.registered {
		s.Class(r.name)
	}
}

func (s *System) indexOf(name string) int {
	return slices.IndexFunc(s.registered, func(r *registration) bool { return r.name == name })
}

// Class returns a registered class, whatever programs have done to the public
// list, or NULL if there is none of this name.
func (s *System) Class(name string) Class {
	i := s.indexOf(name)
	if i < 0 {
		return 0
	}
	r := s.registered[i]
	if r.class == 0 {
		r.class = s.Define(r.name, s.Class(r.super), r.size, r.dispatcher)
		r.class.In(s.space).ID.Set(s.exec.Constant(r.name))
		s.enlist(r.class, s.registered[i+1:])
	}
	return r.class
}

// enlist puts a class where it would be had it been made when it was registered.
func (s *System) enlist(class Class, later []*registration) {
	s.Add(class)
	for _, r := range later {
		if r.class != 0 && r.class.In(s.space).Flags.Has(abi.CLF_INLIST) {
			abi.Remove(s.space, class)
			abi.InsertBefore(s.space, class, mem.Ref[abi.MinNode](r.class).In(s.space).Succ.Get())
			return
		}
	}
}

// Derives reports whether class is the registered one with this name, or one of
// its subclasses.
func (s *System) Derives(class Class, name string) bool {
	i := s.indexOf(name)
	if i < 0 || s.registered[i].class == 0 {
		return false
	}
	ancestor := s.registered[i].class
	for depth := 0; class != 0 && class != ancestor && depth < maxDepth; depth++ {
		class = class.In(s.space).Super.Get()
	}
	return class == ancestor
}

// Find returns the public class with this name, or NULL.
func (s *System) Find(name string) Class {
	s.Class(name)
	for class := range abi.Nodes[abi.IClass](s.space, s.public) {
		if s.space.Text(&class.In(s.space).ID) == name {
			return class
		}
	}
	return 0
}

// Add makes a class public.
func (s *System) Add(class Class) {
	if flags := &class.In(s.space).Flags; class != 0 && !flags.Has(abi.CLF_INLIST) {
		flags.Or(abi.CLF_INLIST)
		abi.AddHead(s.space, s.public, class)
	}
}

// Remove makes a class private.
func (s *System) Remove(class Class) {
	if flags := &class.In(s.space).Flags; class != 0 && flags.Has(abi.CLF_INLIST) {
		flags.Clear(abi.CLF_INLIST)
		abi.Remove(s.space, class)
	}
}
