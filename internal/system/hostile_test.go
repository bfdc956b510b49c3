package system

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/config"
	"github.com/amigo-runtime/amigo/internal/debug/report"
	"github.com/amigo-runtime/amigo/internal/exec"
)

// A hostile guest may crash its own machine in any way, but must not make Go
// panic, hang, allocate without bound, or change what it may not.

var errEnough = errors.New("enough instructions")

func targets(module exec.Builtin) int { return len(module.Table.Functions) + len(module.Commands) }

func allModules() []exec.Builtin {
	all := []exec.Builtin{{Table: &exec.Table}}
	for _, module := range new(System).builtins() {
		if targets(module) > 0 {
			all = append(all, module)
		}
	}
	return all
}

func allocated() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// sandbox is a host folder with Work:, a read-only volume and a file outside both.
type sandbox string

func newSandbox(t testing.TB) sandbox {
	dir := t.TempDir()
	err := errors.Join(
		os.Mkdir(filepath.Join(dir, "work"), 0o777), os.Mkdir(filepath.Join(dir, "kept"), 0o777),
		os.WriteFile(filepath.Join(dir, "kept", "file"), []byte("whole"), 0o666),
		os.WriteFile(filepath.Join(dir, "outside"), []byte("whole"), 0o666))
	if err != nil {
		t.Fatal(err)
	}
	return sandbox(dir)
}

func (dir sandbox) check() error {
	kept, _ := os.ReadFile(filepath.Join(string(dir), "kept", "file"))
	outside, _ := os.ReadFile(filepath.Join(string(dir), "outside"))
	top, _ := os.ReadDir(string(dir))
	inKept, _ := os.ReadDir(filepath.Join(string(dir), "kept"))
	if string(kept) != "whole" || string(outside) != "whole" || len(top) != 3 || len(inKept) != 1 {
		return errors.New("the guest changed what it may not")
	}
	return nil
}

// survive runs act on a new machine, and returns what it did to the host.
func (dir sandbox) survive(seed uint64, act func(*hostile)) error {
	var c Config
	c.Machine.VirtualClock, c.Machine.Memory, c.HostDir = true, 8<<20, filepath.Join(string(dir), "work")
	c.Volumes = []config.Volume{{Name: "Kept", Path: filepath.Join(string(dir), "kept"), ReadOnly: true}}
	if seed%4 == 0 {
		c.Machine.CPU = 68000
	}
	c.Func = func(s *System) error {
		h := &hostile{Rand: rand.New(rand.NewPCG(seed, 0)), s: s}
		h.prepare()
		act(h)
		return errEnough
	}
	s, err := New(c)
	if err != nil {
		return err
	}
	s.Exec.LimitInstructions(200_000, errEnough)
	// A test that hangs would not say where.
	defer time.AfterFunc(time.Minute, func() {
		debug.SetTraceback("all")
		panic(fmt.Sprint("a hang past the timeout, with seed ", seed))
	}).Stop()
	ctx, cancel := context.WithTimeout(context.Background(), 100*time.Millisecond)
	defer cancel()
	before := allocated()
	outcome := s.Run(ctx).Err // the guest may have broken what is left to flush
	grown := int64(allocated() - before)
	if crash, ok := errors.AsType[*report.Crashed](outcome); ok && crash.GoStack != "" {
		return fmt.Errorf("a Go panic: %s\n%s", crash.Reason, crash.GoStack)
	}
	if grown > 128<<20 {
		return fmt.Errorf("the Go heap grew by %d MiB", grown>>20)
	}
	return dir.check()
}

var rounds = flag.Uint64("rounds", 1, "how often TestWildArgumentsToEveryFunction tries each function")

func TestWildArgumentsToEveryFunction(t *testing.T) {
	dir := newSandbox(t)
	for round := range *rounds {
		for _, module := range allModules() {
			for function := range targets(module) {
				seed := round*1001 + uint64(function)
				if err := dir.survive(seed, func(h *hostile) { h.attack(module, function) }); err != nil {
					t.Errorf("%s, function %d, seed %d: %v", module.Table.Name, function, seed, err)
				}
			}
		}
	}
}

// The number after the last module's stands for random code.
func FuzzHostileGuest(f *testing.F) {
	dir, modules := newSandbox(f), allModules()
	for seed := range uint64(40) {
		f.Add(seed, uint8(len(modules)), uint16(0))
	}
	for module := range modules {
		f.Add(uint64(1), uint8(module), uint16(1))
	}
	f.Fuzz(func(t *testing.T, seed uint64, number uint8, function uint16) {
		act := (*hostile).runNoise
		if n := int(number) % (len(modules) + 1); n < len(modules) {
			act = func(h *hostile) { h.attack(modules[n], int(function)%targets(modules[n])) }
		}
		if err := dir.survive(seed, act); err != nil {
			t.Fatal(err)
		}
	})
}

func TestReportOnCorruptListsDoesNotPanic(t *testing.T) {
	err := newSandbox(t).survive(1, func(h *hostile) {
		e := h.s.Exec
		first := e.Base().In(e.Space()).LibList.Head.Get()
		first.In(e.Space()).Succ.Set(first)
		e.Wait(0)
	})
	if err != nil {
		t.Error(err)
	}
}
