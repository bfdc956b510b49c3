package shell

import (
	"cmp"
	"fmt"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/app/shell/syntax"
	"github.com/amigo-runtime/amigo/internal/dos"
)

// withRedirections calls run under the redirections of a compound command.
func (s *session) withRedirections(simple syntax.Simple, run func() error) error {
	line, err := syntax.Expand(simple.Text, s)
	if err != nil {
		return err
	}
	c, err := syntax.Split(line, false)
	if err != nil {
		return err
	}
	if c.Name != "" {
		return dos.ErrTooManyArgs
	}
	return s.redirect(c.Redirections, simple.Document, run)
}

// streams are what a redirection can change.
type streams struct {
	input, output, errors dos.File
	console               dos.Port
}

func (s *session) swapStreams(next streams) streams {
	d := s.dos
	s.cli.CurrentOutput.Set(next.output)
	return streams{d.SelectInput(next.input), d.SelectOutput(next.output), d.SelectError(next.errors), d.SetConsoleTask(next.console)}
}

// redirect calls run with the streams that redirections name.
func (s *session) redirect(redirections []syntax.Redirection, document string, run func() error) error {
	process := s.dos.Process().In(s.dos.Mem)
	next := streams{process.CIS.Get(), process.COS.Get(), process.CES.Get(), process.ConsoleTask.Get()}
	var (
		opened    []dos.File
		errorFile dos.File
		merged    bool
	)
	for _, r := range inputsFirst(redirections) {
		if r.Mode == syntax.ErrorToOutput {
			merged = true
			continue
		}
		file, err := s.openRedirection(r, document)
		if err != nil {
			s.close(opened...)
			return fmt.Errorf("unable to open redirection file %s: %w", r.Path, err)
		}
		opened = append(opened, file)
		switch r.Mode {
		case syntax.Input, syntax.Document:
			next.input = file
		case syntax.InputOutput:
			next.input, next.output, next.errors = file, file, 0
			if s.dos.IsInteractive(file) {
				// A console's handle cannot hold a command line and output at once.
				next.console = s.dos.FilePort(file)
				if second, err := s.dos.OpenOn(next.console, "*", abi.MODE_NEWFILE); err == nil {
					next.output, opened = second, append(opened, second)
				}
			}
		case syntax.Output, syntax.Append:
			// Without an error stream, errors follow the output: scripts rely
			// on >NIL: to silence a command.
			next.output, next.errors = file, 0
		default:
			errorFile = file
			if s.dos.IsInteractive(file) {
				next.console = s.dos.FilePort(file)
			}
		}
	}
	if merged {
		next.errors = next.output
	} else if errorFile != 0 {
		next.errors = errorFile
	}
	outer := s.swapStreams(next)
	err := run()
	s.swapStreams(outer)
	for _, file := range opened {
		err = cmp.Or(err, s.dos.Close(file))
	}
	return err
}

// inputsFirst orders redirections so that an input is in use before an output
// could empty the same file.
func inputsFirst(redirections []syntax.Redirection) []syntax.Redirection {
	var inputs, others []syntax.Redirection
	for _, r := range redirections {
		if r.Mode == syntax.Input {
			inputs = append(inputs, r)
		} else {
			others = append(others, r)
		}
	}
	return append(inputs, others...)
}

func (s *session) openRedirection(r syntax.Redirection, document string) (dos.File, error) {
	switch r.Mode {
	case syntax.Document:
		const unlimited = "/0"
		reader, writer, err := s.newPipe(unlimited)
		if err == nil {
			s.write(writer, document)
			s.close(writer)
		}
		return reader, err
	case syntax.Input, syntax.InputOutput:
		return s.dos.Open(r.Path, abi.MODE_OLDFILE)
	case syntax.Append, syntax.ErrorAppend:
		if r.Path != "*" && s.dos.IsFileSystem(r.Path) {
			return s.openAtEnd(r.Path)
		}
	}
	return s.dos.Open(r.Path, abi.MODE_NEWFILE)
}

func (s *session) openAtEnd(name string) (dos.File, error) {
	file, err := s.dos.Open(name, abi.MODE_READWRITE)
	if err != nil {
		return 0, err
	}
	if _, err := s.dos.Seek(file, 0, abi.OFFSET_END); err != nil {
		s.close(file)
		return 0, err
	}
	return file, nil
}
