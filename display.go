package amigo

import "github.com/amigo-runtime/amigo/internal/system"

// Display says where the program's screens are shown, and what drives them.
type Display struct{}

func (d Display) configure(config *system.Config) error {

	return nil
}
