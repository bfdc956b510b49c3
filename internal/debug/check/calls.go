package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

type gate struct {
	table *glue.Table
	slot  int
}

// A rule is what to check around one system function.
type rule struct {
	name     string // with its module
	function *glue.Function
	scratch  uint16 // the registers that it leaves undefined
	waits    bool   // on a real Amiga it always waits
	before   []func(*invocation)
	after    []func(*invocation)
}

// An invocation is one call by a program.
type invocation struct {
	*rule
	regs   [16]uint32 // at entry
	serial int        // of the last block that was allocated before it
	skip   bool       // making the call would do harm
}

// arg returns the function's nth argument.
func (in *invocation) arg(n int) uint32 { return in.regs[in.function.Params[n].Register] }

func isAmong(name, names string) bool { return slices.Contains(strings.Fields(names), name) }

func (c *Checker) ruleFor(call exec.SystemCall) *rule {
	r := c.rules[gate{call.Table, call.Slot}]
	if r != nil {
		return r
	}
	r = &rule{name: call.String(), function: call.Table.Function(call.Slot)}
	if strings.HasSuffix(call.Table.Name, ".device") && -call.Slot*abi.LIB_VECTSIZE == abi.DEV_BEGINIO {
		r.name = call.Table.Name + "/BeginIO"
		r.function = &glue.Function{Name: "BeginIO", Params: []glue.Param{{Register: 9, Kind: glue.Bits}}}
	}
	if f := r.function; f != nil {
		r.scratch = scratchRegisters(call.Table.Name, f)
		r.waits = call.Table.Name == "dos.library" && isAmong(f.Name, "Open Close Read Write Lock UnLock Examine ExNext Delay")
		c.addArgumentRules(r)
		c.addHeapRules(r)
		c.addRequestRules(r)
		c.addLedgerRules(r)
	}
	c.rules[gate{call.Table, call.Slot}] = r
	return r
}

func (c *Checker) observe(call exec.SystemCall, proceed func()) {
	if call.Slot == 0 || c.CPU.Gates.Contains(call.Caller&c.space.Mask(), 1) {
		proceed() // the system calls itself
		return
	}
	r, task := c.ruleFor(call), c.exec.CurrentTask()
	outer := c.calls[task]
	c.calls[task] = r
	defer func() {
		c.calls[task] = outer
		if outer == nil {
			delete(c.calls, task)
		}
	}()

	in := &invocation{rule: r, regs: *c.CPU.Regs(), serial: c.serial}
	c.checkScratchArguments(r)
	for _, check := range r.before {
		check(in)
	}
	if in.skip {
		return
	}
	forbidden, dispatches := c.base.TDNestCnt >= 0 || c.base.IDNestCnt >= 0, c.base.DispCount
	proceed()
	if forbidden && (r.waits || c.base.DispCount != dispatches) {
		c.report(c.siteHere(BrokenForbid), c.here(true), "this call waits, so other tasks run in spite of Forbid or Disable")
	}
	for _, note := range r.after {
		note(in)
	}
	c.taintScratch(r, call.Caller)
}

// A buffer is memory that a function reads or writes, by argument number.
type buffer struct {
	function        string
	pointer, length int
	write           bool
}

var buffers = [...]buffer{
	{function: "Read", pointer: 1, length: 2, write: true},
	{function: "Write", pointer: 1, length: 2},
	{function: "WriteChars", pointer: 0, length: 1},
	{function: "FGets", pointer: 1, length: 2, write: true},
	{function: "CopyMem", pointer: 0, length: 2},
	{function: "CopyMem", pointer: 1, length: 2, write: true},
	{function: "CopyMemQuick", pointer: 0, length: 2},
	{function: "CopyMemQuick", pointer: 1, length: 2, write: true},
}

// addArgumentRules checks the memory that a function is given, since the
// engine does not see what Go code does with it.
func (c *Checker) addArgumentRules(r *rule) {
	for _, b := range buffers {
		if b.function != r.function.Name {
			continue
		}
		check := func(in *invocation, size uint32) {
			if int32(size) > 0 {
				c.checkRange(mem.Addr(in.arg(b.pointer)), size, b.write)
			}
		}
		switch b.function { // these fill only as much of the buffer as there is data
		case "Read":
			r.after = append(r.after, func(in *invocation) { check(in, c.CPU.D[0]) })
		case "FGets":
			r.after = append(r.after, func(in *invocation) {
				if text := mem.Addr(c.CPU.D[0]); text != 0 {
					check(in, uint32(len(c.space.CBytes(text)))+1)
				}
			})
		default:
			r.before = append(r.before, func(in *invocation) { check(in, in.arg(b.length)) })
		}
	}
	if isAmong(r.function.Name, "FreeMem FreeVec FreePooled TypeOfMem AllocAbs CacheClearE CopyMem CopyMemQuick") {
		return
	}
	for _, param := range r.function.Params {
		r.before = append(r.before, func(in *invocation) {
			switch addr := mem.Addr(in.regs[param.Register]) & c.space.Mask(); {
			case addr == 0 || addr == c.space.Mask(): // -1 says "as it was" to SetWindowTitles and others
			case param.Kind == glue.String:
				c.checkRange(addr, uint32(len(c.space.CBytes(addr)))+1, false)
			case param.Register >= 8 && c.shadow.Byte(addr) == freed:
				c.checkRange(addr, 1, false)
			}
		})
	}
}

