package toolset

import (
	"github.com/amigo-runtime/amigo/internal/debug/check"
	"github.com/amigo-runtime/amigo/internal/debug/gdb"
	"github.com/amigo-runtime/amigo/internal/debug/jitdump"
	"github.com/amigo-runtime/amigo/internal/debug/profile"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/interp"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// NewEngine returns the fastest engine that suits the tools. [Tools.Close] frees it.
func (t *Tools) NewEngine(cpu *m68k.CPU, memory exec.MemoryMap) (_ m68k.Engine, err error) {
	if t.DumpJIT != "" {
		t.JIT.Translated, err = jitdump.New(t.Notices, t.DumpJIT, &t.Symbols)
		if err != nil {
			return nil, err
		}
	}
	if d := t.Debug; d.Check || d.CheckJSON || d.GDB != "" || d.Profile != "" {
		t.engine, err = t.stackEngines(cpu, memory)
	} else {
		t.engine = t.plainEngine(cpu)
	}
	return t.engine, err
}

func (t *Tools) plainEngine(cpu *m68k.CPU) m68k.Engine {
	if t.Interpret {
		return interp.New(cpu)
	}
	engine, err := jit.New(cpu)
	if err != nil { // the host has no back end, which is no news to tell at each run
		return interp.New(cpu)
	}
	t.configure(engine)
	return engine
}

func (t *Tools) configure(engine *jit.Engine) {
	engine.OnFallback(func(reason error) { t.exec.Noticef("%v; using the interpreter", reason) })
	engine.Configure(t.JIT)
}

// stackEngines wraps an engine in gdb's, that in the checker's, and that in the profiler's.
func (t *Tools) stackEngines(cpu *m68k.CPU, memory exec.MemoryMap) (_ m68k.Engine, err error) {
	d := t.Debug
	if d.Check || d.CheckJSON {
		t.checker, err = check.New(check.Config{
			CPU: cpu, Map: memory,
			Symbols: &t.Symbols, Output: t.Notices, JSON: d.CheckJSON,
		})
		if err != nil {
			return nil, err
		}
	}
	stepper := t.watchedEngine(cpu)
	if d.GDB != "" {
		if t.gdb, err = gdb.Listen(d.GDB, cpu, stepper, &t.Symbols); err != nil {
			return nil, err
		}
		stepper = t.gdb
	}
	var engine m68k.Engine = stepper
	if t.checker != nil {
		engine = t.checker.Wrap(stepper)
	}
	if d.Profile != "" {
		t.profiler = profile.New(cpu, engine, &t.Symbols)
		engine = t.profiler
	}
	return engine, nil
}

// watchedEngine returns the fastest engine that shows the tools the accesses they need.
func (t *Tools) watchedEngine(cpu *m68k.CPU) m68k.Stepper {
	var observer interp.Observer
	switch {
	case t.Debug.GDB != "":
		observer.Access = func(addr mem.Addr, size m68k.Size, write bool, value uint32) {
			t.gdb.Access(addr, size, write, value)
			if t.checker != nil {
				t.checker.Access(addr, size, write, value)
			}
		}
	case t.checker != nil:
		observer.Access = t.checker.Access
	}
	if !t.Interpret && t.Debug.GDB == "" {
		if engine, err := t.watchedJIT(cpu); err == nil { // or the host has no back end
			t.configure(engine)
			return engine
		}
	}
	engine := interp.New(cpu)
	engine.Observe(observer)
	return engine
}

func (t *Tools) watchedJIT(cpu *m68k.CPU) (*jit.Engine, error) {
	if c := t.checker; c != nil {
		return jit.NewGuarded(cpu, jit.Guard{Shadow: c.Shadow(), OddAllowed: c.OddAllowed, Access: c.Access})
	}
	return jit.New(cpu)
}
