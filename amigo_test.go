package amigo_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo"
)

const failing = "internal/exec/testdata/cases/fail"

func TestTimeoutStopsAProgramThatHasDisabledInterrupts(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if err := amigo.Command(ctx, failing, "spin").Run(); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("ended with %v", err)
	}
}

func TestDeadlockNamesWhoWaits(t *testing.T) {
	err := amigo.Command(t.Context(), failing, "deadlock").Run()
	if deadlock, ok := errors.AsType[*amigo.DeadlockError](err); !ok || len(deadlock.Waits) != 2 {
		t.Errorf("ended with %v", err)
	}
}

func TestBreakReachesTheProgram(t *testing.T) {
	breaks := make(chan struct{})
	cmd := amigo.Command(t.Context(), failing, "break")
	cmd.Breaks = breaks
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error)
	go func() { ended <- cmd.Wait() }()
	for { // a break before the program has started is dropped
		select {
		case breaks <- struct{}{}:
			time.Sleep(10 * time.Millisecond)
		case err := <-ended:
			if exit, ok := errors.AsType[*amigo.ExitError](err); !ok || exit.Code != 5 {
				t.Errorf("ended with %v", err)
			}
			return
		}
	}
}

// holdings counts what a machine could leave behind. Linux alone tells the last two.
type holdings struct{ goroutines, descriptors, spaces int }

func countHoldings() holdings {
	descriptors, _ := os.ReadDir("/proc/self/fd")
	maps, _ := os.ReadFile("/proc/self/maps")
	h := holdings{goroutines: runtime.NumGoroutine(), descriptors: len(descriptors)}
	for line := range strings.Lines(string(maps)) {
		var start, end uint64
		var access string
		_, _ = fmt.Sscanf(line, "%x-%x %s", &start, &end, &access)
		if access == "rw-p" && end-start >= 1<<32 || strings.Contains(access, "x") {
			h.spaces++
		}
	}
	return h
}

func runNumbered(ctx context.Context, dir string, n int) error {
	cmd := amigo.Command(ctx, "")
	cmd.HostDir = dir
	cmd.Shell.Command = fmt.Sprintf("Echo %d >RAM:x\nCopy RAM:x T:x\nType T:x", n)
	want := fmt.Sprintln(n)
	switch n % 10 {
	case 1: // long enough to be translated
		cmd, want = amigo.Command(ctx, "internal/exec/testdata/cases/ring", "3", "3", "1000"), "3000\n"
	case 2:
		err := amigo.Command(ctx, failing, "illegal").Run()
		if _, crashed := errors.AsType[*amigo.CrashError](err); !crashed {
			return fmt.Errorf("machine %d did not crash: %w", n, err)
		}
	}
	out, err := cmd.Output()
	if err == nil && string(out) != want {
		err = fmt.Errorf("machine %d printed %q", n, out)
	}
	return err
}

func TestThousandMachinesLeaveNothingBehind(t *testing.T) {
	const machines, atOnce = 1000, 50
	dir := t.TempDir()
	if err := runNumbered(t.Context(), dir, 1); err != nil { // the runtime opens its poller once
		t.Fatal(err)
	}
	before := countHoldings()
	var workers sync.WaitGroup
	for worker := range atOnce {
		workers.Go(func() {
			for n := worker; n < machines; n += atOnce {
				if err := runNumbered(t.Context(), dir, n); err != nil {
					t.Error(err)
					return
				}
			}
		})
	}
	workers.Wait()
	after := countHoldings()
	for tries := 0; after.goroutines > before.goroutines && tries < 500; tries++ {
		time.Sleep(10 * time.Millisecond) // a goroutine is still counted for a moment after its last act
		after = countHoldings()
	}
	if after.goroutines > before.goroutines || after.descriptors > before.descriptors || after.spaces > before.spaces {
		t.Errorf("before: %+v, after: %+v", before, after)
	}
}
