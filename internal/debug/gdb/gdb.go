// Package gdb lets gdb debug a program over its remote protocol, with tasks as
// threads. gdb cannot read hunk files, so the server makes an ELF file of each
// loaded program, at its real addresses, and gdb fetches that.
package gdb

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// ErrKilled is the outcome of a run that gdb has ended.
var ErrKilled = errors.New("killed by gdb")

// gdb's numbers for signals.
const (
	sigInt  = 2
	sigIll  = 4
	sigTrap = 5
	sigAbrt = 6
	sigFPE  = 8
	sigBus  = 10
)

// Server is an engine that runs another under gdb's control.
type Server struct {
	engine   m68k.Stepper
	cpu      *m68k.CPU
	space    *mem.Space
	table    *symbols.Table
	exec     *exec.Library
	notices  io.Writer
	listener net.Listener
	conn     *conn // nil before gdb has come, and after it has gone
	detached bool
	halted   bool // the run is over, and gdb looks at what is left

	breakpoints map[uint32]bool
	watchpoints []watchpoint
	step        step
	due         string // the stop to report before the next instruction
	interrupted atomic.Bool

	lastStop string
	selected exec.TaskRef // whose registers gdb means
	files
}

// A step is a single step under way. A system call counts as one instruction.
type step struct {
	task     exec.TaskRef // 0 if there is none
	taken    bool
	returnTo uint32 // if not 0, it ends only there
}

// Listen returns a server that waits for gdb when the first program starts.
// An address without a host is on the loopback interface. The engine must
// report to [Server.Access].
func Listen(address string, cpu *m68k.CPU, engine m68k.Stepper, table *symbols.Table) (*Server, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		port = address
	}
	if host == "" {
		host = "127.0.0.1"
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err != nil {
		return nil, fmt.Errorf("cannot wait for gdb at %q: %w", address, err)
	}
	return &Server{engine: engine, cpu: cpu, space: cpu.Space, table: table, listener: listener, breakpoints: map[uint32]bool{}}, nil
}

// Attach gives the server its machine, and where to say that it waits.
func (s *Server) Attach(e *exec.Library, notices io.Writer) { s.exec, s.notices = e, notices }

// Close ends the connection, and closes the engine.
func (s *Server) Close() error {
	s.detach()
	return s.engine.Close()
}

func (s *Server) detach() {
	if s.conn != nil {
		s.conn.close()
	}
	_ = s.listener.Close() // it may be closed already
	s.conn, s.detached, s.watchpoints = nil, true, nil
}

// Run runs until there is a reason for exec to take over.
func (s *Server) Run() m68k.Stop {
	s.compareWatched()
	for s.cpu.Budget > 0 {
		if s.detached {
			return s.engine.Run()
		}
		if stop := s.Step(); stop != m68k.Spent {
			return stop
		}
	}
	return m68k.Spent
}

// Step executes one instruction, after any stop that is due before it.
func (s *Server) Step() m68k.Stop {
	if !s.detached && !s.isSystem(s.cpu.PC) {
		if reply := s.stopHere(); reply != "" {
			s.stop(reply)
		}
	}
	if s.step.task == 0 || s.step.taken || s.step.task != s.exec.CurrentTask() || s.exec.InInterrupt() {
		return s.engine.Step()
	}
	in := m68k.Decode(s.space, s.cpu.PC, s.cpu.Model)
	next := s.cpu.PC + uint32(in.Len)
	stop := s.engine.Step()
	s.step.taken = true
	if in.Op == m68k.JSR && s.isSystem(s.cpu.PC) {
		s.step.returnTo = next
	}
	return stop
}

// isSystem reports whether pc is a gate, or a library's jump to one.
func (s *Server) isSystem(pc uint32) bool {
	const jumpAbsolute = 0x4ef9
	at := mem.Addr(pc)
	if s.space.Word(at) == jumpAbsolute {
		at = mem.Addr(s.space.Long(at + 2))
	}
	return s.cpu.Gates.Contains(at&s.space.Mask(), 1)
}

// lentRegister returns the register that holds a6 at pc, if that is inside the
// "exg, jsr, exg" by which amigo cc calls a library. gdb is not shown that
// state, since a6 may be the frame pointer.
func (s *Server) lentRegister(pc uint32) m68k.Reg {
	const callA6, a6 = 0x4eae, 14
	for _, call := range [...]uint32{pc, pc - 4} {
		if s.space.Word(mem.Addr(call)) != callA6 || s.space.Word(mem.Addr(call-2)) != s.space.Word(mem.Addr(call+4)) {
			continue
		}
		if in := m68k.Decode(s.space, call-2, s.cpu.Model); in.Op == m68k.EXG && (in.Src.Reg == a6 || in.Dst.Reg == a6) {
			return in.Src.Reg + in.Dst.Reg - a6
		}
	}
	return m68k.NoReg
}

