// Package testenv finds what some tests need from outside the repository. Such
// a test skips where the thing is absent.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// The environment's variables.
const (
	// dataVariable names the folder of the public test data. A relative name
	// counts from the top of the repository.
	dataVariable = "AMIGO_TEST_DATA"
	// strictVariable, if set, makes a test fail for want of a tool, or of a file in
	// that folder. .ci/run sets it, having installed the tools. CI is no such sign,
	// since every service sets it.
	strictVariable = "AMIGO_TEST_STRICT"
)

// Root returns the top folder of the repository.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			t.Fatal("no go.mod above the working directory")
		}
		dir = parent
	}
}

// Data returns the path of a file or folder of the public test data.
func Data(t testing.TB, elem ...string) string {
	t.Helper()
	dir := os.Getenv(dataVariable)
	if dir == "" {
		t.Skipf("%s is not set; see CONTRIBUTING.md", dataVariable)
	}
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(Root(t), dir)
	}
	if _, err := os.Stat(dir); err != nil {
		t.Fatalf("%s: %v", dataVariable, err)
	}
	path := filepath.Join(dir, filepath.Join(elem...))
	if _, err := os.Stat(path); err != nil {
		absent(t, err)
	}
	return path
}

// Tool returns the path of an installed program.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		absent(t, err)
	}
	return path
}

// Symlinks is for a test that makes symbolic links. Windows lets only some users
// do that, and Wine 8.0 says that it has and makes none.
func Symlinks(t testing.TB) {
	t.Helper()
	link := filepath.Join(t.TempDir(), "link")
	err := os.Symlink("target", link)
	if err == nil {
		_, err = os.Readlink(link)
	}
	if err != nil {
		absent(t, fmt.Errorf("the host makes no symbolic links: %w", err))
	}
}

func absent(t testing.TB, err error) {
	t.Helper()
	if os.Getenv(strictVariable) != "" {
		t.Fatal(err)
	}
	t.Skip(err)
}
