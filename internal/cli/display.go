package cli

import (
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo"
)

type displayOptions struct{}

func (o *displayOptions) register(*pflag.FlagSet) {}

func (o *displayOptions) apply(*amigo.Cmd) error { return nil }
