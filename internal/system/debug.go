package system

import (
	"cmp"
	"errors"
	"io"

	"github.com/amigo-runtime/amigo/internal/debug/check"
	"github.com/amigo-runtime/amigo/internal/debug/gdb"
	"github.com/amigo-runtime/amigo/internal/debug/profile"
	"github.com/amigo-runtime/amigo/internal/debug/sad"
	"github.com/amigo-runtime/amigo/internal/debug/trace"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Debug chooses the debugging tools. The root package describes the fields.
type Debug struct {
	Trace       bool
	TraceFilter []string
	Check       bool
	CheckJSON   bool
	GDB         string
	Profile     string
}

// debugState has the tools that are on.
type debugState struct {
	tracer      *trace.Tracer
	checker     *check.Checker
	gdb         *gdb.Server
	profiler    *profile.Profiler
	profileFile *outfile.Output
	sad         *sad.Kernel
	engineErr   error // from debugEngine, for attachDebuggers to return
}

// debugEngine returns the engine that the tools need, or nil.
func (s *System) debugEngine(cpu *m68k.CPU) (engine m68k.Engine) {
	if d := s.config.Debug; d.Check || d.CheckJSON || d.GDB != "" || d.Profile != "" {
		engine, s.engineErr = s.stackEngines(cpu)
	}
	return engine
}

// stackEngines wraps an engine in gdb's, that in the checker's, and that in the profiler's.
func (s *System) stackEngines(cpu *m68k.CPU) (_ m68k.Engine, err error) {
	d := s.config.Debug
	if d.Check || d.CheckJSON {
		s.checker, err = check.New(check.Config{
			CPU: cpu, Map: exec.NewMemoryMap(cpu.Model.Width(), s.config.FastMemory),
			Symbols: &s.Symbols, Output: s.notices(), JSON: d.CheckJSON,
		})
		if err != nil {
			return nil, err
		}
		s.onClose(s.checker.Close)
	}
	stepper := s.watchedEngine(cpu)
	if d.GDB != "" {
		if s.gdb, err = gdb.Listen(d.GDB, cpu, stepper, &s.Symbols); err != nil {
			return nil, err
		}
		stepper = s.gdb
	}
	var engine m68k.Engine = stepper
	if s.checker != nil {
		engine = s.checker.Wrap(stepper)
	}
	if d.Profile != "" {
		s.profiler = profile.New(cpu, engine, &s.Symbols)
		engine = s.profiler
	}
	return engine, nil
}

// watchedEngine returns the fastest engine that shows the tools the accesses they need.
func (s *System) watchedEngine(cpu *m68k.CPU) m68k.Stepper {
	var observer interp.Observer
	switch {
	case s.config.Debug.GDB != "":
		observer.Access = func(addr mem.Addr, size m68k.Size, write bool, value uint32) {
			if s.gdb.Access(addr, size, write, value); s.checker != nil {
				s.checker.Access(addr, size, write, value)
			}
		}
	case s.checker != nil:
		observer.Access = s.checker.Access
	}
	if !s.config.Interpret && s.config.Debug.GDB == "" {
		if engine, err := s.watchedJIT(cpu); err == nil { // or the host has no back end
			engine.OnFallback(func(reason error) { s.Exec.Noticef("%v; using the interpreter", reason) })
			return engine
		}
	}
	engine := interp.New(cpu)
	engine.Observe(observer)
	return engine
}

func (s *System) watchedJIT(cpu *m68k.CPU) (*jit.Engine, error) {
	if c := s.checker; c != nil {
		return jit.NewGuarded(cpu, jit.Guard{Shadow: c.Shadow(), OddAllowed: c.OddAllowed, Access: c.Access})
	}
	return jit.New(cpu)
}

func (s *System) attachDebuggers() (err error) {
	if s.engineErr != nil {
		return s.engineErr
	}
	if s.checker != nil {
		s.checker.Attach(s.Exec)
	}
	if s.gdb != nil {
		if s.gdb.Attach(s.Exec, s.notices()); s.checker != nil {
			s.checker.OnError = s.gdb.Break
		}
	}
	if s.profiler != nil {
		if s.profileFile, err = s.openOutput("the profile", s.config.Debug.Profile, outfile.AtEnd, s.writeProfile); err != nil {
			return err
		}
		s.profiler.Attach(s.Exec)
	}
	if s.config.Debug.Trace {
		return s.attachTracer()
	}
	return nil
}

func (s *System) attachTracer() error {
	filter, err := trace.ParseFilter(s.config.Debug.TraceFilter)
	if err != nil {
		return err
	}
	s.tracer = trace.Attach(s.Exec, s.notices(), filter)
	return nil
}

// debugJob is called as the job starts. The packets before that only set the machine up.
func (s *System) debugJob() {
	if s.tracer != nil && s.tracer.WantsPackets() {
		s.DOS.ObservePackets = s.tracer.Packet
	}
}

// AttachSAD has Debug() enter the serial debugger on line. Reads wait for data,
// and are only begun while the machine is in the debugger.
func (s *System) AttachSAD(line io.ReadWriter) *sad.Kernel {
	s.sad = sad.Attach(s.Exec, line)
	return s.sad
}

// debugOutcome lets the tools report on the halted machine, and change its outcome.
func (s *System) debugOutcome(err error) error {
	if s.tracer != nil {
		s.tracer.Finish()
	}
	if _, crashed := errors.AsType[*exec.Crash](err); crashed && s.sad != nil {
		s.sad.DeadEnd()
	}
	if s.gdb != nil {
		s.gdb.Finish(s.code, err)
	}
	if s.checker != nil {
		err = cmp.Or(err, s.checker.Finish(err == nil))
	}
	return err
}

func (s *System) writeProfile() error {
	_, err := s.profileFile.Write(s.profiler.Bytes())
	return err
}
