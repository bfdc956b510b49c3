package exec

import (
	"fmt"
	"io"
	"runtime/debug"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/exec/gate"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Crash is the outcome of a run in which a task could not go on.
type Crash struct {
	Reason string
	Task   string
	D, A   [8]uint32
	PC     mem.Addr // the instruction at fault, or the one after a failed system call
	SR     uint16
	Recent []SystemCall // the last system calls, oldest first
	// GoStack is set if Go code panicked. Either the guest has corrupted the
	// system's structures, or amigo has a bug.
	GoStack string
}

func (c *Crash) Error() string { return c.Reason }

// reporter tells the user what has gone wrong, and where.
type reporter struct {
	guest
	gates *gate.Set
	sched *scheduler

	notices    io.Writer
	locateCode func(mem.Addr) string
	noticed    map[string]bool
}

// Crashf halts the machine with a [*Crash] of the current task.
func (r *reporter) Crashf(format string, args ...any) {
	r.sched.Halt(r.crash(fmt.Sprintf(format, args...)))
}

func (r *reporter) crash(reason string) *Crash {
	cpu := r.cpu
	return &Crash{
		Reason: reason, Task: r.TaskName(r.CurrentTask()),
		D: cpu.D, A: cpu.A, PC: mem.Addr(cpu.PC), SR: cpu.SR(), Recent: r.gates.Recent(),
	}
}

// recovered reports a panic in a system function, before more is unwound.
func (r *reporter) recovered(cause any) { r.sched.Halt(r.crashFor(cause)) }

func (r *reporter) crashFor(cause any) *Crash {
	c := r.crash(fmt.Sprint(cause))
	if call, ok := r.gates.LibraryCall(r.sched.current.lastCall); ok {
		c.Reason = fmt.Sprintf("%s: %s", call, c.Reason)
	}
	if _, expected := cause.(*mem.Fault); !expected {
		c.GoStack = string(debug.Stack())
	}
	return c
}

// TaskName returns what the user knows a task by: the command that it runs, if
// it is a Shell, and otherwise its name. It is UTF-8.
func (r *reporter) TaskName(ref TaskRef) string {
	const longest = 80
	node := &ref.In(r.space).Node
	name := r.space.Text(&node.Name)
	if cli := mem.Ref[abi.Process](ref).In(r.space).CLI.Get(); node.Type == abi.NT_PROCESS && cli != 0 {
		if command := r.space.BText(&cli.In(r.space).CommandName); command != "" {
			name = command
		}
	}
	return latin1.Decode(name[:min(len(name), longest)])
}

// Alert reports a system failure. A dead-end alert ends the run; any other is
// printed, and returns.
func (r *reporter) Alert(number uint32) { r.alertf(number, "raised by the program") }

func (r *reporter) alertf(number uint32, format string, args ...any) {
	r.base.LastAlert[0].Set(int32(number))
	r.base.LastAlert[1].Set(int32(r.CurrentTask()))
	text := fmt.Sprintf("alert $%08x: %s", number, fmt.Sprintf(format, args...))
	if number&abi.AT_DeadEnd != 0 {
		r.Crashf("%s", text)
	}
	r.Noticef("%s, in %q at %s", text, r.TaskName(r.CurrentTask()), r.Locate(r.sched.current.lastCall.Caller))
}
