package cli

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/system"
)

// options are the flags of every subcommand that starts a machine.
type options struct {
	volumes, assigns []string
	cwd              string
	cpu              int
	memory, stack    size
	timeout          time.Duration
	engine, clock    choice

	shell   shellOptions
	display displayOptions
	desktop desktopOptions
	ports   portOptions
	sound   soundOptions
	debug   debugOptions
}

// optionGroup is the flags of one area.
type optionGroup interface {
	register(*pflag.FlagSet)
	apply(*system.Config) error
}

func (o *options) groups() []optionGroup {
	return []optionGroup{&o.shell, &o.display, &o.desktop, &o.ports, &o.sound, &o.debug}
}

func (o *options) register(f *pflag.FlagSet) {
	f.SetInterspersed(false)
	f.SortFlags = false
	o.engine, o.clock = newChoice("jit", "interp"), newChoice("real", "virtual")
	f.VarP((*list)(&o.volumes), "volume", "V", "mount a folder, disk image or archive: `NAME:HOSTPATH[,ro]`; the last two need no NAME")
	f.VarP((*list)(&o.assigns), "assign", "a", "make an assign, or add to one: `NAME:AMIGAPATH`")
	f.StringVar(&o.cwd, "cwd", "", "start in the directory `AMIGAPATH`")
	f.IntVar(&o.cpu, "cpu", 0, "the `MODEL`: 68000, 68010, 68020 (the default), 68030 or 68040")
	f.Var(&o.memory, "memory", "fast memory (default 128M)")
	f.Var(&o.stack, "stack", "the program's stack (default 256K)")
	f.DurationVar(&o.timeout, "timeout", 0, "end the run after `TIME`, such as 10s")
	f.Var(&o.engine, "engine", "how 68k code is run")
	f.Var(&o.clock, "clock", "a virtual clock makes runs repeatable")
	for _, group := range o.groups() {
		group.register(f)
	}
}

// run runs a program as the options say, after adjust, if not nil, has had its way.
func (o *options) run(program string, args []string, adjust func(*system.Config)) error {
	if o.timeout < 0 {
		return fmt.Errorf("--timeout %s is negative", o.timeout)
	}
	return outcome(runMachine(o.timeout, func(ctx context.Context, c *system.Config) error {
		c.Program, c.Args = program, args
		if err := unlessStopped(ctx, func() error { return o.apply(c) }); err != nil {
			return err
		}
		if adjust != nil {
			adjust(c)
		}
		return nil
	}))
}

func (o *options) apply(c *system.Config) error {
	c.Dir = o.cwd
	for _, text := range o.volumes {
		c.Volumes = append(c.Volumes, parseVolume(text))
	}
	for _, text := range o.assigns {
		name, path, ok := strings.Cut(text, ":")
		if !ok || name == "" {
			return fmt.Errorf("--assign %q is not NAME:AMIGAPATH", text)
		}
		c.Assigns = append(c.Assigns, config.Assign{Name: name, Path: path})
	}
	c.Machine = config.Machine{
		CPU: o.cpu, Memory: int64(o.memory), Stack: int64(o.stack),
		Interpret: o.engine.value == "interp", VirtualClock: o.clock.value == "virtual",
	}
	if epoch := os.Getenv("SOURCE_DATE_EPOCH"); epoch != "" && c.Machine.VirtualClock {
		seconds, err := strconv.ParseUint(epoch, 10, 32)
		if err != nil {
			return fmt.Errorf("SOURCE_DATE_EPOCH %q is not a number of seconds since 1970", epoch)
		}
		c.Machine.StartTime = time.Unix(int64(seconds), 0).UTC()
	}
	for _, group := range o.groups() {
		if err := group.apply(c); err != nil {
			return err
		}
	}
	c.Inputs = map[string]string{"the script": o.display.script, "the project file": o.shell.project}
	return nil
}

// parseVolume reads [NAME:]HOSTPATH[,ro]. A file whose own name has a colon, as
// after a Windows drive letter, is a path.
func parseVolume(text string) config.Volume {
	path, readOnly := strings.CutSuffix(text, ",ro")
	volume := config.Volume{Path: path, ReadOnly: readOnly}
	if name, rest, ok := strings.Cut(path, ":"); ok && !strings.Contains(name, "/") {
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			volume.Name, volume.Path = name, rest
		}
	}
	// The host's shell leaves a tilde alone after the colon.
	if rest, ok := strings.CutPrefix(volume.Path, "~"); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		if home, err := os.UserHomeDir(); err == nil {
			volume.Path = home + rest
		}
	}
	return volume
}
