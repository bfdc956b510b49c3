package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/cli/disktool"
)

func (t *diskTool) info() *cobra.Command {
	usage := diskUsage{
		"info IMAGE", "Describe the partitions and volumes",
		[]string{"system.hdf", "--json game.adf"},
	}
	return t.onDisk(usage, func(d *disktool.Disk, _ []string) error {
		summary := d.Info()
		return t.print(summary, func(out io.Writer) { printDiskSummary(out, summary) })
	})
}

func (t *diskTool) ls() *cobra.Command {
	var recursive bool
	usage := diskUsage{
		"ls IMAGE [PATH]", "List files",
		[]string{"-R game.adf", "system.hdf DH1:libs"},
	}
	cmd := t.onDisk(usage, func(d *disktool.Disk, args []string) error {
		entries, err := d.List(optional(args, 0, ""), recursive)
		if err != nil {
			return err
		}
		if t.json {
			return printJSONArray(t.out, entries)
		}
		printDiskEntries(t.out, entries)
		return nil
	})
	cmd.Flags().BoolVarP(&recursive, "recursive", "R", false, "list subdirectories too")
	return cmd
}

func (t *diskTool) cat() *cobra.Command {
	usage := diskUsage{
		"cat IMAGE PATH...", "Write files to standard output",
		[]string{"game.adf s/startup-sequence"},
	}
	return t.onDisk(usage, func(d *disktool.Disk, paths []string) error {
		return forEach(paths, func(path string) error { return d.Cat(path, t.out) })
	})
}

func (t *diskTool) get() *cobra.Command {
	usage := diskUsage{
		"get IMAGE PATH [HOSTPATH]", "Copy a file or directory out",
		[]string{"tools.lha c/prog", "system.hdf DH0:fonts backup"},
	}
	return t.copying(t.onDisk(usage, func(d *disktool.Disk, args []string) error {
		return t.copied(d.Get(args[0], optional(args, 1, ".")))
	}), true)
}

func (t *diskTool) put() *cobra.Command {
	usage := diskUsage{
		"put IMAGE HOSTPATH [PATH]", "Copy a file or folder in",
		[]string{"game.adf highscores", "--force system.hdf myprog DH0:c"},
	}
	return t.writing(t.copying(t.onDisk(usage, func(d *disktool.Disk, args []string) error {
		return t.copied(d.Put(args[0], optional(args, 1, "")))
	}), true))
}

func (t *diskTool) unpack() *cobra.Command {
	usage := diskUsage{
		"unpack IMAGE FOLDER", "Copy everything out, with dates, protection bits and comments",
		[]string{"tools.lha tools"},
	}
	return t.copying(t.onDisk(usage, func(d *disktool.Disk, args []string) error {
		return t.copied(d.Unpack(args[0]))
	}), true)
}

func (t *diskTool) rm() *cobra.Command {
	var recursive bool
	usage := diskUsage{
		"rm IMAGE PATH...", "Delete files and directories",
		[]string{"game.adf highscores", "-r system.hdf DH0:old"},
	}
	cmd := t.onDisk(usage, func(d *disktool.Disk, paths []string) error {
		return forEach(paths, func(path string) error { return d.Remove(path, recursive) })
	})
	cmd.Flags().BoolVarP(&recursive, "recursive", "r", false, "delete a directory with all that is in it")
	cmd.Flags().BoolVarP(&t.options.Force, "force", "f", false, "delete what is protected too")
	return t.writing(cmd)
}

func (t *diskTool) mkdir() *cobra.Command {
	usage := diskUsage{
		"mkdir IMAGE PATH...", "Make directories, and those on the way",
		[]string{"system.hdf DH0:devs/printers"},
	}
	return t.writing(t.onDisk(usage, func(d *disktool.Disk, paths []string) error {
		return forEach(paths, d.Mkdir)
	}))
}

func (t *diskTool) check() *cobra.Command {
	usage := diskUsage{
		"check IMAGE", "Read everything, and report damage",
		[]string{"game.adf", "--repair system.hdf"},
	}
	cmd := t.onDisk(usage, func(d *disktool.Disk, _ []string) error {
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
