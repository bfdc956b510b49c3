package cli

import "github.com/spf13/cobra"

func mediaCommands() []*cobra.Command { return nil }
