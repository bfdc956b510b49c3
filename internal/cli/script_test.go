package cli_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/amigo-runtime/amigo/internal/cli/clitest"
)

func TestMain(m *testing.M) { clitest.Main(m) }

func TestScripts(t *testing.T) {
	areas, err := os.ReadDir("testdata")
	if err != nil {
		t.Fatal(err)
	}
	for _, area := range areas {
		if area.IsDir() && area.Name() != "programs" {
			t.Run(area.Name(), func(t *testing.T) { clitest.Run(t, filepath.Join("testdata", area.Name())) })
		}
	}
}
