package amigo

import "github.com/amigo-runtime/amigo/internal/system"

// Sound says where the Amiga's sound goes. With the zero value it plays in the
// browser page, if that is the display.
type Sound struct {
	// File, if not empty, is the host path of a WAV file to record in instead.
	File string
}

func (s Sound) configure(config *system.Config) error {
	config.Sound = system.Sound(s)
	return nil
}
