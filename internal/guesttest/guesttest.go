// Package guesttest runs a package's 68k test programs, so that the system is
// tested as programs see it. Use it from an external test package.
package guesttest

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi/glue"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/system"
)

// patience only keeps a hung test from holding up the rest.
const patience = time.Minute

// Option changes the machine, which by default has a virtual clock and an empty
// folder as Work:.
type Option func(*system.Config)

// Result is how a run ended.
type Result struct {
	Code           int
	Err            error
	Stdout, Stderr string
	Dir            string          // the host folder that was Work:
	Called         map[string]bool // every function called, as "dos.library/Open"
}

// Run runs the program at a host path.
func Run(t testing.TB, program string, options ...Option) Result {
	t.Helper()
	path, err := filepath.Abs(program)
	if err != nil {
		t.Fatal(err)
	}
	return run(t, system.Config{Program: path}, options)
}

// Inside calls f on the first process of a new machine, where it can use the
// libraries' methods and wait. It is on another goroutine, so t.Fatal is not for it.
func Inside(t testing.TB, f func(*system.System), options ...Option) Result {
	t.Helper()
	result := run(t, system.Config{Func: func(s *system.System) error { f(s); return nil }}, options)
	result.MustPass(t)
	return result
}

func run(t testing.TB, config system.Config, options []Option) Result {
	t.Helper()
	var stdout, stderr bytes.Buffer
	config.Machine.VirtualClock, config.HostDir = true, t.TempDir()
	config.Stdout, config.Stderr = &stdout, &stderr
	for _, option := range options {
		option(&config)
	}
	s, err := system.New(config)
	if err != nil {
		t.Fatal(err)
	}
	called := map[exec.SystemCall]bool{}
	if _, benchmark := t.(*testing.B); !benchmark {
		s.Exec.Observe(func(call exec.SystemCall, proceed func()) {
			called[exec.SystemCall{Table: call.Table, Slot: call.Slot}] = true
			proceed()
		})
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	ended := s.Run(ctx)
	if ended.Lost != nil {
		ended.Err = errors.Join(ended.Err, ended.Lost)
	}
	result := Result{ended.Code, ended.Err, stdout.String(), stderr.String(), config.HostDir, map[string]bool{}}
	for call := range called {
		result.Called[call.String()] = true
	}
	return result
}

// MustPass fails the test unless the program returned 0.
func (r Result) MustPass(t testing.TB) {
	t.Helper()
	if r.Err != nil || r.Code != 0 {
		t.Fatalf("return code %d, error: %v\nstdout:\n%s\nstderr:\n%s", r.Code, r.Err, r.Stdout, r.Stderr)
	}
}

// Coverage is the functions that a suite's programs have called.
type Coverage map[string]bool

// Suite runs every program that has its source in dir, on both engines. Each
// must return 0, and print what NAME.out holds if there is such a file. Names
// with an ending, such as test.library, are not programs.
func Suite(t *testing.T, dir string, options ...Option) Coverage {
	t.Helper()
	sources, _ := filepath.Glob(filepath.Join(dir, "*.[csS]")) // the pattern is well-formed
	if len(sources) == 0 {
		t.Fatalf("no programs in %s", dir)
	}
	coverage := Coverage{}
	for _, source := range sources {
		program := strings.TrimSuffix(source, filepath.Ext(source))
		if filepath.Ext(program) != "" {
			continue
		}
		OnBothEngines(t, filepath.Base(program), func(t *testing.T, engine Option) {
			result := Run(t, program, append([]Option{engine}, options...)...)
			coverage.Add(result)
			result.MustPass(t)
			if want, err := os.ReadFile(program + ".out"); err == nil && result.Stdout != string(want) {
				t.Errorf("printed:\n%s\nwant:\n%s", result.Stdout, want)
			}
		})
	}
	return coverage
}

// Add counts the calls of a run outside the suite.
func (c Coverage) Add(r Result) { maps.Copy(c, r.Called) }

// Require fails the test for each written function of the tables that no program
// has called. It does nothing when only some subtests were asked for.
func (c Coverage) Require(t *testing.T, tables ...*glue.Table) {
	t.Helper()
	if strings.Contains(flag.Lookup("test.run").Value.String(), "/") {
		return
	}
	for _, table := range tables {
		for _, f := range table.Functions {
			if name := table.Name + "/" + f.Name; f.Status != glue.Missing && !c[name] {
				t.Errorf("no test program calls %s", name)
			}
		}
	}
}
