// Package interp executes 68k code an instruction at a time. It is the statement
// of what each instruction means, the engine of hosts that have no JIT, and the
// tier in which the JIT runs code until it is hot.
//
// An instruction is decoded once, into a step that links to its successors. Each
// time a step runs it first compares its words with guest memory, so code may be
// changed by any means, at any time, with no notice.
package interp

import (
	"math"

	"github.com/amigo-runtime/amigo/internal/m68k"
)

// Interpreter is an [m68k.Engine].
type Interpreter struct {
	cpu  *m68k.CPU
	regs *[16]uint32

	window
	// lastAddr is the address of the memory operand most recently read, which
	// is where a read-modify-write instruction puts its result.
	lastAddr uint32
	zero     uint32 // the base register of absolute addresses
	// careful sends every access through inspect.
	careful bool

	steps   cache
	current *step // the step under way; kept only while careful
	stop    m68k.Stop
	// refused is set by the exceptions that are taken instead of an instruction,
	// after which there is no trace exception.
	refused bool

	observer Observer
	tier     Tier
}

// Reasons to leave the inner loop, besides those of package m68k.
const (
	// Hot is returned only under a [Tier]: the PC has been jumped to often enough.
	Hot m68k.Stop = 0x80 + iota
	// carryOn means that the PC is set, and execution should start afresh from it.
	carryOn
)

// New returns an interpreter for cpu.
func New(cpu *m68k.CPU) *Interpreter {
	return &Interpreter{
		cpu:    cpu,
		regs:   cpu.Regs(),
		window: window{cpu.Space.Base(), uint32(cpu.Space.Mask())},
		tier:   Tier{Threshold: math.MaxUint32},
	}
}

// Close does nothing: the interpreter maps no memory.
func (m *Interpreter) Close() error { return nil }

// Run executes from the PC until there is a reason to stop.
func (m *Interpreter) Run() m68k.Stop {
	m.current = nil // a step of a cache that has been dropped would keep all later ones alive
	for {
		m.careful = m.observer.Access != nil || m.cpu.NeedsAlignment()
		switch {
		case m.cpu.Budget <= 0:
			return m68k.Spent
		case m.observer.Instruction != nil || m.cpu.Tracing():
			m.single()
		case m.careful:
			m.runCarefully(m.jump(m.cpu.PC), m.cpu.Budget)
		default:
			if s := m.jump(m.cpu.PC); s != nil {
				m.run(s)
			}
		}
		if m.stop != carryOn {
			return m.stop
		}
	}
}

// Step executes one instruction, whatever the budget, and charges for it. It
// returns Spent unless there is another reason to stop. At a gate it executes
// nothing.
func (m *Interpreter) Step() m68k.Stop {
	m.careful = m.observer.Access != nil || m.cpu.NeedsAlignment()
	m.single()
	if m.stop == carryOn || m.stop == Hot {
		return m68k.Spent
	}
	return m.stop
}

// runCarefully is the plain inner loop, for at most count instructions. A handler
// ends it by setting the PC and m.stop, and returning nil.
func (m *Interpreter) runCarefully(s *step, count int32) {
	if m.careful {
		defer m.catchAddressError()
	}
	for ; s != nil; count-- {
		if count <= 0 {
			m.leave(carryOn, s.pc)
			return
		}
		m.cpu.Budget--
		if s.suspect() {
			m.refresh(s)
		}
		m.current = s
		s = s.run(m, s)
	}
}

// single executes one instruction, with the observer and the trace exception.
func (m *Interpreter) single() {
	c := m.cpu
	if m.observer.Instruction != nil && !m.atGate(c.PC) {
		m.observer.Instruction()
	}
	s, trace := m.steps.at(c.PC), c.SR()&(m68k.SRTrace|m68k.SRTraceFlow)
	m.refused = false
	m.runCarefully(s, 1)
	if trace == 0 || m.refused || m.stop == m68k.AtGate {
		return
	}
	if trace&m68k.SRTrace != 0 || c.PC != s.end() {
		c.Raise(m68k.VectorTrace, c.PC, s.pc)
		m.stop = carryOn
	}
}

func (m *Interpreter) atGate(pc uint32) bool {
	return pc&m.addrMask-uint32(m.cpu.Gates.Start) < m.cpu.Gates.Size()
}

// leave ends the inner loop.
func (m *Interpreter) leave(stop m68k.Stop, pc uint32) *step {
	m.stop, m.cpu.PC = stop, pc
	return nil
}

// branch goes to a step other than the next one.
func (m *Interpreter) branch(to *step) *step {
	if m.heats(to) {
		return m.leave(Hot, to.pc)
	}
	return to
}

// heats counts a jump, and reports whether its target is hot.
func (m *Interpreter) heats(to *step) bool {
	to.visits++
	return to.visits > m.tier.Threshold
}

// jump goes to a computed address.
func (m *Interpreter) jump(pc uint32) *step { return m.branch(m.steps.at(pc)) }

// trap takes an exception that follows the instruction.
func (m *Interpreter) trap(s *step, vector m68k.Vector) *step {
	m.cpu.Raise(vector, s.end(), s.pc)
	return m.leave(carryOn, m.cpu.PC)
}

// refuse takes an exception in place of the instruction.
func (m *Interpreter) refuse(s *step, vector m68k.Vector) *step {
	m.refused = true
	m.cpu.Raise(vector, s.pc, s.pc)
	return m.leave(carryOn, m.cpu.PC)
}
