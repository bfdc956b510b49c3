package command

import (
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/dos/path"
	"github.com/amigo-runtime/amigo/internal/exec"
)

func (c *call) avail() result {
	e := c.exec
	if c.args.Bool("FLUSH") {
		// Asking for too much makes exec expunge all that nobody has open.
		const tooMuch = 0x7ffffff0
		if at := e.AllocMem(tooMuch, abi.MEMF_PUBLIC); at != 0 {
			e.FreeMem(at, tooMuch)
		}
	}
	kinds := [...]struct {
		name  string
		flags uint32
	}{{"chip", abi.MEMF_CHIP}, {"fast", abi.MEMF_FAST}, {"total", abi.MEMF_ANY}}
	for _, kind := range kinds {
		if c.args.Bool(kind.name) {
			c.printf("%d\n", e.AvailMem(kind.flags))
			return result{}
		}
	}
	c.print("Type  Available    In-Use   Maximum   Largest\n")
	for _, kind := range kinds {
		free, total := e.AvailMem(kind.flags), e.AvailMem(kind.flags|abi.MEMF_TOTAL)
		c.printf("%-5s %9d %9d %9d %9d\n", kind.name, free, total-free, total, e.AvailMem(kind.flags|abi.MEMF_LARGEST))
	}
	return result{}
}

// process returns the Shell process that the PROCESS option numbers, or the
// current one.
func (c *call) process() (dos.Process, result) {
	if !c.args.Has("PROCESS") {
		return c.dos.Process(), result{}
	}
	number := c.args.Int("PROCESS", 0)
	if process := c.dos.FindCliProc(number); process != 0 {
		return process, result{}
	}
	return 0, c.complain(abi.RETURN_FAIL, "Process %d does not exist", number)
}

func (c *call) breakProcess() result {
	process, r := c.process()
	if process == 0 {
		return r
	}
	var signals uint32
	for i, key := range [...]string{"C", "D", "E", "F"} {
		if c.args.Bool(key) || c.args.Bool("ALL") {
			signals |= abi.SIGBREAKF_CTRL_C << i
		}
	}
	c.exec.Signal(exec.TaskRef(process), max(signals, abi.SIGBREAKF_CTRL_C))
	return result{}
}

func (c *call) changeTaskPri() result {
	priority := c.args.Int("PRI", 0)
	if priority != int32(int8(priority)) {
		return c.complain(abi.RETURN_FAIL, "Priority out of range (-128 to +127)")
	}
	process, r := c.process()
	if process != 0 {
		c.exec.SetTaskPri(exec.TaskRef(process), int8(priority))
	}
	return r
}

func (c *call) status() result {
	only, r := c.process()
	if only == 0 {
		return r
	}
	wanted, err := c.compile(c.args.String("COMMAND"))
	if err != nil {
		return c.fail(err)
	}
	for number := int32(1); number <= c.dos.MaxCli(); number++ {
		process := c.dos.FindCliProc(number)
		if process == 0 || c.args.Has("PROCESS") && process != only {
			continue
		}
		p := process.In(c.mem)
		cli := p.CLI.In(c.mem)
		name, stack, priority := c.mem.BText(&cli.CommandName), 4*cli.DefaultStack.Get(), p.Task.Node.Pri
		if c.args.Has("COMMAND") {
			if name != "" && (wanted.Match(name) || wanted.Match(path.Base(name))) {
				c.printf("%2d\n", number)
				return result{}
			}
			continue
		}
		c.printf("Process %2d:", number)
		if c.args.Bool("FULL") || c.args.Bool("TCB") {
			c.printf(" stk %5d, gv 150, pri %3d", stack, priority)
		}
		switch {
		case c.args.Bool("TCB") && !c.args.Bool("FULL"):
			c.print("\n")
		case name == "":
			c.print(" No command loaded\n")
		default:
			c.printf(" Loaded as command: %s\n", name)
		}
	}
	if c.args.Has("COMMAND") {
		return result{code: abi.RETURN_WARN}
	}
	return result{}
}

// cpu has no MMU to set up, so FASTROM and TRAP change nothing.
func (c *call) cpu() result {
	cache := c.setCaches()
	attention := c.exec.Base().In(c.mem).AttnFlags.Get()
	model, fpu := "68000", ""
	for i, name := range [...]string{"68010", "68020", "68030", "68040", "68881", "68882"} {
		if attention&(1<<i) != 0 && i <= abi.AFB_68040 {
			model = name
		} else if attention&(1<<i) != 0 {
			fpu = " " + name
		}
	}
	state := func(cacheBit, burstBit uint32) string {
		text := "NoCache NoBurst"
		if cache&cacheBit != 0 {
			text = text[2:]
		}
		if cache&burstBit != 0 {
			text = strings.Replace(text, "NoBurst", "Burst", 1)
		}
		return text
	}
	c.printf("System: %s%s (INST: %s)", model, fpu, state(abi.CACRF_EnableI, abi.CACRF_IBE))
	if attention&abi.AFF_68030 != 0 {
		c.printf(" (DATA: %s)", state(abi.CACRF_EnableD, abi.CACRF_DBE))
	}
	c.print("\n")

	present := true
	switch check := strings.ToUpper(c.args.String("CHECK")); check {
	case "":
	case "68010", "68020", "68030", "68040":
		present = model >= check
	case "68881", "68882":
		present = fpu >= " "+check
	case "FPU":
		present = attention&(abi.AFF_68881|abi.AFF_FPU40) != 0
	case "MMU", "68851":
		present = false
	default:
		return c.complain(abi.RETURN_FAIL, "CHECK takes 68010, 68020, 68030, 68040, 68881, 68882, FPU or MMU")
	}
	if !present {
		return result{code: abi.RETURN_WARN}
	}
	return result{}
}

// setCaches applies the switches of CPU, and returns the state of the caches.
func (c *call) setCaches() uint32 {
	for _, option := range [...]struct {
		keyword string
		bits    uint32
	}{
		{"CACHE", abi.CACRF_EnableI | abi.CACRF_EnableD}, {"BURST", abi.CACRF_IBE | abi.CACRF_DBE},
		{"INSTCACHE", abi.CACRF_EnableI}, {"INSTBURST", abi.CACRF_IBE},
		{"DATACACHE", abi.CACRF_EnableD}, {"DATABURST", abi.CACRF_DBE},
		{"COPYBACK", abi.CACRF_CopyBack}, {"EXTERNALCACHE", abi.CACRF_EnableE},
	} {
		if c.args.Bool("NO" + option.keyword) {
			c.exec.CacheControl(0, option.bits)
		} else if c.args.Bool(option.keyword) {
			c.exec.CacheControl(option.bits, option.bits)
		}
	}
	return c.exec.CacheControl(0, 0)
}
