package exec

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// LimitInstructions halts the machine with reason at the end of the time slice
// in which it passes count instructions.
func (s *scheduler) LimitInstructions(count int64, reason error) { s.limit, s.atLimit = count, reason }

// endSlice starts the next time slice, and looks at the world outside.
func (s *scheduler) endSlice() {
	executed := s.chips.NextSlice()
	s.HaltIfAborted()
	if executed > s.limit {
		s.Halt(s.atLimit)
	}
	hostTime := s.chips.Advance()
	s.checkTakeover()
	s.scrubber.runIfDue(hostTime)
}

// scrubber gives stray pages back to the host.
type scrubber struct {
	space          *mem.Space
	clock          *chipset.Clock
	last, quickest time.Duration
}

// runIfDue scrubs less often where that is slow even with nothing to give, as under
// an emulator. The quickest round tells, since a program can make any other as
// slow as it likes.
func (s *scrubber) runIfDue(now time.Duration) {
	const interval, share = 4 * time.Millisecond, 4
	if now < s.last+interval+share*s.quickest {
		return
	}
	s.space.Scrub()
	s.last = s.clock.HostTime()
	if took := s.last - now; s.quickest == 0 || took < s.quickest {
		s.quickest = took
	}
}

// checkTakeover stops a program that has started to drive the chip set itself.
func (s *scheduler) checkTakeover() {
	if how := s.chips.Takeover(s.interrupts.interruptVectorTaken); how != "" {
		s.reporter.Crashf("the program takes over the Amiga's hardware (%s), so it needs a full emulator such as FS-UAE or WinUAE", how)
	}
	if s.chips.DropBlit() {
		s.reporter.Noticef("the program drives the blitter itself; what it draws that way needs a full emulator")
	}
}
