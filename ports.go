package amigo

import "github.com/amigo-runtime/amigo/internal/system"

// Ports says what the Amiga's ports and its printer are connected to.
type Ports struct {
	// Serial and Parallel are each "pty" for a new pseudo-terminal, whose path
	// is reported on Stderr; "tcp:HOST:PORT"; a device of the host; or a file to
	// write. Empty is nothing.
	Serial, Parallel string
	// Printer is the file to print to: a PDF if it ends in ".pdf", or else text.
	Printer string
}

func (p Ports) configure(config *system.Config) error {
	config.Ports = system.Ports(p)
	return nil
}
