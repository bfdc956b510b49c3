package cli

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/cli/disktool"
	"github.com/amigo-runtime/amigo/internal/handler/stream"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
	"github.com/amigo-runtime/amigo/internal/host/outlet"
)

// statusIncomplete is how "amigo disk" ends if it met damage or left anything out.
const statusIncomplete = 1

// diskTool is the state of one "amigo disk" command.
type diskTool struct {
	options  disktool.Options
	handler  string
	json     bool
	changes  bool // the command makes or changes files
	ctx      context.Context
	problems []string
	meter    progressMeter
	out      *bufio.Writer
}

func diskCommand() *cobra.Command {
	t := &diskTool{}
	cmd := &cobra.Command{
		Use:   "disk",
		Short: "Look into, change and make disk images and archives",
		Long: `Look into, change and make disk images (ADF, ADZ, HDF, with or without
partitions), and read DMS, LhA and ZIP archives.

A PATH is an Amiga path within the image. It may start with the name of a
partition or volume, such as DH1:, and is otherwise on the first.

The exit status is 1 if there was damage or anything was left out or renamed, and
125 if the command could not be carried out.`,
		Example: `  amigo disk ls -R game.adf
  amigo disk unpack tools.lha tools
  amigo disk put system.hdf myprog DH0:c
  amigo disk pack --bootable release demo.adf`,
		Args: cobra.NoArgs,
		RunE: showHelp,
	}
	f := cmd.PersistentFlags()
	f.BoolVar(&t.json, "json", false, "print the result as JSON")
	f.StringVar(&t.handler, "handler", "", "the 68k file system `FILE` for a volume that is not FFS, such as pfs3aio")
	cmd.AddCommand(
		t.info(), t.ls(), t.cat(), t.making(t.get()), t.put(), t.rm(), t.mkdir(),
		t.making(t.create()), t.check(), t.making(t.pack()), t.making(t.unpack()),
	)
	return cmd
}

// A diskUsage is the help of a subcommand.
type diskUsage struct {
	use, short string
	examples   []string // of its arguments
}

// takes reports whether the usage line allows so many arguments.
func (u diskUsage) takes(count int) bool {
	most := strings.Count(u.use, " ")
	return count >= most-strings.Count(u.use, "[") && (count <= most || strings.HasSuffix(u.use, "..."))
}

func (t *diskTool) command(u diskUsage, run func(args []string) error) *cobra.Command {
	name, _, _ := strings.Cut(u.use, " ")
	start := "  amigo disk " + name + " "
	example := start + strings.Join(u.examples, "\n"+start)
	return &cobra.Command{Use: u.use, Short: u.short, Example: example, RunE: func(cmd *cobra.Command, args []string) error {
		if !u.takes(len(args)) {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		if err := t.readHandler(); err != nil {
			return err
		}
		work := func(ctx context.Context) error { return t.perform(ctx, name, func() error { return run(args) }) }
		if t.changes || t.options.Write {
			return interruptible(work)
		}
		return work(cmd.Context()) // a signal may end it at once
	}}
}

func (t *diskTool) readHandler() (err error) {
	const most = 4 << 20 // many times the size of any file system's code
	if t.handler != "" {
		t.options.Handler, err = readAtMost(t.handler, most)
	}
	return err
}

// perform gives a subcommand its outputs, which cannot hold it up once ctx has ended.
func (t *diskTool) perform(ctx context.Context, name string, run func() error) error {
	outputs := stream.NewOutputs(os.Stdout, os.Stderr, nil)
	defer context.AfterFunc(ctx, func() { outputs.Hurry(outlet.Brief) })()
	stdout := outputs.Stdout
	if t.json && name != "cat" {
		stdout = &jsonEscaper{out: stdout}
	}
	t.ctx, t.out, t.problems = ctx, bufio.NewWriterSize(stdout, 32<<10), []string{}
	t.meter.out, t.options.Notices = outputs.Stderr, outputs.Stderr
	t.options.Problem = func(err error) {
		t.meter.clear()
		t.problems = append(t.problems, err.Error())
		if !t.json || name != "check" {
			complain(outputs.Stderr, printable(err.Error()))
		}
	}
	t.options.Progress = t.meter.start()
	err := run()
	t.meter.clear()
	err = cmp.Or(err, t.out.Flush())
	err = cmp.Or(err, outputs.Close())
	if err == nil && len(t.problems) > 0 {
		return exitStatus(statusIncomplete)
	}
	return err
}

// onDisk returns a subcommand whose first argument is an image that it opens.
func (t *diskTool) onDisk(u diskUsage, run func(d *disktool.Disk, args []string) error) *cobra.Command {
	return t.command(u, func(args []string) error {
		if outfile.LeadsTo(os.Stdout, args[0]) {
			return outfile.Clash("standard output", args[0], "the disk")
		}
		return disktool.With(t.ctx, args[0], t.options, func(d *disktool.Disk) error {
			err := run(d, args[1:])
			if _, named := errors.AsType[disktool.HostError](err); err == nil || named || errors.Is(err, context.Cause(t.ctx)) {
				return err
			}
			return fmt.Errorf("%s: %w", args[0], err)
		})
	})
}

func (t *diskTool) writing(cmd *cobra.Command) *cobra.Command {
	cmd.PreRun = func(*cobra.Command, []string) { t.options.Write = true }
	return cmd
}

// making marks a subcommand that makes files, and so has some to clean up after a signal.
func (t *diskTool) making(cmd *cobra.Command) *cobra.Command {
	cmd.PreRun = func(*cobra.Command, []string) { t.changes = true }
	return cmd
}

func (t *diskTool) copying(cmd *cobra.Command, force bool) *cobra.Command {
	cmd.Flags().BoolVar(&t.meter.always, "progress", false, "show progress even if standard error is not a terminal")
	if force {
		cmd.Flags().BoolVarP(&t.options.Force, "force", "f", false, "replace files that exist")
	}
	return cmd
}

// print writes a result as JSON, or else has plain write it, if that is not nil.
func (t *diskTool) print(result any, plain func(io.Writer)) error {
	if t.json {
		encoder := json.NewEncoder(t.out)
		encoder.SetIndent("", "  ")
		return encoder.Encode(result)
	}
	if plain != nil {
		plain(t.out)
	}
	return nil
}

func (t *diskTool) copied(totals disktool.Totals, err error) error {
	if err != nil {
		return err
	}
	return t.print(totals, nil)
}

func optional(args []string, i int, otherwise string) string {
	if i < len(args) {
		return args[i]
	}
	return otherwise
}

func forEach(paths []string, do func(string) error) error {
	for _, path := range paths {
		if err := do(path); err != nil {
			return err
		}
	}
	return nil
}
