package main

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

// TestMain lets the test binary stand in for a command: "say TEXT" or "fail".
func TestMain(m *testing.M) {
	switch {
	case len(os.Args) == 3 && os.Args[1] == "say":
		fmt.Print(os.Args[2])
	case len(os.Args) == 2 && os.Args[1] == "fail":
		os.Exit(3)
	default:
		m.Run()
	}
}

func TestOnlyRightResultsAreTimed(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	say := func(text string) []string { return []string{self, "say", text} }
	best, err := race(t.Context(), t.TempDir(), 2, say("42"), say("42"))
	if err != nil || len(best) != 2 || min(best[0], best[1]) <= 0 {
		t.Errorf("got %v, %v", best, err)
	}
	for want, rival := range map[string][]string{`printed "41"`: say("41"), "exit status 3": {self, "fail"}} {
		if _, err := race(t.Context(), t.TempDir(), 1, say("42"), rival); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestGeometricMean(t *testing.T) {
	if got := geometricMean([]float64{0.5, 4, 4}); math.Abs(got-2) > 1e-9 {
		t.Errorf("got %v", got)
	}
}

func TestUsage(t *testing.T) {
	for runs, args := range [][]string{0: {"kernels"}, 1: nil, 2: {"programs"}} {
		if err := run(t.Context(), "", runs, args); err == nil || err.Error() != usage {
			t.Errorf("%d runs of %q: %v", runs, args, err)
		}
	}
}
