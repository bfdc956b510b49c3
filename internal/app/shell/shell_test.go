package shell_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/amigo-runtime/amigo"
)

func TestRunsDoNotShareTemporaryFiles(t *testing.T) {
	dir := t.TempDir()
	var runs sync.WaitGroup
	for n := range 50 {
		runs.Go(func() {
			cmd := amigo.Command(t.Context(), "")
			cmd.HostDir = dir
			cmd.Shell.Command = fmt.Sprintf("Echo >RAM:x %d\nEcho >T:x %[1]d\nType RAM:x T:x", n)
			if got, err := cmd.Output(); err != nil || string(got) != strings.Repeat(fmt.Sprintln(n), 2) {
				t.Errorf("run %d printed %q, %v", n, got, err)
			}
		})
	}
	runs.Wait()
}

func TestCommandsGiveTheirMemoryBack(t *testing.T) {
	const work = `Echo a | Type PIPE: >T:a
( List >NIL: C: ALL && Copy T:a T:b ) >NIL:
Set x ` + "`Execute T:script 1`" + `
Sort >NIL: PIPE: T:c <<END
END
Delete QUIET T:(a|b|c)
Avail TOTAL
`
	cmd := amigo.Command(t.Context(), "")
	cmd.HostDir = t.TempDir()
	cmd.Shell.Command = `Echo >T:script ".key a*NEcho <a>"` + "\n" + strings.Repeat(work, 4)
	got, err := cmd.Output()
	if free := strings.Fields(string(got)); err != nil || len(free) != 4 || free[2] != free[3] {
		t.Errorf("the free memory went %q, %v", got, err)
	}
}

func BenchmarkScriptLine(b *testing.B) {
	cmd := amigo.Command(b.Context(), "")
	cmd.Shell.Command = strings.Repeat("Set a $RC\n", b.N)
	if err := cmd.Run(); err != nil {
		b.Fatal(err)
	}
}
