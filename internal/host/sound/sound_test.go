package sound

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

// square returns the left side of a second of a square wave, mixed in pieces.
func square(period, piece int64) (left []int16) {
	m := NewMixer(func(samples []int16) {
		for frame := range slices.Chunk(samples, 2) {
			left = append(left, frame[0])
		}
	})
	m.Step(0, 0, -8000)
	next, change := period, 16000
	for now := int64(0); now < Clock; now += piece {
		length := min(piece, Clock-now)
		for ; next < now+length; next, change = next+period, -change {
			m.Step(next-now, 0, change)
		}
		m.Advance(length)
	}
	m.Finish()
	return left
}

func amplitude(samples []int16, hertz float64) float64 {
	var sum complex128
	for i, sample := range samples {
		hann := 1 - math.Cos(2*math.Pi*float64(i)/float64(len(samples)))
		sum += cmplx.Rect(hann*float64(sample), 2*math.Pi*hertz*float64(i)/Rate)
	}
	return 2 * cmplx.Abs(sum) / float64(len(samples))
}

func TestOvertonesDoNotAlias(t *testing.T) {
	const period = 124
	const pitch, want = Clock / (2.0 * period), 8000 * 1.5 * 4 / math.Pi
	samples := square(period, Clock/50)
	if got := amplitude(samples, pitch); math.Abs(got/want-1) > 0.005 {
		t.Errorf("the tone's amplitude is %.0f, want %.0f", got, want)
	}
	for overtone := 3.0; overtone < 40; overtone += 2 {
		alias := math.Abs(math.Remainder(overtone*pitch, Rate))
		if level := 20 * math.Log10(amplitude(samples, alias)/want); level > -70 {
			t.Errorf("overtone %.0f comes back at %.0f Hz with %.0f dB", overtone, alias, level)
		}
	}
}

func TestPiecesLeaveNoSeams(t *testing.T) {
	whole := square(1000, Clock)
	if len(whole) != Rate || !slices.Equal(whole, square(1000, 777)) {
		t.Errorf("a second has %d frames, or depends on how it is cut up", len(whole))
	}
}
