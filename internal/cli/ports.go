package cli

import (
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo"
)

type portOptions struct{}

func (o *portOptions) register(*pflag.FlagSet) {}

func (o *portOptions) apply(*amigo.Cmd) error { return nil }
