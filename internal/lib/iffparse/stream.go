package iffparse

import (
	"math"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// ClipboardRef is the address of an open clipboard.
type ClipboardRef = mem.Ref[abi.ClipboardHandle]

// The kinds of stream.
const (
	hookStream = iota
	dosStream
	clipStream
)

// InitIFF gives the handle a stream that a hook carries out.
func (l *Library) InitIFF(iff HandleRef, flags uint32, hook HookRef) {
	h := iff.In(l.space)
	h.Flags.Set(flags)
	h.Hook.Set(hook)
	h.Kind.Set(hookStream)
}

// InitIFFasDOS says that iff_Stream is a file.
func (l *Library) InitIFFasDOS(iff HandleRef) { l.initAs(iff, dosStream) }

// InitIFFasClip says that iff_Stream is from [Library.OpenClipboard].
func (l *Library) InitIFFasClip(iff HandleRef) { l.initAs(iff, clipStream) }

func (l *Library) initAs(iff HandleRef, kind uint16) {
	l.InitIFF(iff, abi.IFFF_FSEEK|abi.IFFF_RSEEK, 0)
	iff.In(l.space).Kind.Set(kind)
}

// stream carries out an IFFCMD, and returns 0 if all of it was done.
func (l *Library) stream(h *handle, command int32, buffer mem.Addr, count int32) int32 {
	switch stream := h.Stream.Get(); {
	case h.Kind.Get() == dosStream:
		return unless(l.onFile(dos.File(stream), command, buffer, count), 1)
	case h.Kind.Get() == clipStream:
		return unless(l.onClipboard(ClipboardRef(stream), h.Flags.Has(abi.IFFF_WRITE), command, buffer, count), 1)
	case h.Hook.Get() == 0:
		return abi.IFFERR_NOHOOK
	}
	return l.callHook(h.Hook.Get(), mem.RefOf(l.space, h).Addr(), command, buffer, count)
}

func unless(ok bool, failure int32) int32 {
	if ok {
		return 0
	}
	return failure
}

// callHook sends a hook an IFFStreamCmd, of which most look only at the command.
func (l *Library) callHook(hook HookRef, object mem.Addr, command int32, buffer mem.Addr, count int32) int32 {
	at, release := l.exec.Reserve(mem.SizeOf[abi.IFFStreamCmd]())
	defer release()
	message := mem.Ref[abi.IFFStreamCmd](at).In(l.space)
	message.Command.Set(command)
	message.Buf.Set(buffer)
	message.NBytes.Set(count)
	return int32(l.exec.CallHook(hook, object, at))
}

func (l *Library) seek(h *handle, distance int32) int32 {
	return unless(l.stream(h, abi.IFFCMD_SEEK, 0, distance) == 0, abi.IFFERR_SEEK)
}

func (l *Library) onFile(file dos.File, command int32, buffer mem.Addr, count int32) bool {
	d, done := dos.Of(l.exec), count
	var err error
	switch command {
	case abi.IFFCMD_READ:
		done, err = d.Read(file, buffer, count)
	case abi.IFFCMD_WRITE:
		done, err = d.Write(file, buffer, count)
	case abi.IFFCMD_SEEK:
		_, err = d.Seek(file, count, abi.OFFSET_CURRENT)
	}
	if err != nil {
		d.SetIoErr(int32(dos.Code(err)))
	}
	return err == nil && done == count
}

func (l *Library) onClipboard(clip ClipboardRef, writing bool, command int32, buffer mem.Addr, count int32) bool {
	request := &clip.In(l.space).Req
	do := func(command uint16, length int32) bool {
		request.Command.Set(command)
		request.Data.Set(mem.Ref[mem.CString](buffer))
		request.Length.Set(uint32(length))
		return l.exec.DoIO(exec.IORef(clip)) == 0
	}
	switch command {
	case abi.IFFCMD_INIT:
		request.ClipID.Set(0)
		request.Offset.Set(0)
	case abi.IFFCMD_READ:
		return do(abi.CMD_READ, count) && request.Actual.Get() == uint32(count)
	case abi.IFFCMD_WRITE:
		return do(abi.CMD_WRITE, count)
	case abi.IFFCMD_SEEK:
		request.Offset.Add(int(count))
	case abi.IFFCMD_CLEANUP:
		if writing {
			return request.ClipID.Get() == 0 || do(abi.CMD_UPDATE, 0)
		}
		// Only a read past the end lets others write again.
		for request.ClipID.Get() > 0 && do(abi.CMD_READ, math.MaxInt32) && request.Actual.Get() > 0 {
			l.exec.Checkpoint()
		}
	}
	return true
}

// OpenClipboard opens a unit of clipboard.device, or returns 0.
func (l *Library) OpenClipboard(unit uint32) ClipboardRef {
	clip := exec.Alloc[abi.ClipboardHandle](l.exec)
	if clip == 0 {
		return 0
	}
	c, ok := clip.In(l.space), true
	for _, port := range [...]*abi.MsgPort{&c.CBport, &c.SatisfyPort} {
		signal := l.exec.AllocSignal(-1)
		ok = ok && signal >= 0
		l.exec.InitPort(mem.RefOf(l.space, port), l.exec.CurrentTask(), uint8(signal))
	}
	c.Req.Message.ReplyPort.Set(mem.RefOf(l.space, &c.CBport))
	c.Req.Message.Length.Set(uint16(mem.SizeOf[abi.IOClipReq]()))
	if !ok || l.exec.OpenDevice("clipboard.device", unit, exec.IORef(clip), 0) != 0 {
		l.CloseClipboard(clip)
		return 0
	}
	return clip
}

// CloseClipboard closes what [Library.OpenClipboard] opened. 0 does nothing.
func (l *Library) CloseClipboard(clip ClipboardRef) {
	if clip == 0 {
		return
	}
	l.exec.CloseDevice(exec.IORef(clip))
	l.exec.FreeSignal(int8(clip.In(l.space).CBport.SigBit))
	l.exec.FreeSignal(int8(clip.In(l.space).SatisfyPort.SigBit))
	exec.Free(l.exec, clip)
}
