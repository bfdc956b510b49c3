// Package cli is the amigo command: one file for each subcommand.
package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo/internal/host/stack"
)

// Main runs the command line args, which begin with the binary's name, and
// returns the exit status.
func Main(args []string) int {
	stack.Reserve()
	args = implicitCommand(args)
	// Starting a program is the common case, and should not pay for the tree of
	// commands. Help and mistakes go the long way.
	if len(args) > 0 && args[0] == "run" {
		var opts options
		flags := pflag.NewFlagSet("run", pflag.ContinueOnError)
		flags.SetOutput(io.Discard)
		opts.register(flags)
		if flags.Parse(args[1:]) == nil && flags.NArg() > 0 {
			return conclude(opts.run(flags.Arg(0), flags.Args()[1:], nil))
		}
	}
	root := newRoot()
	root.SetArgs(args)
	return conclude(root.Execute())
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "amigo",
		Short: "Run 68k AmigaOS programs, with no ROM and no set-up",
		Example: `  amigo run vasmm68k_mot -Fhunkexe -o hello hello.s
  amigo run -V tools.lha tools:c/prog
  amigo shell`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see '%s --help')", err, cmd.CommandPath())
	})
	root.AddCommand(
		runCommand(), shellCommand(), desktopCommand(), vamosCommand(), diskCommand(), convertCommand(),
		ccCommand(), hunkCommand(), apiCommand(), versionCommand(),
	)
	addHelpAndCompletion(root)
	return root
}

// implicitCommand drops the name of the binary from args, and puts in the
// subcommand that they imply: vamos if that is the binary's name, and run if
// they name none, as when the kernel starts an Amiga executable.
func implicitCommand(args []string) []string {
	binary, args := strings.ToLower(filepath.Base(args[0])), args[1:]
	switch {
	case strings.TrimSuffix(binary, ".exe") == "vamos":
		return slices.Insert(args, 0, "vamos")
	case len(args) > 0 && args[0] == "--version":
		return []string{"version"}
	case isCompletion(args) && (len(args) > 2 || strings.ContainsAny(args[1], "/:.")) && !isSubcommand(args[1]):
		return slices.Insert(args, 1, "run")
	case len(args) == 0 || isSubcommand(args[0]):
		return args
	}
	return slices.Insert(args, 0, "run")
}

func isSubcommand(word string) bool {
	switch word {
	case "run", "shell", "vamos", "-h", "--help", cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd:
		return true
	}
	return !strings.ContainsAny(word, "/:.") && slices.ContainsFunc(newRoot().Commands(), func(c *cobra.Command) bool {
		return c.Name() == word || c.HasAlias(word)
	})
}
