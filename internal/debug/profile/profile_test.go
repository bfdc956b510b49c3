package profile_test

import (
	"os"
	"path/filepath"
	"testing"

	pprof "github.com/google/pprof/profile"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

func TestPprofNamesTheHotFunction(t *testing.T) {
	file := filepath.Join(t.TempDir(), "hot.pprof")
	guesttest.Run(t, "testdata/hot", func(c *system.Config) { c.Debug.Profile = file }).MustPass(t)
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	profile, err := pprof.ParseData(data) // the reader of `go tool pprof`
	if err != nil {
		t.Fatal(err)
	}

	// Counts are used rather than times, since they do not depend on the host.
	own, below, total := tally(profile, "instructions")
	if hot := 100 * own["hot"] / total; hot < 85 || hot > 95 || own["cold"] == 0 || 100*below["main"]/total < 99 {
		t.Errorf("of %d instructions, functions have %v, and with what they call %v", total, own, below)
	}
	if calls, _, _ := tally(profile, "calls"); calls["exec.library/FindTask"] != 100 {
		t.Errorf("calls: %v", calls)
	}
}

// tally sums one kind of value by the function at the top of each stack, and by
// every function on it.
func tally(profile *pprof.Profile, kind string) (own, below map[string]int64, total int64) {
	own, below = map[string]int64{}, map[string]int64{}
	index, _ := profile.SampleIndexByName(kind) // an unknown one gives times, and the test fails
	for _, sample := range profile.Sample {
		value := sample.Value[index]
		total += value
		for depth, location := range sample.Location {
			name := location.Line[0].Function.Name
			below[name] += value
			if depth == 0 {
				own[name] += value
			}
		}
	}
	return own, below, total
}
