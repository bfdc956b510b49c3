package exec

// Aborted returns what [Library.Abort] was called with, or nil. A debugger that
// holds the machine still asks now and then, so that a timeout can end the run.
func (e *Library) Aborted() error {
	if reason := e.aborted.Load(); reason != nil {
		return *reason
	}
	return nil
}
