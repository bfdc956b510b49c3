package profile_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
	"github.com/amigo-runtime/amigo/internal/testenv"
)

func TestPprofNamesTheHotFunction(t *testing.T) {
	file := filepath.Join(t.TempDir(), "hot.pprof")
	guesttest.Run(t, "testdata/hot", func(c *system.Config) { c.Debug.Profile = file }).MustPass(t)

	// Counts are used rather than times, since they do not depend on the host.
	wants := map[string]string{
		"instructions": `cum%\n *\d+ +(8[5-9]|9[0-5])[.\d]*% .* hot\n.* cold\n(.*\n)*.* +(99[.\d]*|100)% +main\n`,
		"calls":        `cum%\n *100 .* exec.library/FindTask\n`,
	}
	for index, want := range wants {
		top, err := exec.Command(testenv.Tool(t, "go"), "tool", "pprof", "-top", "-sample_index="+index, file).CombinedOutput()
		if err != nil || !regexp.MustCompile(want).Match(top) {
			t.Errorf("%s: %v\n%s", index, err, top)
		}
	}
}
