// Package sound turns the stepped output of the Amiga's sound channels into
// stereo samples for the host.
package sound

import (
	"math"
	"sync"
)

const (
	// Clock is how many ticks make a second. Periods count these, the colour
	// clocks of a PAL machine.
	Clock = 3546895
	// Rate is how many frames, of a left and a right sample, make a second.
	Rate = 48000

	taps     = 32   // frames over which a step is spread
	phases   = 1024 // places between two frames at which a step can be
	fraction = 16   // bits of a kernel's weights
	// gain leaves room for two channels at full volume, and their overshoot.
	gain = 3 << (fraction - 1)
)

// The sides of a frame.
const (
	Left = iota
	Right
)

// kernels has, for each phase, by how much a step without frequencies above
// half of Rate rises from frame to frame. Each adds up to exactly gain, so that
// no error builds up.
var kernels = sync.OnceValue(func() *[phases][taps]int32 {
	const points, cutoff = taps * phases, 0.42 // in cycles a frame
	step := make([]float64, points+1)
	for i := range points {
		x := (float64(i)+0.5)/phases - taps/2
		blackman := 0.42 + 0.5*math.Cos(2*math.Pi*x/taps) + 0.08*math.Cos(4*math.Pi*x/taps)
		step[i+1] = step[i] + blackman*math.Sin(2*math.Pi*cutoff*x)/x
	}
	table := new([phases][taps]int32)
	for phase := range table {
		var risen int32
		for tap := range taps - 1 {
			height := int32(math.Round(gain * step[(tap+1)*phases-phase] / step[points]))
			table[phase][tap], risen = height-risen, height
		}
		table[phase][taps-1] = gain - risen
	}
	return table
})

// Mixer adds up steps in level, which may fall between frames, without aliasing.
type Mixer struct {
	play    func(samples []int16)
	now     int64      // in ticks
	played  int64      // in frames
	rises   [][2]int64 // for the frames that are not played yet
	level   [2]int64
	samples []int16
}

// NewMixer returns a mixer that gives play samples for left and right in turn.
// They are good until play returns.
func NewMixer(play func(samples []int16)) *Mixer { return &Mixer{play: play} }

// Step changes the level of a side some ticks from now. A level is
// a signed 8-bit sample times a volume of up to 64.
func (m *Mixer) Step(after int64, side, change int) {
	at := (m.now + after) * Rate
	first := int(at/Clock-m.played) - (taps/2 - 1)
	m.reach(first + taps)
	for tap, weight := range &kernels()[at%Clock*phases/Clock] {
		m.rises[max(first+tap, 0)][side] += int64(change) * int64(weight)
	}
}

// Advance lets ticks pass, and plays the frames that no later step can change.
func (m *Mixer) Advance(ticks int64) {
	m.now += ticks
	m.playUntil(m.now*Rate/Clock - taps/2)
}

// Finish plays the last frames before now.
func (m *Mixer) Finish() { m.playUntil((m.now*Rate + Clock - 1) / Clock) }

func (m *Mixer) reach(frames int) {
	if missing := frames - len(m.rises); missing > 0 {
		m.rises = append(m.rises, make([][2]int64, missing)...)
	}
}

func (m *Mixer) playUntil(frame int64) {
	count := int(frame - m.played)
	if count <= 0 {
		return
	}
	m.reach(count)
	m.samples = m.samples[:0]
	for _, rises := range m.rises[:count] {
		for side, rise := range rises {
			m.level[side] += rise
			sample := (m.level[side] + 1<<(fraction-1)) >> fraction
			m.samples = append(m.samples, int16(min(max(sample, math.MinInt16), math.MaxInt16)))
		}
	}
	m.rises = m.rises[:copy(m.rises, m.rises[count:])]
	m.played = frame
	m.play(m.samples)
}
