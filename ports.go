package amigo

import "github.com/amigo-runtime/amigo/internal/system"

// Ports says what the Amiga's ports and its sound are connected to.
type Ports struct{}

func (p Ports) configure(config *system.Config) error {

	return nil
}
