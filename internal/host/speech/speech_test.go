package speech

import (
	"math"
	"math/cmplx"
	"testing"
)

func speak(text string, v Voice) (all []byte) {
	u, _, _ := Parse(text)
	for s := NewSpeaker(u, v); ; {
		samples, _ := s.Next()
		if samples == nil {
			return all
		}
		all = append(all, samples...)
	}
}

// peak returns the strongest frequency between two, going by step, with the
// source's fall of 6 dB an octave taken out.
func peak(samples []byte, low, high, step float64) (best float64) {
	var most float64
	for hertz := math.Ceil(low/step) * step; hertz <= high; hertz += step {
		var sum complex128
		for i, sample := range samples {
			hann := 1 - math.Cos(2*math.Pi*float64(i)/float64(len(samples)))
			sum += cmplx.Rect(hann*float64(int8(sample)), 2*math.Pi*hertz*float64(i)/Rate)
		}
		if level := cmplx.Abs(sum) * hertz; level > most {
			best, most = hertz, level
		}
	}
	return best
}

func TestVowelsHaveTheirFormants(t *testing.T) {
	// The means for men in Peterson and Barney (1952).
	for code, men := range map[string]formants{
		"IY": {270, 2290, 3010}, "IH": {390, 1990, 2550}, "EH": {530, 1840, 2480}, "AE": {660, 1720, 2410},
		"AA": {730, 1090, 2440}, "AO": {570, 840, 2410}, "UH": {440, 1020, 2240}, "ER": {490, 1350, 1690},
	} {
		for female, scale := range map[bool]float64{false: 1, true: 1.17} {
			const pitch = 65
			samples := speak(code, Voice{Rate: 40, Pitch: pitch, Female: female})[2000:6000]
			bounds := [...]float64{100, (men[0] + men[1]) / 2, (men[1] + men[2]) / 2, men[2] + 200}
			for i, want := range men {
				got := peak(samples, bounds[i]*scale, bounds[i+1]*scale, pitch)
				if math.Abs(got-want*scale) > pitch+0.01*want {
					t.Errorf("%s, female %v: formant %d is at %.0f Hz, want %.0f", code, female, i+1, got, want*scale)
				}
			}
		}
	}
}

func TestPitchAndRate(t *testing.T) {
	slow := speak("AA", Voice{Rate: 40, Pitch: 200})
	if got := peak(slow[2000:8000], 120, 300, 2); math.Abs(got-200) > 2 {
		t.Errorf("a robot's pitch is %.0f Hz, want 200", got)
	}
	if ratio := float64(len(slow)) / float64(len(speak("AA", Voice{Rate: 160, Pitch: 200}))); math.Abs(ratio-4) > 0.01 {
		t.Errorf("four times the rate is %.2f times as fast", ratio)
	}
	for text, rises := range map[string]bool{"AA?": true, "AA.": false} {
		got := peak(speak(text, Voice{Rate: 40, Pitch: 200, Melody: 1})[7000:11000], 140, 300, 2)
		if got > 200 != rises {
			t.Errorf("%s ends at %.0f Hz", text, got)
		}
	}
}

func TestParseFindsErrors(t *testing.T) {
	for text, want := range map[string]int{"/HEH4Lo": 6, "K4": 1, "AA44": 3, "AA 4": 3, "H": 0} {
		if _, end, ok := Parse(text); ok || end != want {
			t.Errorf("Parse(%q) ends at %d, %v; want an error at %d", text, end, ok, want)
		}
	}
}

func FuzzSpeak(f *testing.F) {
	f.Add("(DHAX KAE5T) - BAA3TUL, CHIN? Q/H.#x")
	f.Fuzz(func(t *testing.T, text string) {
		if _, end, _ := Parse(text); end > len(text) || len(speak(text, Voice{Rate: 400, Pitch: 320, Melody: 8})) == 0 {
			t.Errorf("ends at %d, or makes no sound", end)
		}
	})
}
