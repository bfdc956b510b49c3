package command

import (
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
