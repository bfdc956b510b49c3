// Package toolset chooses a machine's engine, and attaches the debugging tools that
// the user has turned on.
package toolset

import (
	"cmp"
	"errors"
	"io"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/debug/check"
	"github.com/amigo-runtime/amigo/internal/debug/gdb"
	"github.com/amigo-runtime/amigo/internal/debug/profile"
	"github.com/amigo-runtime/amigo/internal/debug/report"
	"github.com/amigo-runtime/amigo/internal/debug/sad"
	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/debug/trace"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/outfile"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/m68k/jit"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// Options say how code is to be run and watched.
type Options struct {
	Debug     config.Debug
	Interpret bool
	JIT       jit.Options
	DumpJIT   string
	Notices   io.Writer
	Outputs   *outfile.Set
}

// Tools are the engine of one machine, and the tools that are on.
type Tools struct {
	Options
	// Symbols knows every hunk that is loaded.
	Symbols symbols.Table

	exec        *exec.Library
	engine      m68k.Engine
	tracer      *trace.Tracer
	checker     *check.Checker
	gdb         *gdb.Server
	profiler    *profile.Profiler
	profileFile *outfile.Output
	sad         *sad.Kernel
}

// Attach has the tools watch a machine that runs on their engine.
func (t *Tools) Attach(e *exec.Library) (err error) {
	t.exec = e
	if t.checker != nil {
		t.checker.Attach(t.exec)
	}
	if t.gdb != nil {
		t.gdb.Attach(t.exec, t.Notices)
		if t.checker != nil {
			t.checker.OnError = t.gdb.Break
		}
	}
	if t.profiler != nil {
		if t.profileFile, err = t.Outputs.Open("the profile", t.Debug.Profile, outfile.AtEnd, t.writeProfile); err != nil {
			return err
		}
		t.profiler.Attach(t.exec)
	}
	if t.Debug.Trace {
		return t.attachTracer()
	}
	return nil
}

func (t *Tools) attachTracer() error {
	filter, err := trace.ParseFilter(t.Debug.TraceFilter)
	if err != nil {
		return err
	}
	t.tracer = trace.Attach(t.exec, t.Notices, filter)
	return nil
}

// Locate names the program, hunk, offset and symbol at addr.
func (t *Tools) Locate(addr mem.Addr) string { return t.Symbols.Locate(addr).String() }

// WatchPackets is called as the job starts. The packets before that only set the machine up.
func (t *Tools) WatchPackets(d *dos.Library) {
	if t.tracer != nil && t.tracer.WantsPackets() {
		d.ObservePackets = t.tracer.Packet
	}
}

// AttachSAD has Debug() enter the serial debugger on line. Reads wait for data,
// and are only begun while the machine is in the debugger.
func (t *Tools) AttachSAD(line io.ReadWriter) *sad.Kernel {
	t.sad = sad.Attach(t.exec, line)
	return t.sad
}

// Finish lets the tools report on the halted machine, and returns its outcome as they see it.
func (t *Tools) Finish(code int, err error) error {
	if t.tracer != nil {
		t.tracer.Finish()
	}
	if _, crashed := errors.AsType[*exec.Crash](err); crashed && t.sad != nil {
		t.sad.DeadEnd()
	}
	if t.gdb != nil {
		t.gdb.Finish(code, err)
	}
	if t.checker != nil {
		err = cmp.Or(err, t.checker.Finish(err == nil))
	}
	return err
}

func (t *Tools) writeProfile() error {
	return exec.Shielded(func() error {
		_, err := t.profileFile.Write(t.profiler.Bytes())
		return err
	})
}

// Explain gives a crash its full report.
func (t *Tools) Explain(err error) error {
	if crash, ok := errors.AsType[*exec.Crash](err); ok {
		return &report.Crashed{Crash: crash, Report: report.Crash(t.exec, &t.Symbols, crash)}
	}
	return err
}

// Close frees the engine and the tools.
func (t *Tools) Close() (err error) {
	if t.engine != nil {
		err = t.engine.Close()
	}
	if t.checker != nil {
		err = errors.Join(err, t.checker.Close())
	}
	return err
}
