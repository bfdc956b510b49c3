package exec

import (
	"github.com/amigo-runtime/amigo/internal/exec/rawfmt"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// formatter takes formatted text to Go or 68k code.
type formatter struct {
	guest
	sched      *scheduler
	dispatcher *dispatcher
}

// Format is RawDoFmt for Go callers: it passes the characters to put, without a
// final NUL, and returns the address after the data that it used.
func (f *formatter) Format(format string, data mem.Addr, put func(byte)) mem.Addr {
	return rawfmt.Format(f.space, format, data, put, f.sched.HaltIfAborted)
}

// RawDoFmt formats data, passes each character and a final NUL to the putChar
// subroutine, and returns the address after the data that it used. With no
// subroutine the characters are stored at putData.
func (f *formatter) RawDoFmt(format string, data, putChar, putData mem.Addr) mem.Addr {
	cpu := f.cpu
	d, a := cpu.D, cpu.A
	// What the subroutine does to the registers lasts from one character to the next.
	cpu.A[3] = uint32(putData)
	put := func(char byte) {
		if putChar == 0 {
			f.space.Writable(mem.Addr(cpu.A[3]), 1)[0] = char
			cpu.A[3]++
			f.sched.Checkpoint()
			return
		}
		cpu.D[0] = uint32(char)
		f.dispatcher.CallRaw(putChar)
	}
	next := f.Format(format, data, put)
	put(0)
	cpu.D, cpu.A = d, a
	return next
}
