package dms

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/format/lzh"
)

// Package diskimage tests every mode against real archives.

func seal(b []byte) []byte { return binary.BigEndian.AppendUint16(b, lzh.CRC(0, b)) }

func archiveHeader(info, lastTrack byte) []byte {
	h := make([]byte, headerSize-6)
	h[11-4], h[19-4] = info, lastTrack
	return append([]byte("DMS!"), seal(h)...)
}

func record(number int, mode, flags byte, packed []byte, sum int) []byte {
	h := []byte("TR")
	for _, word := range []int{number, 0, len(packed), 600, cylinderSize, int(flags)<<8 | int(mode), sum, int(lzh.CRC(0, packed))} {
		h = binary.BigEndian.AppendUint16(h, uint16(word))
	}
	return append(seal(h), packed...)
}

// ones is a track full of 1s, as one run.
func ones(number int) []byte {
	return record(number, modeSimple, 0, []byte{0x90, 0xff, 1, cylinderSize >> 8, 0}, cylinderSize)
}

func TestDamagedTrackLeavesTheOthers(t *testing.T) {
	bad := ones(1)
	bad[len(bad)-1]++
	image, err := Unpack(bytes.Join([][]byte{archiveHeader(0, 2), ones(0xffff), ones(0), bad, ones(2)}, nil))
	if err == nil || !strings.Contains(err.Error(), "track 1: its CRC") {
		t.Errorf("got %v", err)
	}
	for track, want := range []byte{1, 0, 1, 0} {
		if got := image[track*cylinderSize+9]; got != want {
			t.Errorf("track %d has %d, want %d", track, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, archive := range map[string][]byte{
		"not a DMS":           []byte("DMS!"),
		"encrypted":           archiveHeader(infoEncrypted, 0),
		"ends before track 1": append(archiveHeader(0, 79), ones(0)...),
		"cut short":           append(archiveHeader(0, 0), ones(0)[:22]...),
	} {
		if _, err := Unpack(archive); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzUnpack takes its input as tracks, and as the data in a sound track.
func FuzzUnpack(f *testing.F) {
	for mode := range byte(modeCount) {
		f.Add(ones(0), mode, byte(flagKeepState|flagNewCodes|flagRuns))
	}
	f.Fuzz(func(t *testing.T, data []byte, mode, flags byte) {
		first, second := record(0, mode, flags, data, 0), record(1, mode, flags>>3, data, 0)
		image, err := Unpack(bytes.Join([][]byte{archiveHeader(0, 1), first, second, data}, nil))
		if err == nil && len(image) != cylinders*cylinderSize {
			t.Errorf("an image of %d bytes", len(image))
		}
	})
}
