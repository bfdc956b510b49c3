package amigo

import "github.com/amigo-runtime/amigo/internal/system"

// Shell is the environment that the Shell gives a program.
type Shell struct{}

func (s Shell) configure(config *system.Config) error {

	return nil
}
