package amigo

import "github.com/amigo-runtime/amigo/internal/system"

// Debug turns on the debugging tools, which report to Stderr.
type Debug struct {
	// Trace prints every system call.
	Trace bool
	// TraceFilter limits that to some modules, such as "dos".
	TraceFilter []string
}

func (d Debug) configure(config *system.Config) error {
	config.Debug = system.Debug(d)
	return nil
}
