package clipboard

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// finished is the io_ClipID of a read that has passed the end of its clip.
const finished = -1

// unitBlock is the part of a unit that programs get pointers to.
type unitBlock struct {
	abi.ClipboardUnitPartial
	Hooks   abi.MinList
	Satisfy abi.SatisfyMsg
}

type unit struct {
	*Device
	block  *unitBlock
	number uint32
	users  int

	clip    []byte
	writeID int32 // of the clip
	readID  int32 // of the newest clip, which may still be held off

	writer   exec.IORef   // who has begun the clip, or posted it, and not yet finished
	postPort exec.PortRef // where to ask for a posted clip
	asked    bool
	readers  []exec.IORef // they hold off the next clip
	waiting  []transfer
}

// A transfer is a read, a write or a post.
type transfer struct {
	io    exec.IORef
	first bool // it came with no clip ID
}

func (u *unit) submit(io exec.IORef) {
	request := u.request(io)
	t := transfer{io, request.ClipID.Get() == 0}
	command := request.Command.Get()
	if command == abi.CBD_POST || command == abi.CMD_WRITE && t.first {
		u.readID++
		request.ClipID.Set(u.readID)
	} else if t.first {
		request.ClipID.Set(u.readID)
	}
	u.dequeue(io)
	if u.ready(t) {
		u.perform(t)
	} else {
		u.exec.DeferIO(io)
		u.waiting = append(u.waiting, t)
	}
	u.serve()
}

func (u *unit) dequeue(io exec.IORef) bool {
	before := len(u.waiting)
	u.waiting = slices.DeleteFunc(u.waiting, func(t transfer) bool { return t.io == io })
	return len(u.waiting) < before
}

func (u *unit) ready(t transfer) bool {
	request := u.request(t.io)
	id := request.ClipID.Get()
	if request.Command.Get() == abi.CMD_READ {
		return u.writer == 0 || id < u.writeID && !t.first
	}
	return id <= u.writeID || len(u.readers) == 0
}

// serve carries out the transfers that need wait no longer, and asks for a posted
// clip if there is a reader for it.
func (u *unit) serve() {
	for i := slices.IndexFunc(u.waiting, u.ready); i >= 0; i = slices.IndexFunc(u.waiting, u.ready) {
		t := u.waiting[i]
		u.dequeue(t.io)
		u.perform(t)
	}
	if u.postPort != 0 && !u.asked && len(u.waiting) > 0 {
		u.asked = true
		u.block.Satisfy.Unit.Set(uint16(u.number))
		u.block.Satisfy.ClipID.Set(u.writeID)
		u.exec.PutMsg(u.postPort, mem.RefOf(u.space, &u.block.Satisfy.Msg))
		u.notify(abi.CBD_POST)
	}
}

func (u *unit) perform(t transfer) {
	request := u.request(t.io)
	reads := request.Command.Get() == abi.CMD_READ
	if reads && t.first {
		request.ClipID.Set(u.readID)
	}
	var failure exec.IOError
	switch {
	case request.ClipID.Get() < u.writeID:
		request.Actual.Set(0)
		failure = abi.CBERR_OBSOLETEID
	case reads:
		u.read(t, request)
	case request.Command.Get() == abi.CBD_POST:
		u.begin(t.io)
		u.postPort = exec.PortRef(request.Data.Get())
		u.notify(abi.CBD_POST)
	default:
		u.begin(t.io)
		failure = u.write(request)
	}
	u.exec.CompleteIO(t.io, failure)
}

// size is what the clip's IFF header says, however much was written.
func (u *unit) size() int64 {
	if len(u.clip) < 8 {
		return int64(len(u.clip))
	}
	return 8 + int64(binary.BigEndian.Uint32(u.clip[4:]))
}