func (c *Checker) checkRange(addr mem.Addr, size uint32, write bool) {
	if bad, found := c.firstBad(addr, size, write); found && !c.isExcused(bad, write) {
		c.reportAccess(access{addr & c.space.Mask(), bad, size, write, true})
	}
}

// poolHeader is what exec puts before each pooled allocation while it is watched.
const poolHeader = 16

func (c *Checker) addHeapRules(r *rule) {
	switch r.function.Name {
	case "AvailMem", "AllocAbs":
		r.before = append(r.before, func(*invocation) { c.drainQuarantine(0) })
	case "FreePooled":
		r.before = append(r.before, func(in *invocation) {
			b := c.blocks[mem.Addr(in.arg(1))-poolHeader]
			if b != nil && b.freed != nil {
				c.reportDoubleFree(b)
				in.skip = true
			} else if b != nil && roundBlock(in.arg(2)) != roundBlock(b.size-poolHeader) {
				c.reportWrongSize(b, in.arg(2))
			}
		})
	}
	switch r.function.Name {
	case "AllocVec", "AllocPooled":
		r.after = append(r.after, func(in *invocation) {
			if b := c.newBlockAt(in, mem.Addr(c.CPU.D[0])); b != nil {
				b.header = c.CPU.D[0] - uint32(b.start)
				c.mark(b.start, b.header, readable)
			}
		})
	case "AllocAbs":
		r.after = append(r.after, func(in *invocation) {
			if start := c.CPU.D[0]; start != 0 {
				c.mark(mem.Addr(start), roundBlock(in.arg(1)+in.arg(0)-start), accessible)
			}
		})
	}
}

// newBlockAt returns the block at addr, with or without a header, if the call allocated it.
func (c *Checker) newBlockAt(in *invocation, addr mem.Addr) *block {
	for _, header := range [...]mem.Addr{0, 4, poolHeader} {
		if b := c.blocks[addr-header]; b != nil && b.serial > in.serial {
			return b
		}
	}
	return nil
}

func (c *Checker) addRequestRules(r *rule) {
	name := r.function.Name
	if isAmong(name, "DoIO SendIO BeginIO CloseDevice") {
		r.before = append(r.before, func(in *invocation) {
			c.checkRequestIdle(exec.IORef(in.arg(0)), "given to "+name)
		})
	}
	if isAmong(name, "SendIO BeginIO") {
		r.after = append(r.after, func(in *invocation) {
			// A disk-change request is meant to be sent again, to remove it.
			io := exec.IORef(in.arg(0))
			if request := io.In(c.space); request.Flags&abi.IOF_QUICK == 0 && request.Command.Get() != abi.TD_ADDCHANGEINT {
				c.inFlight[io] = c.here(true)
			}
		})
	}
}

// checkRequestIdle reports a request that the device or the reply port still
// has, and takes it back, so that no list is left corrupt.
func (c *Checker) checkRequestIdle(io exec.IORef, use string) {
	started := c.inFlight[io]
	if started == nil {
		return
	}
	delete(c.inFlight, io)
	message := &io.In(c.space).Message
	problem := "while the device still has it"
	if message.Node.Type != abi.NT_MESSAGE {
		if !c.isQueued(io) {
			return
		}
		problem = "while its reply is still in the port; WaitIO or GetMsg takes it out"
	}
	c.report(c.siteHere(IOInFlight), c.here(true),
		fmt.Sprintf("the I/O request at $%08x is %s %s", uint32(io), use, problem), started.as("started"))
	if message.Node.Type == abi.NT_MESSAGE && int32(io.In(c.space).Device.Get()) > 0 {
		c.exec.AbortIO(io)
	}
	if c.isQueued(io) {
		abi.Remove(c.space, io)
	}
}

func (c *Checker) isQueued(io exec.IORef) bool {
	port := io.In(c.space).Message.ReplyPort.Get()
	if c.shadow.Byte(port.Addr()&c.space.Mask()) != accessible {
		return false
	}
	for queued := range abi.Nodes[abi.IOStdReq](c.space, &port.In(c.space).MsgList) {
		if queued == io {
			return true
		}
	}
	return false
}

// checkFreedRequests looks for requests under way in a block that is being freed.
func (c *Checker) checkFreedRequests(b *block) {
	for io := range c.inFlight {
		if uint32(io.Addr()-b.start) >= b.size {
			continue
		}
		if io.In(c.space).Message.Node.Type == abi.NT_MESSAGE {
			c.checkRequestIdle(io, "freed")
		}
		delete(c.inFlight, io)
	}
}
