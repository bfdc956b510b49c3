package disktool

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

//go:generate go run ../../abi/mkglue -module intuition.library -type requesters -table requestersTable

// requesters takes the place of intuition.library for a file system, which has
// no other way to say what is wrong. There is nobody to ask, so the text goes to
// standard error, and the answer is the rightmost button: Cancel.
type requesters struct{ exec *exec.Library }

func provideRequesters(e *exec.Library) {
	e.Withdraw(requestersTable.Name)
	e.Provide(exec.Builtin{
		Table: &requestersTable, Version: 40, BaseSize: mem.SizeOf[abi.IntuitionBase](),
		New: func(exec.LibraryRef) glue.Module { return &requesters{e} },
	})
}

// EasyRequestArgs tells the user of a request, and cancels it.
func (r *requesters) EasyRequestArgs(_ mem.Addr, request mem.Ref[abi.EasyStruct], _, args mem.Addr) int32 {
	space := r.exec.Space()
	var text []byte
	r.exec.Format(space.CString(request.In(space).TextFormat.Get().Addr()), args, func(c byte) { text = append(text, c) })
	words := strings.FieldsFunc(latin1.Decode(string(text)), func(c rune) bool { return c <= ' ' || 0x7f <= c && c <= 0xa0 })
	r.exec.Noticef("the file system says: %s", strings.Join(words, " "))
	return 0
}

// BuildEasyRequestArgs returns the answer in place of a window, as it does on an
// Amiga that cannot open one.
func (r *requesters) BuildEasyRequestArgs(window mem.Addr, request mem.Ref[abi.EasyStruct], _ uint32, args mem.Addr) int32 {
	return r.EasyRequestArgs(window, request, 0, args)
}

// SysReqHandler returns the answer that stands for the window.
func (r *requesters) SysReqHandler(window int32, _ mem.Addr, _ bool) int32 { return window }

// FreeSysRequest has no window to close.
func (r *requesters) FreeSysRequest(_ mem.Addr) {}
