package system

import "github.com/amigo-runtime/amigo/internal/exec"

// Sound says where sound goes.
type Sound struct {
	File string // a WAV file, in place of the page
}

type soundState struct{}

func (s *System) soundModules() []exec.Builtin { return nil }

func (s *System) attachSound() error { return nil }
