package system

import (
	"fmt"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/latin1"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// firstStack is the first process's own stack. Its commands get theirs from Config.
const firstStack = 16 << 10

type dosState struct {
	DOS *dos.Library
	// Symbols knows every hunk that is loaded.
	Symbols symbols.Table

	first dos.Process // until it ends
}

// startDOS creates the first process. It mounts the volumes, makes the assigns,
// opens its streams, and runs the job.
func (s *System) startDOS() (err error) {
	s.DOS = dos.Of(s.Exec)
	s.DOS.Loaded, s.DOS.Unloaded = s.Symbols.Add, s.Symbols.Remove
	s.DOS.Starting = func() { s.started = true }
	s.first, err = s.DOS.StartProcess(dos.ProcessOptions{Name: "Initial CLI", Stack: firstStack, CLI: true, Run: s.runFirst})
	if err != nil {
		return fmt.Errorf("cannot start the first process: %w", err)
	}
	s.Exec.AfterTask(exec.TaskRef(s.first), func() { s.first = 0 })
	s.Exec.FinishAfter(exec.TaskRef(s.first)) // some programs end with RemTask
	return nil
}

func (s *System) runFirst() int32 {
	for _, step := range [...]func() error{s.mountVolumes, s.mountPorts, s.openStreams, s.makeAssigns, s.enterStartDir} {
		if err := step(); err != nil {
			s.finish(0, err)
		}
	}
	d := s.DOS
	d.OpenOthers()
	cli, output, errorOutput := d.Cli().In(d.Mem), d.Output(), d.ErrorOutput()
	cli.DefaultStack.Set(int32((s.config.StackSize + 3) / 4))
	cli.Background.Set(abi.DOSFALSE)
	s.debugJob()
	code, err := s.runJob()
	if err == nil {
		_ = d.Flush(output) // a reader that has gone is no failure of the job
		_ = d.Flush(errorOutput)
	}
	s.finish(code, err)
	return 0
}

func (s *System) enterStartDir() error {
	if s.config.Dir == "" {
		return nil
	}
	return s.changeDir(encode(s.config.Dir))
}

func (s *System) changeDir(name string) error {
	if err := s.DOS.ChangeDir(name); err != nil {
		return fmt.Errorf("cannot start in %s: %w", latin1.Decode(name), err)
	}
	return nil
}

// locate names the program, hunk, offset and symbol at addr.
func (s *System) locate(addr mem.Addr) string { return s.Symbols.Locate(addr).String() }

// Break sends Ctrl-C to the job or, once that has ended, to the Shells that it
// has left running. Any goroutine may call it.
func (s *System) Break() {
	s.Exec.Post(func() {
		if s.first != 0 {
			s.Exec.Signal(exec.TaskRef(s.first), abi.SIGBREAKF_CTRL_C)
			return
		}
		for number := range s.DOS.MaxCli() {
			if process := s.DOS.FindCliProc(number + 1); process != 0 {
				s.Exec.Signal(exec.TaskRef(process), abi.SIGBREAKF_CTRL_C)
			}
		}
	})
}

func encode(text string) string {
	encoded, _ := latin1.Encode(text) // what has no Latin-1 form is then not found
	return encoded
}
