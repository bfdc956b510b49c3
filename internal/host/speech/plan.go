package speech

import "slices"

// Voice is how an utterance is spoken.
type Voice struct {
	Rate  float64 // words a minute
	Pitch float64 // hertz
	// Melody is how far the pitch moves: 0 for a robot, 1 for a person.
	Melody float64
	Female bool
	// Shift moves each formant by that share of its frequency.
	Shift [3]float64
}

// segment is a stretch of speech with one kind of source.
type segment struct {
	seconds  float64
	from, to formants
	// firmness is how much its formants count against a neighbour's where they meet.
	firmness      float64
	voice, breath float64
	hiss          hiss
	nasal         bool
	pitch         float64 // what it heads for, as a multiple of the voice's
	mouth         Mouth
}

// Mouth is the opening between the lips, from 0 to 15 each way.
type Mouth struct{ Width, Height uint8 }

// mouth uses that the first formant rises as the jaw drops, and the second as
// the lips spread.
func (p *phoneme) mouth() Mouth {
	if p.manner == pause || p.code == "M" || p.code == "B" || p.code == "P" {
		return Mouth{5, 0}
	}
	return Mouth{uint8(p.from[1] / 200), uint8((p.from[0] - 150) / 50)}
}

// plan gives an utterance its rhythm and melody, clause by clause.
func plan(u Utterance, v Voice) (segments []segment) {
	for len(u) > 0 {
		length := slices.IndexFunc(u, phone.endsClause) + 1
		if length == 0 {
			length = len(u)
		}
		segments = planClause(segments, u[:length])
		u = u[length:]
	}
	// The resonators need a moment to die away.
	segments = append(segments, segment{seconds: 0.04, pitch: 1, mouth: lookUp(".").mouth()})
	for i := range segments {
		s := &segments[i]
		s.seconds *= 150 / v.Rate
		s.pitch = 1 + (s.pitch-1)*v.Melody
	}
	return segments
}

// planClause lets the pitch sink through a clause and jump at each stress. The
// last syllable is drawn out, and its pitch tells the punctuation.
func planClause(segments []segment, clause Utterance) []segment {
	lastVowel := len(clause)
	for i, p := range clause {
		if p.manner == vowel {
			lastVowel = i
		}
	}
	finalPitch := 0.78
	switch clause[len(clause)-1].code {
	case "?":
		finalPitch = 1.45
	case ",":
		finalPitch = 1.08
	}
	for i, p := range clause {
		next := phone{phoneme: lookUp(".")}
		if i+1 < len(clause) {
			next = clause[i+1]
		}
		s := p.segment(next)
		s.pitch = 1.05 - 0.15*float64(i)/float64(len(clause)) + 0.055*float64(p.stress)
		if i >= lastVowel && p.manner != pause {
			s.seconds *= 1.3
			if i == lastVowel && p.stress > 0 {
				s.seconds /= 2
				peak := s
				peak.to = between(s.from, s.to, 0.3)
				segments, s.from = append(segments, peak), peak.to
			}
			s.pitch = finalPitch
		}
		if p.manner == stop {
			segments = append(segments, p.release(s, next)...)
		} else {
			segments = append(segments, s)
		}
	}
	return segments
}

func (p phone) segment(next phone) segment {
	s := segment{
		seconds: p.length / 1000, from: p.from, to: p.to, firmness: 2,
		voice: p.voice, hiss: p.hiss, nasal: p.manner == nasal, mouth: p.mouth(),
	}
	switch p.manner {
	case pause:
		s.firmness = 0
	case vowel:
		s.firmness = 1
		if p.stress == 0 {
			s.seconds, s.voice = s.seconds*0.65, 0.8
		}
	case breath:
		s.breath, s.firmness = 0.35, 1
		if next.manner != pause {
			s.from = next.from
		}
	}
	if s.to == (formants{}) {
		s.to = s.from
	}
	return s
}

// release splits a stop into its closure, its burst and, if it has no voice, the
// breath before a following vowel.
func (p phone) release(s segment, next phone) []segment {
	closure, burst := s, s
	closure.hiss.level, closure.nasal = 0, true
	burst.seconds = 0.014
	if p.code == "CH" || p.code == "J" {
		burst.seconds = s.seconds * 1.2
	} else if p.voice == 0 && (next.manner == vowel || next.manner == glide) {
		puff := segment{seconds: 0.035, firmness: 2, breath: 0.35, pitch: s.pitch, mouth: next.mouth()}
		puff.from, puff.to = between(s.from, next.from, 0.4), between(s.from, next.from, 0.8)
		return []segment{closure, burst, puff}
	}
	return []segment{closure, burst}
}

func between(a, b formants, share float64) formants {
	for i := range a {
		a[i] += (b[i] - a[i]) * share
	}
	return a
}

// meeting returns the formants where one segment gives way to the next.
func meeting(a, b *segment) formants {
	if a.firmness == 0 {
		return b.from
	}
	return between(a.to, b.from, b.firmness/(a.firmness+b.firmness))
}
