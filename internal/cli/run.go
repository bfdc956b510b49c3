package cli

import (
	"errors"

	"github.com/spf13/cobra"
)

func runCommand() *cobra.Command {
	var opts options
	cmd := &cobra.Command{
		Use:   "run [options] PROGRAM [ARGUMENT...]",
		Short: "Run an Amiga program",
		Long: `Run an Amiga program. Options end at PROGRAM, which is a host path, an Amiga
path, or a name on the command path.

The current folder is Work: and the program's folder is PROGDIR:. Nothing else
of the host can be reached unless -V mounts it.

The exit status is the program's return code, or 124 (timeout), 125 (crash,
deadlock, bad option), 126 (not an Amiga executable) or 127 (not found).`,
		Example: `  amigo run a68k -ohello.o hello.asm
  amigo run -V sc:$HOME/sasc -a LIB:sc:lib sc:c/sc link hello.c
  amigo run --cpu 68000 --timeout 10s tests/old`,
		DisableFlagsInUseLine: true,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name a program to run (see 'amigo run --help')")
			}
			return opts.run(args[0], args[1:], nil)
		},
	}
	opts.register(cmd.Flags())
	return cmd
}
