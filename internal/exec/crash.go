package exec

import (
	"fmt"
	"runtime/debug"

	"github.com/amigo-runtime/amigo/internal/abi"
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

// Crashf halts the machine with a [*Crash] of the current task.
func (e *Library) Crashf(format string, args ...any) { e.Halt(e.crash(fmt.Sprintf(format, args...))) }

func (e *Library) crash(reason string) *Crash {
	cpu := e.cpu
	c := &Crash{Reason: reason, Task: e.TaskName(e.CurrentTask()), D: cpu.D, A: cpu.A, PC: mem.Addr(cpu.PC), SR: cpu.SR()}
	for i := range uint(len(e.recent)) {
		if call, ok := e.libraryCall(e.recent[(e.callCount+i)%uint(len(e.recent))]); ok {
			c.Recent = append(c.Recent, call)
		}
	}
	return c
}

// recovered reports a panic in a system function, before more is unwound.
func (e *Library) recovered(cause any) { e.Halt(e.crashFor(cause)) }

func (e *Library) crashFor(cause any) *Crash {
	c := e.crash(fmt.Sprint(cause))
	if call, ok := e.libraryCall(e.current.lastCall); ok {
		c.Reason = fmt.Sprintf("%s: %s", call, c.Reason)
	}
	if _, expected := cause.(*mem.Fault); !expected {
		c.GoStack = string(debug.Stack())
	}
	return c
}

// TaskName returns what the user knows a task by: the command that it runs, if
// it is a Shell, and otherwise its name. It is UTF-8.
func (e *Library) TaskName(ref TaskRef) string {
	const longest = 80
	node := &ref.In(e.space).Node
	name := e.space.Text(&node.Name)
	if cli := mem.Ref[abi.Process](ref).In(e.space).CLI.Get(); node.Type == abi.NT_PROCESS && cli != 0 {
		if command := e.space.BText(&cli.In(e.space).CommandName); command != "" {
			name = command
		}
	}
	return latin1.Decode(name[:min(len(name), longest)])
}

// Alert reports a system failure. A dead-end alert ends the run; any other is
// printed, and returns.
func (e *Library) Alert(number uint32) { e.alertf(number, "raised by the program") }

func (e *Library) alertf(number uint32, format string, args ...any) {
	e.base.LastAlert[0].Set(int32(number))
	e.base.LastAlert[1].Set(int32(e.CurrentTask()))
	text := fmt.Sprintf("alert $%08x: %s", number, fmt.Sprintf(format, args...))
	if number&abi.AT_DeadEnd != 0 {
		e.Crashf("%s", text)
	}
	e.Noticef("%s, in %q at %s", text, e.TaskName(e.CurrentTask()), e.Locate(e.current.lastCall.caller))
}
