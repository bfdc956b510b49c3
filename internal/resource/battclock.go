package resource

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/exec"
)

// battclock is battclock.resource. It starts at the system's time and then runs
// apart from it. Setting it does not touch the host's clock.
type battclock struct {
	exec   *exec.Library
	atBoot time.Duration
}

func newBattclock(e *exec.Library) *battclock {
	return &battclock{exec: e, atBoot: e.SystemTime() - e.Uptime()}
}

// ReadBattClock returns the seconds since the start of 1978.
func (b *battclock) ReadBattClock() uint32 { return uint32((b.atBoot + b.exec.Uptime()) / time.Second) }

// WriteBattClock sets the clock.
func (b *battclock) WriteBattClock(seconds uint32) {
	b.atBoot = time.Duration(seconds)*time.Second - b.exec.Uptime()
}

// ResetBattClock sets the clock to the start of 1978.
func (b *battclock) ResetBattClock() { b.WriteBattClock(0) }
