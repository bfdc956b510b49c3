package exec_test

import (
	"context"
	"errors"
	"testing"

	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/system"
)

// A slice could hold thousands of calls that each take long.
func TestAbortIsSeenAfterTheNextCall(t *testing.T) {
	config, calls := system.Config{}, 0
	config.HostDir = t.TempDir()
	config.Program, config.Args = "testdata/cases/ring", []string{"3", "3", "1000"}
	s, err := system.New(config)
	if err != nil {
		t.Fatal(err)
	}
	s.Exec.Observe(func(call exec.SystemCall, proceed func()) {
		if call.String() == "exec.library/PutMsg" {
			calls++
			s.Exec.Abort(context.Canceled)
		}
		proceed()
	})
	if r := s.Run(t.Context()); !errors.Is(r.Err, context.Canceled) || r.Lost != nil || calls != 1 {
		t.Errorf("ended with %v and %v after %d calls", r.Err, r.Lost, calls)
	}
}
