// Package unwind finds the callers of 68k code.
//
// Amiga programs have no unwind tables, and most keep no frame pointer. So the
// unwinder looks for a way from the PC to a return instruction, and plays out
// what the instructions on that way do to the stack. Where there is none, as in
// an endless loop, it searches the stack for something that looks like a
// return address.
package unwind

import (
	"slices"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	// MaxDepth is the most frames that a stack is given.
	MaxDepth = 24
	// maxExplored bounds the search for a way out of one function.
	maxExplored = 4000
	// maxScanned is how many bytes of stack a guess looks through.
	maxScanned = 4096
	// maxCached bounds the memory for ways out.
	maxCached = 1 << 14
)

// Unwinder remembers the ways out that it has found.
type Unwinder struct {
	cpu     *m68k.CPU
	table   *symbols.Table
	exits   map[uint32]exit
	version int // of the table, when exits was begun
}

// An exit is the instructions that matter between some PC and a return.
type exit struct {
	steps       []m68k.Inst
	found       bool
	followsCall bool // the PC may be a return address
}

// New returns an unwinder for the code that cpu runs.
func New(cpu *m68k.CPU, table *symbols.Table) *Unwinder {
	return &Unwinder{cpu: cpu, table: table, exits: map[uint32]exit{}}
}

// Stack returns the place of the PC and of the calls that led there, up to
// where the system called the program. With inCall, the PC is the return
// address of a system call.
func (u *Unwinder) Stack(inCall bool) []symbols.Place {
	return u.Places(u.Addresses(nil), inCall)
}

// Places looks up what Addresses returned.
func (u *Unwinder) Places(addresses []mem.Addr, inCall bool) []symbols.Place {
	places := make([]symbols.Place, len(addresses))
	for i, addr := range addresses {
		if i > 0 || inCall {
			places[i] = u.table.LocateCall(addr)
		} else {
			places[i] = u.table.Locate(addr)
		}
	}
	return places
}

// Addresses appends the PC and the return addresses above it to buffer.
func (u *Unwinder) Addresses(buffer []mem.Addr) []mem.Addr {
	if u.version != u.table.Version() || len(u.exits) > maxCached {
		u.version = u.table.Version()
		clear(u.exits)
	}
	f := frame{space: u.cpu.Space, regs: *u.cpu.Regs()}
	for pc, depth := u.cpu.PC, 0; depth < MaxDepth && pc != 0 && !u.isGate(pc); depth++ {
		buffer = append(buffer, mem.Addr(pc))
		pc = u.leave(&f, pc)
	}
	return buffer
}

func (u *Unwinder) isGate(pc uint32) bool {
	return u.cpu.Gates.Contains(mem.Addr(pc)&u.cpu.Space.Mask(), 1)
}

// leave moves f out of the function at pc, and returns its return address or 0.
func (u *Unwinder) leave(f *frame, pc uint32) uint32 {
	before := f.regs
	if exit := u.exit(pc); exit.found {
		f.pushed = f.pushed[:0]
		for i := range exit.steps {
			f.play(&exit.steps[i])
		}
		if ret := f.pop(); f.regs[m68k.SP] > before[m68k.SP] && (u.isGate(ret) || u.exit(ret).followsCall) {
			return ret
		}
	}
	f.regs = before
	for sp := before[m68k.SP]; sp-before[m68k.SP] < maxScanned; sp += 2 {
		ret := f.space.Long(mem.Addr(sp))
		if ret%2 == 0 && (u.isGate(ret) || u.table.LocateCall(mem.Addr(ret)).Segment != nil && u.followsCall(ret)) {
			f.regs[m68k.SP] = sp + 4
			return ret
		}
	}
	return 0
}

func (u *Unwinder) decode(pc uint32) m68k.Inst { return m68k.Decode(u.cpu.Space, pc, u.cpu.Model) }

func (u *Unwinder) followsCall(pc uint32) bool {
	for length := uint32(2); length <= 8 && pc%2 == 0; length += 2 {
		if in := u.decode(pc - length); (in.Op == m68k.JSR || in.Op == m68k.BSR) && uint32(in.Len) == length {
			return true
		}
	}
	return false
}

func (u *Unwinder) exit(pc uint32) exit {
	e, ok := u.exits[pc]
	if !ok {
		e = u.search(pc)
		e.followsCall = u.followsCall(pc)
		u.exits[pc] = e
	}
	return e
}

// search finds the shortest way to a return, or failing that to a computed
// jump, which may be a tail call.
func (u *Unwinder) search(start uint32) exit {
	from := map[uint32]uint32{start: start}
	var computedJump uint32
	for queue := []uint32{start}; len(queue) > 0 && len(from) < maxExplored; queue = queue[1:] {
		pc := queue[0]
		in := u.decode(pc)
		if in.Op == m68k.RTS || in.Op == m68k.RTD || u.isGate(pc) {
			return u.way(from, pc)
		}
		if in.Op == m68k.JMP && in.Dst.Mode != m68k.Absolute {
			computedJump = pc
		}
		for _, next := range Successors(&in, pc) {
			if _, seen := from[next]; !seen {
				from[next] = pc
				queue = append(queue, next)
			}
		}
	}
	if computedJump != 0 {
		return u.way(from, computedJump)
	}
	return exit{}
}

// way follows the search back from end.
func (u *Unwinder) way(from map[uint32]uint32, end uint32) exit {
	e := exit{found: true}
	for pc := end; from[pc] != pc; {
		pc = from[pc]
		if in := u.decode(pc); affectsFrame(&in) {
			e.steps = append(e.steps, in)
		}
	}
	slices.Reverse(e.steps)
	return e
}

// Successors returns the known addresses at which a function can go on after
// the instruction at pc. Calls are taken to return.
func Successors(in *m68k.Inst, pc uint32) []uint32 {
	next := pc + uint32(in.Len)
	switch in.Op {
	case m68k.RTS, m68k.RTD, m68k.RTR, m68k.RTE, m68k.ILLEGAL, m68k.Invalid, m68k.LineA, m68k.LineF:
		return nil
	case m68k.BRA, m68k.JMP:
		if in.Dst.Mode != m68k.Absolute {
			return nil
		}
		return []uint32{in.Dst.Value}
	case m68k.Bcc, m68k.DBcc, m68k.FBcc, m68k.FDBcc:
		return []uint32{next, in.Dst.Value}
	default:
		return []uint32{next}
	}
}
