package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Something has leaked if a program took it and had not given it back when the
// program was unloaded. What libraries and resident programs hold is still theirs.

// A resource is a kind of thing that one function hands out and another takes back.
type resource struct {
	noun, fate string
	acquire    string // functions whose result it is
	release    string // functions whose first argument it is
	adopt      string // functions that keep their second argument
	swap       string // functions that keep their argument and give up their result
	bcpl       bool
}

var resources = [...]resource{
	{noun: "library", fate: "closed", acquire: "OpenLibrary OldOpenLibrary", release: "CloseLibrary"},
	{noun: "file", fate: "closed", acquire: "Open OpenFromLock", release: "Close", bcpl: true},
	{
		noun: "lock", fate: "unlocked", acquire: "Lock DupLock ParentDir CreateDir DupLockFromFH ParentOfFH",
		release: "UnLock OpenFromLock", adopt: "AssignLock AssignAdd", swap: "CurrentDir SetProgramDir", bcpl: true,
	},
	{noun: "window", fate: "closed", acquire: "OpenWindow OpenWindowTagList", release: "CloseWindow"},
	{noun: "screen", fate: "closed", acquire: "OpenScreen OpenScreenTagList", release: "CloseScreen"},
	{noun: "font", fate: "closed", acquire: "OpenFont OpenDiskFont", release: "CloseFont"},
}

const (
	// allocators return memory that the caller must free.
	allocators = `AllocMem AllocVec AllocEntry CreatePool CreateMsgPort CreateIORequest AllocDosObject ReadArgs
		MakeDosEntry AllocateTagItems CloneTagItems AllocRaster AllocBitMap NewRegion GetColorMap NewLayerInfo AllocIFF`
	// publishers leave their arguments, and all that those lead to, with the system.
	publishers = `AddPort AddSemaphore AddResource AddLibrary AddDevice AddTask AddIntServer SetIntVector
		AddMemHandler SetFunction AddDosEntry AddClass AddFont`
)

// A handle identifies what is held. Libraries and fonts can be held many times.
type handle struct {
	noun  string
	value uint32
	task  exec.TaskRef // only for a signal
}

type holding struct {
	problem string // what to say if it leaks
	taken   *stack
	serial  int
	lent    bool // the system has it for now
}

type ledger struct {
	held     map[handle][]*holding
	holdings int
}

func (c *Checker) hold(h handle, problem string) {
	const most = 1 << 12
	c.holdings++
	if len(c.held[h]) < most {
		c.held[h] = append(c.held[h], &holding{problem: problem, taken: c.here(true), serial: c.holdings})
	}
}

// giveBack ends the latest holding of the program that gives it back, or else the latest.
func (c *Checker) giveBack(h handle) {
	list := c.held[h]
	if len(list) <= 1 {
		delete(c.held, h)
		return
	}
	caller, last := c.Symbols.LocateCall(mem.Addr(c.CPU.PC)).Segment, len(list)-1
	for i, held := range slices.Backward(list) {
		if s := held.taken.segment(); s != nil && caller != nil && s.Program == caller.Program {
			last = i
			break
		}
	}
	c.held[h] = slices.Delete(list, last, last+1)
}

func (c *Checker) lend(h handle, lent bool) {
	for _, held := range c.held[h] {
		held.lent = lent
	}
}

// forgetHandles ends the holding of whatever was in a block that has been
// freed, such as a file that another process was given and has closed.
func (c *Checker) forgetHandles(b *block) {
	for _, kind := range resources {
		for _, addr := range [...]uint32{uint32(b.start), uint32(b.start) + 4} {
			if kind.bcpl {
				addr /= 4
			}
			delete(c.held, handle{noun: kind.noun, value: addr})
		}
	}
}

