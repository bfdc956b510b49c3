package chipset

import (
	"math/rand/v2"
	"testing"
	"time"
)

// peek reads the beam's line and frame as a program does.
func (m machine) peek() Position {
	frame := int64(m.Byte(0xbfea01))<<16 | int64(m.Byte(0xbfe901))<<8 | int64(m.Byte(0xbfe801))
	long := m.Long(0xdff004)
	return Position{Frame: frame, Line: int(long >> 8 & 0x1ff), Column: int(long & 0xff)}
}

func TestRegistersStayWithinASliceOfTheBeam(t *testing.T) {
	m, random := newMachine(t), rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		before := positionAt(m.Clock.Uptime())
		m.run(time.Duration(random.Int64N(int64(time.Microsecond) << random.IntN(17))))
		got, now := m.peek(), positionAt(m.Clock.Uptime())
		if got.linesSince(before) < 0 || now.linesSince(got) < 0 || got.Line >= Lines || got.Column >= ColorClocks {
			t.Fatalf("the registers say %v after a slice from %v to %v", got, before, now)
		}
		if random.IntN(10) == 0 && (m.Beam.Position() != now || m.peek() != now) {
			t.Fatalf("the registers say %v at %v", m.peek(), now)
		}
	}
}

// Slices that divide a frame end on the same few lines for ever.
func TestEveryLineShowsSoon(t *testing.T) {
	for _, slice := range []time.Duration{lineTime / 3, SliceLength * instructionTime, FrameTime / 61, FrameTime / 50, FrameTime / 8} {
		m := newMachine(t)
		patience := 2 * int64(slice/lineTime+1)
		var seen [Lines]int64
		for m.peek().Frame < 5*patience {
			m.run(slice)
			at := m.peek()
			seen[at.Line] = at.Frame
			for line, frame := range seen {
				if at.Frame-frame > patience {
					t.Fatalf("with slices of %v, line %d has not shown from frame %d to %d", slice, line, frame, at.Frame)
				}
			}
		}
	}
}

func TestWaitForALineEndsOnIt(t *testing.T) {
	m := newMachine(t)
	for frame := range int64(Lines) {
		line := Lines - 1 - int(frame)
		m.Clock.After(m.Beam.Until(line), func() {})
		m.idle()
		if got := m.peek(); got != (Position{Frame: frame, Line: line}) {
			t.Fatalf("at %v, want line %d of frame %d", got, line, frame)
		}
	}
}

func TestTimeOfDayCountsOnThroughASleep(t *testing.T) {
	m := newMachine(t)
	m.SetByte(0xbfe801, 0xff)
	m.Clock.After(time.Hour, func() {})
	m.idle()
	if got := m.peek().Frame; got != 0xff+50*3600 {
		t.Errorf("counted to %d", got)
	}
}

func TestProgramThatPollsSeesEveryLineOnTime(t *testing.T) {
	for name, poll := range map[string]func(machine){
		"by a register": func(m machine) { m.cpu.A[5] = CustomBase + 2 },
		"by an address": func(m machine) {
			m.cpu.PC = 0x2000
			m.SetLong(0x2000-8, CustomBase+6)
		},
	} {
		m := newMachine(t)
		poll(m)
		for last := m.peek(); last.Frame < 3; last = m.peek() {
			m.run(time.Duration(m.cpu.Budget) * instructionTime)
			if step := m.peek().linesSince(last); step < 0 || step > 1 {
				t.Fatalf("%s: the registers went from %v to %v", name, last, m.peek())
			}
		}
		if now := positionAt(m.Clock.Uptime()); now != m.peek() {
			t.Errorf("%s: the registers say %v at %v", name, m.peek(), now)
		}
	}
}
