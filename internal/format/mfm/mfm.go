// Package mfm converts between the sectors of an Amiga floppy's track and the
// bits on its surface.
//
// Each bit of data is preceded by a clock bit, which is set between two zeros.
// A field is stored as all of its odd bits, then all of its even bits.
package mfm

import (
	"bytes"
	"slices"
)

const (
	sectorSize = 512
	labelSize  = 16
	amigaTrack = 0xff // the first byte of a sector's header

	sync     = "\x44\x89\x44\x89" // has a clock bit missing, so no data looks like it
	dataBits = 0x55

	// Where the fields of an encoded sector are, counted from after its sync.
	atHeaderSum = 2 * (4 + labelSize)
	atDataSum   = atHeaderSum + 8
	atData      = atDataSum + 8
	encodedSize = atData + 2*sectorSize

	gapPerSector = 64 // a track of 11 sectors has about 12,670 bytes
)

// AfterFirstSync is where in an encoded track reading starts if it waits for a
// sync word.
const AfterFirstSync = 6

// split appends a field's odd and even bits, without clocks.
func split(out, field []byte) []byte {
	for _, shift := range [...]int{1, 0} {
		for _, c := range field {
			out = append(out, c>>shift&dataBits)
		}
	}
	return out
}

func join(encoded []byte) []byte {
	field := make([]byte, len(encoded)/2)
	for i := range field {
		field[i] = encoded[i]&dataBits<<1 | encoded[len(field)+i]&dataBits
	}
	return field
}

func checksum(encoded []byte) []byte {
	sum := make([]byte, 4)
	for i, c := range encoded {
		sum[i%4] ^= c & dataBits
	}
	return sum
}

// clocked appends data bits with their clocks.
func clocked(out, bits []byte) []byte {
	for _, c := range bits {
		neighbours := c<<1 | c>>1
		if len(out) > 0 {
			neighbours |= out[len(out)-1] << 7
		}
		out = append(out, c|^neighbours&^dataBits)
	}
	return out
}

// Encode returns one revolution of a track that holds these sectors.
func Encode(track uint8, sectors []byte) []byte {
	var out []byte
	count := len(sectors) / sectorSize
	for i := range count {
		header := split(split(nil, []byte{amigaTrack, track, byte(i), byte(count - i)}), make([]byte, labelSize))
		data := split(nil, sectors[i*sectorSize:][:sectorSize])
		out = append(clocked(out, make([]byte, 4)), sync...)
		out = clocked(out, slices.Concat(header, split(nil, checksum(header)), split(nil, checksum(data)), data))
	}
	return clocked(out, make([]byte, count*gapPerSector))
}

// Decode fills sectors from the bits of a track, which must start on a byte,
// and reports whether it found them all whole.
func Decode(track uint8, bits, sectors []byte) bool {
	found := make([]bool, len(sectors)/sectorSize)
	for {
		var more bool
		_, bits, more = bytes.Cut(bits, []byte(sync))
		if !more || len(bits) < encodedSize {
			return !slices.Contains(found, false)
		}
		header, data := join(bits[:8]), bits[atData:encodedSize]
		if n := int(header[2]); header[0] == amigaTrack && header[1] == track && n < len(found) &&
			bytes.Equal(join(bits[atHeaderSum:atDataSum]), checksum(bits[:atHeaderSum])) &&
			bytes.Equal(join(bits[atDataSum:atData]), checksum(data)) {
			found[n] = true
			copy(sectors[n*sectorSize:], join(data))
		}
	}
}
