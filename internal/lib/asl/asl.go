// Package asl is asl.library: the requesters for a file, a font and a screen mode.
// They are made of gadtools gadgets, and run on the task that asks.
package asl

import (
	"cmp"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/mem"
)

//go:generate go run ../../abi/mkglue -module asl.library

// Library is asl.library.
type Library struct {
	exec     *exec.Library
	space    *mem.Space
	dos      *dos.Library
	attended func() bool

	requests map[mem.Addr]*request
	lineHook mem.Ref[abi.Hook] // draws the lines of lists, once one has been shown
}

// Builtin describes the library to exec. When attended reports that nobody could
// answer a requester, it is printed and cancelled.
func Builtin(e *exec.Library, attended func() bool) exec.Builtin {
	return exec.Builtin{
		Table: &Table, Version: 40, Revision: 6, BaseSize: mem.SizeOf[abi.Library](),
		New: func(exec.LibraryRef) glue.Module {
			return &Library{exec: e, space: e.Space(), dos: dos.Of(e), attended: attended, requests: map[mem.Addr]*request{}}
		},
	}
}

// AllocAslRequest returns a new requester of a kind, or NULL.
func (l *Library) AllocAslRequest(kind uint32, tags abi.TagList) mem.Addr {
	if kind > abi.ASL_ScreenModeRequest {
		return 0
	}
	r := &request{Library: l, tags: abi.TagSet{}}
	size := max(mem.SizeOf[fileBlock](), mem.SizeOf[fontBlock](), mem.SizeOf[abi.ScreenModeRequester]())
	r.addr = l.exec.AllocVec(size, abi.MEMF_PUBLIC|abi.MEMF_CLEAR)
	if r.addr == 0 {
		return 0
	}
	r.subject = [...]func(*request) subject{newFiles, newFonts, newModes}[kind](r)
	r.box.Left.Set(30)
	r.box.Top.Set(20)
	r.box.Width.Set(318)
	r.box.Height.Set(198)
	r.apply(tags)
	l.requests[r.addr] = r
	return r.addr
}

// FreeAslRequest frees a requester, which may be NULL, and its answer.
func (l *Library) FreeAslRequest(requester mem.Addr) {
	if r := l.requests[requester]; r != nil && !r.showing {
		delete(l.requests, requester)
		r.release()
		l.exec.FreeVec(requester)
	}
}

// AslRequest shows a requester, and reports whether the user has chosen. IoErr is 0
// if it was cancelled. The words are English in any locale, as on an Amiga without
// the system's catalogs.
func (l *Library) AslRequest(requester mem.Addr, tags abi.TagList) (chosen bool) {
	r := l.requests[requester]
	if r == nil || r.showing {
		return false
	}
	r.apply(tags)
	title := cmp.Or(r.text(abi.ASLFR_TitleText), r.title)
	if !l.attended() {
		intuition.Cancel(l.exec, title)
		l.dos.SetIoErr(0)
		return false
	}
	r.showing = true
	defer func() { r.showing = false }()
	outcome := r.show(title)
	l.dos.SetIoErr(0)
	if outcome == failed {
		l.dos.SetIoErr(abi.ERROR_NO_FREE_STORE)
	}
	return outcome == accepted
}

// AllocFileRequest returns a new file requester, or NULL.
func (l *Library) AllocFileRequest() mem.Addr { return l.AllocAslRequest(abi.ASL_FileRequest, 0) }

// FreeFileRequest is FreeAslRequest.
func (l *Library) FreeFileRequest(requester mem.Addr) { l.FreeAslRequest(requester) }

// RequestFile is AslRequest without tags.
func (l *Library) RequestFile(requester mem.Addr) bool { return l.AslRequest(requester, 0) }