// stopHere returns the stop reply if the machine is to stop before the next instruction.
func (s *Server) stopHere() string {
	pc, due := s.cpu.PC, s.due
	if !s.breakpoints[pc] && s.lentRegister(pc) != m68k.NoReg {
		if pc == s.step.returnTo {
			s.step.returnTo = 0
		}
		return ""
	}
	s.due = ""
	switch {
	case s.conn == nil:
		if s.table.Locate(mem.Addr(pc)).Segment == nil || !s.accept() {
			return ""
		}
		return signal(sigTrap)
	case due != "":
		return due
	case s.interrupted.Load():
		return signal(sigInt)
	case s.refreshFiles():
		return signal(sigTrap) + "library:;"
	case s.breakpoints[pc]:
		return signal(sigTrap) + "swbreak:;"
	case s.step.taken && s.step.task == s.exec.CurrentTask() && !s.exec.InInterrupt() &&
		(s.step.returnTo == 0 || s.step.returnTo == pc):
		return signal(sigTrap)
	}
	return ""
}

func signal(number int) string { return fmt.Sprintf("T%02x", number) }

// pollInterval is how often a server that waits looks whether the run has been aborted.
const pollInterval = 50 * time.Millisecond

// accept waits for a connection that speaks the protocol.
func (s *Server) accept() bool {
	_, _ = fmt.Fprintf(s.notices, "amigo: waiting for: gdb-multiarch -ex 'target remote %s'\n", s.listener.Addr())
	for s.exec.Aborted() == nil {
		_ = s.listener.(*net.TCPListener).SetDeadline(time.Now().Add(pollInterval)) // Accept fails if that has
		c, err := s.listener.Accept()
		if err == nil {
			s.conn = newConn(c, s.interrupt)
			if s.conn == nil {
				continue
			}
			_ = s.listener.Close() // there is one debugger
			s.refreshFiles()
			return true
		}
		if timeout, ok := errors.AsType[net.Error](err); !ok || !timeout.Timeout() {
			break
		}
	}
	s.exec.Halt(s.exec.Aborted())
	return false
}

// interrupt asks for a stop, even if every task waits. Any goroutine may call it.
func (s *Server) interrupt() {
	s.interrupted.Store(true)
	s.exec.Post(func() {
		if s.conn != nil && s.interrupted.Load() && !slices.ContainsFunc(s.tasks(), s.isRunning) {
			s.stop(signal(sigInt))
		}
	})
}

// Break stops the program after the current instruction or system call.
func (s *Server) Break() { s.due = signal(sigTrap) }

// stop reports a stop, and answers gdb until it lets the machine go on.
func (s *Server) stop(reply string) {
	s.step, s.selected = step{}, s.exec.CurrentTask()
	if tasks := s.tasks(); len(tasks) > 0 && !slices.Contains(tasks, s.selected) {
		s.selected = tasks[0]
	}
	first := s.lastStop == ""
	s.lastStop = fmt.Sprintf("%sthread:%x;", reply, uint32(s.selected))
	if !first { // at first gdb asks
		s.interrupted.Store(false)
		s.conn.send(s.lastStop)
	}
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	for s.conn != nil {
		select {
		case packet, ok := <-s.conn.packets:
			if !ok {
				s.detach()
			} else if s.handle(packet) {
				return
			}
		case <-poll.C:
			if err := s.exec.Aborted(); err != nil {
				s.end(err)
			}
		}
	}
}

// end ends the run, if it is not over.
func (s *Server) end(outcome error) {
	s.detach()
	if !s.halted {
		s.exec.Halt(outcome)
	}
}

// Finish tells gdb how the run has ended. After a failure, gdb may first look
// at the machine.
func (s *Server) Finish(code int, outcome error) {
	s.halted = true
	if s.conn != nil && outcome != nil && s.exec.Aborted() == nil {
		s.conn.send("O" + hex.EncodeToString([]byte("amigo: "+outcome.Error()+"\n")))
		s.stop(signal(signalFor(outcome)))
	}
	if s.conn == nil {
		return
	}
	if outcome != nil {
		s.conn.send(fmt.Sprintf("X%02x", signalFor(outcome)))
	} else {
		s.conn.send(fmt.Sprintf("W%02x", uint8(code)))
	}
	s.detach()
}

func signalFor(outcome error) int {
	crash, ok := errors.AsType[*exec.Crash](outcome)
	switch {
	case !ok:
	case strings.HasPrefix(crash.Reason, "illegal"), strings.HasPrefix(crash.Reason, "privilege"):
		return sigIll
	case strings.HasPrefix(crash.Reason, "division"), strings.HasPrefix(crash.Reason, "FPU"):
		return sigFPE
	case strings.HasPrefix(crash.Reason, "address error"), strings.HasPrefix(crash.Reason, "bus error"):
		return sigBus
	}
	return sigAbrt
}
