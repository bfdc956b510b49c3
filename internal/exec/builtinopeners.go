package exec

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// openers are the users of a library that gives each a base of its own. All their
// jump tables lead to the library's one set of gates, and a6 tells them apart. So
// an opener costs no gates, and observers see one function whoever calls it.
type openers struct {
	e       *Library
	m       *module
	negSize uint32 // as allocLibrary rounds it
	byBase  map[LibraryRef]opener
	byTask  map[TaskRef][]LibraryRef // has a task from its first opening until it is removed
}

type opener struct {
	code glue.Module
	task TaskRef
}

func newOpeners(e *Library, m *module, tableSize uint32) *openers {
	return &openers{
		e: e, m: m, negSize: (tableSize + 3) &^ 3,
		byBase: map[LibraryRef]opener{}, byTask: map[TaskRef][]LibraryRef{},
	}
}

// calledBase returns the base that a function has been called through.
func calledBase(cpu *m68k.CPU) LibraryRef { return LibraryRef(mem.Addr(cpu.A[6]) & cpu.Space.Mask()) }

func (o *openers) Dispatch(slot int, cpu *m68k.CPU) bool {
	base := calledBase(cpu)
	user, open := o.byBase[base]
	if !open {
		mem.Faultf("a6 is $%08x, which is not an open base of %s", uint32(base), o.m.Table.Name)
	}
	return user.code.Dispatch(slot, cpu)
}

// open returns a new base, or 0.
func (o *openers) open(version int16) LibraryRef {
	base := o.copyBase()
	if base == 0 {
		return 0
	}
	user := opener{code: o.m.NewOpener(base), task: o.e.CurrentTask()}
	if !o.m.admits(user.code, version) {
		o.free(base)
		return 0
	}
	o.byBase[base] = user
	o.closeAfter(user.task, base)
	o.m.base.In(o.e.space).OpenCnt.Add(1)
	return base
}

// copyBase copies the jump table as it is now, so that a patch of the library in
// exec's list reaches those who open it later.
func (o *openers) copyBase() LibraryRef {
	space, shared := o.e.space, o.m.base
	base := o.e.allocLibrary(o.negSize, o.m.BaseSize)
	if base == 0 {
		return 0
	}
	size := o.negSize + mem.SizeOf[abi.Library]()
	copy(space.Writable(o.start(base), size), space.Bytes(o.start(shared), size))
	l := base.In(space)
	l.Node.Succ.Set(0)
	l.Node.Pred.Set(0)
	l.OpenCnt.Set(1)
	return base
}

func (o *openers) start(base LibraryRef) mem.Addr { return base.Addr() - mem.Addr(o.negSize) }

func (o *openers) free(base LibraryRef) { o.e.FreeMem(o.start(base), o.negSize+o.m.BaseSize) }

// closeAfter has a base closed when a task is removed, if it is still open then.
func (o *openers) closeAfter(task TaskRef, base LibraryRef) {
	if !o.e.IsTask(task) {
		return
	}
	if _, watched := o.byTask[task]; !watched {
		o.e.AfterTask(task, func() {
			left := o.byTask[task]
			delete(o.byTask, task)
			for _, base := range slices.Backward(left) {
				o.close(base)
			}
		})
	}
	o.byTask[task] = append(o.byTask[task], base)
}

// close frees a base. One that is not open does nothing.
func (o *openers) close(base LibraryRef) {
	user, open := o.byBase[base]
	if !open {
		return
	}
	delete(o.byBase, base)
	if i := slices.Index(o.byTask[user.task], base); i >= 0 {
		o.byTask[user.task] = slices.Delete(o.byTask[user.task], i, i+1)
	}
	if o.m.Close != nil {
		o.m.Close(user.code)
	}
	o.m.base.In(o.e.space).OpenCnt.Add(-1)
	o.free(base)
}
