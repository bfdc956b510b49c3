package asl

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/mem"
)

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
	tags     abi.TagSet
	showing  bool
}

// apply takes tags. Those that all kinds have are the same for each, so the file
// requester's names stand for them.
func (r *request) apply(tags abi.TagList) {
	for tag, data := range abi.Tags(r.space, tags) {
		if tag < abi.ASL_TB || tag > abi.ASL_LAST_TAG {
			continue
		}
		r.tags[tag] = data
		switch tag {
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

func (r *request) text(tag uint32) string {
	if !r.tags.Is(tag) {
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
	return !r.tags.Is(tag) || r.exec.CallHook(mem.Ref[abi.Hook](r.tags[tag]), r.addr, message) != 0
}

// callOld calls the C function of OS 2.0's ASL_HookFunc if the program has asked for
// that with a flag, and reports whether it has.
func (r *request) callOld(flag uint32, object mem.Addr) (result uint32, called bool) {
	if r.tags[abi.ASL_FuncFlags]&flag == 0 || !r.tags.Is(abi.ASL_HookFunc) {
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

// count returns how many of some tags are set.
func (r *request) count(tags ...uint32) (set int) {
	for _, tag := range tags {
		if r.tags.Is(tag) {
			set++
		}
	}
	return set
}

func clamp(value, low, high int) int { return max(min(value, high), low) }
