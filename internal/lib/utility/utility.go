// Package utility is utility.library: tag lists, dates, 32-bit arithmetic, case
// folding and named objects.
package utility

//go:generate go run ../../abi/mkglue -module utility.library

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Library is utility.library.
type Library struct {
	exec  *exec.Library
	space *mem.Space
	base  *base
}

type base struct {
	abi.UtilityBase
	lastID mem.Long
	root   NamedObject // the system's name space
}

// Builtin describes the library to exec.
func Builtin(e *exec.Library) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 1, BaseSize: mem.SizeOf[base](),
		New: func(at exec.LibraryRef) glue.Module {
			u := &Library{exec: e, space: e.Space(), base: mem.Ref[base](at).In(e.Space())}
			u.makeSpace(&u.base.root, abi.NSF_NODUPS)
			return u
		},
	}
}

// CallHookPkt calls a hook, and returns its result.
func (u *Library) CallHookPkt(hook mem.Ref[abi.Hook], object, message mem.Addr) uint32 {
	return u.exec.CallHook(hook, object, message)
}

// GetUniqueID returns a number that it has not returned before.
func (u *Library) GetUniqueID() uint32 {
	u.base.lastID.Add(1)
	return u.base.lastID.Get()
}
