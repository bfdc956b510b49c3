package guesttest

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/m68k/jit"
	"github.com/amigo-runtime/amigo/internal/system"
)

// OnBothEngines runs test as NAME/interp and NAME/jit, with the option that
// chooses the engine. The JIT is eager, since few test programs run long enough to
// be translated otherwise, and the test fails if it has translated nothing.
func OnBothEngines(t *testing.T, name string, test func(t *testing.T, engine Option)) {
	t.Helper()
	t.Run(name+"/interp", func(t *testing.T) {
		test(t, func(c *system.Config) { c.Machine.Interpret = true })
	})
	t.Run(name+"/jit", func(t *testing.T) {
		if !jit.Available() {
			t.Skip("this host has no JIT")
		}
		regions := 0
		test(t, func(c *system.Config) {
			c.JIT = jit.Options{Eager: true, Translated: func(jit.Translation) { regions++ }}
		})
		if regions == 0 {
			t.Error("nothing was translated")
		}
	})
}
