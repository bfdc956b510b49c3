package exec

import (
	"github.com/amigo-runtime/amigo/internal/chipset"
)

// What the chip set's clients need most, under exec's name.
const (
	// FrameTime is the time from one vertical blank to the next.
	FrameTime = chipset.FrameTime
	// EClockFrequency is the rate of a PAL Amiga's timers, in hertz.
	EClockFrequency = chipset.EClockFrequency
)

// Timer is a call that After has arranged.
type Timer = chipset.Timer
