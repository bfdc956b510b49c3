package boopsi

import (
	"image"
	"iter"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Call is a message as a dispatcher gets it.
type Call struct {
	Class   Class  // the dispatcher's own
	Object  Object // for OM_NEW, the class of the object to come
	Message mem.Addr
	Method  uint32

	s *System
}

func (s *System) call(class Class, object Object, message mem.Addr) Call {
	return Call{Class: class, Object: object, Message: message, Method: s.space.Long(message), s: s}
}

// Params returns the message as the structure of its method.
func Params[T any](c Call) *T { return mem.Ref[T](c.Message).In(c.s.space) }

// Data returns the part of the object that belongs to the dispatcher's class.
func Data[T any](c Call) *T {
	return mem.Ref[T](c.Object + mem.Addr(c.Class.In(c.s.space).InstOffset.Get())).In(c.s.space)
}

// Super passes the message to the superclass.
func (c Call) Super() uint32 {
	return c.s.Coerce(c.Class.In(c.s.space).Super.Get(), c.Object, c.Message)
}

// Create passes OM_NEW to the superclass, and makes c a call on the new object.
func (c *Call) Create() bool {
	c.Object = Object(c.Super())
	return c.Object != 0
}

// TagList returns the attributes of OM_NEW, OM_SET, OM_UPDATE or OM_NOTIFY.
func (c Call) TagList() abi.TagList { return Params[abi.OpSet](c).AttrList.Get() }

// Tags walks [Call.TagList].
func (c Call) Tags() iter.Seq2[uint32, uint32] { return abi.Tags(c.s.space, c.TagList()) }

// Info returns the message's GadgetInfo, which may be NULL.
func (c Call) Info() InfoRef { return c.s.InfoField(c.Message).Get() }

// Answer stores the value that OM_GET asks for, and returns that method's result.
func (c Call) Answer(value uint32) uint32 {
	Params[abi.OpGet](c).Storage.In(c.s.space).Set(value)
	return 1
}

// InfoField returns where a message to a gadget has its GadgetInfo.
func (s *System) InfoField(message mem.Addr) *mem.Ptr[abi.GadgetInfo] {
	switch s.space.Long(message) {
	case abi.OM_NEW, abi.OM_SET, abi.OM_NOTIFY, abi.OM_UPDATE:
		return &mem.Ref[abi.OpSet](message).In(s.space).GInfo
	}
	return &mem.Ref[abi.GpRender](message).In(s.space).GInfo
}

// Pack returns a point as one long word of a message.
func Pack(p image.Point) uint32 { return uint32(p.X)<<16 | uint32(uint16(p.Y)) }

// Bool returns a truth value as an attribute or result.
func Bool(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

// Push puts long words on the task's stack, followed by a zero that ends them as
// a tag list. Calling release takes them off.
func (s *System) Push(words ...uint32) (at mem.Addr, release func()) {
	at, release = s.exec.Reserve(4 * uint32(len(words)+1))
	for i, word := range words {
		s.space.SetLong(at+mem.Addr(4*i), word)
	}
	return at, release
}

// maxDepth limits the methods that are under way, in all tasks together.
const maxDepth = 1024

// Coerce has the dispatcher of a class, or any hook, carry out a message.
func (s *System) Coerce(class Class, object Object, message mem.Addr) uint32 {
	entry := class.In(s.space).Dispatcher.Entry.Get()
	if class == 0 || entry == 0 {
		return 0
	}
	dispatcher := s.dispatchers[entry]
	if dispatcher == nil {
		return s.exec.CallHook(mem.Ref[abi.Hook](class), object, message)
	}
	s.depth++
	defer func() { s.depth-- }()
	if s.depth > maxDepth {
		mem.Faultf("BOOPSI objects call each other in a circle")
	}
	return dispatcher(s.call(class, object, message))
}

// Do sends a message to an object, which may be NULL.
func (s *System) Do(object Object, message mem.Addr) uint32 {
	if object == 0 {
		return 0
	}
	return s.Coerce(s.ClassOf(object), object, message)
}

// Send is [System.Do] for a method and its parameters.
func (s *System) Send(object Object, message ...uint32) uint32 {
	at, release := s.Push(message...)
	defer release()
	return s.Do(object, at)
}

// NewA makes an object of a class, or returns NULL.
func (s *System) NewA(class Class, tags abi.TagList) Object {
	at, release := s.Push(abi.OM_NEW, uint32(tags), 0)
	defer release()
	return Object(s.Coerce(class, Object(class), at))
}

// New is [System.NewA] for pairs of tag and value.
func (s *System) New(class Class, tags ...uint32) Object {
	at, release := s.Push(tags...)
	defer release()
	return s.NewA(class, abi.TagList(at))
}

// Dispose deletes an object, which may be NULL.
func (s *System) Dispose(object Object) { s.Send(object, abi.OM_DISPOSE) }

// Set sets attributes, given as pairs of tag and value.
func (s *System) Set(object Object, info InfoRef, tags ...uint32) uint32 {
	at, release := s.Push(tags...)
	defer release()
	return s.Send(object, abi.OM_SET, uint32(at), uint32(info))
}

// Get returns an attribute, and whether the object has it.
func (s *System) Get(object Object, attribute uint32) (uint32, bool) {
	at, release := s.Push()
	defer release()
	known := s.Send(object, abi.OM_GET, attribute, uint32(at)) != 0
	return s.space.Long(at), known
}

// Notify has an object tell its target of changed attributes, which are interim
// while the user is still at it.
func (s *System) Notify(object Object, info InfoRef, interim bool, tags ...uint32) {
	at, release := s.Push(tags...)
	defer release()
	s.Send(object, abi.OM_NOTIFY, uint32(at), uint32(info), Bool(interim)*abi.OPUF_INTERIM)
}