func (u *unit) read(t transfer, request *abi.IOClipReq) {
	offset, reader := int64(request.Offset.Get()), slices.Index(u.readers, t.io)
	if offset >= u.size() {
		if reader < 0 && !t.first && len(u.readers) > 0 {
			reader = 0 // the read began with another request
		}
		if reader >= 0 {
			u.readers = slices.Delete(u.readers, reader, reader+1)
		}
		request.Actual.Set(0)
		request.ClipID.Set(finished)
		return
	}
	if t.first && reader < 0 {
		u.readers = append(u.readers, t.io)
	}
	count := uint32(min(int64(request.Length.Get()), u.size()-offset))
	if data := request.Data.Get(); data != 0 {
		buffer := u.space.Writable(data.Addr(), count)
		clear(buffer[copy(buffer, u.clip[min(offset, int64(len(u.clip))):]):])
	}
	request.Actual.Set(count)
	request.Offset.Add(int(count))
}

// begin makes the request's clip the current one, if it is not yet.
func (u *unit) begin(io exec.IORef) {
	u.dropPost()
	u.writer = io
	if id := u.request(io).ClipID.Get(); id > u.writeID {
		u.stored -= len(u.clip)
		u.clip, u.writeID, u.readID = nil, id, max(u.readID, id)
	}
}

func (u *unit) dropPost() {
	message := mem.RefOf(u.space, &u.block.Satisfy)
	if u.asked && abi.Contains(u.space, &u.postPort.In(u.space).MsgList, message) {
		abi.Remove(u.space, message)
	}
	u.postPort, u.asked = 0, false
}

func (u *unit) write(request *abi.IOClipReq) exec.IOError {
	offset, count := int64(request.Offset.Get()), request.Length.Get()
	request.Actual.Set(0)
	growth := max(offset+int64(count)-int64(len(u.clip)), 0)
	if int64(u.stored)+growth > maxBytes {
		return abi.IOERR_BADLENGTH
	}
	u.stored += int(growth)
	if size := len(u.clip) + int(growth); size > cap(u.clip) {
		// The small steps of append would leave four times the clip as garbage.
		u.clip = append(make([]byte, 0, 1<<bits.Len(uint(size-1))), u.clip...)
	}
	u.clip = append(u.clip, make([]byte, growth)...)
	copy(u.clip[offset:], u.space.Bytes(request.Data.Get().Addr(), count))
	request.Actual.Set(count)
	request.Offset.Add(int(count))
	return 0
}

func (u *unit) update(id int32) exec.IOError {
	if id < u.writeID {
		return abi.CBERR_OBSOLETEID
	}
	if u.writer == 0 {
		return 0
	}
	u.dropPost()
	u.writer = 0
	if u.number == abi.PRIMARY_CLIP {
		if text, ok := textOf(u.clip); ok {
			u.copied(text)
		}
	}
	u.notify(abi.CMD_UPDATE)
	u.serve()
	return 0
}

// abandon leaves an unfinished clip as it is. A post's port may be gone by now.
func (u *unit) abandon() { u.writer, u.postPort, u.asked = 0, 0, false }

// reset ends every transfer, and keeps the clip.
func (u *unit) reset() {
	waiting := u.waiting
	u.waiting, u.readers = nil, nil
	u.dropPost()
	u.abandon()
	for _, t := range waiting {
		u.exec.CompleteIO(t.io, abi.IOERR_ABORTED)
	}
}

func (u *unit) changeHook(hook mem.Ref[abi.Hook], install bool) {
	switch installed := abi.Contains(u.space, &u.block.Hooks, hook); {
	case install && !installed && hook != 0:
		abi.AddTail(u.space, &u.block.Hooks, hook)
	case !install && installed:
		abi.Remove(u.space, hook)
	}
}

// notify tells the change hooks of a command.
func (u *unit) notify(command int32) {
	at, release := u.exec.Reserve(mem.SizeOf[abi.ClipHookMsg]())
	defer release()
	message := mem.Ref[abi.ClipHookMsg](at).In(u.space)
	message.ChangeCmd.Set(command)
	message.ClipID.Set(u.writeID)
	for hook := range abi.Nodes[abi.Hook](u.space, &u.block.Hooks) {
		u.exec.CallHook(hook, mem.RefOf(u.space, u.block).Addr(), at)
	}
}
