package unwind

import (
	"math/bits"

	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// A frame is the registers as they will be. Only what compilers do to the stack
// and frame pointers is played out, and the guest's memory is left alone.
type frame struct {
	space  *mem.Space
	regs   [16]uint32
	pushed []store
}

type store struct{ addr, value uint32 }

func (f *frame) load(addr uint32) uint32 {
	for i := len(f.pushed) - 1; i >= 0; i-- {
		if f.pushed[i].addr == addr {
			return f.pushed[i].value
		}
	}
	return f.space.Long(mem.Addr(addr))
}

func (f *frame) push(value uint32) {
	f.regs[m68k.SP] -= 4
	f.pushed = append(f.pushed, store{f.regs[m68k.SP], value})
}

func (f *frame) pop() uint32 {
	f.regs[m68k.SP] += 4
	return f.load(f.regs[m68k.SP] - 4)
}

func movesStack(o *m68k.Operand) bool {
	return o.Reg == m68k.SP && (o.Mode == m68k.PostIncrement || o.Mode == m68k.PreDecrement)
}

func affectsFrame(in *m68k.Inst) bool {
	switch in.Op {
	case m68k.LINK, m68k.UNLK, m68k.PEA, m68k.EXG, m68k.MOVEM, m68k.LEA, m68k.MOVEA, m68k.ADDA, m68k.SUBA:
		return true
	default:
		return movesStack(&in.Src) || movesStack(&in.Dst)
	}
}

// address returns where a simple operand is, and 0 for any other.
func (f *frame) address(o *m68k.Operand) uint32 {
	switch o.Mode {
	case m68k.Indirect, m68k.PostIncrement:
		return f.regs[o.Reg]
	case m68k.Displaced:
		return f.regs[o.Reg] + o.Value
	case m68k.Absolute:
		return o.Value
	default:
		return 0
	}
}

func (f *frame) value(o *m68k.Operand, size m68k.Size) uint32 {
	switch o.Mode {
	case m68k.Direct:
		return size.Extend(f.regs[o.Reg])
	case m68k.Immediate:
		return size.Extend(o.Value)
	default:
		return f.load(f.address(o))
	}
}

// step moves the stack pointer past an operand that pushes or pops size bytes.
func (f *frame) step(o *m68k.Operand, size uint32) {
	switch {
	case !movesStack(o):
	case o.Mode == m68k.PostIncrement:
		f.regs[m68k.SP] += size
	default:
		f.regs[m68k.SP] -= size
	}
}

func (f *frame) play(in *m68k.Inst) {
	src, dst, size := &in.Src, &in.Dst, max(uint32(in.Size), 2)
	switch in.Op {
	case m68k.LINK:
		f.push(f.regs[dst.Reg])
		f.regs[dst.Reg] = f.regs[m68k.SP]
		f.regs[m68k.SP] += in.Size.Extend(src.Value)
	case m68k.UNLK:
		f.regs[m68k.SP] = f.regs[dst.Reg]
		f.regs[dst.Reg] = f.pop()
	case m68k.PEA:
		f.push(0)
	case m68k.EXG:
		f.regs[src.Reg], f.regs[dst.Reg] = f.regs[dst.Reg], f.regs[src.Reg]
	case m68k.LEA:
		f.regs[dst.Reg] = f.address(src)
	case m68k.ADDA:
		f.regs[dst.Reg] += f.value(src, in.Size)
		f.step(src, size)
	case m68k.SUBA:
		f.regs[dst.Reg] -= f.value(src, in.Size)
		f.step(src, size)
	case m68k.MOVE, m68k.MOVEA:
		value := f.value(src, in.Size)
		f.step(src, size)
		f.step(dst, size)
		if dst.Mode == m68k.Direct {
			f.regs[dst.Reg] = value
		} else if movesStack(dst) && in.Size == m68k.Long {
			f.pushed = append(f.pushed, store{f.regs[m68k.SP], value})
		}
	case m68k.MOVEM:
		f.playMovem(in)
	case m68k.FLoadMultiple, m68k.FStoreMultiple:
		size *= uint32(bits.OnesCount8(uint8(in.Ext)))
		fallthrough
	default:
		f.step(src, size)
		f.step(dst, size)
	}
}

func (f *frame) playMovem(in *m68k.Inst) {
	size := uint32(in.Size)
	if in.Src.Mode == m68k.RegList {
		for r := 15; r >= 0 && movesStack(&in.Dst); r-- {
			if in.Src.Value&(1<<r) != 0 {
				f.regs[m68k.SP] -= size
				f.pushed = append(f.pushed, store{f.regs[m68k.SP], f.regs[r]})
			}
		}
		return
	}
	addr := f.address(&in.Src)
	for r := range 16 {
		if in.Dst.Value&(1<<r) != 0 {
			f.regs[r] = f.load(addr)
			addr += size
		}
	}
	if movesStack(&in.Src) {
		f.regs[m68k.SP] = addr
	}
}
