package input_test

import (
	"errors"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/gameport"
	"github.com/amigo-runtime/amigo/internal/device/input"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestPrograms(t *testing.T) { guesttest.Suite(t, "testdata") }

// The three devices are tested together, as one key press reaches two of them.
func TestWithAPerson(t *testing.T) {
	var stderr strings.Builder
	var config system.Config
	config.Program, config.Machine.VirtualClock, config.Stderr = "testdata/driven/person", true, &stderr
	s, err := system.New(config)
	if err != nil {
		t.Fatal(err)
	}
	s.Exec.Spawn("person", 30, func() {
		in := input.Open(s.Exec)
		for _, step := range []func(){
			func() { in.Key(0x60, true); in.Key(0x20, true) },
			in.ReleaseAll,
			func() { in.MoveTo(image.Pt(30, 20)); in.Button(input.Left, true) },
			func() { in.MoveTo(image.Pt(35, 20)); in.Button(input.Left, false) },
			func() { in.MoveTo(image.Pt(300, 20)) },
			func() { in.MoveTo(image.Pt(400, 20)) },
			func() { gameport.Open(s.Exec).SetJoystick(image.Pt(-1, -1), true) },
			func() {
				in.SetQualifier(abi.IEQUALIFIER_CONTROL | abi.IEQUALIFIER_LCOMMAND | abi.IEQUALIFIER_RCOMMAND)
			},
		} {
			s.Exec.Wait(abi.SIGBREAKF_CTRL_F)
			step()
		}
	})
	if r := s.Run(t.Context()); r.Lost != nil || !errors.Is(r.Err, exec.ErrReboot) || stderr.String() != "1 reset handler ran" {
		t.Errorf("ended with %v and %v, and printed:\n%s", r.Err, r.Lost, &stderr)
	}
}

func TestTimerRunsOnlyWhileNeeded(t *testing.T) {
	guesttest.Inside(t, func(s *system.System) {
		in, ticks := input.Open(s.Exec), 0
		in.AddHandler("counter", 0, func(input.EventRef) input.EventRef { ticks++; return 0 })
		s.Exec.Sleep(time.Second)
		done := in.NeedTimer()
		s.Exec.Sleep(1050 * time.Millisecond)
		done()
		s.Exec.Sleep(time.Second)
		if ticks != 10 || !s.Exec.Dormant() {
			t.Errorf("%d ticks, dormant: %v", ticks, s.Exec.Dormant())
		}
	})
}
