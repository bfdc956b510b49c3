package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo"
)

type desktopOptions struct{}

func (o *desktopOptions) register(*pflag.FlagSet) {}

func (o *desktopOptions) apply(*amigo.Cmd) error { return nil }

func desktopCommands() []*cobra.Command { return nil }
