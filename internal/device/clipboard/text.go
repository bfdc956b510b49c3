package clipboard

import (
	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/iff"
	"github.com/amigo-runtime/amigo/internal/mem"
)

func textOf(clip []byte) (string, bool) {
	top, _ := iff.ParseUpTo(clip, maxChunks) // the text before any damage will do
	return top.Text()
}

// ReadText returns the Latin-1 text on the primary unit, or "". It is for tasks,
// as it waits for a clip that is posted or half written.
func ReadText(e *exec.Library) string {
	var clip []byte
	withPrimary(e, func(do command) {
		const step = 4096
		buffer := e.AllocVec(step, abi.MEMF_ANY)
		defer e.FreeVec(buffer)
		for buffer != 0 && len(clip) < maxBytes {
			count := do(abi.CMD_READ, buffer, step)
			if count == 0 {
				break
			}
			clip = append(clip, e.Space().Bytes(buffer, count)...)
		}
	})
	text, _ := textOf(clip)
	return text
}

// WriteText puts Latin-1 text on the primary unit, if there is memory for it. It
// is for tasks, as it waits for those who are reading.
func WriteText(e *exec.Library, text string) {
	clip := iff.NewText(text).Bytes()
	buffer := e.AllocVec(uint32(len(clip)), abi.MEMF_ANY)
	if buffer == 0 {
		return
	}
	defer e.FreeVec(buffer)
	e.Space().Write(buffer, clip)
	withPrimary(e, func(do command) {
		do(abi.CMD_WRITE, buffer, uint32(len(clip)))
		do(abi.CMD_UPDATE, 0, 0)
	})
}

// A command returns io_Actual.
type command func(command uint16, data mem.Addr, length uint32) uint32

// withPrimary calls use with the primary unit open, if it can be opened.
func withPrimary(e *exec.Library, use func(command)) {
	port := e.CreateMsgPort()
	defer e.DeleteMsgPort(port)
	io := e.CreateIORequest(port, mem.SizeOf[abi.IOClipReq]())
	defer e.DeleteIORequest(io)
	if io == 0 || e.OpenDevice(name, abi.PRIMARY_CLIP, io, 0) != 0 {
		return
	}
	request := io.In(e.Space())
	use(func(command uint16, data mem.Addr, length uint32) uint32 {
		request.Command.Set(command)
		request.Data.Set(data)
		request.Length.Set(length)
		request.Actual.Set(0)
		e.DoIO(io)
		return request.Actual.Get()
	})
	e.CloseDevice(io)
}
