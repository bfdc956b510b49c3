package cli

import (
	"errors"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo/internal/system"
)

type shellOptions struct {
	path, env []string
	boot      bool
	project   string
}

func (o *shellOptions) register(f *pflag.FlagSet) {
	f.VarP((*list)(&o.path), "path", "p", "add `AMIGAPATH` to the command path")
	f.VarP((*list)(&o.env), "env", "e", "set a global variable: `NAME=VALUE`")
	f.BoolVar(&o.boot, "boot", false, "run S:Startup-Sequence first")
	f.StringVar(&o.project, "project", "", "read `FILE` and not the nearest amigo.toml; none for no file")
}

func (o *shellOptions) apply(c *system.Config) (err error) {
	c.Shell.Path, c.Shell.Env, c.Shell.Boot = o.path, o.env, o.boot
	o.project, err = findProject(o.project)
	if err != nil || o.project == "" {
		return err
	}
	return useProject(o.project, c)
}

func shellCommand() *cobra.Command {
	var opts options
	var line string
	cmd := &cobra.Command{
		Use:   "shell [options] [-c COMMAND | SCRIPT [ARGUMENT...]]",
		Short: "Run the AmigaDOS Shell",
		Long: `Run the AmigaDOS Shell: on a command line, on a script, or else on the standard
input. A terminal gets a prompt, with editing, history and Tab completion;
EndCLI or Ctrl-D leaves it. "Resident" and "Dir C:" list the commands, and a
question mark after one shows its arguments.

The exit status is the last command's return code.`,
		Example: `  amigo shell
  amigo shell -c 'List #?.c LFORMAT %N'
  amigo shell build.script release
  amigo shell -V Workbench.adf --boot`,
		DisableFlagsInUseLine: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			script := ""
			if len(args) > 0 {
				script, args = args[0], args[1:]
			}
			if cmd.Flags().Changed("command") {
				if script != "" {
					return errors.New("-c takes the whole command line as one argument: put it in quotes")
				}
				line += "\n" // even an empty one is run in place of the input
			}
			return opts.run(script, args, func(c *system.Config) { c.Shell.Command, c.Shell.Script = line, script != "" })
		},
	}
	cmd.Flags().StringVarP(&line, "command", "c", "", "run `COMMAND`, and end")
	opts.register(cmd.Flags())
	return cmd
}
