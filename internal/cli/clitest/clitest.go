// Package clitest runs transcripts of the amigo command, as testscript files.
package clitest

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/amigo-runtime/amigo/internal/cli"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

// Main is the TestMain of a package with transcripts. It makes the test binary
// answer to the names amigo and vamos.
func Main(m *testing.M) {
	main := func() { os.Exit(cli.Main(os.Args)) }
	testscript.Main(m, map[string]func(){"amigo": main, "vamos": main})
}

// Run runs the .txtar files in dir. In them $ROOT is the repository, $PROGRAMS
// the package's testdata/programs, and "status N COMMAND..." is exec with a
// check of the exit status.
func Run(t *testing.T, dir string) {
	t.Helper()
	root := testenv.Root(t)
	programs, err := filepath.Abs(filepath.Join("testdata", "programs"))
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: dir,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("PROGRAMS", programs)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status},
	})
}

func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N COMMAND...")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}
