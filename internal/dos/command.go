package dos

import (
	"cmp"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Enter calls a program on the current stack, with what programs expect in the
// registers: the arguments in a0 and d0, the stack's size above the return
// address, and BCPL's environment in a1, a2, a5 and a6.
func (d *Library) Enter(entry mem.Addr, stack uint32, line mem.Addr, length uint32, others ...exec.Arg) int32 {
	p, cpu, base := d.self(), d.Exec.CPU(), d.base.In(d.Mem)
	frame := mem.Addr(cpu.A[7]) - 8
	d.Mem.SetLong(frame, stack)
	d.Mem.SetLong(frame+4, uint32(p.ReturnAddr.Get()))
	outer := swap(&p.ReturnAddr, frame)
	registers := []exec.Arg{
		exec.D(0, length), exec.D(2, stack), exec.D(3, line), exec.D(4, length),
		exec.A(0, line), exec.A(1, d.sys.ThisTask.In(d.Mem).SPLower.Get()+BCPLFrameHeader), exec.A(2, base.GV.Get()),
		exec.A(4, entry), exec.A(5, base.A5.Get()), exec.A(6, base.A6.Get()), exec.A(7, frame),
	}
	result := d.Exec.Call(entry, append(registers, others...)...)
	p.ReturnAddr.Set(outer)
	return int32(result)
}

// Exit returns from the program or process at once, freeing nothing of its own.
func (d *Library) Exit(code int32) int32 {
	frame, cpu := d.self().ReturnAddr.Get(), d.Exec.CPU()
	if frame == 0 {
		mem.Faultf("the caller is not a program that dos has started")
	}
	cpu.A[7] = uint32(frame) - 4
	cpu.PC = cpu.Pop()
	return code
}

// RunCommand runs a loaded program on this process, with a stack of its own. It
// returns the program's result, or -1 if memory is short.
func (d *Library) RunCommand(segments SegList, stack uint32, line mem.Addr, length uint32) (int32, error) {
	return d.runCommand(segments, stack, string(d.Mem.Bytes(line, min(length, maxLine))), line)
}

// RunSegment is RunCommand for Go callers. The line should end in a newline.
func (d *Library) RunSegment(segments SegList, stack uint32, line string) (int32, error) {
	if d.diverted(vectorRunCommand) {
		result, _ := d.callVector(vectorRunCommand, uint32(segments), stack, line, uint32(len(line))) // zero is no failure here
		return result, nil
	}
	return d.runCommand(segments, stack, line, 0)
}

func (d *Library) runCommand(segments SegList, stack uint32, text string, line mem.Addr) (int32, error) {
	if segments == 0 {
		return -1, ErrFileNotObject
	}
	stack = stackSize(stack)
	memory := d.Exec.AllocMem(stackMargin+stack, abi.MEMF_ANY)
	if memory == 0 {
		return -1, ErrNoFreeStore
	}
	defer d.Exec.FreeMem(memory, stackMargin+stack)
	p, task, cpu := d.self(), d.sys.ThisTask.In(d.Mem), d.Exec.CPU()
	l, err := d.lend(p.CIS.Get(), text)
	if err != nil {
		return -1, err
	}
	line = cmp.Or(line, l.line)
	arguments := swap(&p.Arguments, mem.Ref[mem.CString](line))
	program := swap(&d.segmentsOf(p).program, segments)
	lower := swap(&task.SPLower, memory+stackMargin)
	upper := swap(&task.SPUpper, memory+stackMargin+mem.Addr(stack))
	sp := cpu.A[7]
	cpu.A[7] = uint32(task.SPUpper.Get())
	cpu.Push(stack)

	d.announceStart()
	result := d.Enter(CodeOf(segments), stack, line, uint32(len(text)))

	cpu.A[7] = sp
	task.SPLower.Set(lower)
	task.SPUpper.Set(upper)
	d.segmentsOf(p).program.Set(program)
	p.Arguments.Set(arguments)
	d.reclaim(l)
	return result, nil
}

// A loan is a command line that stands in the buffer of an input stream, where
// ReadArgs and the buffered functions find it.
type loan struct {
	file   File     // zero once it has been closed
	line   mem.Addr // a copy for pr_Arguments, which programs write into
	buffer mem.Addr // the copy in the stream
	outer  handle   // as it was before
}

func (d *Library) lend(file File, text string) (*loan, error) {
	// Programs that start BCPL commands copy their own line over this one.
	size := (uint32(max(len(text), minimumBuffer)) + 4) &^ 3
	at, err := d.alloc(2 * size)
	if err != nil {
		return nil, err
	}
	buffer := at + mem.Addr(size)
	d.Mem.SetCString(at, text)
	d.Mem.SetCString(buffer, text)

	h := d.handle(file)
	d.setAside(h)
	l := &loan{file: file, line: at, buffer: buffer, outer: *h}
	d.loans = append(d.loans, l)
	h.buffer.Set(mem.BCPL(mem.Ref[byte](buffer)))
	h.pos.Set(0)
	h.end.Set(int32(len(text)))
	if text == "" {
		h.flags.Or(endPushed)
	}
	return l, nil
}

func (d *Library) reclaim(l *loan) {
	h := d.handle(l.file)
	d.setAside(h)
	h.empty()
	h.buffer = h.own
	if l.outer.buffer != l.outer.own {
		h.buffer, h.pos, h.end = l.outer.buffer, l.outer.pos, l.outer.end
	}
	// Processes that share a stream need not end in order.
	for _, other := range d.loans {
		if other != l && other.file == l.file && other.outer.buffer.Get().Addr() == l.buffer {
			other.outer = l.outer
		}
	}
	d.loans = slices.DeleteFunc(d.loans, func(other *loan) bool { return other == l })
	d.free(l.line)
}

// setAside moves unread input to where fill finds it after a command line, so
// that nothing is lost of a script or pipe that several commands read from.
func (d *Library) setAside(h *handle) {
	code := d.IoErr()
	_ = d.drain(h) // output on an input stream has nobody to report to
	d.SetIoErr(code)
	if h.buffer != h.own {
		return
	}
	if ahead := d.unread(h); len(ahead) > 0 {
		h.held.Set(int32(copy(d.Mem.Bytes(h.own.Get().Addr(), uint32(len(ahead))), ahead)))
	}
	h.empty()
}

func (d *Library) forgetLoans(file File) {
	for _, l := range d.loans {
		if l.file == file {
			l.file = 0
		}
	}
}