func (c *Checker) addLedgerRules(r *rule) {
	name := r.function.Name
	for _, kind := range resources {
		of := func(value uint32) handle { return handle{noun: kind.noun, value: value} }
		switch {
		case isAmong(name, kind.acquire):
			r.after = append(r.after, func(in *invocation) {
				if result := c.CPU.D[0]; result != 0 {
					c.hold(of(result), fmt.Sprintf("%s was never %s", c.describe(kind.noun, in), kind.fate))
				}
			})
		case isAmong(name, kind.release):
			r.before = append(r.before, func(in *invocation) { c.giveBack(of(in.arg(0))) })
		case isAmong(name, kind.adopt):
			r.after = append(r.after, func(in *invocation) { c.lend(of(in.arg(1)), c.CPU.D[0] != 0) })
		case isAmong(name, kind.swap):
			r.after = append(r.after, func(in *invocation) {
				c.lend(of(c.CPU.D[0]), false)
				c.lend(of(in.arg(0)), true)
			})
		}
	}
	switch {
	case isAmong(name, allocators):
		r.after = append(r.after, func(in *invocation) {
			if b := c.newBlockAt(in, mem.Addr(c.CPU.D[0])); b != nil {
				b.owned = true
			}
		})
	case isAmong(name, publishers):
		r.before = append(r.before, c.publish)
	case name == "OpenDevice":
		r.after = append(r.after, func(in *invocation) {
			if io := exec.IORef(in.arg(2)).In(c.space); io.Error == 0 {
				c.hold(handle{noun: "device", value: uint32(io.Device.Get())}, c.describe("device", in)+" was never closed")
			}
		})
	case name == "CloseDevice":
		r.before = append(r.before, func(in *invocation) {
			c.giveBack(handle{noun: "device", value: uint32(exec.IORef(in.arg(0)).In(c.space).Device.Get())})
		})
	case name == "AllocSignal":
		r.after = append(r.after, func(*invocation) { c.holdSignal(int8(c.CPU.D[0])) })
	case name == "FreeSignal":
		r.before = append(r.before, func(in *invocation) {
			c.giveBack(handle{"signal", in.arg(0) & 0xff, c.exec.CurrentTask()})
		})
	}
}

// describe names a resource after the string that it was asked for by, if any.
func (c *Checker) describe(noun string, in *invocation) string {
	if params := in.function.Params; len(params) > 0 && params[0].Kind == glue.String {
		return fmt.Sprintf("the %s %q", noun, symbols.Printable(c.space.CString(mem.Addr(in.arg(0)))))
	}
	return "a " + noun
}

func (c *Checker) holdSignal(bit int8) {
	if bit < 0 {
		return
	}
	h := handle{"signal", uint32(bit), c.exec.CurrentTask()}
	delete(c.held, h) // it may have been freed without FreeSignal
	c.hold(h, fmt.Sprintf("signal %d was never freed", bit))
	// A task's signals go with it. Only the Shell that ran a command misses them.
	task := h.task.In(c.space)
	if task.Node.Type != abi.NT_PROCESS || mem.Ref[abi.Process](h.task).In(c.space).CLI.Get() == 0 {
		c.lend(h, true)
	}
}

func (c *Checker) publish(in *invocation) {
	for i := range in.function.Params {
		if b := c.blockAround(mem.Addr(in.arg(i))); b != nil && c.Symbols.Locate(mem.Addr(in.arg(i))).Segment == nil {
			b.published = true
		}
	}
}

// segment returns the code that made the call.
func (s *stack) segment() *symbols.Segment {
	if len(s.places) == 0 {
		return nil
	}
	return s.places[0].Segment
}

func (c *Checker) hasEnded(taken *stack) bool {
	s := taken.segment()
	return s != nil && c.Symbols.Locate(s.Start).Segment != s
}

func (c *Checker) reportLeaks() {
	var leaked []*holding
	for _, list := range c.held {
		leaked = append(leaked, list...)
	}
	slices.SortFunc(leaked, func(a, b *holding) int { return cmp.Compare(a.serial, b.serial) })
	for _, held := range leaked {
		if !held.lent && c.hasEnded(held.taken) {
			c.report(site{kind: Leak, stack: held.taken}, held.taken, held.problem)
		}
	}

	type total struct{ blocks, bytes int }
	blocks, totals := c.leakedBlocks(), map[*stack]total{}
	for _, b := range blocks {
		t := totals[b.allocated]
		totals[b.allocated] = total{t.blocks + 1, t.bytes + int(b.size-b.header)}
	}
	for _, b := range blocks {
		if t, ok := totals[b.allocated]; ok {
			delete(totals, b.allocated)
			c.report(site{kind: Leak, stack: b.allocated}, b.allocated,
				fmt.Sprintf("%s in %s never freed", plural(t.bytes, "byte"), plural(t.blocks, "block")))
		}
	}
}

// leakedBlocks returns the memory that programs have left behind, other than
// what they published and what can be reached from that.
func (c *Checker) leakedBlocks() []*block {
	var leaked, kept []*block
	byPointer := map[uint32]*block{}
	for _, b := range c.liveBlocks() {
		if b.published {
			kept = append(kept, b)
		} else if b.owned && c.hasEnded(b.allocated) {
			leaked = append(leaked, b)
			for _, pointer := range [...]uint32{uint32(b.start) + b.header, (uint32(b.start) + b.header) / 4} {
				byPointer[pointer] = b
			}
		}
	}
	for ; len(kept) > 0; kept = kept[1:] {
		for at := kept[0].start; at+4 <= kept[0].end(); at += 2 {
			if b := byPointer[c.space.Long(at)]; b != nil && !b.published {
				b.published = true
				kept = append(kept, b)
			}
		}
	}
	return slices.DeleteFunc(leaked, func(b *block) bool { return b.published })
}
