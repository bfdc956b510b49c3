package utility

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// NamedObject is an abi.NamedObject with its private part. The user's space
// and the name follow it in the same allocation.
type NamedObject struct {
	abi.NamedObject
	node    abi.Node // in the name space that holds it
	listed  uint8
	_       byte
	users   mem.Long             // whoever allocated it is the first
	removal mem.Ptr[abi.Message] // replied when the last user lets go

	// An object may be a name space itself.
	isSpace uint8
	flags   uint8
	members abi.MinList
}

// ObjectRef is the address of a named object.
type ObjectRef = mem.Ref[NamedObject]

func objectOf(node mem.Ref[abi.Node]) ObjectRef {
	return ObjectRef(uint32(node) - mem.SizeOf[abi.NamedObject]())
}

// AllocNamedObjectA makes an object with a copy of name, or returns NULL.
func (u *Library) AllocNamedObjectA(name mem.Ref[mem.CString], tags abi.TagList) ObjectRef {
	userSize := u.GetTagData(abi.ANO_UserSpace, 0, tags)
	if name == 0 || int32(userSize) < 0 {
		return 0
	}
	text := u.space.CString(name.Addr())
	userOffset := (mem.SizeOf[NamedObject]() + 3) &^ 3
	at := u.exec.AllocVec(userOffset+userSize+uint32(len(text))+1, abi.MEMF_PUBLIC|abi.MEMF_CLEAR)
	if at == 0 {
		return 0
	}
	object := ObjectRef(at).In(u.space)
	if userSize != 0 {
		object.Object.Set(at + mem.Addr(userOffset))
	}
	nameAt := at + mem.Addr(userOffset+userSize)
	u.space.SetCString(nameAt, text)
	object.node.Name.Set(mem.Ref[mem.CString](nameAt))
	object.node.Pri = int8(u.GetTagData(abi.ANO_Priority, 0, tags))
	object.users.Set(1)
	if u.GetTagData(abi.ANO_NameSpace, 0, tags) != 0 {
		u.makeSpace(object, uint8(u.GetTagData(abi.ANO_Flags, 0, tags)))
	}
	return ObjectRef(at)
}

func (u *Library) makeSpace(object *NamedObject, flags uint8) {
	object.isSpace, object.flags = 1, flags
	abi.NewList(u.space, &object.members)
}

// FreeNamedObject frees an object that is in no name space.
func (u *Library) FreeNamedObject(object ObjectRef) { u.exec.FreeVec(object.Addr()) }

// NamedObjectName returns the name of object, or NULL for NULL.
func (u *Library) NamedObjectName(object ObjectRef) mem.Ref[mem.CString] {
	if object == 0 {
		return 0
	}
	return object.In(u.space).node.Name.Get()
}

// nameSpace resolves the argument for which NULL means the system's.
func (u *Library) nameSpace(space ObjectRef) *NamedObject {
	if space == 0 {
		return &u.base.root
	}
	return space.In(u.space)
}

// AddNamedObject puts object in a name space, by priority. It fails if the
// space allows no duplicates and has the name already.
func (u *Library) AddNamedObject(space, object ObjectRef) bool {
	in := u.nameSpace(space)
	if object == 0 || object == space || in.isSpace == 0 {
		return false
	}
	o := object.In(u.space)
	if o.listed != 0 || in.flags&abi.NSF_NODUPS != 0 && u.find(in, o.node.Name.Get(), 0) != 0 {
		return false
	}
	o.listed = 1
	abi.Enqueue(u.space, &in.members, mem.RefOf(u.space, &o.node))
	return true
}

// FindNamedObject returns the first object after last that has name, or any
// name for NULL. The caller must release it.
func (u *Library) FindNamedObject(space ObjectRef, name mem.Ref[mem.CString], last ObjectRef) ObjectRef {
	found := u.find(u.nameSpace(space), name, last)
	if found != 0 {
		found.In(u.space).users.Add(1)
	}
	return found
}

func (u *Library) find(in *NamedObject, name mem.Ref[mem.CString], last ObjectRef) ObjectRef {
	if in.isSpace == 0 {
		return 0
	}
	searching := last == 0
	for node := range abi.Nodes[abi.Node](u.space, &in.members) {
		if searching && (name == 0 || u.sameName(in, name, node.In(u.space).Name.Get())) {
			return objectOf(node)
		}
		searching = searching || objectOf(node) == last
	}
	return 0
}

func (u *Library) sameName(in *NamedObject, a, b mem.Ref[mem.CString]) bool {
	if in.flags&abi.NSF_CASE != 0 {
		return u.space.CString(a.Addr()) == u.space.CString(b.Addr())
	}
	return u.Stricmp(a, b) == 0
}

// ReleaseNamedObject ends one use of object.
func (u *Library) ReleaseNamedObject(object ObjectRef) {
	if object == 0 {
		return
	}
	o := object.In(u.space)
	if o.users.Get() != 0 {
		o.users.Add(-1)
	}
	if message := o.removal.Get(); message != 0 && o.users.Get() == 0 {
		o.removal.Set(0)
		u.exec.ReplyMsg(message)
	}
}

// AttemptRemNamedObject takes object out of its name space and releases it,
// unless someone else uses it.
func (u *Library) AttemptRemNamedObject(object ObjectRef) bool {
	if object == 0 || object.In(u.space).users.Get() > 1 {
		return false
	}
	return u.remove(object, 0)
}

// RemNamedObject takes object out of its name space and releases it. When the
// other users have too, message is replied with the object as its name; or at
// once with NULL, if someone else has removed the object.
func (u *Library) RemNamedObject(object ObjectRef, message mem.Ref[abi.Message]) {
	if message == 0 {
		u.AttemptRemNamedObject(object)
		return
	}
	name := &message.In(u.space).Node.Name
	name.Set(mem.Ref[mem.CString](object))
	if object == 0 || !u.remove(object, message) {
		name.Set(0)
		u.exec.ReplyMsg(message)
	}
}

func (u *Library) remove(object ObjectRef, message mem.Ref[abi.Message]) bool {
	o := object.In(u.space)
	if o.listed == 0 {
		return false
	}
	o.listed = 0
	abi.Remove(u.space, mem.RefOf(u.space, &o.node))
	o.removal.Set(message)
	u.ReleaseNamedObject(object)
	return true
}
