// Package wav reads and writes WAV files of uncompressed sound.
package wav

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// The values of format.Encoding.
const (
	integers   = 1
	floats     = 3
	extensible = 0xfffe
)

type format struct {
	Encoding, Channels   uint16
	Rate, BytesPerSecond uint32
	FrameSize, Bits      uint16
}

// A Sound is signed 8-bit samples, with its channels interleaved.
type Sound struct {
	Rate, Channels int
	Samples        []byte
}

// Is reports whether a file begins as a WAV does.
func Is(file []byte) bool {
	return len(file) >= 12 && string(file[:4]) == "RIFF" && string(file[8:12]) == "WAVE"
}

// chunk returns a chunk, or nil. The size of a stream's last is often too large.
func chunk(file []byte, id string) []byte {
	for rest := file[min(12, len(file)):]; len(rest) >= 8; {
		size, body := int(binary.LittleEndian.Uint32(rest[4:])), rest[8:]
		if string(rest[:4]) == id {
			return body[:min(size, len(body))]
		}
		rest = body[min(size+size%2, len(body)):]
	}
	return nil
}

// Decode returns the sound of an uncompressed WAV file, rounded to 8 bits.
func Decode(file []byte) (Sound, error) {
	var f format
	description, data := chunk(file, "fmt "), chunk(file, "data")
	if _, err := binary.Decode(description, binary.LittleEndian, &f); err != nil || data == nil || f.Channels == 0 || f.Rate == 0 {
		return Sound{}, errors.New("the WAV file lacks its format or its data")
	}
	if f.Encoding == extensible && len(description) >= 26 {
		f.Encoding = binary.LittleEndian.Uint16(description[24:])
	}
	width, level := (int(f.Bits)+7)/8, f.level()
	if level == nil {
		return Sound{}, fmt.Errorf("WAV encoding %d with %d bits is not supported", f.Encoding, f.Bits)
	}
	sound := Sound{Rate: int(f.Rate), Channels: int(f.Channels)}
	sound.Samples = make([]byte, len(data)/width/sound.Channels*sound.Channels)
	for i := range sound.Samples {
		if value := level(data[i*width:][:width]); !math.IsNaN(value) {
			sound.Samples[i] = byte(int8(min(max(math.Round(value*128), -128), 127)))
		}
	}
	return sound, nil
}

// level returns the function that scales a sample to between -1 and 1, or nil.
func (f *format) level() func([]byte) float64 {
	le := binary.LittleEndian
	switch {
	case f.Encoding == integers && f.Bits == 8:
		return func(b []byte) float64 { return float64(int8(b[0]^0x80)) / 128 }
	case f.Encoding == integers && f.Bits > 8:
		return func(b []byte) float64 { return float64(int16(le.Uint16(b[len(b)-2:]))) / 32768 }
	case f.Encoding == floats && f.Bits == 32:
		return func(b []byte) float64 { return float64(math.Float32frombits(le.Uint32(b))) }
	case f.Encoding == floats && f.Bits == 64:
		return func(b []byte) float64 { return math.Float64frombits(le.Uint64(b)) }
	}
	return nil
}
