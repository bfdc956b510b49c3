// Package svx reads and writes 8SVX, the Amiga's sampled sound.
package svx

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/amigo-runtime/amigo/internal/format/iff"
)

const (
	stereo     = 6 // in a CHAN
	fibonacci  = 1
	fullVolume = 0x10000
)

// A Sound is signed 8-bit samples, with its channels interleaved.
type Sound struct {
	Rate, Channels int
	Samples        []byte
}

// header is a VHDR. Its counts are for the highest octave.
type header struct {
	OneShot, Repeat, PerCycle uint32
	Rate                      uint16
	Octaves, Compression      uint8
	Volume                    uint32
}

// Decode returns the sound of an 8SVX. Of an instrument with several octaves it
// returns the lowest, which has the most samples.
func Decode(form iff.Form) (Sound, error) {
	var h header
	if err := form.Read("VHDR", &h); err != nil {
		return Sound{}, err
	}
	body, sound := form.Find("BODY"), Sound{Rate: int(h.Rate), Channels: 1}
	switch {
	case body == nil:
		return sound, errors.New("the BODY chunk is missing")
	case h.Compression > fibonacci:
		return sound, fmt.Errorf("8SVX compression %d is unknown", h.Compression)
	case h.Rate == 0:
		return sound, errors.New("the sound has no sampling rate")
	}
	if pan := form.Find("CHAN"); len(pan) >= 4 && binary.BigEndian.Uint32(pan) == stereo {
		sound.Channels = 2
	}
	size := len(body) / sound.Channels
	for channel := range sound.Channels {
		samples := body[channel*size:][:size]
		if h.Compression == fibonacci {
			samples = expand(samples)
		}
		samples = h.lowestOctave(samples)
		if channel == 0 {
			sound.Samples = make([]byte, len(samples)*sound.Channels)
		}
		for i, sample := range samples {
			sound.Samples[i*sound.Channels+channel] = sample
		}
	}
	return sound, nil
}

func (h *header) lowestOctave(samples []byte) []byte {
	if h.Octaves < 2 || h.Octaves > 16 {
		return samples
	}
	highest := int(h.OneShot) + int(h.Repeat)
	size := highest << (h.Octaves - 1)
	if start := size - highest; size > 0 && start+size <= len(samples) {
		return samples[start:][:size]
	}
	return samples
}

// expand undoes Fibonacci-delta compression: a pad, a first value, and then four
// bits for each step.
func expand(packed []byte) []byte {
	if len(packed) < 2 {
		return nil
	}
	steps := [...]int8{-34, -21, -13, -8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 13, 21}
	samples, value := make([]byte, 0, 2*len(packed)), packed[1]
	for _, pair := range packed[2:] {
		for _, code := range [...]byte{pair >> 4, pair & 15} {
			value += byte(steps[code])
			samples = append(samples, value)
		}
	}
	return samples
}

// Form returns the sound as an 8SVX.
func (s Sound) Form() (iff.Chunk, error) {
	if s.Rate > math.MaxUint16 || s.Channels > 2 {
		return iff.Chunk{}, fmt.Errorf("8SVX takes up to 2 channels at 65535 Hz, not %d at %d Hz", s.Channels, s.Rate)
	}
	h := header{OneShot: uint32(len(s.Samples) / s.Channels), Rate: uint16(s.Rate), Octaves: 1, Volume: fullVolume}
	form := iff.NewForm("8SVX", iff.Struct("VHDR", h))
	if s.Channels == 2 {
		form.Chunks = append(form.Chunks, iff.Struct("CHAN", uint32(stereo)))
	}
	body := make([]byte, 0, len(s.Samples))
	for channel := range s.Channels {
		for i := channel; i < len(s.Samples); i += s.Channels {
			body = append(body, s.Samples[i])
		}
	}
	form.Chunks = append(form.Chunks, iff.Chunk{ID: "BODY", Data: body})
	return form, nil
}
