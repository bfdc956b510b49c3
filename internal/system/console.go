package system

import (
	"errors"
	"io"
	"sync/atomic"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/handler/conhandler"
	"github.com/amigo-runtime/amigo/internal/handler/stream"
	"github.com/amigo-runtime/amigo/internal/host/terminal"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// ErrInterrupted ends a run whose console was sent Ctrl-C twice.
var ErrInterrupted = errors.New("stopped: interrupt")

type consoleState struct {
	windows  conhandler.Windows
	streams  *stream.Outputs
	terminal atomic.Pointer[terminal.Terminal]
}

// notices returns where amigo's own messages go.
func (s *System) notices() io.Writer { return terminal.PlainWriter{Writer: s.streams.Stderr} }

// serialOutput returns where RawPutChar writes. A terminal shows that as it does
// the console's output.
func (s *System) serialOutput() io.Writer {
	screen := terminal.File(s.config.Stderr)
	if screen == nil {
		return s.streams.Stderr
	}
	device := terminal.New(nil, screen, s.streams.Stderr)
	s.onClose(device.Close)
	return device
}

// openStreams gives the first process its input, output, error stream and console.
//
// Those that are the host's terminal are the console. A redirected one is a plain
// stream. The console shows on standard output if that is the terminal, and
// otherwise on standard error, so that it never mixes with a program's results.
func (s *System) openStreams() error {
	stdout, stderr := s.streams.Stdout, s.streams.Stderr
	input := stream.NewInput(s.config.Stdin)
	keyboard := terminal.File(s.config.Stdin)
	outScreen, errScreen := terminal.File(s.config.Stdout), terminal.File(s.config.Stderr)

	var start dos.StartFunc
	switch {
	case outScreen != nil:
		start = s.newConsole(terminal.New(keyboard, outScreen, stdout))
	case errScreen != nil:
		start = s.newConsole(terminal.New(keyboard, errScreen, stderr))
	default:
		start = stream.New(input, stderr).Start
	}
	consolePort, err := s.startConsole(start)
	if err != nil {
		return err
	}

	process := mem.Ref[abi.Process](s.Exec.CurrentTask()).In(s.DOS.Mem)
	process.ConsoleTask.Set(consolePort)
	noScreen := outScreen == nil && errScreen == nil
	for _, standard := range [...]struct {
		name      string
		file      *mem.BPtr[abi.FileHandle]
		mode      int32
		onConsole bool
		in        *stream.Input
		out       io.Writer
	}{
		{"stdin", &process.CIS, abi.MODE_OLDFILE, keyboard != nil || noScreen, input, stderr},
		{"stdout", &process.COS, abi.MODE_NEWFILE, outScreen != nil, nil, stdout},
		{"stderr", &process.CES, abi.MODE_NEWFILE, errScreen != nil || noScreen, input, stderr},
	} {
		port := consolePort
		if !standard.onConsole {
			if port, err = s.DOS.StartHandler(standard.name, stream.New(standard.in, standard.out).Start); err != nil {
				return err
			}
		}
		file, err := s.DOS.OpenOn(port, "*", standard.mode)
		if err != nil {
			return err
		}
		standard.file.Set(file)
	}
	if process.CLI.Get() != 0 {
		cli := process.CLI.In(s.DOS.Mem)
		cli.StandardInput, cli.CurrentInput = process.CIS, process.CIS
		cli.StandardOutput, cli.CurrentOutput = process.COS, process.COS
	}
	return nil
}

func (s *System) newConsole(device *terminal.Terminal) dos.StartFunc {
	s.terminal.Store(device)
	s.onClose(device.Close)
	c := conhandler.New(device)
	c.Interrupt = func() { s.stop(ErrInterrupted) }
	return c.Start
}

// startConsole starts the console of the first process, and has it stand in for
// the windows of CON: and RAW: if nobody would see those.
func (s *System) startConsole(start dos.StartFunc) (dos.Port, error) {
	device := start
	if s.attended() {
		device = s.windows.Start
	}
	for _, name := range [...]string{"CON", "RAW"} {
		if s.isFree(name) {
			if err := s.DOS.AddDevice(name, device); err != nil {
				return 0, err
			}
		}
	}
	return s.DOS.StartHandler("CON", start)
}

// releaseKeyboard restores the terminal's settings ahead of Close, which may
// have much to save first. Any goroutine may call it.
func (s *System) releaseKeyboard() {
	if device := s.terminal.Load(); device != nil {
		device.ReleaseKeyboard()
	}
}
