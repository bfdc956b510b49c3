package exec

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// LimitInstructions halts the machine with reason at the end of the time slice
// in which it passes count instructions.
func (e *Library) LimitInstructions(count int64, reason error) { e.limit, e.atLimit = count, reason }

// endSlice starts the next time slice, and looks at the world outside.
func (e *Library) endSlice() {
	executed := e.chips.NextSlice()
	e.HaltIfAborted()
	if executed > e.limit {
		e.Halt(e.atLimit)
	}
	hostTime := e.chips.Advance()
	e.checkTakeover()
	e.scrubber.runIfDue(hostTime)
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
