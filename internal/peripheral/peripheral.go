// Package peripheral connects the Amiga's serial and parallel ports, its printer and
// its sound to the host's files, devices and sockets.
package peripheral

import (
	"errors"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/device/audio"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/format/wav"
	"github.com/amigo-runtime/amigo/internal/gfxdevice/printer"
	"github.com/amigo-runtime/amigo/internal/host/line"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
)

// Peripherals are what one machine has connected. What is not connected is nil.
type Peripherals struct {
	Serial, Parallel *line.Line
	Paper            *printer.Paper

	exec    *exec.Library
	outputs *outfile.Set
	lines   []func() error // that hang up

	recording    *wav.Writer
	recordingErr error
	recorded     *audio.Device // nil before the first sound
}

// Connect makes the connections at once, so that a bad one is reported before the
// run. Those that are files join outputs, which finishes them.
func (p *Peripherals) Connect(e *exec.Library, outputs *outfile.Set, ports config.Ports, sound config.Sound) (err error) {
	p.exec, p.outputs = e, outputs
	if p.Serial, err = p.connect("serial", ports.Serial); err != nil {
		return err
	}
	if p.Parallel, err = p.connect("parallel", ports.Parallel); err != nil {
		return err
	}
	if err := p.connectPrinter(ports.Printer); err != nil {
		return err
	}
	return p.connectRecorder(sound.File)
}

// Close hangs up the ports that are not files.
func (p *Peripherals) Close() error {
	var errs []error
	for _, hangUp := range p.lines {
		errs = append(errs, hangUp())
	}
	return errors.Join(errs...)
}
