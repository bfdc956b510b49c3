package cli

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/cli/disktool"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
)

// statusIncomplete is how "amigo disk" ends if it met damage or left anything out.
const statusIncomplete = 1

// diskTool is the state of one "amigo disk" command.
type diskTool struct {
	options  disktool.Options
	json     bool
	problems []string
	meter    progressMeter
	out      *bufio.Writer
}

func diskCommands() []*cobra.Command {
	t := &diskTool{}
	cmd := &cobra.Command{
		Use:   "disk",
		Short: "Look into, change and make disk images and archives",
		Long: `Look into, change and make disk images (ADF, ADZ, HDF, with or without
partitions), and read DMS, LhA and ZIP archives.

A PATH is an Amiga path within the image. It may start with the name of a
partition or volume, such as DH1:, and is otherwise on the first.

The exit status is 1 if there was damage or anything had to be left out, and
125 if the command could not be carried out.`,
		Example: `  amigo disk ls -R game.adf
  amigo disk unpack tools.lha tools
  amigo disk put system.hdf myprog DH0:c
  amigo disk pack --bootable release demo.adf`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	f := cmd.PersistentFlags()
	f.BoolVar(&t.json, "json", false, "print the result as JSON")
	f.StringVar(&t.options.Handler, "handler", "", "the 68k file system `FILE` for a volume that is not FFS, such as pfs3aio")
	cmd.AddCommand(t.info(), t.ls(), t.cat(), t.get(), t.put(), t.rm(), t.mkdir(), t.create(), t.check(), t.pack(), t.unpack())
	return []*cobra.Command{cmd}
}

// command returns a subcommand that takes from least to most arguments; most is
// 0 for any number.
func (t *diskTool) command(use, short string, least, most int, run func(args []string) error) *cobra.Command {
	return &cobra.Command{Use: use, Short: short, RunE: func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most != 0 && len(args) > most {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		t.out, t.problems = bufio.NewWriter(os.Stdout), []string{}
		t.options.Problem = func(err error) {
			t.meter.clear()
			if t.problems = append(t.problems, err.Error()); !t.json || cmd.Name() != "check" {
				complain(printable(err.Error()))
			}
		}
		t.options.Progress = t.meter.start()
		err := run(args)
		t.meter.clear()
		if err = errors.Join(err, t.out.Flush()); err == nil && len(t.problems) > 0 {
			return exitStatus(statusIncomplete)
		}
		return err
	}}
}

// onDisk returns a subcommand whose first argument is an image that it opens.
func (t *diskTool) onDisk(use, short string, least, most int, run func(d *disktool.Disk, args []string) error) *cobra.Command {
	return t.command(use, short, least, most, func(args []string) error {
		return disktool.With(args[0], t.options, func(d *disktool.Disk) error {
			if err := run(d, args[1:]); err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return nil
		})
	})
}

func (t *diskTool) writing(cmd *cobra.Command) *cobra.Command {
	cmd.PreRun = func(*cobra.Command, []string) { t.options.Write = true }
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

func (t *diskTool) info() *cobra.Command {
	return t.onDisk("info IMAGE", "Describe the partitions and volumes", 1, 1, func(d *disktool.Disk, _ []string) error {
		summary := d.Info()
		return t.print(summary, func(out io.Writer) { printDiskSummary(out, summary) })
	})
}

func (t *diskTool) ls() *cobra.Command {
	var recursive bool
	cmd := t.onDisk("ls IMAGE [PATH]", "List files", 1, 2, func(d *disktool.Disk, args []string) error {
		entries, err := d.List(optional(args, 0, ""), recursive)
		if err != nil {
			return err
		}
		return t.print(entries, func(out io.Writer) { printDiskEntries(out, entries) })
	})
	cmd.Flags().BoolVarP(&recursive, "recursive", "R", false, "list subdirectories too")
	return cmd
}

func (t *diskTool) cat() *cobra.Command {
	return t.onDisk("cat IMAGE PATH...", "Write files to standard output", 2, 0, func(d *disktool.Disk, paths []string) error {
		return forEach(paths, func(path string) error { return d.Cat(path, t.out) })
	})
}

func (t *diskTool) get() *cobra.Command {
	return t.copying(t.onDisk("get IMAGE PATH [HOSTPATH]", "Copy a file or directory out", 2, 3, func(d *disktool.Disk, args []string) error {
		return t.copied(d.Get(args[0], optional(args, 1, ".")))
	}), true)
}

func (t *diskTool) put() *cobra.Command {
	return t.writing(t.copying(t.onDisk("put IMAGE HOSTPATH [PATH]", "Copy a file or folder in", 2, 3, func(d *disktool.Disk, args []string) error {
		return t.copied(d.Put(args[0], optional(args, 1, "")))
	}), true))
}

func (t *diskTool) unpack() *cobra.Command {
	return t.copying(t.onDisk("unpack IMAGE FOLDER", "Copy everything out, with dates, protection bits and comments", 2, 2, func(d *disktool.Disk, args []string) error {
		return t.copied(d.Unpack(args[0]))
	}), true)
}

func (t *diskTool) rm() *cobra.Command {
	var recursive bool
	cmd := t.onDisk("rm IMAGE PATH...", "Delete files and directories", 2, 0, func(d *disktool.Disk, paths []string) error {
		return forEach(paths, func(path string) error { return d.Remove(path, recursive) })
	})
	cmd.Flags().BoolVarP(&recursive, "recursive", "r", false, "delete a directory with all that is in it")
	cmd.Flags().BoolVarP(&t.options.Force, "force", "f", false, "delete what is protected too")
	return t.writing(cmd)
}

func (t *diskTool) mkdir() *cobra.Command {
	return t.writing(t.onDisk("mkdir IMAGE PATH...", "Make directories, and those on the way", 2, 0, func(d *disktool.Disk, paths []string) error {
		return forEach(paths, d.Mkdir)
	}))
}

func (t *diskTool) check() *cobra.Command {
	cmd := t.onDisk("check IMAGE", "Read everything, and report damage", 1, 1, func(d *disktool.Disk, _ []string) error {
		notes := append([]string{}, d.Check()...)
		report := struct {
			OK     bool     `json:"ok"`
			Damage []string `json:"damage"`
			Notes  []string `json:"notes"`
		}{len(t.problems) == 0, t.problems, notes}
		return t.print(report, func(out io.Writer) {
			for _, note := range notes {
				fmt.Fprintln(out, "note:", printable(note))
			}
			if report.OK {
				fmt.Fprintln(out, "no damage found")
			}
		})
	})
	cmd.Flags().BoolVar(&t.options.Write, "repair", false, "validate an undamaged FFS volume whose last change was cut short")
	return cmd
}

// planFlags are the flags that describe a new disk.
type planFlags struct {
	disktool.Plan
	size, blockSize size
	dosType         string
	partitions      []string
}

func (p *planFlags) register(cmd *cobra.Command) *cobra.Command {
	f := cmd.Flags()
	f.Var(&p.size, "size", "of the disk: 880K or 1760K for a floppy, or such as 500M")
	f.StringVar(&p.Name, "name", "", "the volume's `NAME` (default: the file's)")
	f.StringVar(&p.dosType, "type", "DOS3", "the file system: DOS0 to DOS7, or with --handler another `TYPE` such as PFS3")
	f.Var(&p.blockSize, "block-size", "of the file system's blocks (default 512)")
	f.BoolVar(&p.Bootable, "bootable", false, "let an Amiga start from the disk")
	f.StringArrayVar(&p.partitions, "partition", nil, "add a partition: `NAME[:SIZE[:TYPE]]`; without SIZE it gets the rest")
	return cmd
}

func (p *planFlags) plan() (plan disktool.Plan, err error) {
	plan = p.Plan
	plan.Size, plan.BlockSize = int64(p.size), int(min(p.blockSize, 1<<30))
	if plan.Type, err = diskimage.ParseType(p.dosType); err != nil {
		return plan, err
	}
	for _, text := range p.partitions {
		fields := strings.SplitN(text, ":", 3)
		part := disktool.Partition{Name: fields[0]}
		if field := optional(fields, 1, ""); field != "" {
			err = (*size)(&part.Size).Set(field)
		}
		if err == nil && len(fields) > 2 {
			part.Type, err = diskimage.ParseType(fields[2])
		}
		if err != nil {
			return plan, fmt.Errorf("--partition %q: %w", text, err)
		}
		plan.Partitions = append(plan.Partitions, part)
	}
	return plan, nil
}

func (t *diskTool) create() *cobra.Command {
	var flags planFlags
	return flags.register(t.command("create IMAGE", "Make an empty, formatted disk", 1, 1, func(args []string) error {
		plan, err := flags.plan()
		if err != nil {
			return err
		}
		return disktool.Create(args[0], plan, t.options, func(d *disktool.Disk) error { return t.print(d.Info(), nil) })
	}))
}

func (t *diskTool) pack() *cobra.Command {
	var flags planFlags
	return t.copying(flags.register(t.command("pack FOLDER IMAGE", "Make a disk of all that is in a folder", 2, 2, func(args []string) error {
		plan, err := flags.plan()
		if err != nil {
			return err
		}
		return t.copied(disktool.Pack(args[0], args[1], plan, t.options))
	})), false)
}
