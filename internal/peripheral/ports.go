package peripheral

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/amigo-runtime/amigo/internal/gfxdevice/printer"
	"github.com/amigo-runtime/amigo/internal/host/line"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

func (p *Peripherals) connect(name, target string) (*line.Line, error) {
	if target == "" {
		return nil, nil
	}
	if line.IsFile(target) {
		file, err := p.outputs.Open("the "+name+" port's output", target, outfile.Growing, nil)
		if err != nil {
			return nil, err
		}
		return line.ToFile(file), nil
	}
	l, err := line.Open(target)
	if err != nil {
		return nil, fmt.Errorf("cannot connect the %s port: %w", name, err)
	}
	p.lines = append(p.lines, func() error {
		if err := l.Close(); err != nil {
			// The cause is not wrapped: a broken pipe here is no reason to end in silence.
			return fmt.Errorf("the %s port: %s", name, err.Error())
		}
		return nil
	})
	if l.Terminal != "" {
		p.exec.Noticef("the %s port is %s", name, l.Terminal)
	}
	return l, nil
}

func (p *Peripherals) connectPrinter(path string) error {
	if path == "" {
		return nil
	}
	newPaper, manner := printer.NewText, outfile.Growing
	if strings.EqualFold(filepath.Ext(path), ".pdf") {
		newPaper, manner = printer.NewPDF, outfile.AtEnd
	}
	file, err := p.outputs.Open("the printout", path, manner, func() error { return p.Paper.Close() })
	if err != nil {
		return err
	}
	p.Paper = newPaper(file)
	return nil
}
