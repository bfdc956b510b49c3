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

// A subject is what a requester chooses. It keeps its answer in guest memory.
type subject interface {
	// take notes a tag that says where the choice starts, or what it is from.
	take(tag, data uint32)
	// begin returns the state of one showing.
	begin(*dialog) form
	// release frees what the last answer holds.
	release()
}

// request is a requester, which remembers its tags from one call to the next.
type request struct {
	*Library
	subject

	addr     mem.Addr
	title    string    // unless the program gives one
	box      *abi.IBox // of the window
	userData *mem.APtr
	tags     map[uint32]uint32
	showing  bool
}

// AllocAslRequest returns a new requester of a kind, or NULL.
func (l *Library) AllocAslRequest(kind uint32, tags abi.TagList) mem.Addr {
	r := &request{Library: l, tags: map[uint32]uint32{}}
	size := max(mem.SizeOf[fileBlock](), mem.SizeOf[fontBlock](), mem.SizeOf[abi.ScreenModeRequester]())
	if kind > abi.ASL_ScreenModeRequest {
		return 0
	}
	if r.addr = l.exec.AllocVec(size, abi.MEMF_PUBLIC|abi.MEMF_CLEAR); r.addr == 0 {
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
// if it was cancelled.
//
// Partial: the requesters have no menus or window of mode properties, and are always
// in English and the screen's font.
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
	if l.dos.SetIoErr(0); outcome == failed {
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

// apply takes tags. Those that all kinds have are the same for each, so the file
// requester's names stand for them.
func (r *request) apply(tags abi.TagList) {
	for tag, data := range abi.Tags(r.space, tags) {
		if tag < abi.ASL_TB || tag > abi.ASL_LAST_TAG {
			continue
		}
		switch r.tags[tag] = data; tag {
		case abi.ASLFR_InitialLeftEdge:
			r.box.Left.Set(int16(data))
		case abi.ASLFR_InitialTopEdge:
			r.box.Top.Set(int16(data))
		case abi.ASLFR_InitialWidth:
			r.box.Width.Set(int16(data))
		case abi.ASLFR_InitialHeight:
			r.box.Height.Set(int16(data))
		case abi.ASLFR_UserData:
			r.userData.Set(mem.Addr(data))
		default:
			r.take(tag, data)
		}
	}
}

func (r *request) is(tag uint32) bool { return r.tags[tag] != 0 }

func (r *request) value(tag, fallback uint32) uint32 {
	if data, given := r.tags[tag]; given {
		return data
	}
	return fallback
}

func (r *request) text(tag uint32) string {
	if !r.is(tag) {
		return ""
	}
	return r.space.CString(mem.Addr(r.tags[tag]))
}

// unpack sets the tags that the bits of a word of flags stand for, given as pairs of
// bit and tag.
func (r *request) unpack(flags uint32, pairs ...uint32) {
	for i := 0; i < len(pairs); i += 2 {
		r.tags[pairs[i+1]] = flags & pairs[i]
	}
}

// passes asks the program's filter hook, if it has one, about something to list.
func (r *request) passes(tag uint32, message mem.Addr) bool {
	return !r.is(tag) || r.exec.CallHook(mem.Ref[abi.Hook](r.tags[tag]), r.addr, message) != 0
}

// callOld calls the C function of OS 2.0's ASL_HookFunc if the program has asked for
// that with a flag, and reports whether it has.
func (r *request) callOld(flag uint32, object mem.Addr) (result uint32, called bool) {
	if r.tags[abi.ASL_FuncFlags]&flag == 0 || !r.is(abi.ASL_HookFunc) {
		return 0, false
	}
	_, release := intuition.Open(r.exec).Objects().Push(flag, uint32(object), uint32(r.addr))
	defer release()
	return r.exec.Call(mem.Addr(r.tags[abi.ASL_HookFunc])), true
}

// keep stores text in one of a requester's own buffers, and points a field there.
func (r *request) keep(field *mem.Ptr[mem.CString], buffer []byte, text string) {
	mem.SetFieldString(buffer, text[:min(len(text), len(buffer)-1)])
	field.Set(mem.Ref[mem.CString](mem.RefOf(r.space, &buffer[0])))
}

func clamp(value, low, high int) int { return max(min(value, high), low) }
