package report

import "github.com/amigo-runtime/amigo/internal/exec"

// Crashed is a crash with the full report for the user.
type Crashed struct {
	*exec.Crash
	Report string
}

func (c *Crashed) Error() string { return c.Report }
