package system

// Job is what the first process does.
type Job struct {
	Program string // a host path, an Amiga path, or a name on the command path
	Args    []string
	// Func, for tests and tools, runs on the first process in place of a program.
	Func func(*System) error
}

type shellState struct{}

// runJob returns the job's return code, or why it could not run.
func (s *System) runJob() (int, error) {
	if f := s.config.Job.Func; f != nil {
		return 0, f(s)
	}
	return 0, ErrNotFound
}
