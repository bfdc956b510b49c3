package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo"
	"github.com/amigo-runtime/amigo/internal/project"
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

func (o *shellOptions) apply(cmd *amigo.Cmd) error {
	cmd.Shell.Path, cmd.Shell.Env, cmd.Shell.Boot = o.path, o.env, o.boot
	name := o.project
	if name == "" {
		dir, err := os.Getwd()
		if err == nil {
			name, err = project.Find(dir)
		}
		if err != nil {
			return err
		}
	}
	if name == "" || name == "none" {
		return nil
	}
	file, err := project.Read(name)
	if err != nil {
		return err
	}
	if err := applyProject(file, cmd); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// applyProject fills in what the command line has left open. A volume or assign
// given there hides the file's of that name.
func applyProject(file *project.File, cmd *amigo.Cmd) error {
	given := func(name string) bool {
		return slices.ContainsFunc(cmd.Volumes, func(v amigo.Volume) bool { return strings.EqualFold(v.Name, name) }) ||
			slices.ContainsFunc(cmd.Assigns, func(a amigo.Assign) bool { return strings.EqualFold(a.Name, name) })
	}
	var volumes []amigo.Volume
	for _, entry := range file.Volumes {
		if path, readOnly := strings.CutSuffix(entry.Value, ",ro"); !given(entry.Name) {
			volumes = append(volumes, amigo.Volume{Name: entry.Name, Path: path, ReadOnly: readOnly})
		}
	}
	var assigns []amigo.Assign
	for _, entry := range file.Assigns {
		if !given(entry.Name) {
			assigns = append(assigns, amigo.Assign{Name: entry.Name, Path: entry.Value})
		}
	}
	var env []string
	for _, entry := range file.Variables {
		env = append(env, entry.Name+"="+entry.Value)
	}
	cmd.Volumes = append(cmd.Volumes, volumes...)
	cmd.Assigns = project.InOrderOfUse(append(assigns, cmd.Assigns...), func(a amigo.Assign) (string, string) { return a.Name, a.Path })
	cmd.Shell.Path = append(cmd.Shell.Path, file.Path...)
	cmd.Shell.Env = append(env, cmd.Shell.Env...)

	cpu, err := strconv.Atoi(cmp.Or(file.CPU, "0"))
	if err != nil {
		return fmt.Errorf("cpu: %q is not a model such as 68020", file.CPU)
	}
	cmd.Machine.CPU = cmp.Or(cmd.Machine.CPU, cpu)
	return cmp.Or(defaultSize(&cmd.Machine.Memory, "memory", file.Memory), defaultSize(&cmd.Machine.Stack, "stack", file.Stack))
}

func defaultSize(setting *int64, key, text string) error {
	if text == "" {
		return nil
	}
	var bytes size
	if err := bytes.Set(text); err != nil {
		return fmt.Errorf("%s: %q is %w", key, text, err)
	}
	*setting = cmp.Or(*setting, int64(bytes))
	return nil
}

func shellCommands() []*cobra.Command { return []*cobra.Command{shellCommand(), vamosCommand()} }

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
			return opts.run(script, args, func(c *amigo.Cmd) error {
				c.Shell.Command, c.Shell.Script = line, script != ""
				return nil
			})
		},
	}
	cmd.Flags().StringVarP(&line, "command", "c", "", "run `COMMAND`, and end")
	opts.register(cmd.Flags())
	return cmd
}

// implicitCommand drops the name of the binary from args, and puts in the
// subcommand that they imply: vamos if that is the binary's name, and run if
// they name none, as when the kernel starts an Amiga executable.
func implicitCommand(args []string) []string {
	binary, args := strings.ToLower(filepath.Base(args[0])), args[1:]
	switch {
	case strings.TrimSuffix(binary, ".exe") == "vamos":
		return slices.Insert(args, 0, "vamos")
	case len(args) == 0 || isSubcommand(args[0]):
		return args
	}
	return slices.Insert(args, 0, "run")
}

func isSubcommand(word string) bool {
	switch word {
	case "run", "shell", "vamos", "help", "completion", "-h", "--help", "--version", cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd:
		return true
	}
	return !strings.ContainsAny(word, "/:.") && slices.ContainsFunc(newRoot().Commands(), func(c *cobra.Command) bool {
		return c.Name() == word || c.HasAlias(word)
	})
}
