package amigo

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/system"
)

// Machine is the hardware. The zero value is a 68020 with an FPU, 2 MiB of chip
// and 128 MiB of fast memory, a 256 KiB stack, and the host's clock.
type Machine struct {
	// CPU is 68000, 68010, 68020, 68030 or 68040. The first two have 24 address
	// bits and no FPU.
	CPU int
	// Memory is the bytes of fast memory. With 24 address bits, what fits is given.
	Memory int64
	// Stack is the bytes of the program's stack.
	Stack int64
	// Interpret turns the JIT off.
	Interpret bool
	// VirtualClock makes time move with executed instructions and jump over
	// waits, so that a run is the same every time.
	VirtualClock bool
	// StartTime is where the virtual clock starts, by default 1 January 2000.
	StartTime time.Time
}

// Volume is a folder, disk image or archive of the host's, or any file system,
// as an Amiga volume.
type Volume struct {
	// Name is without the colon. If it is empty, an image or archive has its own.
	Name string
	// Path is the host path.
	Path string
	// FS, if not nil, is mounted in place of Path, and cannot be written.
	FS fs.FS
	// ReadOnly protects the volume from writing.
	ReadOnly bool
}

// Assign names an Amiga directory. Several with one name add up.
type Assign struct {
	// Name is without the colon.
	Name string
	// Path is an Amiga path.
	Path string
}

func (m Machine) configure(config *system.Config) error {
	const leastStack = 1 << 10
	switch {
	case !slices.Contains([]int{0, 68000, 68010, 68020, 68030, 68040}, m.CPU):
		return fmt.Errorf("there is no CPU %d: choose 68000, 68010, 68020, 68030 or 68040", m.CPU)
	case m.Memory < 0 || m.Memory > exec.MaxFastMemory:
		return fmt.Errorf("an Amiga cannot have %d bytes of fast memory: the most is %d MiB", m.Memory, exec.MaxFastMemory>>20)
	case m.Stack != 0 && m.Stack < leastStack || m.Stack > exec.MaxFastMemory:
		return fmt.Errorf("a stack cannot have %d bytes: it needs %d, and must fit in memory", m.Stack, leastStack)
	}
	config.Model = cmp.Or(m68k.Model(m.CPU), config.Model)
	config.FastMemory = cmp.Or(uint64(m.Memory), config.FastMemory)
	config.StackSize = cmp.Or(uint32(m.Stack), config.StackSize)
	config.Interpret, config.Virtual = m.Interpret, m.VirtualClock
	if !m.StartTime.IsZero() {
		config.Start = m.StartTime
	}
	return nil
}

func (c *Cmd) config() (system.Config, error) {
	config := system.Defaults()
	config.Stdin = c.Stdin
	if c.Stdout != nil {
		config.Stdout = c.Stdout
	}
	if c.Stderr != nil {
		config.Stderr = c.Stderr
	}
	config.HostDir, config.Dir = cmp.Or(c.HostDir, config.HostDir), c.Dir
	for _, volume := range c.Volumes {
		config.Volumes = append(config.Volumes, system.Volume(volume))
	}
	for _, assign := range c.Assigns {
		config.Assigns = append(config.Assigns, system.Assign(assign))
	}
	config.Breakable = c.Breaks != nil
	config.Job.Program, config.Job.Args = c.Path, c.Args
	for _, part := range [...]interface{ configure(*system.Config) error }{c.Machine, c.Shell, c.Display, c.Ports, c.Sound, c.Debug} {
		if err := part.configure(&config); err != nil {
			return config, err
		}
	}
	return config, nil
}
