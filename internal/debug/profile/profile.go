// Package profile finds where a run's time goes, in guest code and in system
// calls, and writes that in the format of `go tool pprof`.
//
// Guest code is sampled by cutting the engine's time slices short. Every system
// call is timed. Time in which the machine is idle does not count.
package profile

import (
	"encoding/binary"
	"math/rand/v2"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/debug/symbols"
	"github.com/amigo-runtime/amigo/internal/debug/unwind"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/mem"
)

const (
	// meanPeriod is the average number of instructions between samples. The
	// period varies, so that it cannot keep step with a loop.
	meanPeriod = 10_000
	// maxStacks bounds the memory that a profile takes.
	maxStacks = 1 << 17
)

// A sample is the cost of one stack.
type sample struct {
	call                string // the system function at its top, if any
	task                string
	places              []symbols.Place
	time                time.Duration
	instructions, calls int64
}

// Profiler is an engine that measures another.
type Profiler struct {
	m68k.Engine
	cpu      *m68k.CPU
	table    *symbols.Table
	unwinder *unwind.Unwinder
	exec     *exec.Library
	base     *abi.ExecBase

	samples   []*sample
	byKey     map[string]*sample
	key       []byte
	addresses []mem.Addr
	random    *rand.Rand

	started   time.Time
	mark      time.Time // the time before it has been charged
	idleCount mem.Long  // at the mark
	inSystem  *sample   // what Go's time is charged to
	elsewhere *sample   // Go's time outside any system call
	guest     sample    // what guest code has cost since the last sample
	countdown int32     // instructions until the next
}

// New returns a profiler around an engine. It needs [Profiler.Attach] before it runs.
func New(cpu *m68k.CPU, engine m68k.Engine, table *symbols.Table) *Profiler {
	return &Profiler{
		Engine: engine, cpu: cpu, table: table, unwinder: unwind.New(cpu, table),
		byKey: map[string]*sample{}, random: rand.New(rand.NewPCG(1, 2)), countdown: meanPeriod,
	}
}

// Attach starts the profile.
func (p *Profiler) Attach(e *exec.Library) {
	p.exec, p.base = e, e.Base().In(e.Space())
	p.elsewhere = &sample{call: "the system"}
	p.inSystem, p.samples = p.elsewhere, []*sample{p.elsewhere}
	p.started = time.Now()
	p.mark = p.started
	e.Observe(p.observe)
}

// charge adds the time since the mark to a sample.
func (p *Profiler) charge(s *sample) {
	now := time.Now()
	if p.base.IdleCount == p.idleCount {
		s.time += now.Sub(p.mark)
	}
	p.mark, p.idleCount = now, p.base.IdleCount
}

// Run runs the engine until it stops, or the next sample is due.
func (p *Profiler) Run() m68k.Stop {
	cpu := p.cpu
	p.charge(p.inSystem)
	p.inSystem = p.elsewhere
	budget, slice := cpu.Budget, min(cpu.Budget, max(p.countdown, 1))
	cpu.Budget = slice
	stop := p.Engine.Run()
	used := slice - cpu.Budget
	cpu.Budget = budget - used
	p.charge(&p.guest)
	p.guest.instructions += int64(used)

	p.countdown -= used
	if p.countdown <= 0 && stop != m68k.AtGate {
		s := p.here("")
		s.time += p.guest.time
		s.instructions += p.guest.instructions
		p.guest, p.countdown = sample{}, meanPeriod/2+p.random.Int32N(meanPeriod)
	}
	return stop
}

func (p *Profiler) observe(call exec.SystemCall, proceed func()) {
	p.charge(p.inSystem)
	s := p.here(call.String())
	s.calls++
	p.inSystem = s
	proceed()
	p.charge(p.inSystem)
	p.inSystem = s
}

// here returns the sample of the current stack. The time that takes is not charged.
func (p *Profiler) here(call string) *sample {
	defer func() { p.mark = time.Now() }()
	task := p.exec.CurrentTask()
	p.addresses = p.unwinder.Addresses(p.addresses[:0])
	if len(p.samples) >= maxStacks {
		task, p.addresses = 0, nil
	}
	p.key = binary.BigEndian.AppendUint32(p.key[:0], uint32(task))
	for _, addr := range p.addresses {
		p.key = binary.BigEndian.AppendUint32(p.key, uint32(addr))
	}
	if len(p.addresses) > 0 {
		p.key = binary.BigEndian.AppendUint32(p.key, uint32(p.table.Version()))
	}
	p.key = append(p.key, call...)
	s := p.byKey[string(p.key)]
	if s == nil {
		s = &sample{call: call, task: symbols.ShortName(p.exec.TaskName(task)), places: p.unwinder.Places(p.addresses, call != "")}
		p.byKey[string(p.key)] = s
		p.samples = append(p.samples, s)
	}
	return s
}
