package exec

import (
	"fmt"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Deadlock is the outcome of a run in which every task waits, and nothing can
// wake one.
type Deadlock struct {
	// Waits says who waits for what, a task an entry.
	Waits []string
}

func (d *Deadlock) Error() string {
	return withTasks("deadlock: every task waits, and nothing can wake one", d.Waits)
}

// Aborted is the outcome of a run that the host has ended.
type Aborted struct {
	Reason error
	// Tasks says what each task was doing.
	Tasks []string
}

func (a *Aborted) Error() string { return withTasks(a.Reason.Error(), a.Tasks) }

func (a *Aborted) Unwrap() error { return a.Reason }

func withTasks(text string, tasks []string) string {
	return strings.Join(append([]string{text}, tasks...), "\n  ")
}

// describeTasks says where each of the programs' tasks is. It does not use the
// system's lists, which may be why the machine is stuck.
func (r *reporter) describeTasks() []string {
	const most = 20
	var lines []string
	for _, t := range r.sched.tasksByAddress() {
		if t.service && t.awaited == 0 && t != r.sched.current {
			continue
		}
		if len(lines) == most {
			return append(lines, "and more")
		}
		lines = append(lines, fmt.Sprintf("%q %s", r.TaskName(t.ref), r.describeTask(t)))
	}
	return lines
}

func (r *reporter) describeTask(t *task) string {
	if t == r.sched.current {
		return "runs at " + r.Locate(mem.Addr(r.cpu.PC))
	}
	if t.block.State != abi.TS_WAIT {
		return "is ready to run at " + r.Locate(mem.Addr(r.sched.SavedContext(t.ref).In(r.space).PC.Get()))
	}
	text := fmt.Sprintf("waits for signals $%08x", t.block.SigWait.Get())
	if t.awaited != 0 {
		holder := "shared"
		if owner := t.awaited.In(r.space).Owner.Get(); owner != 0 {
			holder = fmt.Sprintf("held by %q", r.TaskName(owner))
		}
		text = fmt.Sprintf("waits for the semaphore at $%08x (%s)", uint32(t.awaited), holder)
	}
	if call, ok := r.gates.LibraryCall(t.lastCall); ok {
		text += fmt.Sprintf(" in %s, called from %s", call, r.Locate(call.Caller))
	}
	return text
}
