package exec

import "github.com/amigo-runtime/amigo/internal/abi"

// Dormant reports whether nothing is due that could wake a task: no timer, and
// no event from the host. Ask it from [Library.WhenIdle].
func (e *Library) Dormant() bool {
	return abi.IsEmpty(e.space, &e.base.TaskReady) && len(e.timers) == 0 && e.expected == 0 && !e.posted.Load()
}
