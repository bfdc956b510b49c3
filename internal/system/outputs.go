package system

import (
	"cmp"
	"io/fs"
	"os"

	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

type outputState struct {
	outputs outfile.Set
	guarded bool
	started bool // a command has begun, or the job has done its work without one
}

// openOutput opens a file that an option names. When the machine is closed, finish
// writes its rest; but a run that did not start leaves the path as it was.
func (s *System) openOutput(role, path string, manner outfile.Manner, finish func() error) (*outfile.Output, error) {
	s.guardInputs()
	output, err := s.outputs.Open(role, path, manner)
	if err != nil {
		return nil, err
	}
	s.onClose(func() error {
		defer output.Discard()
		if !s.started {
			return nil
		}
		err := finish()
		return cmp.Or(output.Commit(), err) // which has the better words for a failed write
	})
	return output, nil
}

// saveFile writes a whole output at once, while the machine stands still.
func (s *System) saveFile(role, path string, data []byte) error {
	s.guardInputs()
	return s.outputs.Write(role, path, data)
}

// guardInputs tells the outputs of the files that the run is known to use.
func (s *System) guardInputs() {
	if s.guarded {
		return
	}
	s.guarded = true
	for _, volume := range s.config.Volumes {
		if info, err := os.Stat(volume.Path); err == nil {
			_ = s.outputs.Guard("a mounted volume", info)
		}
	}
	if info, err := os.Stat(s.config.Job.Program); err == nil {
		_ = s.outputs.Guard("the program", info)
	}
	streams := [...]any{s.config.Stdin, s.config.Stdout, s.config.Stderr}
	for i, role := range [...]string{"standard input", "standard output", "standard error"} {
		if file, ok := streams[i].(*os.File); ok {
			if info, err := file.Stat(); err == nil {
				_ = s.outputs.Guard(role, info)
			}
		}
	}
}

// spare ends the run if the guest opens a file that an output is about to replace.
func (s *System) spare(file fs.FileInfo, replacing bool) error {
	err := s.outputs.Spare(file, replacing)
	if err != nil {
		s.stop(err)
	}
	return err
}
