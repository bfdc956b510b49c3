package exec

import (
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/mem"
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

// checkTakeover stops a program that has started to drive the chip set itself.
func (e *Library) checkTakeover() {
	if how := e.chips.Takeover(e.interruptVectorTaken); how != "" {
		e.Crashf("the program takes over the Amiga's hardware (%s), so it needs a full emulator such as FS-UAE or WinUAE", how)
	}
	if e.chips.DropBlit() {
		e.Noticef("the program drives the blitter itself; what it draws that way needs a full emulator")
	}
}

// interruptVectorTaken reports whether a program has put its own code in the
// vector of an interrupt level, through which none is ever delivered.
func (e *Library) interruptVectorTaken() bool {
	const level1, level6 = 25, 30
	for vector := level1; vector <= level6; vector++ {
		if mem.Addr(e.space.Long(mem.Addr(e.cpu.VBR)+mem.Addr(4*vector))) != gateAddr(firstVector+vector) {
			return true
		}
	}
	return false
}
