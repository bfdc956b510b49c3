package bcpl

import (
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// bindSystem puts the system's routines in a global vector. It leaves the
// entries that belong to the program: the size, start and stack base.
func (r *Runtime) bindSystem(vector mem.Ref[mem.Long]) {
	const stackBase = 12
	routines := mem.Ref[mem.Long](mem.RefOf(r.space, &r.code.routines))
	for number := firstGlobal; number <= min(lastGlobal, int(int32(vector.In(r.space).Get()))); number++ {
		if number != 0 && number != globalStart && number != stackBase {
			mem.Index(vector, number).In(r.space).Set(uint32(mem.Index(routines, number-firstGlobal)))
		}
	}
}

// moduleEnd returns the last long word of a BCPL module, the highest global
// that it uses. Below it are pairs of a global and a routine's offset.
func (r *Runtime) moduleEnd(segment dos.SegList) (mem.Ref[mem.Long], bool) {
	start := mem.Ref[mem.Long](dos.CodeOf(segment))
	length := start.In(r.space).Get()
	return mem.Index(start, int(length)-1), length >= 3 && length <= uint32(len(r.dos.Contents(segment))/4)
}

// bind enters the routines of a program's modules in a global vector.
func (r *Runtime) bind(list dos.SegList, vector mem.Ref[mem.Long]) error {
	for _, segment := range r.dos.Segments(list) {
		if segment == r.segments[0] {
			r.bindSystem(vector)
		}
		end, ok := r.moduleEnd(segment)
		for pair := mem.Index(end, -2); ok && pair.Addr() >= dos.CodeOf(segment); pair = mem.Index(pair, -2) {
			number, offset := int32(pair.In(r.space).Get()), mem.Index(pair, 1).In(r.space).Get()
			if offset == 0 {
				break
			}
			if number < firstGlobal || number > int32(vector.In(r.space).Get()) {
				return dos.ErrGlobals
			}
			mem.Index(vector, int(number)).In(r.space).Set(uint32(dos.CodeOf(segment)) + offset)
		}
	}
	return nil
}
