package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo"
)

type shellOptions struct{}

func (o *shellOptions) register(*pflag.FlagSet) {}

func (o *shellOptions) apply(*amigo.Cmd) error { return nil }

func shellCommands() []*cobra.Command { return nil }

// implicitCommand drops the name of the binary from args, and puts in the subcommand
// that they imply.
func implicitCommand(args []string) []string { return args[1:] }
