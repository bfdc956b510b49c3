package cc_test

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/m68k"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestPrograms(t *testing.T) {
	tests := []struct {
		name           string
		model          m68k.Model
		args           []string
		code           int
		stdout, stderr string
	}{
		{name: "runtime", model: m68k.M68000},
		{name: "support", model: m68k.M68020, stdout: "one two three\n", stderr: "debug 70000 -1\n"},
		{name: "assembly", model: m68k.M68000, code: 40},
		{name: "arguments", model: m68k.M68020, args: []string{"a", `b "c*`, ""}, code: 4, stdout: `[a][b "c*][]`},
		{name: "failing", model: m68k.M68020, code: 20, stderr: `failing.c:6: 1 + 1 == 3 is false
failing.c:7: 6 * 7 is 42 (0x2a), want -1 (0xffffffff)
failing.c:8: "one" is "one", want "two"
`},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := guesttest.Run(t, "testdata/"+test.name, func(c *system.Config) {
				c.Machine.CPU, c.Args, c.Debug.Check = int(test.model), test.args, true
			})
			if got.Err != nil || got.Code != test.code || got.Stdout != test.stdout || got.Stderr != test.stderr {
				t.Errorf("return code %d, %v\nstdout: %s\nstderr: %s", got.Code, got.Err, got.Stdout, got.Stderr)
			}
		})
	}
}
