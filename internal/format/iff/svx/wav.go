package svx

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// The values of wavFormat.Encoding.
const (
	wavIntegers   = 1
	wavFloats     = 3
	wavExtensible = 0xfffe
)

type wavFormat struct {
	Encoding, Channels   uint16
	Rate, BytesPerSecond uint32
	FrameSize, Bits      uint16
}

// IsWAV reports whether a file begins as a WAV does.
func IsWAV(file []byte) bool {
	return len(file) >= 12 && string(file[:4]) == "RIFF" && string(file[8:12]) == "WAVE"
}

// WAV returns the sound as an 8-bit WAV file.
func (s Sound) WAV() []byte {
	le, size := binary.LittleEndian, uint32(len(s.Samples))
	file := append(le.AppendUint32([]byte("RIFF"), 36+size+size%2), "WAVEfmt \x10\x00\x00\x00"...)
	format := wavFormat{wavIntegers, uint16(s.Channels), uint32(s.Rate), uint32(s.Rate * s.Channels), uint16(s.Channels), 8}
	file, _ = binary.Append(file, le, format) // its size is fixed
	file = le.AppendUint32(append(file, "data"...), size)
	for _, sample := range s.Samples {
		file = append(file, sample^0x80)
	}
	return append(file, make([]byte, size%2)...)
}

// wavChunk returns a chunk, or nil. The size of a stream's last is often too large.
func wavChunk(file []byte, id string) []byte {
	for rest := file[min(12, len(file)):]; len(rest) >= 8; {
		size, body := int(binary.LittleEndian.Uint32(rest[4:])), rest[8:]
		if string(rest[:4]) == id {
			return body[:min(size, len(body))]
		}
		rest = body[min(size+size%2, len(body)):]
	}
	return nil
}

// DecodeWAV returns the sound of an uncompressed WAV file, rounded to 8 bits.
func DecodeWAV(file []byte) (Sound, error) {
	var f wavFormat
	format, data := wavChunk(file, "fmt "), wavChunk(file, "data")
	if _, err := binary.Decode(format, binary.LittleEndian, &f); err != nil || data == nil || f.Channels == 0 || f.Rate == 0 {
		return Sound{}, errors.New("the WAV file lacks its format or its data")
	}
	if f.Encoding == wavExtensible && len(format) >= 26 {
		f.Encoding = binary.LittleEndian.Uint16(format[24:])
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
func (f *wavFormat) level() func([]byte) float64 {
	le := binary.LittleEndian
	switch {
	case f.Encoding == wavIntegers && f.Bits == 8:
		return func(b []byte) float64 { return float64(int8(b[0]^0x80)) / 128 }
	case f.Encoding == wavIntegers && f.Bits > 8:
		return func(b []byte) float64 { return float64(int16(le.Uint16(b[len(b)-2:]))) / 32768 }
	case f.Encoding == wavFloats && f.Bits == 32:
		return func(b []byte) float64 { return float64(math.Float32frombits(le.Uint32(b))) }
	case f.Encoding == wavFloats && f.Bits == 64:
		return func(b []byte) float64 { return math.Float64frombits(le.Uint64(b)) }
	}
	return nil
}
