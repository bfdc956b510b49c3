package bcpl

import (
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const frameHeader = dos.BCPLFrameHeader

// A link is the header of a frame.
type link struct{ frame, returnTo, routine mem.Long }

func (r *Runtime) call(cpu *m68k.CPU) {
	callee := cpu.A[1] + cpu.D[0]
	header := mem.Ref[link](callee - frameHeader).In(r.space)
	header.frame.Set(cpu.A[1])
	header.returnTo.Set(cpu.PC)
	header.routine.Set(cpu.A[4])
	for i := range 4 {
		mem.Index(mem.Ref[mem.Long](callee), i).In(r.space).Set(cpu.D[1+i])
	}
	cpu.A[1], cpu.A[3], cpu.PC = callee, cpu.PC, cpu.A[4]
}

func (r *Runtime) leave(cpu *m68k.CPU) {
	header := mem.Ref[link](cpu.A[1] - frameHeader).In(r.space)
	cpu.A[3] = header.returnTo.Get()
	r.resume(cpu, header.frame.Get(), header.returnTo.Get())
}

// resume goes on in an earlier frame, whose routine finds its data from a4.
func (r *Runtime) resume(cpu *m68k.CPU, earlier, pc uint32) {
	cpu.A[1], cpu.PC = earlier, pc
	cpu.A[4] = mem.Ref[link](earlier - frameHeader).In(r.space).routine.Get()
}
