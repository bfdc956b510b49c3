package clipboard_test

import (
	"slices"
	"testing"

	"github.com/amigo-runtime/amigo/internal/device/clipboard"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestPrograms(t *testing.T) { guesttest.Suite(t, "testdata") }

func TestText(t *testing.T) {
	guesttest.Inside(t, func(s *system.System) {
		for _, want := range []string{"", "caf\xe9\n", string(slices.Repeat([]byte("long "), 2000))} {
			if want != "" {
				clipboard.WriteText(s.Exec, want)
			}
			if got := clipboard.ReadText(s.Exec); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	})
}
