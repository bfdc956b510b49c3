package cli

import (
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo/internal/system"
)

type soundOptions struct{ file string }

func (o *soundOptions) register(f *pflag.FlagSet) {
	f.StringVar(&o.file, "audio", "", "record sound and speech in `FILE.wav`")
}

func (o *soundOptions) apply(c *system.Config) error {
	c.Sound.File = o.file
	return nil
}
