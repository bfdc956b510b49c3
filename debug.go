package amigo

import "github.com/amigo-runtime/amigo/internal/system"

// Debug turns on the debugging tools, which report to Stderr. One that is off
// costs nothing.
type Debug struct {
	// Trace prints every system call.
	Trace bool
	// TraceFilter limits that to some modules, such as "dos", and functions. A
	// name after "-" is left out; "packets" adds DOS packets, and "all" every call.
	TraceFilter []string

	// Check reports misuse of memory and of the system, and leaks. If it finds
	// an error, so does Run.
	Check bool
	// CheckJSON makes those reports one line of JSON, at the end.
	CheckJSON bool

	// GDB is a TCP address or port at which to wait for gdb before the program
	// starts. Without a host it is on the loopback interface.
	GDB string

	// Profile is a host file to write a pprof profile to.
	Profile string
}

func (d Debug) configure(config *system.Config) error {
	config.Debug = system.Debug(d)
	return nil
}
