package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo/internal/system"
)

type desktopOptions struct{ workbench bool }

func (o *desktopOptions) register(f *pflag.FlagSet) {
	f.BoolVar(&o.workbench, "workbench", false, "start PROGRAM, or a project's default tool, as if its icon had been opened")
}

func (o *desktopOptions) apply(c *system.Config) error {
	c.Shell.Workbench = o.workbench
	return nil
}

func desktopCommand() *cobra.Command {
	var opts options
	cmd := &cobra.Command{
		Use:   "desktop [options] [PROGRAM [ARGUMENT...]]",
		Short: "Open a screen with a Shell window",
		Long: `Open the Workbench screen with a Shell window, in the browser or under a script.
PROGRAM, if given, runs in that window in place of the Shell.`,
		Example: `  amigo desktop -V games.adf
  amigo desktop --script edit.script vim notes.txt`,
		DisableFlagsInUseLine: true,
		RunE: func(_ *cobra.Command, args []string) error {
			if opts.display.display.value == "" && opts.display.script == "" {
				opts.display.display.value = "browser"
			}
			program := ""
			if len(args) > 0 {
				program, args = args[0], args[1:]
			}
			return opts.run(program, args, func(c *system.Config) { c.Shell.Window = true })
		},
	}
	opts.register(cmd.Flags())
	return cmd
}
