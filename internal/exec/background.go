package exec

import "github.com/amigo-runtime/amigo/internal/abi"

// Background returns the processes, other than the current one, that
// [Library.Finish] would wait for, in no order.
func (e *Library) Background() []TaskRef {
	var found []TaskRef
	for ref, t := range e.tasks {
		if t != e.current && !t.service && t.block.Node.Type == abi.NT_PROCESS {
			found = append(found, ref)
		}
	}
	return found
}

// MarkBackground undoes [Library.MarkService], so that the run goes on for a process.
func (e *Library) MarkBackground(ref TaskRef) {
	if t := e.tasks[ref]; t != nil {
		t.service = false
	}
}
