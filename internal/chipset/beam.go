package chipset

import (
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
)

// A PAL frame.
const (
	// FrameTime is the time from one vertical blank to the next.
	FrameTime = time.Second / 50
	// Lines is the number of lines in a frame.
	Lines = 313
	// ColorClocks is the number of horizontal positions in a line.
	ColorClocks = 227

	lineTime = FrameTime / Lines
)

// Position is a place of the beam.
type Position struct {
	Frame        int64 // since the machine started
	Line, Column int
}

// positionAt is the beam: it depends on nothing but the time.
func positionAt(uptime time.Duration) Position {
	inFrame := uptime % FrameTime
	// The last line also has the nanoseconds that the division leaves over.
	line := min(inFrame/lineTime, Lines-1)
	column := min((inFrame-line*lineTime)*ColorClocks/lineTime, ColorClocks-1)
	return Position{int64(uptime / FrameTime), int(line), int(column)}
}

// NextFrame returns the time of the first vertical blank after an uptime.
func NextFrame(uptime time.Duration) time.Duration { return uptime - uptime%FrameTime + FrameTime }

// linesSince returns how many lines have begun after that of an earlier position.
func (p Position) linesSince(earlier Position) int64 {
	return (p.Frame-earlier.Frame)*Lines + int64(p.Line-earlier.Line)
}

// Beam is the video beam. It shows in VPOSR and VHPOSR, and each frame in INTREQR
// and in CIA A's time of day.
type Beam struct {
	clock  *Clock
	custom registers
	cia    *CIA

	reached Position // when the registers were last written
	shown   Position // what they say
	// lastShown has for each line the last frame, from 1, in which a slice ran with it.
	lastShown [Lines]int64
}

// Position returns where the beam is, and makes the registers say the same.
func (b *Beam) Position() Position {
	b.reached = positionAt(b.clock.Uptime())
	b.show(b.reached)
	return b.reached
}

// Until returns how long the beam needs to reach the start of a line. From just
// there it needs a frame.
func (b *Beam) Until(line int) time.Duration {
	return FrameTime - (b.clock.Uptime()+FrameTime-time.Duration(line)*lineTime)%FrameTime
}

// step is advance for a program that is seen to poll, which must miss no line. The
// registers move on by one at most, unless they are a whole frame behind.
func (b *Beam) step(uptime time.Duration) {
	at := positionAt(uptime)
	if behind := at.linesSince(b.shown); 1 < behind && behind < Lines {
		next := b.shown.Line + 1
		at.Frame, at.Line = b.shown.Frame+int64(next/Lines), next%Lines
	}
	b.reached = at
	b.show(at)
}

// advance writes the registers for the next time slice. The beam may have crossed
// several lines in the last one, five on the virtual clock, and a loop that waits
// unseen for one that is always skipped would never end. So of those n lines it shows
// the one that has waited longest, and each has its turn within 2n frames.
func (b *Beam) advance(uptime time.Duration) {
	b.lastShown[b.shown.Line] = b.shown.Frame + 1
	at := positionAt(uptime)
	crossed := min(at.linesSince(b.reached), Lines)
	b.reached = at
	for line, oldest := at.Line, b.lastShown[at.Line]; crossed > 1; crossed-- {
		line--
		if line < 0 {
			line = Lines - 1
		}
		if b.lastShown[line] < oldest {
			at.Line, oldest = line, b.lastShown[line]
		}
	}
	if at.Line > b.reached.Line {
		at.Frame--
	}
	b.show(at)
}

func (b *Beam) show(at Position) {
	r := b.custom
	r.Vposr.Set(r.Vposr.Get()&^1 | uint16(at.Line>>8))
	r.Vhposr.Set(uint16(at.Line<<8 | at.Column))
	if frames := at.Frame - b.shown.Frame; frames > 0 {
		r.Intreqr.Or(abi.INTF_VERTB)
		b.cia.countTOD(frames)
	}
	b.shown = at
}
