package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/amigo-runtime/amigo/internal/cli/disktool"
	"github.com/amigo-runtime/amigo/internal/format/diskimage"
)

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
	usage := diskUsage{
		"create IMAGE", "Make an empty, formatted disk",
		[]string{"--name Empty blank.adf", "--size 500M --partition DH0:100M --partition DH1 system.hdf"},
	}
	return flags.register(t.command(usage, func(args []string) error {
		plan, err := flags.plan()
		if err != nil {
			return err
		}
		return disktool.Create(t.ctx, args[0], plan, t.options, func(d *disktool.Disk) error { return t.print(d.Info(), nil) })
	}))
}

func (t *diskTool) pack() *cobra.Command {
	var flags planFlags
	usage := diskUsage{
		"pack FOLDER IMAGE", "Make a disk of all that is in a folder",
		[]string{"--bootable release demo.adf", "--name Work projects work.hdf"},
	}
	return t.copying(flags.register(t.command(usage, func(args []string) error {
		plan, err := flags.plan()
		if err != nil {
			return err
		}
		return t.copied(disktool.Pack(t.ctx, args[0], args[1], plan, t.options))
	})), false)
}
