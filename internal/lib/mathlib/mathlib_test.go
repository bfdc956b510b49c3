package mathlib_test

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/mathlib"
)

func TestPrograms(t *testing.T) {
	coverage := guesttest.Suite(t, "testdata")
	for _, library := range mathlib.Builtins(nil) {
		coverage.Require(t, library.Table)
	}
}
