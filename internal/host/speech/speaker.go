package speech

import (
	"math"
	"math/rand/v2"
)

// Rate is how many samples make a second.
const Rate = 22200

const (
	frameLength = 48    // samples between changes of the filters
	transition  = 0.045 // seconds that formants take to move between sounds
	openShare   = 0.55  // of a period, in which the glottis is open
	loudness    = 0.38
)

// resonator is a filter with two poles.
type resonator struct{ gain, b, c, last, beforeLast float64 }

// tune leaves the lowest frequencies as they are.
func (r *resonator) tune(centre, width float64) {
	radius := math.Exp(-math.Pi * width / Rate)
	r.b, r.c = 2*radius*math.Cos(2*math.Pi*centre/Rate), -radius*radius
	r.gain = 1 - r.b - r.c
}

// tuneForNoise leaves the power of white noise as it is.
func (r *resonator) tuneForNoise(centre, width float64) {
	r.tune(centre, width)
	r.gain = math.Sqrt((1 + r.c) * ((1-r.c)*(1-r.c) - r.b*r.b) / (1 - r.c))
}

func (r *resonator) filter(x float64) float64 {
	r.last, r.beforeLast = r.gain*x+r.b*r.last+r.c*r.beforeLast, r.last
	return r.last
}

// Speaker speaks one utterance: pulses from a glottis, and breath, go through a
// chain of resonators, and hiss through one of its own.
type Speaker struct {
	voice    Voice
	previous segment
	segments []segment

	tract  [6]resonator
	hisser resonator
	random *rand.Rand
	phase  float64
	// These follow the segments' values smoothly.
	pitch, voicing, breath, hiss float64
}

// NewSpeaker returns a speaker at the start of u. The voice needs a rate and a pitch.
func NewSpeaker(u Utterance, v Voice) *Speaker {
	return &Speaker{voice: v, segments: plan(u, v), random: rand.New(rand.NewPCG(1, 1)), pitch: 1}
}

// Next returns the next sound as signed samples, and the mouth that makes it.
// There are no samples after the last.
func (s *Speaker) Next() ([]byte, Mouth) {
	if len(s.segments) == 0 {
		return nil, s.previous.mouth
	}
	now, next := &s.segments[0], &segment{}
	s.segments = s.segments[1:]
	if len(s.segments) > 0 {
		next = &s.segments[0]
	}
	entry, exit := meeting(&s.previous, now), meeting(now, next)
	if now.hiss.level > 0 {
		s.hisser.tuneForNoise(now.hiss.centre, now.hiss.width)
	}
	samples := make([]byte, max(int(now.seconds*Rate), 1))
	edge := min(transition/now.seconds, 0.5)
	for i := range samples {
		if i%frameLength == 0 && now.firmness > 0 {
			at := float64(i) / float64(len(samples))
			shape := between(now.from, now.to, at*at*(3-2*at))
			shape = between(between(shape, entry, max(1-at/edge, 0)), exit, max(1-(1-at)/edge, 0))
			s.shapeTract(shape, now)
		}
		samples[i] = byte(int8(math.Round(127 * limit(s.sample(now)))))
	}
	s.previous = *now
	return samples, now.mouth
}

func (s *Speaker) shapeTract(shape formants, now *segment) {
	centres := [...]float64{shape[0], shape[1], shape[2], 3400, 4300, 5400}
	widths := [...]float64{75, 95, 140, 250, 350, 600}
	if now.nasal {
		centres[0], widths[1], widths[2] = now.from[0], 350, 400
	}
	if now.breath > 0 {
		widths[0] = 300
	}
	for i, centre := range centres {
		if i < len(shape) {
			centre *= min(max(1+s.voice.Shift[i], 0.5), 2)
		}
		if s.voice.Female {
			centre *= 1.17 // the vocal tract is that much shorter
		}
		s.tract[i].tune(centre, widths[i])
	}
}

func (s *Speaker) sample(now *segment) float64 {
	const slowly, soon, atOnce = 1 / (0.05 * Rate), 1 / (0.006 * Rate), 1 / (0.003 * Rate)
	s.pitch += (now.pitch - s.pitch) * slowly
	s.voicing += (now.voice - s.voicing) * soon
	s.breath += (now.breath - s.breath) * soon
	s.hiss += (now.hiss.level - s.hiss) * atOnce

	step := s.voice.Pitch * max(s.pitch, 0.4) / Rate
	_, s.phase = math.Modf(s.phase + step)
	// The rate of change of the air flow. It ends in a jump, which is placed
	// between two samples by weight, as the pitch would be rough otherwise.
	open := s.phase / openShare
	pulse := open * (2 - 3*open) * min(max((openShare-s.phase)/step, 0), 1)
	noise := 2*s.random.Float64() - 1

	x := s.voicing*pulse + s.breath*noise*0.7
	for i := range s.tract {
		x = s.tract[i].filter(x)
	}
	return loudness*x + s.hisser.filter(s.hiss*noise)
}

// limit rounds off the rare peak, as when an overtone meets a formant, and
// leaves the rest undistorted.
func limit(x float64) float64 {
	const knee = 0.8
	if over := math.Abs(x) - knee; over > 0 {
		return math.Copysign(knee+(1-knee)*math.Tanh(over/(1-knee)), x)
	}
	return x
}
