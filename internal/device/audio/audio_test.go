package audio_test

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/host/sound"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestDevice(t *testing.T) { guesttest.Suite(t, "testdata") }

func TestNothingConnectedIsSaidOnce(t *testing.T) {
	if got := guesttest.Run(t, "testdata/tone").Stderr; strings.Count(got, "--audio") != 1 {
		t.Errorf("standard error is %q", got)
	}
}

func TestRecordingHasPitchLevelAndLength(t *testing.T) {
	const cycles, period, level, header = 440, 4031, 100 * 32 * 3 / 2, 44
	const frames = (cycles*2*period*sound.Rate + sound.Clock - 1) / sound.Clock
	path := filepath.Join(t.TempDir(), "tone.wav")
	guesttest.Run(t, "testdata/tone", func(c *system.Config) { c.Sound.File = path }).MustPass(t)
	file, err := os.ReadFile(path)
	if err != nil || len(file) != header+4*frames || binary.LittleEndian.Uint32(file[header-4:]) != 4*frames {
		t.Fatalf("the file has %d bytes, want %d frames; error: %v", len(file), frames, err)
	}
	var right []int16
	for frame := range slices.Chunk(file[header:], 4) {
		if frame[0]|frame[1] != 0 {
			t.Fatal("there is sound on the left")
		}
		right = append(right, int16(binary.LittleEndian.Uint16(frame[2:])))
	}
	for i, want := int64(0), int16(level); i < 2*cycles; i, want = i+1, -want {
		if middle := (2*i + 1) * period * sound.Rate / (2 * sound.Clock); right[middle] != want {
			t.Fatalf("sample %d is played as %d, want %d", i, right[middle], want)
		}
	}
}
