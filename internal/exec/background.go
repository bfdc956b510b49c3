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
