package guesttest

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/system"
)

// Script is the option that has a script work the mouse and keyboard.
func Script(t testing.TB, source string) Option {
	return func(c *system.Config) { c.Display.ScriptName, c.Display.Script = t.Name(), []byte(source) }
}

// Drive runs a program under a script, and fails the test unless it returns 0. A
// line that is just "dump" makes the dump that is returned.
func Drive(t testing.TB, program, source string) (result Result, dump string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "dump.json")
	result = Run(t, program, Script(t, strings.ReplaceAll(source, "\ndump\n", "\ndump "+strconv.Quote(path)+"\n")))
	result.MustPass(t)
	data, _ := os.ReadFile(path) // the script may have made none
	return result, string(data)
}
