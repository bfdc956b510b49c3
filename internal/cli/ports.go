package cli

import (
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/system"
)

type portOptions struct{ config.Ports }

func (o *portOptions) register(f *pflag.FlagSet) {
	f.StringVar(&o.Serial, "serial", "", "connect the serial port to `TARGET`: a file, a device, pty or tcp:HOST:PORT")
	f.StringVar(&o.Parallel, "parallel", "", "connect the parallel port to `TARGET`")
	f.StringVar(&o.Printer, "printer", "", "print to `FILE`: a PDF if it ends in .pdf, or else text")
}

func (o *portOptions) apply(c *system.Config) error {
	c.Ports = o.Ports
	return nil
}
