package system

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/amigo-runtime/amigo/internal/gfxdevice/printer"
	"github.com/amigo-runtime/amigo/internal/handler/porthandler"
	"github.com/amigo-runtime/amigo/internal/host/line"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

// Ports says what the serial and parallel ports and the printer are connected to.
// The root package describes the fields.
type Ports struct {
	Serial, Parallel, Printer string
}

type portState struct {
	serial, parallel *line.Line
	paper            *printer.Paper
}

func (s *System) attachPorts() (err error) {
	if s.serial, err = s.connect("serial", s.config.Ports.Serial); err != nil {
		return err
	}
	if s.serial != nil {
		s.AttachSAD(line.Borrower{Line: s.serial, OnResume: s.Exec.Post})
	}
	if s.parallel, err = s.connect("parallel", s.config.Ports.Parallel); err != nil {
		return err
	}
	return s.connectPrinter(s.config.Ports.Printer)
}

func (s *System) connect(name, target string) (*line.Line, error) {
	if target == "" {
		return nil, nil
	}
	if line.IsFile(target) {
		file, err := s.openOutput("the "+name+" port's output", target, outfile.Growing, func() error { return nil })
		if err != nil {
			return nil, err
		}
		return line.ToFile(file), nil
	}
	l, err := line.Open(target)
	if err != nil {
		return nil, fmt.Errorf("cannot connect the %s port: %w", name, err)
	}
	s.onClose(func() error {
		if err := l.Close(); err != nil {
			// The cause is not wrapped: a broken pipe here is no reason to end in silence.
			return fmt.Errorf("the %s port: %s", name, err.Error())
		}
		return nil
	})
	if l.Terminal != "" {
		s.Exec.Noticef("the %s port is %s", name, l.Terminal)
	}
	return l, nil
}

func (s *System) connectPrinter(path string) error {
	if path == "" {
		return nil
	}
	newPaper, manner := printer.NewText, outfile.Growing
	if strings.EqualFold(filepath.Ext(path), ".pdf") {
		newPaper, manner = printer.NewPDF, outfile.AtEnd
	}
	file, err := s.openOutput("the printout", path, manner, func() error { return s.paper.Close() })
	if err != nil {
		return err
	}
	s.paper = newPaper(file)
	return nil
}

// mountPorts adds SER:, PAR:, PRT: and AUX:. It runs on the first process.
func (s *System) mountPorts() error { return porthandler.Mount(s.DOS) }
