package system

import (
	"fmt"

	"github.com/amigo-runtime/amigo/internal/exec"
)

func (s *System) diskModules() []exec.Builtin { return nil }

type diskState struct{}

// mountFile mounts a disk image or an archive. It runs on the first process.
func (s *System) mountFile(volume Volume) error {
	return fmt.Errorf("%s is not a folder", volume.Path)
}
