package shell_test

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/amigo-runtime/amigo"
)

func TestTranscripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"transcript": transcript},
	})
}

// transcript checks each of the named files on a new machine. Its lines that
// start with "1>" are piped into a Shell, and the others are all that this must
// print. Blanks at the end of a line do not count.
func transcript(ts *testscript.TestScript, _ bool, names []string) {
	failed := false
	for _, name := range names {
		input, want := "FailAt 21\n", ""
		for line := range strings.Lines(ts.ReadFile(name)) {
			if command, ok := strings.CutPrefix(line, "1> "); ok {
				input += command
			} else {
				want += line
			}
		}
		var output bytes.Buffer
		ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
		cmd := amigo.Command(ctx, "")
		cmd.HostDir, cmd.Machine.VirtualClock = ts.MkAbs("."), true
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &output, &output
		err := cmd.Run()
		cancel()
		if _, exited := errors.AsType[*amigo.ExitError](err); err != nil && !exited {
			output.WriteString(err.Error() + "\n")
		}
		if changes := diff.Diff(name, trimLines(want), "got", trimLines(output.String())); changes != nil {
			ts.Logf("%s", changes)
			failed = true
		}
	}
	if failed {
		ts.Fatalf("the Shell printed something else")
	}
}

func trimLines(text string) []byte {
	var trimmed []byte
	for line := range strings.Lines(text) {
		trimmed = append(trimmed, strings.TrimRight(line, " \n")+"\n"...)
	}
	return trimmed
}
