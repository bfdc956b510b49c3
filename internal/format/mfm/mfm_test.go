package mfm

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
)

func sample() []byte {
	sectors := make([]byte, 11*sectorSize)
	for i := range sectors {
		sectors[i] = byte(i * i >> 3)
	}
	return sectors
}

func TestEncode(t *testing.T) {
	bits := Encode(0, sample())
	// The header ff 00 00 0b, odd bits first.
	if got, want := fmt.Sprintf("%x", bits[:16]), "aaaaaaaa44894489552aaaa5552aaaa9"; got != want {
		t.Errorf("the track starts with %s, want %s", got, want)
	}
	text := strings.NewReplacer(" ", "", "[", "", "]", "").Replace(fmt.Sprintf("%08b", bits))
	if strings.Contains(text, "11") || strings.Contains(text, "0000") {
		t.Error("no drive could read these bits back")
	}
}

func TestDecode(t *testing.T) {
	bits, got := Encode(7, sample()), make([]byte, 11*sectorSize)
	if !Decode(7, append(bytes.Clone(bits[5000:]), bits...), got) || !bytes.Equal(got, sample()) {
		t.Error("the sectors did not come back")
	}
	if Decode(8, bits, got) {
		t.Error("took another track for this one")
	}
	bits[700] ^= 1
	if Decode(7, bits, got) {
		t.Error("missed a wrong bit")
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(Encode(0, sample()[:sectorSize]))
	f.Fuzz(func(t *testing.T, bits []byte) {
		if Decode(0, bits, make([]byte, sectorSize)) && len(bits) < encodedSize {
			t.Error("a sector out of nothing")
		}
	})
}
