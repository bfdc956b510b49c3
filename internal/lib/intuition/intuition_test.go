package intuition_test

import (
	"testing"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/lib/graphics"
	"github.com/amigo-runtime/amigo/internal/lib/intuition"
	"github.com/amigo-runtime/amigo/internal/script"
	"github.com/amigo-runtime/amigo/internal/system"
)

// attended says that there is a user, whom the programs then play themselves.
func attended(c *system.Config) { c.Display.Drive = func(*script.Monitor) error { return nil } }

func TestPrograms(t *testing.T) {
	guesttest.Suite(t, "testdata", attended).Require(t, &intuition.Table)
}

func TestUnattendedRequestersAreCancelled(t *testing.T) {
	result := guesttest.Inside(t, func(s *system.System) {
		if answer := intuition.Open(s.Exec).Ask(0, "Title", "Really\n\x1b[2J\xe9?", "Yes", "No"); answer != 0 {
			t.Errorf("the answer is %d", answer)
		}
		if _, err := s.DOS.Lock("Nowhere:", abi.SHARED_LOCK); err == nil {
			t.Error("a volume has appeared")
		}
		if graphics.Open(s.Exec).Showing() {
			t.Error("a screen is on show")
		}
	})
	const want = "amigo: requester cancelled: Really [2Jé?\namigo: requester cancelled: Please insert volume Nowhere in any drive\n"
	if result.Stderr != want {
		t.Errorf("printed %q, want %q", result.Stderr, want)
	}
}

func BenchmarkOpen(b *testing.B) {
	for b.Loop() {
		b.StopTimer()
		guesttest.Inside(b, func(s *system.System) {
			b.StartTimer()
			intuition.Open(s.Exec)
			b.StopTimer()
		})
		b.StartTimer()
	}
}
