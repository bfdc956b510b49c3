package config

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/amigo-runtime/amigo/internal/exec"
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

// Complete returns a machine with its defaults filled in, or what is wrong with it.
// It is no method, so that it stays out of the Go API.
func Complete(m Machine) (Machine, error) {
	const leastStack = 1 << 10
	switch {
	case !slices.Contains([]int{0, 68000, 68010, 68020, 68030, 68040}, m.CPU):
		return m, fmt.Errorf("there is no CPU %d: choose 68000, 68010, 68020, 68030 or 68040", m.CPU)
	case m.Memory < 0 || m.Memory > exec.MaxFastMemory:
		return m, fmt.Errorf("an Amiga cannot have %d bytes of fast memory: the most is %d MiB", m.Memory, exec.MaxFastMemory>>20)
	case m.Stack != 0 && m.Stack < leastStack || m.Stack > exec.MaxFastMemory:
		return m, fmt.Errorf("a stack cannot have %d bytes: it needs %d, and must fit in memory", m.Stack, leastStack)
	}
	m.CPU, m.Memory, m.Stack = cmp.Or(m.CPU, 68020), cmp.Or(m.Memory, DefaultMemory), cmp.Or(m.Stack, 256<<10)
	if m.StartTime.IsZero() {
		m.StartTime = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return m, nil
}

// DefaultMemory is the fast memory of a machine that does not say.
const DefaultMemory = 128 << 20
